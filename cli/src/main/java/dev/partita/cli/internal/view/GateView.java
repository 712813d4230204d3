package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.bench.Regression;
import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.JUnitReport;
import dev.partita.compare.bench.Measurement;
import dev.partita.io.internal.json.Json;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whether a benchmark passes: its answers are right and, if there is a factor, it is no slower than
 * its baseline.
 *
 * @param factor the slowdown that fails, if the user set one
 */
public record GateView(
    BenchmarkResults results,
    Optional<BenchmarkResults> baseline,
    Optional<Double> factor,
    List<Regression> regressions) {
  private static final int MOST_SHOWN = 20;

  public @Nullable Object json() {
    return factor.isEmpty()
        ? null
        : regressions.stream()
            .map(
                each ->
                    Json.object("backend", each.backend())
                        .with("instance", each.instance())
                        .with("reason", each.reason()))
            .toList();
  }

  /** Empty without a factor. */
  public Document document() {
    Document document = new Document();
    if (factor.isEmpty()) {
      return document;
    }
    BenchmarkResults earlier = baseline.orElseThrow();
    String slower = "more than " + Text.exact(factor.get()) + " times slower";
    String held =
        String.format(
            " The baseline has %s of these %s.%s",
            Text.fixed(earlier.sharedWith(results).size(), 0),
            Text.count(results.runs().size(), "run"),
            earlier.isComparableWith(results)
                ? ""
                : " Its machine or its settings differ, so the times may not be comparable.");
    if (regressions.isEmpty()) {
      return document.lead(
          "The gate passes: no backend is " + slower + ", and none has lost an answer." + held);
    }
    Document.Table table =
        document
            .lead("The gate fails: a backend is " + slower + ", or has lost an answer." + held)
            .table("backend", "problem", "change");
    regressions.stream()
        .limit(MOST_SHOWN)
        .forEach(
            each ->
                table.row(each.backend(), each.instance().orElse("all together"), each.reason()));
    return regressions.size() > MOST_SHOWN
        ? document.paragraph(
            "There are " + (regressions.size() - MOST_SHOWN) + " more; --json has them all.")
        : document;
  }

  /** Each backend has a test of its answers, and with a factor one of its speed. */
  public JUnitReport junit() {
    JUnitReport junit = new JUnitReport("bench");
    for (BenchmarkRun run : results.runs()) {
      if (run.outcome() == Measurement.Outcome.WRONG
          || Set.of("failed", "crashed").contains(run.status())) {
        junit.fail(run.backend(), "answers", run.instance() + ": " + run.reason());
      } else if (BenchView.isSolved(run)) {
        junit.pass(run.backend(), "answers");
      } else {
        junit.skip(run.backend(), "answers", run.status() + ": " + run.reason());
      }
      factor.ifPresent(
          any ->
              junit.skip(
                  run.backend(),
                  "speed",
                  "the baseline has no answer of this backend to these problems"));
    }
    baseline.filter(any -> factor.isPresent()).stream()
        .flatMap(earlier -> earlier.sharedWith(results).stream())
        .filter(run -> run.outcome() == Measurement.Outcome.SOLVED)
        .forEach(run -> junit.pass(run.backend(), "speed"));
    regressions.forEach(
        each ->
            junit.fail(
                each.backend(),
                "speed",
                each.instance().map(name -> name + ": ").orElse("") + each.reason()));
    return junit;
  }
}
