package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.bench.Gate;
import dev.partita.bench.Regression;
import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.JUnitReport;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Whether a benchmark passes: its answers are right and, if there is a factor, it is no slower than
 * its baseline.
 *
 * @param factor the slowdown that fails, if the user set one
 */
public record GateView(
    BenchmarkResults results,
    Optional<BenchmarkResults> baseline,
    Optional<Gate> gate,
    Optional<Double> factor,
    List<Regression> regressions) {
  private static final int MOST_SHOWN = 20;

  public JsonObject json() {
    return Json.object(
            "baseline", gate.map(known -> known.rows().stream().map(GateView::json).toList()))
        .with(
            "changes",
            gate.map(
                known ->
                    known.rows().stream()
                        .flatMap(row -> row.changes().stream())
                        .map(GateView::json)
                        .toList()))
        .with("regressions", factor.map(any -> regressions.stream().map(GateView::json).toList()));
  }

  private static Object json(Gate.Row row) {
    return Json.object("backend", row.now().backend())
        .with("problems", row.pairs().size())
        .with("solvedBefore", row.before().solved())
        .with("solvedNow", row.now().solved())
        .withEach(
            "judged",
            row.figures(),
            figure ->
                Json.object("measure", figure.measure().name().toLowerCase(Locale.ROOT))
                    .with("before", figure.before())
                    .with("now", figure.now())
                    .with("machine", figure.machine())
                    .with("ratio", figure.ratio()));
  }

  private static Object json(Gate.Pair pair) {
    return Json.object("instance", pair.now().instance())
        .with("backend", pair.now().backend())
        .with("before", BenchJson.outcome(pair.before()))
        .with("after", BenchJson.outcome(pair.now()));
  }

  private static Object json(Regression each) {
    return Json.object("backend", each.backend())
        .with("instance", each.instance())
        .with("reason", each.reason());
  }

  /** Empty without a baseline. It shows the figures that the gate judges, and no others. */
  public Document document() {
    Document document = new Document();
    if (gate.isEmpty()) {
      return document;
    }
    List<Gate.Row> rows = gate.get().rows();
    Document.Table table =
        document
            .heading("Against the baseline")
            .table(
                "backend",
                ">solved before",
                ">now",
                ">load before",
                ">now",
                "judged by",
                ">before",
                ">now",
                ">machine",
                ">ratio");
    List<List<String>> changes = new ArrayList<>();
    for (Gate.Row row : rows) {
      List<String> cells =
          List.of(
              row.now().backend(),
              BenchView.count(row.before().solved()),
              BenchView.count(row.now().solved()),
              BenchView.load(row.before()),
              BenchView.load(row.now()));
      for (Gate.Figure each : row.figures()) {
        table.row(
            cells.stream(),
            each.measure(),
            Text.time(each.before()),
            Text.time(each.now()),
            Text.fixed(each.machine(), 2),
            Text.fixed(each.ratio(), 2));
      }
      if (row.figures().isEmpty()) {
        table.row(cells.stream(), "-", "-", "-", "-", "-");
      }
      for (Gate.Pair pair : row.changes()) {
        String change = describe(pair.before(), row) + ", and now " + describe(pair.now(), row);
        changes.add(List.of(row.now().backend(), pair.now().instance(), change));
      }
    }
    document.paragraph(
        String.format(
            "The baseline has %s of these %s, and the times are those of the problems that were"
                + " solved both times. A wall time is that of the fastest repeat. The ratio is"
                + " corrected for the machine's speed, which is measured by a fixed piece of work"
                + " between the solves.%s%s",
            BenchView.count(rows.stream().mapToInt(row -> row.pairs().size()).sum()),
            Text.count(results.runs().size(), "run"),
            rows.stream().anyMatch(row -> row.now().wasBusy())
                ? " The machine is busy now, so a slowdown that its load can explain is not held"
                    + " against a backend."
                : "",
            baseline.orElseThrow().isComparableWith(results)
                ? ""
                : " The machine or the settings differ, so the times may not be comparable."));
    if (factor.isEmpty()) {
      document.paragraph(
          Text.count(changes.size(), "run") + " changed in outcome, or in time by half or more.");
      return list(document, changes);
    }
    String slower =
        "more than "
            + Text.exact(factor.get())
            + " times slower"
            + (results.isWorkload() ? "" : " and 1 ms slower too");
    document.lead(
        regressions.isEmpty()
            ? "The gate passes: no backend is " + slower + ", and none has lost an answer."
            : "The gate fails: a backend is " + slower + ", or has lost an answer.");
    return list(
        document,
        regressions.stream()
            .map(
                each ->
                    List.of(each.backend(), each.instance().orElse("all together"), each.reason()))
            .toList());
  }

  private static String describe(BenchmarkRun run, Gate.Row row) {
    return run.isSolved() ? Text.time(row.measure().of(run)) : run.status();
  }

  private static Document list(Document document, List<List<String>> changes) {
    if (!changes.isEmpty()) {
      Document.Table table = document.table("backend", "problem", "change");
      changes.stream().limit(MOST_SHOWN).forEach(cells -> table.row(cells.stream()));
    }
    return changes.size() > MOST_SHOWN
        ? document.paragraph(
            "There are " + (changes.size() - MOST_SHOWN) + " more; --json has them all.")
        : document;
  }

  /** Each backend has a test of its answers, and with a factor one of its speed. */
  public JUnitReport junit() {
    JUnitReport junit = new JUnitReport("bench");
    for (BenchmarkRun run : results.runs()) {
      if (Set.of("wrong", "failed", "crashed").contains(run.status())) {
        junit.fail(run.backend(), "answers", run.instance() + ": " + run.reason());
      } else if (run.isSolved()) {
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
    gate.filter(any -> factor.isPresent()).stream()
        .flatMap(known -> known.rows().stream())
        .filter(row -> row.before().solved() > 0)
        .forEach(row -> junit.pass(row.now().backend(), "speed"));
    regressions.forEach(
        each ->
            junit.fail(
                each.backend(),
                "speed",
                each.instance().map(name -> name + ": ").orElse("") + each.reason()));
    return junit;
  }
}
