package dev.partita.bench;

import dev.partita.compare.Comparison;
import dev.partita.io.internal.json.Fields;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.Solvers;
import java.util.List;
import java.util.stream.DoubleStream;

/** Reads the line with which an outside program answers a problem. */
final class ResultLine {
  private ResultLine() {}

  /**
   * Throws an {@link IllegalArgumentException} if the line is no result for the problem of this
   * name.
   */
  static SolveReport read(
      String backend,
      String line,
      String name,
      IntegerPartitionProblem problem,
      SolveOptions options,
      Effort effort) {
    Fields fields = Fields.parse(line);
    SolveReport report = SolveReport.of(backend, result(fields, name, problem, options, effort));
    Progress told =
        report.result() instanceof SolveResult.NoAnswer ? fields.progress() : Progress.NONE;
    try {
      return report.withProgress(
          told.incumbent()
              .map(
                  best ->
                      told.withIncumbent(
                          new Solution(best.partition(), cost(problem, best.partition(), options))))
              .orElse(told));
    } catch (UnsolvedException e) {
      // A regret cannot be worked out without each scenario's own optimum.
      return report;
    }
  }

  private static SolveResult result(
      Fields fields,
      String name,
      IntegerPartitionProblem problem,
      SolveOptions options,
      Effort effort) {
    if (fields.has("name") && !fields.text("name").equals(name)) {
      throw new IllegalArgumentException("it names another problem than " + name);
    }
    String reason = fields.has("reason") ? fields.text("reason") : "";
    if (fields.text("status").equals("invalid")) {
      return new SolveResult.NoAnswer(
          Status.FAILED, "it called the problem invalid: " + reason, effort);
    }
    Status status =
        fields.text("status").equals("within-gap")
            ? Status.IMPRECISE
            : fields.choice("status", Status.class);
    if (status == Status.INFEASIBLE) {
      return new SolveResult.Infeasible(reason.isEmpty() ? "no partition exists" : reason, effort);
    }
    if (status != Status.OPTIMAL) {
      return new SolveResult.NoAnswer(
          status, reason.isEmpty() ? "it said " + status : reason, effort);
    }
    boolean ranks = problem.conditions().top() > 1;
    if (ranks && !fields.has("ranked")) {
      return new SolveResult.NoAnswer(
          Status.UNSUPPORTED,
          "it gave one partition, and a ranking needs the field ranked",
          effort);
    }
    List<Partition> ranked =
        (ranks ? fields.objects("ranked") : List.of(fields))
            .stream().map(each -> each.partition("parts")).toList();
    try {
      return new SolveResult.Optimal(
          ranked.stream()
              .map(partition -> new Solution(partition, cost(problem, partition, options)))
              .toList(),
          effort);
    } catch (UnsolvedException e) {
      return new SolveResult.NoAnswer(
          Status.IMPRECISE,
          "its answer has no regret, since a scenario's own optimum was not found: " + e.reason(),
          effort);
    }
  }

  /**
   * A partition that is not feasible has no cost. Whoever judges the result says what is wrong with
   * it.
   */
  private static double cost(
      IntegerPartitionProblem problem, Partition partition, SolveOptions options) {
    if (Comparison.flaw(
            problem, new SolveResult.Optimal(List.of(new Solution(partition, 0)), Effort.NONE))
        .isPresent()) {
      return Double.NaN;
    }
    Scenarios scenarios = problem.scenarios().orElse(null);
    if (scenarios == null) {
      return problem.costOf(partition);
    }
    if (scenarios.criterion() == Scenarios.Criterion.REGRET) {
      return Scenarios.outcomes(
              problem,
              partition,
              Solvers.auto(),
              options
                  .timeLimit()
                  .map(SolveOptions.defaults()::withTimeLimit)
                  .orElse(SolveOptions.defaults()))
          .stream()
          .mapToDouble(Scenarios.Outcome::regret)
          .max()
          .orElseThrow();
    }
    DoubleStream sums =
        scenarios.names().stream()
            .mapToDouble(each -> partition.exactCost(scenarios.costs(each)).doubleValue());
    return (problem.conditions().maximize() ? sums.min() : sums.max()).orElseThrow();
  }
}
