/** Rows that count specimens or pools, and the results of whole pools. */
@NullMarked
package dev.partita.io.internal.read.counts;

import org.jspecify.annotations.NullMarked;
