package dev.partita.analysis.internal.planning;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.internal.planner.Planners;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.Effort;
import dev.partita.problem.Partition;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The pools to run for each number of specimens in a range.
 *
 * @param results one for each total from the first on, whose cost is the expected tests
 * @param splits under three stages, the sub-pools of each pool size in the table
 * @param sensitivities one for each total where misses are in play, and otherwise none
 * @param largest the fit's plan for the largest total that has one, which the warnings are about
 * @param cautious whether the table follows those warnings
 */
public record PlanTable(
    List<SolveResult> results,
    double prevalence,
    SortedMap<Integer, Partition> splits,
    List<OptionalDouble> sensitivities,
    Optional<AdvisedPlan> largest,
    boolean cautious) {
  /** Solves every total of the range, under a distribution and a planner's rules. */
  @FunctionalInterface
  public interface RangeSolver {
    List<SolveResult> solve(SymmetricDistribution distribution, Planner planner);
  }

  /**
   * The table is made under the rules of {@code planner}, and the plans behind the warnings by
   * {@code aside}.
   */
  public static PlanTable of(
      SymmetricDistribution fit,
      Evidence evidence,
      boolean cautious,
      RangeSolver solver,
      Planner planner,
      Planner aside) {
    List<SolveResult> results = solver.solve(fit, planner);
    Optional<AdvisedPlan> largest =
        partitions(results)
            .reduce((earlier, later) -> later)
            .map(pools -> AdvisedPlan.of(aside.score(fit, pools), evidence, aside));
    Optional<Advice> followed =
        largest.filter(last -> cautious && last.isOverruled()).map(AdvisedPlan::advice);
    SymmetricDistribution distribution =
        followed.flatMap(Advice::cautious).map(Plan::distribution).orElse(fit);
    boolean withoutMisses = followed.flatMap(Advice::withoutMisses).isPresent();
    if (followed.isPresent()) {
      results =
          solver.solve(
              distribution,
              Planners.within(withoutMisses ? planner.withoutMisses() : planner, fit));
    }
    List<OptionalDouble> sensitivities = new ArrayList<>();
    if (withoutMisses || Planners.tradesSensitivity(planner)) {
      results = rescored(results, distribution, aside, sensitivities);
    }
    SortedMap<Integer, Partition> splits = new TreeMap<>();
    partitions(results)
        .flatMap(pools -> pools.parts().stream())
        .map(Partition.Part::size)
        .distinct()
        .forEach(
            size -> {
              Plan alone = planner.score(distribution, Partition.of(size));
              alone.split(size).ifPresent(split -> splits.put(size, split));
            });
    return new PlanTable(
        results, distribution.prevalence(), splits, sensitivities, largest, cautious);
  }

  /** Plans each total on its own, as a least sensitivity needs. */
  public static RangeSolver eachAlone(long first, long last) {
    return (distribution, planner) ->
        LongStream.rangeClosed(first, last)
            .mapToObj(total -> planAlone(distribution, total, planner))
            .toList();
  }

  private static Stream<Partition> partitions(List<SolveResult> results) {
    return results.stream()
        .filter(SolveResult.Optimal.class::isInstance)
        .map(result -> result.orElseThrow().partition());
  }

  private static SolveResult planAlone(
      SymmetricDistribution distribution, long total, Planner planner) {
    try {
      return result(planner.plan(distribution, total));
    } catch (UnsolvedException e) {
      return e.status() == Status.INFEASIBLE
          ? new SolveResult.Infeasible(e.reason(), Effort.NONE)
          : new SolveResult.NoAnswer(e.status(), e.reason(), Effort.NONE);
    }
  }

  /** A problem's cost may count the misses, or leave them out. The table shows the real tests. */
  private static List<SolveResult> rescored(
      List<SolveResult> results,
      SymmetricDistribution distribution,
      Planner planner,
      List<OptionalDouble> sensitivities) {
    List<SolveResult> rescored = new ArrayList<>();
    for (SolveResult result : results) {
      Plan plan =
          result instanceof SolveResult.Optimal optimal
              ? planner.score(distribution, optimal.partition())
              : null;
      rescored.add(plan == null ? result : result(plan));
      sensitivities.add(
          plan == null ? OptionalDouble.empty() : plan.forecast().accuracy().sensitivity());
    }
    return rescored;
  }

  private static SolveResult result(Plan plan) {
    return new SolveResult.Optimal(
        List.of(new Solution(plan.pools(), plan.expectedTests())), Effort.NONE);
  }
}
