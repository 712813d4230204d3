package dev.partita.compare.internal.referee.exhaustive;

import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import java.util.List;
import java.util.Optional;

/**
 * Picks one of three methods that each look at every sum or at every partition. Each counts its
 * work first, and declines if that is too much.
 */
public final class ExhaustiveReferee {
  /**
   * All methods are first offered this share of the work, so that a quick one goes before a slow
   * one.
   */
  private static final double FIRST_OFFER = 0.03;

  private ExhaustiveReferee() {}

  /**
   * As many of the best partitions as the problem asks for, with ties going to the fewest parts;
   * empty if that would take more than about so many nanoseconds.
   */
  public static Optional<List<Partition>> ranked(
      IntegerPartitionProblem problem, Valuation valuation, double nanos) {
    return within(problem, valuation, FIRST_OFFER * nanos)
        .or(() -> within(problem, valuation, nanos));
  }

  private static Optional<List<Partition>> within(
      IntegerPartitionProblem problem, Valuation valuation, double nanos) {
    return Recursion.best(problem, valuation, nanos)
        .or(() -> Enumeration.ranked(problem, valuation, nanos))
        .or(() -> StateTable.ranked(problem, valuation, nanos));
  }
}
