/** The LP of a multiple-choice knapsack, and the presolve that narrows its counts. */
@NullMarked
package dev.partita.solvers.internal.choice;

import org.jspecify.annotations.NullMarked;
