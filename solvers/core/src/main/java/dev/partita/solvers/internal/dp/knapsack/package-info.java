/**
 * Dynamic programming over sorted lists of states, for instances whose items have little stock.
 *
 * <p>For example, pack a capacity of 10 with weights 4, 5 and 6, whose profits are 9, 10 and 11.
 * The LP takes the first two, for 19, and a sixth of the third, which is the break item. The list
 * starts with that one state. Letting each state add the third gives weights 9 and 15. Letting each
 * drop the second adds 4 and 10. The state of weight 10 has a profit of 20, and the LP's bound is
 * below 21, so it is optimal.
 *
 * <p>Read {@link BoundedKnapsack} and {@link BreakSolution} first, and then {@link StateList},
 * {@link Core}, {@link CoreSearch} and {@link PrimalDual}, each of which drives the one before.
 */
@NullMarked
package dev.partita.solvers.internal.dp.knapsack;

import org.jspecify.annotations.NullMarked;
