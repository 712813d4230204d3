/** Bellman's recursion, over sums and over a network. */
@NullMarked
package dev.partita.solvers.internal.dp.table;

import org.jspecify.annotations.NullMarked;
