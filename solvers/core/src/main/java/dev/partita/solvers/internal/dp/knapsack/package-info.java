/** Dynamic programming over sorted lists of states, for instances whose items have little stock. */
@NullMarked
package dev.partita.solvers.internal.dp.knapsack;

import org.jspecify.annotations.NullMarked;
