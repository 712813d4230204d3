package dev.partita.cli.internal.view;

import dev.partita.analysis.Difference;
import dev.partita.analysis.HoldOut;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.Validation;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Planner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Strategies side by side, and which of them can be told apart. */
public record ValidateView(
    History history,
    Validation.Result result,
    Optional<HoldOut> holdOut,
    String heldOutBy,
    int shuffles) {
  public Object json(@Nullable Object checks) {
    return Json.object(
        "strategies",
        result.scores().stream()
            .map(
                score ->
                    Json.object(
                        "name",
                        score.strategy(),
                        "parts",
                        score.pools(),
                        "expectedTests",
                        score.expectedTests(),
                        "observedTests",
                        score.observedTests(),
                        "shuffled",
                        score
                            .shuffled()
                            .map(
                                shuffled ->
                                    Json.object(
                                        "meanEfficiency",
                                        shuffled.meanEfficiency(),
                                        "stdDev",
                                        shuffled.stdDev())),
                        "heldOutTests",
                        score.heldOutTests()))
            .toList(),
        "batches",
        history.batches(),
        "specimens",
        history.specimens(),
        "shuffles",
        shuffles,
        "holdOut",
        holdOut.map(HoldOut::toString),
        "heldOutBatches",
        result.heldOutBatches(),
        "differences",
        result.differences().stream()
            .map(
                pair ->
                    Json.object(
                        "strategy",
                        pair.strategy(),
                        "against",
                        pair.against(),
                        "tests",
                        pair.tests(),
                        "margin",
                        pair.margin(),
                        "distinguishable",
                        pair.isDistinguishable()))
            .toList(),
        "crosscheck",
        checks);
  }

  private int batchSize() {
    return (int) result.scores().get(0).pools().total();
  }

  public Document document() {
    Document document = new Document().lead(conclusion());
    Document.Table table =
        document.table(
            "strategy",
            "pools for " + batchSize(),
            ">expected a batch",
            ">recorded order",
            ">shuffled efficiency",
            ">held out");
    result
        .scores()
        .forEach(
            score ->
                table.row(
                    score.strategy(),
                    score.pools(),
                    Text.fixed(score.expectedTests(), 2),
                    Text.fixed(score.observedTests(), 0),
                    score
                        .shuffled()
                        .map(
                            shuffled ->
                                Text.fixed(shuffled.meanEfficiency(), 3)
                                    + " +/- "
                                    + Text.fixed(shuffled.stdDev(), 3))
                        .orElse("n/a"),
                    Text.fixed(score.heldOutTests(), 0)));
    document.paragraph(
        "Figures are tests, but for efficiency: specimens a test"
            + (shuffles == 0
                ? ". "
                : ", with its standard deviation over " + Text.count(shuffles, "shuffle") + ". ")
            + holdOut
                .map(
                    way ->
                        "Only the last column is out of sample: "
                            + Text.count(result.heldOutBatches(), "batch")
                            + ", "
                            + heldOutBy
                            + ".")
                .orElse("All are in sample.")
            + (history.hasResultOrder()
                ? ""
                : " With counts alone, replay in recorded order is not available, and held-out"
                    + " tests are means over all orders."));
    if (holdOut.isPresent()) {
      Document.Table pairs =
          document
              .heading("Paired differences in held-out tests")
              .table("", ">difference", ">95% margin", "");
      result
          .differences()
          .forEach(
              pair ->
                  pairs.row(
                      pair.strategy() + " - " + pair.against(),
                      Text.fixed(pair.tests(), 0),
                      Text.fixed(pair.margin(), 0),
                      pair.isDistinguishable()
                          ? (pair.tests() < 0 ? pair.strategy() : pair.against()) + " uses fewer"
                          : pair.tests() == 0 && pair.margin().orElse(1) == 0
                              ? "the same tests"
                              : "cannot be told apart"));
    }
    return document;
  }

  private String conclusion() {
    if (holdOut.isEmpty()) {
      return "There are too few batches to hold any out, so these figures flatter the fitted"
          + " strategies.";
    }
    Validation.Score best =
        Collections.min(
            result.scores(),
            Comparator.comparingDouble(score -> score.heldOutTests().orElseThrow()));
    List<String> close = new ArrayList<>();
    List<String> worse = new ArrayList<>();
    for (Difference pair : result.differences()) {
      if (pair.strategy() == best.strategy() || pair.against() == best.strategy()) {
        (pair.isDistinguishable() ? worse : close)
            .add(
                (pair.strategy() == best.strategy() ? pair.against() : pair.strategy()).toString());
      }
    }
    return "On held-out batches, no strategy used fewer tests than "
        + best.strategy()
        + " ("
        + Text.pools(best.pools())
        + " on the whole history)."
        + (worse.isEmpty() ? "" : " It is clearly better than " + Text.list(worse) + ".")
        + (close.isEmpty() ? "" : " It cannot be told apart from " + Text.list(close) + ".");
  }

  public Document page(Planner planner) {
    Document document = document();
    PoolingCharts.addModel(
        document, history.fitEmpirical(batchSize()), ModelKind.EMPIRICAL, planner);
    document.heading("Prevalence and strategies");
    PoolingCharts.prevalence(history).ifPresent(document::chart);
    Chart bars =
        new Chart(
            "Strategies side by side", "", Chart.Scale.CATEGORY, "tests a batch", Chart.Scale.ZERO);
    bars.add("expected", Chart.Mark.BAR, points(Validation.Score::expectedTests));
    if (history.hasResultOrder()) {
      bars.add(
          "recorded order",
          Chart.Mark.BAR,
          points(score -> score.observedTests().orElseThrow() / history.batches()));
    }
    holdOut.ifPresent(
        way ->
            bars.add(
                "held out",
                Chart.Mark.BAR,
                points(score -> score.heldOutTests().orElseThrow() / result.heldOutBatches())));
    return document.chart(bars);
  }

  private List<List<Object>> points(ToDoubleFunction<Validation.Score> tests) {
    return result.scores().stream()
        .map(score -> List.<Object>of(score.strategy().toString(), tests.applyAsDouble(score)))
        .toList();
  }
}
