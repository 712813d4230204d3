package dev.partita.cli.internal.view;

import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.compare.bench.Measurement;
import dev.partita.compare.bench.Scoreboard;
import dev.partita.io.internal.json.Json;
import java.util.List;
import java.util.Locale;

/** A benchmark as JSON. */
final class BenchJson {
  private BenchJson() {}

  static Object of(BenchView view) {
    BenchmarkResults results = view.results;
    Scoreboard board = view.board;
    return Json.object(
        "recommendation",
        results.recommendation(),
        "ranking",
        json(board.ranking()),
        "kinds",
        results.rankingByKind().entrySet().stream()
            .map(kind -> Json.object("kind", kind.getKey(), "ranking", json(kind.getValue())))
            .toList(),
        "autoWorstLoss",
        board
            .worstLoss("auto")
            .map(
                loss ->
                    Json.object(
                        "instance",
                        loss.own().instance(),
                        "factor",
                        loss.factor(),
                        "auto",
                        json(loss.own()),
                        "backend",
                        loss.best().backend(),
                        "best",
                        json(loss.best()))),
        "picks",
        results.picks().stream()
            .map(
                pick ->
                    Json.object(
                        "family",
                        pick.family(),
                        "total",
                        pick.total(),
                        "backend",
                        pick.best().map(Scoreboard.Standing::backend),
                        "runnerUp",
                        pick.runnerUp().map(Scoreboard.Standing::backend),
                        "withoutNativeCode",
                        pick.pureJava().map(Scoreboard.Standing::backend),
                        "unfinished",
                        view.unfinished(pick)))
            .toList(),
        "changes",
        view.baseline.map(
            earlier ->
                board.changesSince(earlier.sharedWith(results)).stream()
                    .map(
                        change ->
                            Json.object(
                                "instance",
                                change.after().instance(),
                                "backend",
                                change.after().backend(),
                                "before",
                                json(change.before()),
                                "after",
                                json(change.after())))
                    .toList()),
        "machine",
        results.machine(),
        "settings",
        results.settings(),
        "runs",
        results.runs().stream().map(BenchJson::json).toList());
  }

  private static Object json(List<Scoreboard.Standing> ranking) {
    return ranking.stream()
        .map(
            standing ->
                Json.object(
                    "backend",
                    standing.backend(),
                    "runs",
                    standing.runs(),
                    "solved",
                    standing.solved(),
                    "wrong",
                    standing.wrong(),
                    "shiftedGeometricMean",
                    standing.meanSeconds()))
        .toList();
  }

  private static Object json(Measurement run) {
    return Json.object(
        "outcome",
        run.outcome().name().toLowerCase(Locale.ROOT),
        "seconds",
        run.outcome() == Measurement.Outcome.SOLVED ? run.seconds() : null);
  }

  private static Object json(BenchmarkRun run) {
    boolean lived = run.buildSeconds().isPresent();
    return Json.object(
        "instance",
        run.instance(),
        "family",
        run.family(),
        "total",
        run.total(),
        "kind",
        run.kind(),
        "sizes",
        run.sizes(),
        "sizesLeft",
        run.sizesLeft(),
        "backend",
        run.backend(),
        "library",
        run.library(),
        "build",
        run.build(),
        "status",
        run.status(),
        "reason",
        run.reason().isEmpty() ? null : run.reason(),
        "check",
        run.check(),
        "cost",
        run.cost(),
        "seconds",
        lived
            ? Json.object(
                "startup",
                run.startupSeconds(),
                "build",
                run.buildSeconds(),
                "solve",
                run.solveSeconds())
            : null,
        "model",
        lived ? Json.object("rows", run.rows(), "columns", run.columns()) : null,
        "memory",
        lived
            ? Json.object("peakHeap", run.peakHeapBytes(), "peakResident", run.peakResidentBytes())
            : null);
  }
}
