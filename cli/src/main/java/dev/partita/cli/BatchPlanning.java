package dev.partita.cli;

import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Bootstrap;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.internal.planning.AdvisedPlan;
import dev.partita.analysis.internal.planning.TestCount;
import dev.partita.cli.internal.view.BootstrapView;
import dev.partita.cli.internal.view.RankingView;
import dev.partita.cli.internal.view.SymmetricPlanView;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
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
  SymmetricPlanView view(
      FittedSource fitted, Map<String, SymmetricDistribution> scenarios, long total) {
    SymmetricDistribution fit = fitted.distributionFor(total);
    IntegerPartitionProblem given =
        problem.pooling(fit, scenarios, total, planner.withMinSensitivity(0));
    SolveResult.Optimal result = solve(given, fit);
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
    Plan plan = planner.score(distribution, result.partition());
    Evidence evidence = fitted.evidence(aside);
    AdvisedPlan advice =
        outcomes.isEmpty()
            ? AdvisedPlan.of(plan, evidence, aside)
            : AdvisedPlan.ofMinimax(plan, evidence, aside);
    Alternatives alternatives = Alternatives.of(distribution, total, planner);
    Optional<History> history =
        fitted.hasHistory() ? Optional.of(fitted.history("plan")) : Optional.empty();
    var source = new SymmetricPlanView.Fit(fitted.model().kind(), history, fitted.pools());
    var context =
        new SymmetricPlanView.Context(
            alternatives,
            advice.withoutSizeLimit(alternatives, aside),
            current.protocol(planner).map(protocol -> today(protocol, distribution, total)),
            Optional.ofNullable(problem.bootstrap)
                .map(fitted::refits)
                .map(refits -> new BootstrapView(Bootstrap.of(plan, refits, planner), evidence)),
            counts(advice),
            Stream.concat(
                    advice.advice().warnings().stream(), problem.warnings(() -> evidence).stream())
                .toList());
    return new SymmetricPlanView(
        advice, source, aside, new RankingView(given, SizeUnit.WHOLE, result, outcomes), context);
  }

  private SymmetricPlanView.Counts counts(AdvisedPlan advice) {
    Planner checker = backend.backends.isEmpty() ? aside : planner;
    TestCount fitted = TestCount.of(advice.plan(), capacity, checker);
    return new SymmetricPlanView.Counts(
        fitted,
        advice.isOverruled() ? TestCount.of(advice.advice().advised(), capacity, checker) : fitted);
  }

  private SolveResult.Optimal solve(IntegerPartitionProblem given, SymmetricDistribution fit) {
    if (problem.misses.minSensitivity == null) {
      return planner.solve(given);
    }
    Partition pools = planner.plan(fit, given.total()).pools();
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
