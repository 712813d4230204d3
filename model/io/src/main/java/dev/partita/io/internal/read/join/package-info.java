/** Joins several files of one kind into one source. */
@NullMarked
package dev.partita.io.internal.read.join;

import org.jspecify.annotations.NullMarked;
