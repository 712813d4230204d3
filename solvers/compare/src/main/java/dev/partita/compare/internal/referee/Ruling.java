package dev.partita.compare.internal.referee;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.util.List;
import java.util.Optional;

/**
 * Chooses among the referee's methods. The plainest takes what is small. The {@link BoundedSearch}
 * comes next, and gives up within a second. The other methods then get a few seconds, but only for
 * work that they have counted beforehand, so a refusal is never slow.
 */
public final class Ruling {
  static final long STEPS = 500_000_000;

  /** The share of their limits within which the plain methods go first. */
  private static final double SMALL = 0.015;

  private Ruling() {}

  /**
   * As many of the best partitions as the problem asks for, and none if it is infeasible; empty if
   * the problem is too hard.
   *
   * @param known feasible partitions, which only make the work shorter
   * @param fewestParts whether equal values must be ordered by their parts
   */
  public static Optional<List<Partition>> ranked(
      IntegerPartitionProblem problem,
      Valuation valuation,
      List<Partition> known,
      boolean fewestParts) {
    return plain(problem, valuation, SMALL)
        .or(
            () ->
                proved(
                    problem,
                    valuation,
                    known,
                    fewestParts,
                    new Budget(STEPS),
                    Proof.Table.IF_NEEDED))
        .or(() -> plain(problem, valuation, 1))
        .or(
            () ->
                problem.scenarios().isEmpty()
                    ? LimitTable.ranked(problem, valuation)
                    : Optional.empty());
  }

  /** By the methods that use a bound. */
  static Optional<List<Partition>> proved(
      IntegerPartitionProblem problem,
      Valuation valuation,
      List<Partition> known,
      boolean fewestParts,
      Budget budget,
      Proof.Table table) {
    if (problem.conditions().sense() == Sense.EXACTLY) {
      return Proof.ranked(
          problem,
          valuation,
          known,
          Scores.Ties.of(fewestParts),
          budget,
          isFree(problem) ? table : Proof.Table.NEVER);
    }
    // The best without a limit on parts are the best with it, if they meet it.
    return Padding.of(problem, valuation)
        .flatMap(
            padding ->
                Proof.ranked(
                        padding.problem(),
                        padding.valuation(),
                        padding.padded(known),
                        fewestParts ? Scores.Ties.FEWEST_PARTS_BUT_ONES : Scores.Ties.ANY,
                        budget,
                        isFree(padding.problem()) && problem.scenarios().isEmpty()
                            ? table
                            : Proof.Table.NEVER)
                    .map(padding::stripped))
        .filter(ranked -> ranked.stream().allMatch(problem.conditions()::admits));
  }

  private static boolean isFree(IntegerPartitionProblem problem) {
    return problem.scenarios().isEmpty()
        && problem
            .conditions()
            .withFewestParts(false)
            .withMaximize(false)
            .equals(Conditions.none());
  }

  /** By a method without bounds, within a share of its limit. */
  static Optional<List<Partition>> plain(
      IntegerPartitionProblem problem, Valuation valuation, double share) {
    return isFree(problem)
        ? Recursion.best(problem, valuation, share * Recursion.MAX_STEPS)
        : Enumeration.ranked(problem, valuation, share * Enumeration.MOST);
  }
}
