package dev.partita.cli.internal.view;

import dev.partita.analysis.Difference;
import dev.partita.analysis.HoldOut;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Validation;
import dev.partita.analysis.Verdict;
import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Strategies side by side, and which of them can be told apart. */
public record ValidateView(
    History history,
    Validation.Result result,
    Optional<Verdict> verdict,
    List<Warning> warnings,
    Setting setting) {
  /**
   * How the strategies were scored. {@code current} is today's protocol, if today's pools are
   * scored.
   */
  public record Setting(
      Optional<HoldOut> holdOut,
      String heldOutBy,
      int shuffles,
      Protocol protocol,
      Optional<Protocol> current) {
    String name(Strategy strategy) {
      return strategy == Strategy.CURRENT
          ? Forecasts.current(current.orElseThrow(), protocol)
          : strategy.toString();
    }
  }

  private Optional<VerdictView> verdictView() {
    return verdict.map(found -> new VerdictView(found, result.scores(), setting));
  }

  private Optional<Verdict> forward() {
    return verdict.filter(Verdict::isForward);
  }

  /** The forward run, where it is not the hold-out itself. */
  private Optional<Verdict> extraRun() {
    return verdict.filter(found -> !setting.holdOut.equals(Optional.of(found.holdOut())));
  }

  public JsonObject json(@Nullable Object checks) {
    return Json.object("warnings", Warnings.json(warnings))
        .withEach("strategies", result.scores(), this::json)
        .with("batches", history.batches())
        .with("specimens", history.specimens())
        .with("shuffles", setting.shuffles)
        .with("holdOut", setting.holdOut.map(HoldOut::toString))
        .with("heldOutBatches", result.heldOutBatches())
        .with("differences", json(result.differences()))
        .with("verdict", verdict.map(ValidateView::json))
        .with("crosscheck", checks);
  }

  private static Object json(Verdict verdict) {
    return Json.object("best", verdict.best())
        .with("forward", verdict.isForward())
        .with("batches", verdict.batches())
        .with("differences", json(verdict.differences()));
  }

  private Object json(Validation.Score score) {
    Optional<Object> shuffled =
        score
            .shuffled()
            .map(
                run ->
                    Json.object("meanEfficiency", run.meanEfficiency())
                        .with("stdDev", run.stdDev()));
    return Json.object("name", score.strategy())
        .with("protocol", score.strategy() == Strategy.CURRENT ? setting.current : setting.protocol)
        .with("parts", score.pools())
        .with("expectedTests", score.expectedTests())
        .with("observedTests", score.observedTests())
        .with("shuffled", shuffled)
        .with("heldOutTests", score.heldOutTests())
        .with("forwardTests", forward().map(run -> tests(run, score)));
  }

  private static Object json(List<Difference> differences) {
    return differences.stream()
        .map(
            pair ->
                Json.object("strategy", pair.strategy())
                    .with("against", pair.against())
                    .with("tests", pair.tests())
                    .with("margin", pair.margin())
                    .with("distinguishable", pair.isDistinguishable()))
        .toList();
  }

  static double tests(Verdict run, Validation.Score score) {
    return Objects.requireNonNull(run.tests().get(score.strategy()));
  }

  private int batchSize() {
    return (int) result.scores().get(0).pools().total();
  }

  public Document document() {
    Document document =
        Warnings.begin(warnings)
            .lead(
                verdictView()
                    .map(VerdictView::conclusion)
                    .orElse(
                        "There are too few batches to hold any out, so these figures flatter the"
                            + " fitted strategies."));
    Stream<String> figures =
        Stream.of(">expected a batch", ">recorded order", ">shuffled efficiency", ">held out");
    String forward = extraRun().isPresent() ? ">forward" : "";
    Document.Table table = document.table("strategy", "pools for " + batchSize(), figures, forward);
    for (Validation.Score score : result.scores()) {
      table.row(
          setting.name(score.strategy()),
          score.pools(),
          Text.fixed(score.expectedTests(), 2),
          Text.fixed(score.observedTests(), 0),
          score
              .shuffled()
              .map(
                  run ->
                      Text.fixed(run.meanEfficiency(), 3) + " +/- " + Text.fixed(run.stdDev(), 3))
              .orElse("n/a"),
          Text.fixed(score.heldOutTests(), 0),
          extraRun().map(run -> Text.fixed(tests(run, score), 0)).orElse(""));
    }
    document.paragraph(legend());
    verdictView().ifPresent(view -> view.addTo(document));
    return document;
  }

  private String legend() {
    StringJoiner notes = new StringJoiner(" ");
    String spread = ", with its standard deviation over " + Text.count(setting.shuffles, "shuffle");
    notes
        .add("Efficiency is specimens per test" + (setting.shuffles == 0 ? "." : spread + "."))
        .add("All other figures are numbers of tests.");
    if (setting.protocol != Protocol.DORFMAN) {
      notes.add("The protocol is " + setting.protocol + ".");
    }
    String heldOut = Text.count(result.heldOutBatches(), "batch") + ", " + setting.heldOutBy;
    notes.add(
        setting.holdOut.isEmpty()
            ? "All are in sample."
            : "The held-out column has " + heldOut + "; those before it are in sample.");
    extraRun()
        .ifPresent(
            run ->
                notes.add(
                    String.format(
                        "Folds also fit to later batches. The forward run does not: it scores the"
                            + " last %s by %s.",
                        Text.count(run.batches(), "batch"), run.holdOut())));
    if (!history.isChronological()) {
      notes.add(
          "The batches have no order in time, so no forward run is possible, and any drift is"
              + " hidden.");
    } else if (verdict.isPresent() && forward().isEmpty()) {
      notes.add(
          "A fit to the first batches has no plan within the limits, so there is no forward run.");
    }
    if (!history.hasResultOrder()) {
      notes.add(
          "With counts alone, replay in recorded order is not available, and held-out tests are"
              + " means over all orders.");
    }
    return notes.toString();
  }

  public Document page(Planner planner) {
    Document document = document().heading("Prevalence and strategies");
    PoolingCharts.prevalence(history).ifPresent(document::chart);
    verdictView().map(VerdictView::excesses).ifPresent(document::chart);
    PoolingCharts.addModel(
        document, history.fitEmpirical(batchSize()), ModelKind.EMPIRICAL, planner);
    return document;
  }
}
