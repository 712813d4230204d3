package dev.partita.bench;

import dev.partita.compare.Comparison;
import dev.partita.io.internal.json.Fields;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.ScenarioOutcome;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.internal.pipeline.ItemRanking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Reads the line with which an outside program answers a problem.
 *
 * @param indexes the problem's index of each item that the program was given
 */
record ResultLine(IntegerPartitionProblem problem, int[] indexes, SolveOptions options) {
  /**
   * Throws an {@link IllegalArgumentException} if the line is no result for the problem of this
   * name.
   */
  SolveResult read(String line, String name, Effort effort) {
    Fields fields = Fields.parse(line);
    if (fields.has("name") && !fields.text("name").equals(name)) {
      throw new IllegalArgumentException("it names another problem than " + name);
    }
    String reason = fields.has("reason") ? fields.text("reason") : "";
    if (fields.text("status").equals("invalid")) {
      return new SolveResult.NoAnswer(
          Status.FAILED, "it called the problem invalid: " + reason, effort);
    }
    Status status = fields.choice("status", Status.class);
    if (status == Status.INFEASIBLE) {
      return new SolveResult.Infeasible(reason.isEmpty() ? "no partition exists" : reason, effort);
    }
    SolveResult result =
        status == Status.OPTIMAL
            ? optimal(fields, effort)
            // Whether it is within the gap is worked out here, from its incumbent and its bound.
            : new SolveResult.NoAnswer(
                status == Status.WITHIN_GAP ? Status.IMPRECISE : status,
                reason.isEmpty() ? "it said " + status : reason,
                progress(fields),
                effort);
    return result.answering(problem, options);
  }

  private Progress progress(Fields fields) {
    try {
      return fields.progress(incumbent -> costed(incumbent.solution(problem, indexes)));
    } catch (UnsolvedException e) {
      // A regret cannot be worked out without each scenario's own optimum.
      return Progress.NONE;
    }
  }

  private SolveResult optimal(Fields fields, Effort effort) {
    boolean ranks = problem.conditions().top() > 1;
    if (ranks && !fields.has("ranked")) {
      return new SolveResult.NoAnswer(
          Status.UNSUPPORTED,
          "it gave one partition, and a ranking needs the field ranked",
          effort);
    }
    try {
      return new SolveResult.Optimal(
          solutions(ranks ? fields.objects("ranked") : List.of(fields)), effort);
    } catch (UnsolvedException e) {
      return new SolveResult.NoAnswer(
          Status.IMPRECISE,
          "its answer has no regret, since a scenario's own optimum was not found: " + e.reason(),
          effort);
    }
  }

  /** A partition that is given again in parts alone stands for the next best way to make it. */
  private List<Solution> solutions(List<Fields> ranks) {
    Map<Partition, Long> mentions =
        ranks.stream()
            .collect(Collectors.groupingBy(rank -> rank.partition("parts"), Collectors.counting()));
    Map<Partition, Iterator<Solution>> ways = new HashMap<>();
    List<Solution> solutions = new ArrayList<>();
    for (Fields rank : ranks) {
      Solution solution = costed(rank.solution(problem, indexes));
      int count = mentions.getOrDefault(solution.partition(), 1L).intValue();
      if (count > 1 && !rank.hasItems() && !Double.isNaN(solution.cost())) {
        Iterator<Solution> next =
            ways.computeIfAbsent(
                solution.partition(), any -> ItemRanking.ways(problem, solution, count).iterator());
        solutions.add(next.hasNext() ? next.next() : solution);
      } else {
        solutions.add(solution);
      }
    }
    return solutions;
  }

  private Solution costed(Solution solution) {
    return solution.withCost(cost(solution.withItemsOf(problem)));
  }

  /**
   * An answer that is not feasible has no cost. Whoever judges the result says what is wrong with
   * it.
   */
  private double cost(Solution solution) {
    if (Comparison.flaw(problem, new SolveResult.Optimal(List.of(solution), Effort.NONE))
        .isPresent()) {
      return Double.NaN;
    }
    Partition partition = solution.partition();
    Scenarios scenarios = problem.scenarios().orElse(null);
    if (scenarios == null) {
      return Solution.of(partition, solution.exactCost()).cost();
    }
    if (scenarios.criterion() == Scenarios.Criterion.REGRET) {
      return ScenarioOutcome.of(
              problem,
              partition,
              Solvers.auto(),
              options
                  .timeLimit()
                  .map(SolveOptions.defaults()::withTimeLimit)
                  .orElse(SolveOptions.defaults()))
          .stream()
          .mapToDouble(ScenarioOutcome::regret)
          .max()
          .orElseThrow();
    }
    DoubleStream sums =
        scenarios.names().stream()
            .mapToDouble(each -> partition.exactCost(scenarios.costs(each)).doubleValue());
    return (problem.conditions().maximize() ? sums.min() : sums.max()).orElseThrow();
  }
}
