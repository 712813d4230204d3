package dev.partita.cli;

import dev.partita.analysis.Evidence;
import dev.partita.analysis.Warning;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.io.ReadOptions;
import dev.partita.io.source.TimeOrder;
import dev.partita.pooling.Planner;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What a plan shares with the problem of any other command: a total, rules, a ranking and
 * scenarios.
 */
class ProblemFlags {
  @Option(
      names = {"-n", "--total"},
      paramLabel = "N",
      description =
          "The number to split, in the units of a table's sizes. Default: the batch size, or a cost"
              + " table's largest size.")
  @Nullable BigDecimal total;

  @Mixin RuleFlags rules;

  @Mixin MissFlags misses;

  @Option(
      names = "--top",
      paramLabel = "K",
      description = "The K best answers. Two differ if the count of any item does.")
  @Nullable Integer top;

  @Option(
      names = "--robust",
      paramLabel = "worst|regret",
      description = "Minimax over several prevalences, cost columns, periods or bootstrap fits.")
  Scenarios.@Nullable Criterion robust;

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description =
          "Refit to N resamples of the batches: scenarios for --robust, and intervals in plan.")
  @Nullable Integer bootstrap;

  @Option(
      names = "--periods",
      paramLabel = "K",
      description = "Fit to K consecutive stretches of the history, as scenarios for --robust.")
  @Nullable Integer periods;

  /** Periods, like a page's chart of prevalence, need the batches in their order. */
  ReadOptions ordered(ReadOptions options) {
    return periods == null ? options : options.withTimeOrder(TimeOrder.NEEDED);
  }

  /** The warnings about the scenarios. */
  List<Warning> warnings(Evidence evidence) {
    return robust != null && bootstrap != null ? evidence.bootstrapScenarioWarnings() : List.of();
  }

  Planner applyTo(Planner planner, Terminal terminal) {
    return misses.applyTo(rules.applyTo(planner, terminal));
  }

  /** Takes a range's last total as the problem's. */
  void setTotal(TotalRange range) {
    total = range.to().setScale(Math.max(range.from().scale(), range.to().scale()));
  }

  long total(FittedSource fitted) {
    if (total != null) {
      Subcommand.refuse(
          total.signum() == 0, "-n is 0; it must be at least 1, or above 0 with decimals");
      return Converters.steps("-n", total, fitted.unit());
    }
    return fitted.costs().isPresent()
        ? fitted.costs().get().defaultTotal()
        : fitted.requireBatchSize("the number of specimens");
  }

  Conditions conditions() {
    return rules.conditions().withTop(top == null ? 1 : top);
  }

  /** The named distributions of a robust problem; empty for any other. */
  Map<String, SymmetricDistribution> scenarios(FittedSource fitted) {
    Map<String, SymmetricDistribution> distributions = fitted.prevalenceScenarios();
    if (periods != null) {
      return fitted.periods(periods);
    }
    if (robust == null) {
      Subcommand.refuse(
          distributions.size() > 1,
          "several prevalences need --robust worst or --robust regret; a decimal is written with a"
              + " point, as 0.02");
      return Map.of();
    }
    if (bootstrap != null) {
      fitted
          .refits(bootstrap)
          .forEach(
              distribution ->
                  distributions.put("resample " + (distributions.size() + 1), distribution));
    }
    Subcommand.refuse(
        distributions.isEmpty(),
        "--robust needs scenarios: --prevalence a,b,c, several cost columns, --periods K or"
            + " --bootstrap N");
    return distributions;
  }

  IntegerPartitionProblem pooling(
      SymmetricDistribution distribution,
      Map<String, SymmetricDistribution> scenarios,
      long specimens,
      Planner planner) {
    return (robust == null
            ? planner.problem(distribution, specimens)
            : planner.problem(robust, scenarios, specimens))
        .withConditions(conditions());
  }
}
