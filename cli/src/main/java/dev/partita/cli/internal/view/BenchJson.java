package dev.partita.cli.internal.view;

import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.bench.Standings;
import dev.partita.bench.WorkloadSummary;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import java.util.List;
import java.util.Locale;

/** A benchmark as JSON. */
final class BenchJson {
  private BenchJson() {}

  /** A workload has too many runs to print, and its folder holds them. */
  static JsonObject of(BenchView view) {
    BenchmarkResults results = view.results;
    Standings all = view.standings;
    return Json.object("recommendation", results.recommendation())
        .withEach(
            "workload", all.ranking(), each -> figures(each).with("levelWith", all.levelWith(each)))
        .withEach("ranking", all.ranking(), BenchJson::place)
        .withEach(
            "kinds",
            all.byKind().entrySet(),
            kind ->
                Json.object("kind", kind.getKey())
                    .withEach("ranking", kind.getValue().contenders(), BenchJson::place))
        .with("autoWorstLoss", all.worstLossOfAuto().map(BenchJson::json))
        .withEach("picks", all.picks(), BenchJson::pick)
        .withEach(
            "unsolved",
            view.unsolved(),
            same ->
                Json.object("backend", same.get(0).backend())
                    .with("status", same.get(0).status())
                    .with("problems", same.size())
                    .with("first", same.get(0).instance())
                    .with("reason", same.get(0).reason())
                    .with("widestGap", BenchView.widestGap(same)))
        .with("refereed", view.refereed())
        .with("machine", results.machine())
        .with("settings", results.settings())
        .with(
            "runs",
            results.isWorkload() ? null : results.runs().stream().map(BenchJson::json).toList());
  }

  private static JsonObject figures(WorkloadSummary each) {
    return Json.object("backend", each.backend())
        .with("problems", each.problems())
        .with("solved", each.solved())
        .with("wrong", each.wrong())
        .with(
            "seconds",
            Json.object("total", each.totalSeconds())
                .with("median", each.quantileSeconds(0.5))
                .with("p99", each.quantileSeconds(0.99))
                .with("max", each.quantileSeconds(1))
                .with("low", each.spread().low())
                .with("high", each.spread().high())
                .with("cpu", each.cpuSeconds()))
        .with("split", each.split().map(SplitView::json))
        .with("load", each.load())
        .with("worst", each.worst().map(BenchmarkRun::instance));
  }

  private static Object place(WorkloadSummary each) {
    return Json.object("backend", each.backend())
        .with("runs", each.problems())
        .with("solved", each.solved())
        .with("wrong", each.wrong())
        .with("shiftedGeometricMean", each.shiftedGeometricMean());
  }

  private static Object pick(Standings part) {
    List<String> choices = part.choices().stream().map(WorkloadSummary::backend).toList();
    return Json.object("family", part.runs().get(0).family())
        .with("total", part.runs().get(0).total())
        .with("backend", choices.stream().findFirst())
        .with("levelWith", part.leaders().stream().skip(1).toList())
        .with("runnerUp", choices.stream().skip(1).findFirst())
        .with("withoutNativeCode", part.pureJava().map(WorkloadSummary::backend))
        .with("unfinished", BenchView.unfinished(part));
  }

  private static Object json(Standings.Loss loss) {
    return Json.object("instance", loss.own().instance())
        .with("factor", loss.factor())
        .with("auto", outcome(loss.own()))
        .with("backend", loss.best().backend())
        .with("best", outcome(loss.best()));
  }

  static Object outcome(BenchmarkRun run) {
    return Json.object("outcome", run.outcome().name().toLowerCase(Locale.ROOT))
        .with("seconds", run.isSolved() ? run.seconds() : null);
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
        .with("wallSeconds", run.seconds())
        .with("cpuSeconds", run.cpuSeconds())
        .with("split", run.split().map(SplitView::json))
        .with("load", run.load())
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
