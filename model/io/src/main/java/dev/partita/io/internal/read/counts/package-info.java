/** Tables with a row for each batch or pool, which holds its counts or its results. */
@NullMarked
package dev.partita.io.internal.read.counts;

import org.jspecify.annotations.NullMarked;
