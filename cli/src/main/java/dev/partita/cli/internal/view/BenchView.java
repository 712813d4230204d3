package dev.partita.cli.internal.view;

import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.compare.bench.Measurement;
import dev.partita.compare.bench.Scoreboard;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A benchmark's ranking and recommendation, its runs, and its charts. */
public final class BenchView {
  private static final double MEGABYTE = 1 << 20;

  /** A logarithmic axis cannot show zero seconds. */
  private static final double SHORTEST_DRAWN = 1e-7;

  private final BenchmarkResults results;
  private final List<BenchmarkRun> runs;
  private final Optional<BenchmarkResults> baseline;
  private final Scoreboard board;
  private final List<String> backends;

  public BenchView(BenchmarkResults results, Optional<BenchmarkResults> baseline) {
    this.results = results;
    this.baseline = baseline;
    runs = results.runs();
    board = results.scoreboard();
    backends = runs.stream().map(BenchmarkRun::backend).distinct().toList();
  }

  public Object json() {
    return Json.object(
        "recommendation",
        results.recommendation(),
        "ranking",
        board.ranking().stream()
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
            .toList(),
        "picks",
        board.picks().stream()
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
                        unfinished(pick)))
            .toList(),
        "changes",
        baseline.map(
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
        runs.stream().map(BenchView::json).toList());
  }

  private List<String> unfinished(Scoreboard.Pick pick) {
    return runs.stream()
        .filter(
            run ->
                run.isUnfinished()
                    && run.family().equals(pick.family())
                    && run.total() == pick.total())
        .map(BenchmarkRun::backend)
        .distinct()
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
        "backend",
        run.backend(),
        "library",
        run.library(),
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

  public Document document() {
    Document document = new Document();
    addStandings(document);
    addFailures(document);
    return document.lead(results.recommendation());
  }

  private void addStandings(Document document) {
    Document.Table ranking =
        document
            .heading("Ranking")
            .table(">rank", "backend", ">solved", ">wrong", ">mean time", ">start-up");
    board
        .ranking()
        .forEach(
            standing ->
                ranking.row(
                    ranking.rows().size() + 1,
                    standing.backend(),
                    standing.solved() + " of " + standing.runs(),
                    standing.wrong(),
                    Text.time(standing.meanSeconds()),
                    of(standing.backend())
                        .flatMapToDouble(run -> run.startupSeconds().stream())
                        .min()
                        .stream()
                        .mapToObj(Text::time)
                        .findFirst()
                        .orElse("-")));
    document.paragraph(
        "Mean time is the geometric mean of warm build and solve times, shifted by "
            + Text.time(Scoreboard.SHIFT_SECONDS)
            + "; an unsolved instance counts as the limit of "
            + Text.time(results.timeLimit())
            + ".");
    Document.Table picks =
        document
            .heading("By family and size")
            .table("family", ">n", "use", "next best", "without native code");
    board
        .picks()
        .forEach(
            pick ->
                picks.row(
                    pick.family(),
                    Text.fixed((double) pick.total(), 0),
                    standing(pick.best())
                        + (unfinished(pick).isEmpty()
                            ? ""
                            : ", but " + Text.list(unfinished(pick)) + " did not finish"),
                    standing(pick.runnerUp()),
                    pick.pureJava().map(Scoreboard.Standing::backend).orElse("none")));
    baseline.ifPresent(earlier -> addChanges(document, earlier));
  }

  private static String standing(Optional<Scoreboard.Standing> standing) {
    return standing
        .map(best -> best.backend() + " (" + Text.time(best.meanSeconds()) + ")")
        .orElse("none");
  }

  private void addChanges(Document document, BenchmarkResults earlier) {
    List<Measurement> before = earlier.sharedWith(results);
    List<Scoreboard.Change> changes = board.changesSince(before);
    document
        .heading("Against the baseline")
        .paragraph(
            changes.size()
                + " of the "
                + Text.count(before.size(), "run")
                + " in common changed in outcome, or in time by half or more."
                + (earlier.isComparableWith(results)
                    ? ""
                    : " The machine or the settings differ."));
    if (!changes.isEmpty()) {
      Document.Table table = document.table("instance", "backend", ">before", ">now");
      changes.forEach(
          change ->
              table.row(
                  change.after().instance(),
                  change.after().backend(),
                  describe(change.before()),
                  describe(change.after())));
    }
  }

  private static String describe(Measurement run) {
    return run.outcome() == Measurement.Outcome.SOLVED
        ? Text.time(run.seconds())
        : run.outcome().name().toLowerCase(Locale.ROOT);
  }

  private void addFailures(Document document) {
    List<BenchmarkRun> failed =
        runs.stream().filter(run -> run.outcome() != Measurement.Outcome.SOLVED).toList();
    if (!failed.isEmpty()) {
      Document.Table table =
          document.heading("Not solved").table("instance", "backend", "outcome", "reason");
      failed.forEach(run -> table.row(run.instance(), run.backend(), run.status(), run.reason()));
    }
  }

  private Stream<BenchmarkRun> of(String backend) {
    return runs.stream().filter(run -> run.backend().equals(backend));
  }

  public Document page() {
    Document document = new Document().lead(results.recommendation());
    addStandings(document);
    document
        .heading("Performance profile")
        .paragraph(
            "The share of instances that each backend solved within a factor of the fastest. Higher"
                + " and further left is better.")
        .chart(profile());
    document.heading("Time against n");
    runs.stream()
        .map(BenchmarkRun::family)
        .distinct()
        .forEach(
            family -> {
              Chart chart = new Chart(family, "n", Chart.Scale.LOG, "seconds", Chart.Scale.LOG);
              backends.forEach(
                  backend ->
                      chart.add(
                          backend,
                          Chart.Mark.DOTTED_LINE,
                          of(backend)
                              .filter(
                                  run ->
                                      run.family().equals(family)
                                          && run.outcome() == Measurement.Outcome.SOLVED)
                              .sorted(Comparator.comparingLong(BenchmarkRun::total))
                              .map(
                                  run ->
                                      List.of(run.total(), Math.max(SHORTEST_DRAWN, run.seconds())))
                              .toList()));
              document.chart(chart);
            });
    document
        .heading("Memory")
        .chart(memory("Whole process, native code included", BenchmarkRun::peakResidentBytes))
        .chart(memory("Java heap, garbage included", BenchmarkRun::peakHeapBytes));
    addAgreement(document);
    addFailures(document);
    Document.Table facts = document.heading("Machine, settings and libraries").table("", "");
    Stream.of(results.machine(), results.settings())
        .forEach(fields -> fields.forEach((name, value) -> facts.row(name, value)));
    backends.forEach(
        backend -> facts.row(backend, of(backend).findFirst().orElseThrow().library()));
    return document;
  }

  private Chart profile() {
    Chart chart =
        new Chart(
            "Dolan-Mor\u00E9 profile",
            "factor of the fastest time",
            Chart.Scale.LOG,
            "share of instances",
            Chart.Scale.ZERO);
    double end =
        2
            * backends.stream()
                .flatMap(backend -> board.profile(backend).stream())
                .mapToDouble(Scoreboard.Step::factor)
                .max()
                .orElse(1);
    for (String backend : backends) {
      List<List<Double>> points = new ArrayList<>(List.of(List.of(1.0, 0.0)));
      board.profile(backend).forEach(step -> points.add(List.of(step.factor(), step.share())));
      points.add(List.of(end, points.get(points.size() - 1).get(1)));
      chart.add(backend, Chart.Mark.STEP, points);
    }
    return chart;
  }

  private Chart memory(String title, Function<BenchmarkRun, OptionalLong> figure) {
    Chart chart = new Chart(title, "n", Chart.Scale.LOG, "greatest peak (MB)", Chart.Scale.ZERO);
    for (String backend : backends) {
      Map<Long, Double> peaks = new TreeMap<>();
      of(backend)
          .forEach(
              run ->
                  figure
                      .apply(run)
                      .ifPresent(
                          bytes -> peaks.merge(run.total(), (double) bytes / MEGABYTE, Math::max)));
      chart.add(
          backend,
          Chart.Mark.DOTTED_LINE,
          peaks.entrySet().stream().map(peak -> List.of(peak.getKey(), peak.getValue())).toList());
    }
    return chart;
  }

  private void addAgreement(Document document) {
    Document.Table table =
        document
            .heading("Agreement")
            .table(
                Stream.concat(
                        Stream.of("instance", "check", ">cost"),
                        backends.stream().map(name -> ">" + name))
                    .toArray(String[]::new));
    runs.stream()
        .collect(
            Collectors.groupingBy(BenchmarkRun::instance, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (instance, same) -> {
              Optional<BenchmarkRun> right =
                  same.stream()
                      .filter(run -> run.outcome() == Measurement.Outcome.SOLVED)
                      .findFirst();
              table.row(
                  Stream.concat(
                          Stream.of(
                              instance,
                              right.map(BenchmarkRun::check).orElse("-"),
                              right
                                  .map(
                                      run ->
                                          run.cost().isPresent()
                                              ? Text.cost(run.cost().getAsDouble())
                                              : run.status())
                                  .orElse("-")),
                          same.stream()
                              .map(
                                  run ->
                                      run.outcome() == Measurement.Outcome.SOLVED
                                          ? "\u2713 " + Text.time(run.seconds())
                                          : run.status()))
                      .toArray());
            });
  }
}
