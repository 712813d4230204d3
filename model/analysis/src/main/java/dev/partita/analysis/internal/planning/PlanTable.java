package dev.partita.analysis.internal.planning;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.Protocols;
import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.Misses;
import dev.partita.analysis.internal.Planners;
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
 * @param protocols for the largest total that has a plan
 * @param warnings the evidence's, and one for the largest total whose cheapest plan is passed over
 */
public record PlanTable(
    List<SolveResult> results,
    double prevalence,
    SortedMap<Integer, Partition> splits,
    List<OptionalDouble> sensitivities,
    Optional<Protocols> protocols,
    List<Warning> warnings) {
  /** Solves every total of the range, under a planner's rules. */
  @FunctionalInterface
  public interface RangeSolver {
    List<SolveResult> solve(Planner planner);
  }

  /**
   * Each total gets the plan that {@link Advice} would give it. The table is made under the rules
   * of {@code planner}, and the other protocols' plans by {@code aside}.
   */
  public static PlanTable of(
      SymmetricDistribution fit,
      Evidence evidence,
      RangeSolver solver,
      Planner planner,
      Planner aside) {
    List<SolveResult> results = new ArrayList<>(solver.solve(planner));
    List<SolveResult> others =
        Misses.areUnpriced(planner) ? solver.solve(planner.withoutMisses()) : results;
    SymmetricDistribution covering =
        Planners.covering(
            fit,
            Long.MAX_VALUE,
            partitions(results).mapToInt(pools -> pools.parts().get(0).size()).max().orElse(1));
    List<Warning> warnings = evidence.warnings();
    for (int i = 0; i < results.size(); i++) {
      if (results.get(i) instanceof SolveResult.Optimal cheapest
          && others.get(i) instanceof SolveResult.Optimal other
          && !other.partition().equals(cheapest.partition())) {
        Advice advice =
            Advice.of(
                aside.score(covering, cheapest.partition()), evidence, aside, other::partition);
        if (advice.advised().pools().equals(other.partition())) {
          results.set(i, result(advice.advised()));
          warnings = advice.warnings();
        }
      }
    }
    List<OptionalDouble> sensitivities = new ArrayList<>();
    if (!warnings.equals(evidence.warnings()) || Planners.tradesSensitivity(planner)) {
      results = rescored(results, covering, aside, sensitivities);
    }
    SortedMap<Integer, Partition> splits = new TreeMap<>();
    partitions(results)
        .flatMap(pools -> pools.parts().stream())
        .map(Partition.Part::size)
        .distinct()
        .forEach(
            size ->
                planner
                    .score(covering, Partition.of(size))
                    .split(size)
                    .ifPresent(split -> splits.put(size, split)));
    Optional<Protocols> protocols =
        partitions(results)
            .reduce((earlier, later) -> later)
            .map(pools -> Protocols.beside(aside.score(covering, pools), aside));
    return new PlanTable(results, fit.prevalence(), splits, sensitivities, protocols, warnings);
  }

  /** Plans each total on its own, as a least sensitivity needs. */
  public static RangeSolver eachAlone(SymmetricDistribution distribution, long first, long last) {
    return planner ->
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
