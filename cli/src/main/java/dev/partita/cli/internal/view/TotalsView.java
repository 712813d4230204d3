package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The result for each total from the first on. */
public record TotalsView(
    IntegerPartitionProblem problem,
    SizeUnit unit,
    String backend,
    long first,
    List<SolveResult> results) {
  public JsonObject json() {
    ItemsView items = new ItemsView(problem, unit);
    return sizes()
        .in(
            Json.object("backend", backend)
                .with("totals", rows(results, index -> row(index, items))));
  }

  private JsonObject row(int index, ItemsView items) {
    JsonObject row = row(first + index, results.get(index), "cost");
    return optimal(results.get(index))
        .map(found -> items.addTo(row, found.ranked().get(0)))
        .orElse(row);
  }

  /** One object for each total. Each is made as it is printed. */
  static Iterable<Object> rows(List<SolveResult> results, IntFunction<Object> row) {
    return () -> IntStream.range(0, results.size()).mapToObj(row).iterator();
  }

  /** With the cost under a name. */
  static JsonObject row(long total, SolveResult result, String cost) {
    Optional<SolveResult.Optimal> optimal = optimal(result);
    return Json.object("total", total)
        .with("status", result.status())
        .with(cost, optimal.map(SolveResult.Optimal::cost))
        .with("parts", optimal.map(SolveResult.Optimal::partition))
        .with("used", optimal.map(found -> found.partition().total()))
        .with("reason", result.reason().isEmpty() ? null : result.reason());
  }

  static Optional<SolveResult.Optimal> optimal(SolveResult result) {
    return result instanceof SolveResult.Optimal found ? Optional.of(found) : Optional.empty();
  }

  public Document document() {
    Document document = new Document();
    ItemsView items = new ItemsView(problem, unit);
    Sense sense = problem.conditions().sense();
    String cost = ">" + SolveView.costName(problem, ProblemWords.cost(problem));
    Document.Table table =
        sense == Sense.EXACTLY
            ? document.table(">total", cost, "partition")
            : document.table(">" + sense.toString().replace('-', ' '), ">used", cost, "partition");
    for (int i = 0; i < results.size(); i++) {
      SolveResult result = results.get(i);
      Optional<SolveResult.Optimal> optimal = optimal(result);
      List<Object> row = new ArrayList<>(List.of(sizes().of(first + i)));
      if (sense != Sense.EXACTLY) {
        row.add(optimal.map(found -> sizes().of(found.partition().total())).orElse("-"));
      }
      row.add(optimal.map(found -> Text.cost(found.cost())).orElse("-"));
      row.add(
          optimal
              .map(found -> items.inShort(found.ranked().get(0)))
              .orElse(sizes().reason(lack(result))));
      table.row(row.toArray());
    }
    items.repeats().ifPresent(note -> document.paragraph("Items " + note + "."));
    return document;
  }

  /** Why a total has no partition. An infeasible one's reason would only repeat its row. */
  static String lack(SolveResult result) {
    return result.status() + (result.isProven() ? "" : ": " + result.reason());
  }

  private Sizes sizes() {
    return new Sizes(unit);
  }
}
