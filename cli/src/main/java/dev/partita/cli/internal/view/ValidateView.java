package dev.partita.cli.internal.view;

import dev.partita.analysis.HeldOutRun;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Validation;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.history.History;
import dev.partita.pooling.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;

/** Strategies side by side, and which of them can be told apart. Each table has one unit. */
public record ValidateView(Validated found) {
  /** One way to score the strategies over many batches. */
  private record Column(
      String name,
      int batches,
      Function<Validation.Score, OptionalDouble> tests,
      Function<Strategy, OptionalDouble> overCapacity,
      String meaning) {}

  public Document document() {
    return document(false);
  }

  /** The document with its charts. The planner's rules give the costs that are drawn. */
  public Document page(Planner planner) {
    Document document = document(true);
    PoolingCharts.addPrevalence(document, found.history());
    PoolingCharts.addModel(
        document, found.history().fitEmpirical(batchSize()), ModelKind.EMPIRICAL, planner);
    return document;
  }

  private Document document(boolean withCharts) {
    Optional<VerdictView> verdict = found.verdict().map(own -> new VerdictView(own, found));
    Optional<WindowsView> windows = found.windows().map(own -> new WindowsView(own, found));
    Document document =
        Warnings.begin(found.warnings())
            .lead(
                windows.map(view -> view.advice() + " ").orElse("")
                    + verdict
                        .map(VerdictView::conclusion)
                        .orElse(
                            "There are too few batches to hold any out, so these figures flatter"
                                + " the fitted strategies."));
    windows.ifPresent(view -> view.addTo(document));
    windows.filter(any -> withCharts).map(WindowsView::chart).ifPresent(document::chart);
    verdict.ifPresent(view -> view.addTo(document));
    verdict.filter(any -> withCharts).ifPresent(view -> view.addCharts(document));
    List<Column> columns = columns();
    if (!columns.isEmpty()) {
      addTotals(document, columns);
      found
          .setting()
          .capacity()
          .ifPresent(capacity -> addOverCapacity(document, columns, capacity));
    }
    addPlans(document);
    addShuffles(document);
    return document;
  }

  private List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    found.forward().ifPresent(run -> columns.add(column("forward", run)));
    found
        .asked()
        .filter(run -> !run.holdOut().isForward())
        .ifPresent(run -> columns.add(column("held out", run)));
    if (found.result().scores().get(0).observedTests().isPresent()) {
      columns.add(
          new Column(
              "in sample",
              found.history().batches(),
              Validation.Score::observedTests,
              found::observedOverCapacity,
              "In sample, one fit to all the batches is replayed on them"
                  + (found.history().hasResultOrder() ? " in recorded order." : ".")));
    }
    return columns;
  }

  private Column column(String name, HeldOutRun run) {
    return new Column(
        name,
        run.batches().length,
        score -> OptionalDouble.of(run.tests(score.strategy())),
        run::overCapacity,
        run.holdOut().isForward()
            ? "The forward run scores the latest batches by " + run.holdOut() + "."
            : "Each of "
                + run.holdOut()
                + " is held out from a fit to the others"
                + (found.history().isChronological() ? ", which may come later." : "."));
  }

  private Document.Table table(Document document, String heading, List<Column> columns) {
    Document.Table table =
        document.heading(heading).table("", columns.stream().map(column -> ">" + column.name));
    table.row("", columns.stream().map(column -> Text.count(column.batches, "batch")));
    return table;
  }

  private void addTotals(Document document, List<Column> columns) {
    Document.Table table = table(document, "Tests in all", columns);
    for (Validation.Score score : found.result().scores()) {
      table.row(
          found.name(score.strategy()),
          columns.stream().map(column -> Text.fixed(column.tests.apply(score), 0)));
    }
    StringJoiner notes = new StringJoiner(" ");
    columns.forEach(column -> notes.add(column.meaning));
    History history = found.history();
    if (!history.isChronological()) {
      notes.add(
          "The batches have no order in time, so no forward run is possible, and any drift is"
              + " hidden.");
    } else if (found.verdict().isPresent() && found.forward().isEmpty()) {
      notes.add(
          "A fit to the first batches has no plan within the limits, so there is no forward run.");
    }
    if (history.isChronological()) {
      notes.add(
          "The adaptive plan is for the batches that come next, so judge it by the forward run,"
              + " where it sees every earlier batch.");
    }
    if (!history.hasResultOrder()) {
      notes.add(
          "With counts alone, replay in recorded order is not available, and tests are means over"
              + " all orders.");
    }
    document.paragraph(notes.toString());
  }

  private void addOverCapacity(Document document, List<Column> columns, long capacity) {
    String over = "over " + Text.count(capacity, "test");
    List<OptionalDouble> counts =
        columns.stream()
            .flatMap(column -> found.strategies().stream().map(column.overCapacity))
            .toList();
    boolean areMeans = counts.stream().anyMatch(count -> count.orElse(0) % 1 != 0);
    if (counts.stream().anyMatch(OptionalDouble::isPresent)) {
      Document.Table table = table(document, "Batches that went " + over, columns);
      for (Strategy strategy : found.strategies()) {
        table.row(
            found.name(strategy),
            columns.stream()
                .map(column -> Text.fixed(column.overCapacity.apply(strategy), areMeans ? 1 : 0)));
      }
    }
    if (areMeans) {
      document.paragraph("These are means, over the assay's errors or the orders of each batch.");
    }
    if (counts.stream().anyMatch(OptionalDouble::isEmpty)) {
      document.paragraph(
          "Batches "
              + over
              + " are counted for any protocol only with a perfect assay and results in"
              + " recorded order. Otherwise the count needs the dorfman protocol, and batches small"
              + " enough for the distribution of their tests.");
    }
  }

  private int batchSize() {
    return (int) found.result().scores().get(0).pools().total();
  }

  private void addPlans(Document document) {
    Document.Table table =
        document
            .heading(
                String.format(
                    "Plans for a batch of %s from the whole history, under the %s protocol",
                    batchSize(), found.setting().protocol()))
            .table("", "pools", ">expected tests");
    for (Validation.Score score : found.result().scores()) {
      table.row(
          found.name(score.strategy()),
          Text.pools(score.pools()),
          Text.fixed(score.expectedTests(), 2));
    }
  }

  private void addShuffles(Document document) {
    if (found.setting().shuffles() == 0) {
      return;
    }
    Document.Table table =
        document
            .heading(
                "Specimens per test in sample, over "
                    + Text.count(found.setting().shuffles(), "shuffle")
                    + " of each batch")
            .table("", ">mean", ">standard deviation");
    for (Validation.Score score : found.result().scores()) {
      Validation.Shuffled run = score.shuffled().orElseThrow();
      table.row(
          found.name(score.strategy()),
          Text.fixed(run.meanEfficiency(), 3),
          Text.fixed(run.stdDev(), 3));
    }
  }
}
