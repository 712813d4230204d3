package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import dev.partita.problem.internal.table.ItemColumns;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Ranked partitions, each with how far it is behind the best. */
public record RankingView(
    IntegerPartitionProblem problem,
    SolveResult.Optimal result,
    List<Scenarios.Outcome> scenarios) {
  Object json() {
    Optional<BigDecimal> best = exactValue(result.partition());
    return result.ranked().stream()
        .map(
            solution -> {
              JsonObject json =
                  Json.of(solution)
                      .with("used", solution.partition().total())
                      .with("overBest", excess(solution, best));
              return new ItemsView(problem).addTo(json, solution.partition());
            })
        .toList();
  }

  /** {@code cost} names the costs, and {@code words} writes a partition. */
  void addTo(Document document, String cost, Function<Partition, String> words) {
    List<Solution> ranked = result.ranked();
    if (problem.conditions().top() > 1) {
      document.heading(
          ranked.size() < problem.conditions().top()
              ? "All that exist, best first"
              : "The " + ranked.size() + " best");
      Document.Table table =
          document.table(
              ">rank",
              "partition",
              ">" + SolveView.costName(problem, cost),
              problem.conditions().maximize() ? ">behind the best" : ">over the best");
      Optional<BigDecimal> best = exactValue(result.partition());
      for (Solution solution : ranked) {
        Optional<Double> excess = excess(solution, best);
        table.row(
            table.rows().size() + 1,
            words.apply(solution.partition()),
            Text.cost(solution.cost()),
            excess.map(Text::cost).orElse("n/a"));
      }
    }
  }

  /** From the exact values, since rounded ones can be equal at a huge total. Empty if unknown. */
  private Optional<Double> excess(Solution solution, Optional<BigDecimal> best) {
    return exactValue(solution.partition())
        .flatMap(value -> best.map(value::subtract))
        .map(BigDecimal::doubleValue);
  }

  /**
   * The least is best. Empty for a regret without the scenarios' optima, and for a wrong backend's
   * forbidden size.
   */
  private Optional<BigDecimal> exactValue(Partition partition) {
    if (!new ItemsView(problem).exist(partition)) {
      return Optional.empty();
    }
    Scenarios given = problem.scenarios().orElse(null);
    UnaryOperator<BigDecimal> signed =
        problem.conditions().maximize() ? BigDecimal::negate : UnaryOperator.identity();
    if (given == null) {
      return Optional.of(signed.apply(ItemColumns.of(problem).exactSum(partition, cost -> cost)));
    }
    Function<Scenarios.Outcome, BigDecimal> regret =
        own -> {
          IntToDoubleFunction costs = given.costs(own.name());
          return partition.exactCost(costs).subtract(own.optimum().partition().exactCost(costs));
        };
    Stream<BigDecimal> values =
        given.criterion() == Scenarios.Criterion.WORST
            ? given.names().stream().map(name -> partition.exactCost(given.costs(name)))
            : scenarios.stream().map(regret);
    return values.map(signed).max(Comparator.naturalOrder());
  }
}
