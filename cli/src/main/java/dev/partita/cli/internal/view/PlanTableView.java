package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pools to run for each number of specimens.
 *
 * @param splits under three stages, the sub-pools of each pool size in the table
 */
public record PlanTableView(
    TotalsView totals, double prevalence, SortedMap<Integer, Partition> splits)
    implements PlanView {
  @Override
  public Map<String, @Nullable Object> fields() {
    return Json.object(
        "prevalence",
        prevalence,
        "totals",
        totals.rows("expectedTests"),
        "splits",
        splits.entrySet().stream()
            .map(split -> Json.object("size", split.getKey(), "parts", split.getValue()))
            .toList());
  }

  @Override
  public Document document() {
    Document document =
        new Document()
            .lead(
                "Find the number of specimens, and run the pools beside it. They are for a"
                    + " prevalence of "
                    + Text.percent(prevalence)
                    + ".");
    Document.Table table =
        document.table(">specimens", "pools", ">expected tests", ">specimens a test");
    for (int i = 0; i < totals.results().size(); i++) {
      long specimens = totals.first() + i;
      SolveResult result = totals.results().get(i);
      if (result instanceof SolveResult.Optimal plan) {
        table.row(
            specimens,
            Text.pools(plan.partition()),
            Text.fixed(plan.cost(), 2),
            Text.fixed((double) specimens / plan.cost(), 2));
      } else {
        table.row(specimens, lack(result), "-", "-");
      }
    }
    if (!splits.isEmpty()) {
      Document.Table second =
          document.heading("When a pool is positive").table(">pool of", "split into");
      splits.forEach((size, split) -> second.row(size, Text.pools(split)));
    }
    return document;
  }

  private static String lack(SolveResult result) {
    return result instanceof SolveResult.Infeasible
        ? "none within the limits"
        : TotalsView.lack(result);
  }

  @Override
  public Document page() {
    return document();
  }

  /** As CSV, or a workbook. */
  public void write(Path file) {
    List<String> header =
        List.of("specimens", "pools", "expected_tests", "if_positive")
            .subList(0, splits.isEmpty() ? 3 : 4);
    Spreadsheet.write(
        file,
        header,
        IntStream.range(0, totals.results().size())
            .mapToObj(i -> row(i).subList(0, header.size())));
  }

  private List<?> row(int index) {
    long specimens = totals.first() + index;
    SolveResult result = totals.results().get(index);
    if (!(result instanceof SolveResult.Optimal plan)) {
      return List.of(specimens, lack(result), "", "");
    }
    List<String> next =
        plan.partition().parts().stream()
            .flatMap(
                part ->
                    Optional.ofNullable(splits.get(part.size()))
                        .map(split -> "split " + part.size() + " into " + Text.pools(split))
                        .stream())
            .toList();
    return List.of(specimens, Text.pools(plan.partition()), plan.cost(), String.join("; ", next));
  }
}
