/**
 * The {@code dp} backend, which is an ordered list of algorithms. {@link Algorithms} is that list,
 * and {@code algorithm.Subproblem} runs it. Each of the other packages holds one kind of algorithm.
 *
 * <p>Null has one meaning for each return type: a partition is null if there is none, and an
 * outcome is null if its search has not ended. A search that gives up says so in its outcome.
 */
@NullMarked
package dev.partita.solvers.internal.dp;

import org.jspecify.annotations.NullMarked;
