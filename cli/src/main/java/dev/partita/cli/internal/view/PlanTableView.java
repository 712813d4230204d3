package dev.partita.cli.internal.view;

import dev.partita.analysis.Protocols;
import dev.partita.analysis.internal.Text;
import dev.partita.analysis.internal.planning.PlanTable;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.pooling.Planner;
import dev.partita.problem.SolveResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The pools to run for each number of specimens from {@code first} on. */
public record PlanTableView(long first, PlanTable plans, FittedModel fitted, Planner planner)
    implements PlanView {

  private OptionalDouble sensitivity(int index) {
    return plans.sensitivities().isEmpty()
        ? OptionalDouble.empty()
        : plans.sensitivities().get(index);
  }

  @Override
  public JsonObject json() {
    return Json.object("warnings", Warnings.json(plans.warnings()))
        .with("prevalence", plans.prevalence())
        .withAll(fitted.json())
        .with("totals", TotalsView.rows(plans.results(), this::json))
        .withEach(
            "splits",
            plans.splits().entrySet(),
            split -> Json.object("size", split.getKey()).with("parts", split.getValue()))
        .with("protocols", plans.protocols().map(all -> new ProtocolsView(all).json()))
        .with("leastPossibleTests", plans.protocols().map(Protocols::leastPossibleTests));
  }

  private Object json(int index) {
    JsonObject row = TotalsView.row(first + index, plans.results().get(index), "expectedTests");
    if (!plans.sensitivities().isEmpty()) {
      row.with("sensitivity", sensitivity(index));
    }
    return row;
  }

  @Override
  public Document document() {
    Document document =
        Warnings.begin(plans.warnings())
            .answer(
                String.format(
                    "Find the number of specimens, and run the pools beside it. They are for the %s"
                        + " model, at a prevalence of %s.",
                    fitted.model().kind(), fitted.prevalence(plans.prevalence())));
    Document.Table table =
        document.table(
            ">specimens",
            "pools",
            ">expected tests",
            ">specimens per test",
            plans.sensitivities().isEmpty() ? "" : ">sensitivity");
    for (int i = 0; i < plans.results().size(); i++) {
      long specimens = first + i;
      SolveResult result = plans.results().get(i);
      if (result instanceof SolveResult.Optimal plan) {
        table.row(
            specimens,
            Text.pools(plan.partition()),
            Text.fixed(plan.cost(), 2),
            Text.fixed((double) specimens / plan.cost(), 2),
            plans.sensitivities().isEmpty() ? "" : Text.percent(sensitivity(i)));
      } else {
        table.row(specimens, lack(result), "-", "-", "");
      }
    }
    if (!plans.splits().isEmpty()) {
      Document.Table second =
          document.heading("When a pool is positive").table(">pool of", "split into");
      plans.splits().forEach((size, split) -> second.row(size, Text.pools(split)));
    }
    plans
        .protocols()
        .ifPresent(
            all ->
                new ProtocolsView(all)
                    .addLine(
                        document,
                        " and " + Text.count(largest(), "specimen"),
                        Double.POSITIVE_INFINITY,
                        planner));
    return document;
  }

  /** The largest total that has a plan. */
  private long largest() {
    return first
        + IntStream.range(0, plans.results().size())
            .filter(i -> plans.results().get(i) instanceof SolveResult.Optimal)
            .max()
            .orElseThrow();
  }

  private static String lack(SolveResult result) {
    return result instanceof SolveResult.Infeasible
        ? "none within the limits"
        : TotalsView.lack(result);
  }

  @Override
  public Document page() {
    Document document = document();
    fitted.addTo(document);
    return document;
  }

  /** As CSV, or a workbook. */
  public void write(Path file) {
    Spreadsheet.write(
        file,
        inUse("specimens", "pools", "expected_tests", "if_positive", "sensitivity"),
        IntStream.range(0, plans.results().size()).mapToObj(this::row));
  }

  /** A row of the spreadsheet, without the columns that this table has nothing for. */
  private <T> List<T> inUse(T specimens, T pools, T tests, T ifPositive, T sensitivity) {
    List<T> row = new ArrayList<>(List.of(specimens, pools, tests));
    if (!plans.splits().isEmpty()) {
      row.add(ifPositive);
    }
    if (!plans.sensitivities().isEmpty()) {
      row.add(sensitivity);
    }
    return row;
  }

  private List<?> row(int index) {
    long specimens = first + index;
    SolveResult result = plans.results().get(index);
    if (!(result instanceof SolveResult.Optimal plan)) {
      return inUse(specimens, lack(result), "", "", "");
    }
    OptionalDouble found = sensitivity(index);
    List<String> next =
        plan.partition().parts().stream()
            .flatMap(
                part ->
                    Optional.ofNullable(plans.splits().get(part.size()))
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
