package dev.partita.cli;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Evidence;
import dev.partita.cli.internal.view.AdviceView;
import dev.partita.cli.internal.view.PlanTableView;
import dev.partita.cli.internal.view.ProtocolsView;
import dev.partita.cli.internal.view.TotalsView;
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
 * Makes the table of {@code plan --totals}.
 *
 * @param planner the rules, with the user's backend
 * @param aside the same rules, for the solves behind warnings and side tables
 */
record TablePlanning(
    TotalRange range,
    Planner planner,
    Planner aside,
    BackendFlags backend,
    boolean leastSensitivity) {
  private static final int MOST_WEIGHED = 1_000;

  /** The warnings are about the largest total that has a plan. */
  PlanTableView view(SymmetricDistribution fit, Evidence evidence, boolean cautious) {
    List<SolveResult> results = solve(fit, planner);
    Optional<AdviceView> advice =
        partitions(results)
            .reduce((earlier, later) -> later)
            .map(pools -> new AdviceView(aside.score(fit, pools), evidence, aside));
    Optional<Advice> followed = advice.filter(any -> cautious).map(AdviceView::advice);
    Optional<Plan> guarded = followed.flatMap(Advice::cautious);
    SymmetricDistribution law = guarded.map(Plan::distribution).orElse(fit);
    boolean withoutMisses = followed.flatMap(Advice::withoutMisses).isPresent();
    if (guarded.isPresent() || withoutMisses) {
      Planner chooser = withoutMisses ? planner.withoutMisses() : planner;
      int known = fit.isExtendable() ? Integer.MAX_VALUE : fit.size();
      results =
          solve(
              law,
              chooser.withSizes(chooser.sizes().withMax(Math.min(known, chooser.sizes().max()))));
    }
    List<OptionalDouble> sensitivities = new ArrayList<>();
    if (withoutMisses || planner.weighsMisses() || planner.dilution().isPresent()) {
      results = rescored(results, law, sensitivities);
    }
    SortedMap<Integer, Partition> splits = new TreeMap<>();
    partitions(results)
        .flatMap(pools -> pools.parts().stream())
        .map(Partition.Part::size)
        .distinct()
        .forEach(
            size ->
                planner
                    .score(law, Partition.of(size))
                    .split(size)
                    .ifPresent(split -> splits.put(size, split)));
    return new PlanTableView(
        new TotalsView(
            planner.withMinSensitivity(0).problem(fit, 1),
            backend.solver().name(),
            range.first(),
            results),
        law.prevalence(),
        splits,
        sensitivities,
        advice.map(
            last ->
                new PlanTableView.Largest(
                    last, new ProtocolsView(guarded.orElse(last.plan()), aside), cautious)));
  }

  private static Stream<Partition> partitions(List<SolveResult> results) {
    return results.stream()
        .filter(SolveResult.Optimal.class::isInstance)
        .map(result -> result.orElseThrow().partition());
  }

  private List<SolveResult> solve(SymmetricDistribution law, Planner chooser) {
    if (!leastSensitivity) {
      return range.solve(
          chooser.problem(law, range.last()), backend.guardedSolver(), backend.options());
    }
    Subcommand.refuse(
        range.last() - range.first() >= MOST_WEIGHED,
        "with --min-sensitivity each total is planned alone, so --totals takes up to "
            + MOST_WEIGHED);
    return LongStream.rangeClosed(range.first(), range.last())
        .mapToObj(total -> planAlone(law, total, chooser))
        .toList();
  }

  private static SolveResult planAlone(SymmetricDistribution law, long total, Planner chooser) {
    try {
      return result(chooser.plan(law, total));
    } catch (UnsolvedException e) {
      return e.status() == Status.INFEASIBLE
          ? new SolveResult.Infeasible(e.reason(), Effort.NONE)
          : new SolveResult.NoAnswer(e.status(), e.reason(), Effort.NONE);
    }
  }

  /** A problem's cost may price the misses, or leave them out. The table shows the real tests. */
  private List<SolveResult> rescored(
      List<SolveResult> results, SymmetricDistribution law, List<OptionalDouble> sensitivities) {
    List<SolveResult> rescored = new ArrayList<>();
    for (SolveResult result : results) {
      Plan plan =
          result instanceof SolveResult.Optimal optimal
              ? aside.score(law, optimal.partition())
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
