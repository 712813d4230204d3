package dev.partita.solvers.internal.dp.algorithm;

import dev.partita.solvers.internal.search.Search;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One of the ways in which {@code dp} solves an instance.
 *
 * @param name what a result calls it, and what switches it off
 * @param applies whether it is right, and worth trying, for a subproblem
 * @param start its search. If that gives up, it leaves its best partition and its bound in the
 *     {@link Subproblem}, where the next algorithm starts from them
 */
public record Algorithm(
    String name, Predicate<Subproblem> applies, Function<Subproblem, Search> start) {}
