package dev.partita.cli.internal.view;

import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pools to run for each number of specimens.
 *
 * @param splits under three stages, the sub-pools of each pool size in the table
 * @param sensitivities one for each total where misses are in play, and otherwise none
 * @param largest about the plan for the largest total that has one
 */
public record PlanTableView(
    TotalsView totals,
    double prevalence,
    SortedMap<Integer, Partition> splits,
    List<OptionalDouble> sensitivities,
    Optional<Largest> largest)
    implements PlanView {
  /** {@code followed} says whether the table is as the warnings advise. */
  public record Largest(AdviceView advice, ProtocolsView protocols, boolean followed) {}

  private List<Warning> warnings() {
    return largest.map(last -> last.advice.advice().warnings()).orElse(List.of());
  }

  private OptionalDouble sensitivity(int index) {
    return sensitivities.isEmpty() ? OptionalDouble.empty() : sensitivities.get(index);
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    return Json.object(
        "warnings", Warnings.json(warnings()),
        "prevalence", prevalence,
        "totals", totals.rows(this::json),
        "splits",
            splits.entrySet().stream()
                .map(split -> Json.object("size", split.getKey(), "parts", split.getValue()))
                .toList(),
        "protocols", largest.map(last -> last.protocols.json()),
        "leastPossibleTests",
            largest
                .map(last -> last.protocols.protocols().leastPossibleTests())
                .orElse(OptionalDouble.empty()));
  }

  private Object json(int index) {
    Map<String, @Nullable Object> row = totals.row(index, "expectedTests");
    if (!sensitivities.isEmpty()) {
      row.putAll(Json.object("sensitivity", sensitivity(index)));
    }
    return row;
  }

  @Override
  public Document document(Headline headline) {
    Document document =
        Warnings.begin(warnings())
            .lead(
                "Find the number of specimens, and run the pools beside it. They are for a"
                    + " prevalence of "
                    + Text.percent(prevalence)
                    + ".");
    largest
        .filter(last -> last.advice.overrules())
        .ifPresent(
            last ->
                document.paragraph(
                    last.followed
                        ? "This is the table that the warnings advise."
                        : "Give --cautious for the table that the warnings advise, before you use"
                            + " this one."));
    Document.Table table =
        document.table(
            ">specimens",
            "pools",
            ">expected tests",
            ">specimens a test",
            sensitivities.isEmpty() ? "" : ">sensitivity");
    for (int i = 0; i < totals.results().size(); i++) {
      long specimens = totals.first() + i;
      SolveResult result = totals.results().get(i);
      if (result instanceof SolveResult.Optimal plan) {
        table.row(
            specimens,
            Text.pools(plan.partition()),
            Text.fixed(plan.cost(), 2),
            Text.fixed((double) specimens / plan.cost(), 2),
            sensitivities.isEmpty() ? "" : Text.percent(sensitivity(i)));
      } else {
        table.row(specimens, lack(result), "-", "-", "");
      }
    }
    if (!splits.isEmpty()) {
      Document.Table second =
          document.heading("When a pool is positive").table(">pool of", "split into");
      splits.forEach((size, split) -> second.row(size, Text.pools(split)));
    }
    largest.ifPresent(
        last -> {
          String specimens = Text.count(last.advice.plan().pools().total(), "specimen");
          last.advice.addRecent(
              document,
              "this table's, for " + specimens,
              last.followed ? last.advice.advice().advised() : last.advice.plan());
          last.protocols.addTo(document, "By protocol, for " + specimens);
        });
    return document;
  }

  private static String lack(SolveResult result) {
    return result instanceof SolveResult.Infeasible
        ? "none within the limits"
        : TotalsView.lack(result);
  }

  @Override
  public Document page(Headline headline) {
    return document(headline);
  }

  /** As CSV, or a workbook. */
  public void write(Path file) {
    Spreadsheet.write(
        file,
        inUse("specimens", "pools", "expected_tests", "if_positive", "sensitivity"),
        IntStream.range(0, totals.results().size()).mapToObj(this::row));
  }

  /** A row of the spreadsheet, without the columns that this table has nothing for. */
  private <T> List<T> inUse(T specimens, T pools, T tests, T ifPositive, T sensitivity) {
    List<T> row = new ArrayList<>(List.of(specimens, pools, tests));
    if (!splits.isEmpty()) {
      row.add(ifPositive);
    }
    if (!sensitivities.isEmpty()) {
      row.add(sensitivity);
    }
    return row;
  }

  private List<?> row(int index) {
    long specimens = totals.first() + index;
    SolveResult result = totals.results().get(index);
    if (!(result instanceof SolveResult.Optimal plan)) {
      return inUse(specimens, lack(result), "", "", "");
    }
    OptionalDouble found = sensitivity(index);
    List<String> next =
        plan.partition().parts().stream()
            .flatMap(
                part ->
                    Optional.ofNullable(splits.get(part.size()))
                        .map(split -> "split " + part.size() + " into " + Text.pools(split))
                        .stream())
            .toList();
    return inUse(
        specimens,
        Text.pools(plan.partition()),
        plan.cost(),
        String.join("; ", next),
        found.isPresent() ? found.getAsDouble() : "");
  }
}
