package dev.partita.solvers.internal.dp.algorithm;

import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One of the ways in which {@code dp} solves an instance.
 *
 * @param name what a result calls it, and what switches it off
 * @param applies whether it is right, and worth trying, for a subproblem
 * @param start its search. If that gives up, it leaves its best partition and its bound in the
 *     {@link Subproblem}, where the next algorithm starts from them
 * @param share null if the later algorithms wait for it to give up. Otherwise it takes turns with
 *     them, and gets this share
 */
public record Algorithm(
    String name,
    Predicate<Subproblem> applies,
    Function<Subproblem, Search> start,
    @Nullable Function<Subproblem, Scheduler.Share> share) {
  public Algorithm(String name, Predicate<Subproblem> applies, Function<Subproblem, Search> start) {
    this(name, applies, start, null);
  }
}
