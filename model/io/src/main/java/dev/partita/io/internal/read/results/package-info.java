/** Rows that each hold one specimen's result. */
@NullMarked
package dev.partita.io.internal.read.results;

import org.jspecify.annotations.NullMarked;
