package dev.partita.cli;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Bootstrap;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.Protocols;
import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.Misses;
import dev.partita.analysis.internal.Planners;
import dev.partita.analysis.internal.planning.Frontier;
import dev.partita.analysis.internal.planning.TestCount;
import dev.partita.cli.internal.view.BootstrapView;
import dev.partita.cli.internal.view.RankingView;
import dev.partita.cli.internal.view.SymmetricPlanView;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.io.source.SizeUnit;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.ScenarioOutcome;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Plans one batch of exchangeable specimens, with all that is shown beside the plan.
 *
 * @param planner the rules, with the user's backend
 * @param aside the same rules, for the solves behind warnings and side tables
 */
record BatchPlanning(
    ProblemFlags problem,
    CurrentFlags current,
    OptionalLong capacity,
    Planner planner,
    Planner aside,
    BackendFlags backend) {
  /** The best pools under some rules, and their plan under the user's own. */
  private record Solved(RankingView ranking, Plan plan) {}

  /** The plan's own warnings follow those that are given. */
  SymmetricPlanView view(
      FittedSource fitted,
      Map<String, SymmetricDistribution> scenarios,
      long total,
      List<Warning> given) {
    SymmetricDistribution fit =
        Planners.covering(fitted.distributionFor(total), total, planner.sizes().max());
    Evidence evidence = fitted.evidence();
    Solved cheapest = solve(fitted, fit, scenarios, total, planner);
    Solved withoutMisses =
        Misses.areUnpriced(planner)
            ? solve(fitted, fit, scenarios, total, planner.withoutMisses())
            : cheapest;
    Advice advice = Advice.of(cheapest.plan, evidence, aside, withoutMisses.plan::pools);
    boolean isCheapest = advice.advised().pools().equals(cheapest.plan.pools());
    Solved solved = isCheapest ? cheapest : withoutMisses;
    Plan plan = solved.plan;
    SymmetricDistribution distribution = plan.distribution();
    // The other protocols are not robust, so they stand beside this one's plain optimum.
    Plan plain = scenarios.isEmpty() ? plan : aside.plan(distribution, total);
    var context =
        new SymmetricPlanView.Context(
            Alternatives.of(distribution, total, planner),
            current.protocol(planner).map(protocol -> today(protocol, distribution, total)),
            Optional.ofNullable(problem.bootstrap)
                .map(fitted::refits)
                .map(
                    refits ->
                        new BootstrapView(
                            Bootstrap.of(
                                plan, refits, isCheapest ? planner : planner.withoutMisses()),
                            evidence)),
            fitted.pools().isPresent()
                ? TestCount.unknown(plan, capacity)
                : TestCount.of(plan, capacity, backend.backends.isEmpty() ? aside : planner),
            Protocols.beside(plain, aside),
            () -> Frontier.of(plan, aside),
            Stream.of(given, advice.warnings(), problem.warnings(evidence))
                .flatMap(List::stream)
                .toList());
    String unit =
        planner.weighsMisses() ? "tests and misses" : isCheapest ? "tests" : "tests if none missed";
    return new SymmetricPlanView(plan, fitted.shown(), aside, solved.ranking, unit, context);
  }

  private Solved solve(
      FittedSource fitted,
      SymmetricDistribution fit,
      Map<String, SymmetricDistribution> scenarios,
      long total,
      Planner rules) {
    IntegerPartitionProblem given =
        problem.pooling(fit, scenarios, total, rules.withMinSensitivity(0));
    SolveResult.Optimal result =
        problem.misses.minSensitivity == null
            ? rules.solve(given)
            : result(given, rules.plan(fit, total).pools());
    List<ScenarioOutcome> outcomes =
        ScenarioOutcome.of(given, result.partition(), backend.solver(), backend.options());
    // Several prevalences have no one forecast, so the dearest speaks for them.
    SymmetricDistribution distribution =
        fitted.hasHistory()
            ? fit
            : outcomes.stream()
                .max(Comparator.comparingDouble(ScenarioOutcome::cost))
                .map(worst -> scenarios.get(worst.name()))
                .orElse(fit);
    return new Solved(
        new RankingView(given, SizeUnit.WHOLE, result, outcomes),
        planner.score(distribution, result.partition()));
  }

  private static SolveResult.Optimal result(IntegerPartitionProblem given, Partition pools) {
    return new SolveResult.Optimal(
        List.of(Solution.of(pools, pools.exactCost(given::cost))), Effort.NONE);
  }

  private SymmetricPlanView.Current today(
      Protocol protocol, SymmetricDistribution distribution, long total) {
    return new SymmetricPlanView.Current(
        planner
            .withProtocol(protocol)
            .fixedSize(distribution, total, Objects.requireNonNull(current.size)),
        protocol);
  }
}
