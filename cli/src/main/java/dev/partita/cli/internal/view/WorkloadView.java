package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.bench.WorkloadSummary;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.compare.bench.Measurement;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How each backend did on a workload. Its problems are many, so only the worst and those that went
 * wrong are named.
 */
public final class WorkloadView implements BenchReport {
  private static final int MOST_POINTS = 300;

  private final BenchmarkResults results;
  private final Optional<BenchmarkResults> baseline;
  private final List<WorkloadSummary> summaries;

  /** The runs without a right answer, by backend and status. */
  private final Collection<List<BenchmarkRun>> unsolved;

  public WorkloadView(BenchmarkResults results, Optional<BenchmarkResults> baseline) {
    this.results = results;
    this.baseline = baseline;
    summaries = results.workload();
    unsolved =
        results.runs().stream()
            .filter(run -> !BenchView.isSolved(run))
            .collect(
                Collectors.groupingBy(
                    run -> List.of(run.backend(), run.status()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
  }

  @Override
  public JsonObject json() {
    return Json.object("recommendation", results.recommendation())
        .withEach(
            "workload",
            summaries,
            each ->
                Json.object("backend", each.backend())
                    .with("problems", each.problems())
                    .with("solved", each.solved())
                    .with("wrong", each.wrong())
                    .with(
                        "seconds",
                        Json.object("total", each.totalSeconds())
                            .with("median", each.quantileSeconds(0.5))
                            .with("p99", each.quantileSeconds(0.99))
                            .with("max", each.quantileSeconds(1))
                            .with("low", each.lowSeconds())
                            .with("high", each.highSeconds()))
                    .with("worst", each.worst().map(BenchmarkRun::instance))
                    .with("levelWith", results.levelWith(each.backend(), run -> true)))
        .withEach(
            "unsolved",
            unsolved,
            same ->
                Json.object("backend", same.get(0).backend())
                    .with("status", same.get(0).status())
                    .with("problems", same.size())
                    .with("first", same.get(0).instance())
                    .with("reason", same.get(0).reason())
                    .with("widestGap", widestGap(same)))
        .with("refereed", refereed())
        .with("machine", results.machine())
        .with("settings", results.settings());
  }

  @Override
  public Document document() {
    return addTables(new Document()).lead(results.recommendation());
  }

  @Override
  public Document page() {
    Document page =
        addTables(new Document().lead(results.recommendation()).chart(solvedAgainstTime()));
    BenchPage.addFacts(page, results);
    return page;
  }

  private long refereed() {
    return results.runs().stream()
        .filter(run -> run.check().equals("refereed"))
        .map(BenchmarkRun::instance)
        .distinct()
        .count();
  }

  private Document addTables(Document document) {
    Document.Table table =
        document.table(
            "backend", ">solved", ">wrong", ">total", ">spread", ">median", ">99%", ">worst", "on");
    for (WorkloadSummary each : summaries) {

      boolean tried = each.worst().isPresent();
      table.row(
          each.backend(),
          Text.fixed(each.solved(), 0),
          each.wrong(),
          tried ? Text.time(each.totalSeconds()) : "-",
          each.lowSeconds() < each.highSeconds()
              ? Text.time(each.lowSeconds()) + " to " + Text.time(each.highSeconds())
              : "-",
          Stream.of(0.5, 0.99, 1.0)
              .map(each::quantileSeconds)
              .map(time -> time.isPresent() ? Text.time(time.getAsDouble()) : "-"),
          each.worst().map(BenchmarkRun::instance).orElse("-"));
    }
    int problems = summaries.get(0).problems();
    document.paragraph(
        String.format(
            "A problem's time is the median of its repeats, and the spread adds up their lower and"
                + " their upper quartiles. The referee ruled on %s of %s%s.",
            Text.fixed((double) refereed(), 0),
            Text.count(problems, "problem"),
            refereed() < problems ? "; any other answers were held against each other" : ""));
    if (!unsolved.isEmpty()) {
      Document.Table failures =
          document
              .heading("Not solved")
              .table("backend", "outcome", ">problems", ">widest gap", "the first", "its reason");
      unsolved.forEach(
          same ->
              failures.row(
                  same.get(0).backend(),
                  same.get(0).status(),
                  Text.fixed(same.size(), 0),
                  ProgressView.gap(widestGap(same)),
                  same.get(0).instance(),
                  same.get(0).reason()));
    }
    baseline.ifPresent(earlier -> addChanges(document, earlier));
    return document;
  }

  private void addChanges(Document document, BenchmarkResults earlier) {
    Document.Table table =
        document
            .heading("Against the baseline, on the problems that both have")
            .table("backend", ">solved before", ">now", ">their time before", ">now");
    List<Measurement> before = earlier.sharedWith(results);
    List<Measurement> now = results.sharedWith(earlier);
    for (WorkloadSummary each : summaries) {
      List<DoubleSummaryStatistics> both =
          Stream.of(before, now)
              .map(
                  runs ->
                      runs.stream()
                          .filter(
                              run ->
                                  run.backend().equals(each.backend())
                                      && run.outcome() == Measurement.Outcome.SOLVED)
                          .mapToDouble(Measurement::seconds)
                          .summaryStatistics())
              .toList();
      if (before.stream().anyMatch(run -> run.backend().equals(each.backend()))) {
        table.row(
            each.backend(),
            both.stream().map(times -> Text.fixed((double) times.getCount(), 0)),
            both.stream().map(times -> times.getCount() == 0 ? "-" : Text.time(times.getSum())));
      }
    }
  }

  private Chart solvedAgainstTime() {
    Chart chart =
        new Chart("Problems solved within a time")
            .x("seconds for one problem", Chart.Scale.LOG)
            .y("problems solved", Chart.Scale.WHOLE);
    for (WorkloadSummary each : summaries) {
      double[] times =
          results.runs().stream()
              .filter(run -> run.backend().equals(each.backend()) && BenchView.isSolved(run))
              .mapToDouble(run -> Math.max(BenchPage.SHORTEST_DRAWN, run.seconds()))
              .sorted()
              .toArray();
      int step = 1 + times.length / MOST_POINTS;
      // The slowest problems are the ones that matter, so the last of them are all drawn.
      chart.add(
          each.backend(),
          Chart.Mark.STEP,
          IntStream.range(0, times.length)
              .filter(i -> i % step == 0 || i >= times.length - step)
              .mapToObj(i -> List.<Number>of(times[i], i + 1))
              .toList());
    }
    return chart;
  }

  /** Empty if some run has no gap, for want of a partition or a bound. */
  private static OptionalDouble widestGap(List<BenchmarkRun> runs) {
    double widest =
        runs.stream()
            .mapToDouble(run -> run.progress().relativeGap().orElse(Double.POSITIVE_INFINITY))
            .max()
            .orElseThrow();
    return Double.isFinite(widest) ? OptionalDouble.of(widest) : OptionalDouble.empty();
  }
}
