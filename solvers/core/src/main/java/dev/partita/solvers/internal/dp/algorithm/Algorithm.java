package dev.partita.solvers.internal.dp.algorithm;

import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import org.jspecify.annotations.Nullable;

/** One of the ways in which {@code dp} solves an instance. */
public interface Algorithm {
  /** What a result calls it, and what switches it off. */
  String label();

  /** Whether it is right, and worth trying, for a subproblem. */
  boolean applies(Subproblem problem);

  /**
   * Its search. If that gives up, it leaves its best partition and its bound in the {@link
   * Subproblem}, where the next algorithm starts from them.
   */
  Search start(Subproblem problem);

  /**
   * Its share, if it takes turns with the later algorithms. Null if they wait for it to give up.
   */
  Scheduler.@Nullable Share share(Subproblem problem);
}
