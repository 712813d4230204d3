/** Rows that each hold a whole batch's results. */
@NullMarked
package dev.partita.io.internal.read.matrix;

import org.jspecify.annotations.NullMarked;
