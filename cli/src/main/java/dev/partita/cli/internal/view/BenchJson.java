package dev.partita.cli.internal.view;

import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.compare.bench.Measurement;
import dev.partita.compare.bench.Scoreboard;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import java.util.List;
import java.util.Locale;

/** A benchmark as JSON. */
final class BenchJson {
  private BenchJson() {}

  static JsonObject of(BenchView view) {
    BenchmarkResults results = view.results;
    Scoreboard board = view.board;
    return Json.object("recommendation", results.recommendation())
        .with("ranking", json(board.ranking()))
        .withEach(
            "kinds",
            results.rankingByKind().entrySet(),
            kind -> Json.object("kind", kind.getKey()).with("ranking", json(kind.getValue())))
        .with("autoWorstLoss", board.worstLoss("auto").map(BenchJson::json))
        .withEach(
            "picks",
            results.picks(),
            pick ->
                Json.object("family", pick.family())
                    .with("total", pick.total())
                    .with("backend", pick.best().map(Scoreboard.Standing::backend))
                    .with("levelWith", view.levelWith(pick))
                    .with("runnerUp", pick.runnerUp().map(Scoreboard.Standing::backend))
                    .with("withoutNativeCode", pick.pureJava().map(Scoreboard.Standing::backend))
                    .with("unfinished", view.unfinished(pick)))
        .with(
            "changes",
            view.baseline.map(earlier -> changes(board.changesSince(earlier.sharedWith(results)))))
        .with("machine", results.machine())
        .with("settings", results.settings())
        .withEach("runs", results.runs(), BenchJson::json);
  }

  private static Object json(List<Scoreboard.Standing> ranking) {
    return ranking.stream()
        .map(
            standing ->
                Json.object("backend", standing.backend())
                    .with("runs", standing.runs())
                    .with("solved", standing.solved())
                    .with("wrong", standing.wrong())
                    .with("shiftedGeometricMean", standing.meanSeconds()))
        .toList();
  }

  private static Object json(Scoreboard.Loss loss) {
    return Json.object("instance", loss.own().instance())
        .with("factor", loss.factor())
        .with("auto", json(loss.own()))
        .with("backend", loss.best().backend())
        .with("best", json(loss.best()));
  }

  private static Object changes(List<Scoreboard.Change> changes) {
    return changes.stream()
        .map(
            change ->
                Json.object("instance", change.after().instance())
                    .with("backend", change.after().backend())
                    .with("before", json(change.before()))
                    .with("after", json(change.after())))
        .toList();
  }

  private static Object json(Measurement run) {
    return Json.object("outcome", run.outcome().name().toLowerCase(Locale.ROOT))
        .with("seconds", run.outcome() == Measurement.Outcome.SOLVED ? run.seconds() : null);
  }

  private static Object json(BenchmarkRun run) {
    boolean lived = run.buildSeconds().isPresent();
    return Json.object("instance", run.instance())
        .with("family", run.family())
        .with("total", run.total())
        .with("kind", run.kind())
        .with("sizes", run.sizes())
        .with("sizesLeft", run.sizesLeft())
        .with("backend", run.backend())
        .with("library", run.library())
        .with("build", run.build())
        .with("status", run.status())
        .with("reason", run.reason().isEmpty() ? null : run.reason())
        .with("check", run.check())
        .with("cost", run.cost())
        .withAll(Json.of(run.progress()))
        .with(
            "seconds",
            lived
                ? Json.object("startup", run.startupSeconds())
                    .with("build", run.buildSeconds())
                    .with("solve", run.solveSeconds())
                    .with("repeats", run.repeatSeconds())
                : null)
        .with(
            "model", lived ? Json.object("rows", run.rows()).with("columns", run.columns()) : null)
        .with(
            "memory",
            lived
                ? Json.object("peakHeap", run.peakHeapBytes())
                    .with("peakResident", run.peakResidentBytes())
                : null);
  }
}
