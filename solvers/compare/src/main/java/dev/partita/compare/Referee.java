package dev.partita.compare;

import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.util.List;
import java.util.Optional;

/**
 * A plain solver in exact arithmetic that shares no code with any backend. It uses the textbook
 * recursion, a table over the limits, or enumeration, and declines what would take it more than a
 * few seconds: about 30 million steps of the recursion, or 2 million partitions.
 */
public final class Referee {
  private Referee() {}

  /**
   * The exact answer, with ties going to the fewest parts; empty if the problem is too large.
   *
   * @throws ArithmeticException if the optimal cost overflows a double
   */
  public static Optional<SolveResult> solve(IntegerPartitionProblem given) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    return Valuation.of(problem)
        .flatMap(
            valuation ->
                ranked(problem, valuation)
                    .map(
                        ranked ->
                            ranked.isEmpty()
                                ? new SolveResult.Infeasible("no partition exists", Effort.NONE)
                                : new SolveResult.Optimal(
                                    ranked.stream()
                                        .map(
                                            partition ->
                                                Solution.of(partition, valuation.value(partition)))
                                        .toList(),
                                    Effort.NONE)));
  }

  /** As many of the best partitions as the problem asks for; none if it is infeasible. */
  static Optional<List<Partition>> ranked(IntegerPartitionProblem problem, Valuation valuation) {
    return ranked(problem, valuation, 1);
  }

  /** With only a share of the work allowed, as one of several scenarios. */
  static Optional<List<Partition>> ranked(
      IntegerPartitionProblem problem, Valuation valuation, double share) {
    if (problem.scenarios().isPresent()) {
      return Enumeration.ranked(problem, valuation, Enumeration.MOST);
    }
    if (problem.conditions().withFewestParts(false).equals(Conditions.none())) {
      return Recursion.best(problem);
    }
    return Enumeration.ranked(problem, valuation, share * Enumeration.FEW)
        .or(() -> LimitTable.ranked(problem, share));
  }
}
