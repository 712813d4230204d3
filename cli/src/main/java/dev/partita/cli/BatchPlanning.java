package dev.partita.cli;

import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Bootstrap;
import dev.partita.analysis.Evidence;
import dev.partita.cli.internal.view.AdviceView;
import dev.partita.cli.internal.view.BootstrapView;
import dev.partita.cli.internal.view.FrontierView;
import dev.partita.cli.internal.view.ProtocolsView;
import dev.partita.cli.internal.view.RankingView;
import dev.partita.cli.internal.view.SymmetricPlanView;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Plans one batch of exchangeable specimens, with all that is shown beside the plan.
 *
 * @param planner the rules, with the user's backend
 * @param aside the same rules, for the solves behind warnings and side tables
 */
record BatchPlanning(
    ProblemFlags problem,
    CurrentFlags current,
    Planner planner,
    Planner aside,
    BackendFlags backend) {
  SymmetricPlanView view(
      FittedSource fitted, Map<String, SymmetricDistribution> scenarios, long total) {
    SymmetricDistribution fit = fitted.lawFor(total);
    IntegerPartitionProblem given =
        problem.pooling(fit, scenarios, total, planner.withMinSensitivity(0));
    SolveResult.Optimal result = solve(given, fit);
    List<Scenarios.Outcome> outcomes =
        Scenarios.outcomes(given, result.partition(), backend.solver(), backend.options());
    // Several prevalences have no one forecast, so the dearest speaks for them.
    SymmetricDistribution law =
        fitted.hasHistory()
            ? fit
            : outcomes.stream()
                .max(Comparator.comparingDouble(Scenarios.Outcome::cost))
                .map(worst -> scenarios.get(worst.name()))
                .orElse(fit);
    Plan plan = planner.score(law, result.partition());
    Evidence evidence = fitted.evidence();
    AdviceView advice = new AdviceView(plan, evidence, aside);
    // The other protocols are not robust, so they are set beside this one's plain optimum.
    SymmetricPlanView.Options options = options(outcomes.isEmpty() ? plan : aside.plan(law, total));
    return new SymmetricPlanView(
        advice,
        new SymmetricPlanView.Fit(
            fitted.model().kind(),
            fitted.hasHistory() ? Optional.of(fitted.history("plan")) : Optional.empty(),
            fitted.pools()),
        aside,
        new RankingView(given, result, outcomes),
        new SymmetricPlanView.Context(
            Alternatives.of(law, total, planner),
            current.protocol(planner).map(protocol -> today(protocol, law, total)),
            Optional.ofNullable(problem.bootstrap)
                .map(
                    resamples ->
                        new BootstrapView(
                            Bootstrap.of(plan, fitted.refits(resamples), planner), evidence)),
            options,
            advice.advice().cautious().map(this::options).orElse(options)));
  }

  private SolveResult.Optimal solve(IntegerPartitionProblem given, SymmetricDistribution fit) {
    if (problem.misses.minSensitivity == null) {
      return planner.solve(given);
    }
    Partition pools = planner.plan(fit, given.total()).pools();
    return new SolveResult.Optimal(
        List.of(Solution.of(pools, pools.exactCost(given::cost))), Effort.NONE);
  }

  private SymmetricPlanView.Options options(Plan best) {
    return new SymmetricPlanView.Options(
        new ProtocolsView(best, aside), FrontierView.of(best, aside));
  }

  private SymmetricPlanView.Current today(
      Protocol protocol, SymmetricDistribution law, long total) {
    return new SymmetricPlanView.Current(
        planner.withProtocol(protocol).fixedSize(law, total, Objects.requireNonNull(current.size)),
        protocol);
  }
}
