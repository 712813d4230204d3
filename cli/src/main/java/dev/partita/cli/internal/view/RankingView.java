package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.ScenarioOutcome;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Ranked answers, each with how far it is behind the best. */
public record RankingView(
    IntegerPartitionProblem problem,
    SizeUnit unit,
    SolveResult.Optimal result,
    List<ScenarioOutcome> scenarios) {
  Object json() {
    ItemsView items = new ItemsView(problem, unit);
    Optional<BigDecimal> best = exactValue(result.ranked().get(0));
    return result.ranked().stream()
        .map(
            solution -> {
              JsonObject json =
                  Json.of(solution)
                      .with("used", solution.partition().total())
                      .with("overBest", excess(solution, best));
              return items.addTo(json, solution);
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
      ItemsView items = new ItemsView(problem, unit);
      List<String> header =
          new ArrayList<>(
              List.of(
                  "partition",
                  ">" + SolveView.costName(problem, cost),
                  problem.conditions().maximize() ? ">behind the best" : ">over the best"));
      header.addAll(items.sayMore ? List.of("adds", "drops") : List.of());
      Document.Table table = document.table(">rank", header.stream());
      Solution first = ranked.get(0);
      Optional<BigDecimal> best = exactValue(first);
      for (Solution solution : ranked) {
        Partition partition = solution.partition();
        List<String> cells =
            new ArrayList<>(
                List.of(
                    items.sayMore ? sizes().briefly(partition) : words.apply(partition),
                    Text.cost(solution.cost()),
                    excess(solution, best).map(Text::cost).orElse("n/a")));
        if (items.sayMore) {
          cells.addAll(List.of(items.beyond(solution, first), items.beyond(first, solution)));
        }
        table.row(String.valueOf(table.rows().size() + 1), cells.stream());
      }
    }
  }

  /** From the exact values, since rounded ones can be equal at a huge total. Empty if unknown. */
  private Optional<Double> excess(Solution solution, Optional<BigDecimal> best) {
    return exactValue(solution)
        .flatMap(value -> best.map(value::subtract))
        .map(BigDecimal::doubleValue);
  }

  /**
   * The least is best. Empty for a regret without the scenarios' optima, and for a wrong backend's
   * forbidden size.
   */
  private Optional<BigDecimal> exactValue(Solution solution) {
    Partition partition = solution.partition();
    if (!ItemsView.exist(problem, solution)) {
      return Optional.empty();
    }
    Scenarios given = problem.scenarios().orElse(null);
    UnaryOperator<BigDecimal> signed =
        problem.conditions().maximize() ? BigDecimal::negate : UnaryOperator.identity();
    if (given == null) {
      return Optional.of(signed.apply(solution.withItemsOf(problem).exactCost()));
    }
    Function<ScenarioOutcome, BigDecimal> regret =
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

  private Sizes sizes() {
    return new Sizes(unit);
  }
}
