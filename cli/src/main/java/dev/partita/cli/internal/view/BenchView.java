package dev.partita.cli.internal.view;

import dev.partita.cli.internal.bench.BenchRun;
import dev.partita.cli.internal.bench.Results;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.compare.bench.Measurement;
import dev.partita.compare.bench.Scoreboard;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.text.Text;
import dev.partita.io.internal.write.Spreadsheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A benchmark's ranking and recommendation, its runs, and its charts. */
public final class BenchView {
  private static final double MEGABYTE = 1 << 20;

  private final Results results;
  private final List<BenchRun> runs;
  private final Optional<Results> baseline;
  private final Scoreboard board;
  private final List<String> backends;

  public BenchView(Results results, Optional<Results> baseline) {
    this.results = results;
    this.baseline = baseline;
    runs = results.runs();
    board = Scoreboard.of(results.measurements(), results.settings().number("timeLimit"));
    backends = runs.stream().map(BenchRun::backend).distinct().toList();
  }

  public Object json() {
    return Json.object(
        "recommendation",
        recommendation(),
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
                board.changesSince(earlier.measurementsSharedWith(results)).stream()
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
        results.machine().values(),
        "settings",
        results.settings().values(),
        "runs",
        runs.stream().map(BenchRun::json).toList());
  }

  /** Leads with what the ranking cannot know, where some runs did not finish. */
  private String recommendation() {
    List<String> gaps =
        runs.stream()
            .filter(BenchRun::isUnfinished)
            .collect(
                Collectors.groupingBy(
                    run ->
                        run.backend()
                            + (run.status().equals("unavailable") ? " was " : " ")
                            + run.status(),
                    LinkedHashMap::new,
                    Collectors.counting()))
            .entrySet()
            .stream()
            .map(gap -> gap.getKey() + " on " + Text.count(gap.getValue(), "instance"))
            .toList();
    return (gaps.isEmpty()
            ? ""
            : "This comparison is incomplete: "
                + Text.list(gaps)
                + ". Those runs count as unsolved, and the same command tries them again. ")
        + board.recommendation();
  }

  private List<String> unfinished(Scoreboard.Pick pick) {
    return runs.stream()
        .filter(
            run ->
                run.isUnfinished()
                    && run.family().equals(pick.family())
                    && run.total() == pick.total())
        .map(BenchRun::backend)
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

  public void writeCsv(Path file) {
    Spreadsheet.write(
        file,
        List.of(
            "instance",
            "family",
            "total",
            "backend",
            "library",
            "status",
            "check",
            "cost",
            "startup_seconds",
            "build_seconds",
            "solve_seconds",
            "rows",
            "columns",
            "peak_heap_bytes",
            "peak_resident_bytes",
            "reason"),
        runs.stream()
            .map(
                run ->
                    List.of(
                        run.instance(),
                        run.family(),
                        run.total(),
                        run.backend(),
                        run.library(),
                        run.status(),
                        run.check(),
                        cell(run.cost()),
                        cell(run.figure("seconds", "startup")),
                        cell(run.figure("seconds", "build")),
                        cell(run.figure("seconds", "solve")),
                        cell(run.figure("model", "rows")),
                        cell(run.figure("model", "columns")),
                        cell(run.figure("memory", "peakHeap")),
                        cell(run.figure("memory", "peakResident")),
                        run.reason())));
  }

  private static Object cell(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : "";
  }

  public Document document() {
    Document document = new Document();
    addStandings(document);
    addFailures(document);
    return document.lead(recommendation());
  }

  private void addStandings(Document document) {
    Document.Grid ranking =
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
                        .flatMapToDouble(run -> run.figure("seconds", "startup").stream())
                        .min()
                        .stream()
                        .mapToObj(Text::time)
                        .findFirst()
                        .orElse("-")));
    document.paragraph(
        "Mean time is the geometric mean of warm build and solve times, shifted by "
            + Text.time(Scoreboard.SHIFT_SECONDS)
            + "; an unsolved instance counts as the limit of "
            + Text.time(results.settings().number("timeLimit"))
            + ".");
    Document.Grid picks =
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

  private void addChanges(Document document, Results earlier) {
    List<Measurement> before = earlier.measurementsSharedWith(results);
    List<Scoreboard.Change> changes = board.changesSince(before);
    document
        .heading("Against the baseline")
        .paragraph(
            changes.size()
                + " of the "
                + Text.count(before.size(), "run")
                + " in common changed in outcome, or in time by half or more."
                + (earlier.settings().equals(results.settings())
                        && earlier.machine().equals(results.machine())
                    ? ""
                    : " The machine or the settings differ."));
    if (!changes.isEmpty()) {
      Document.Grid grid = document.table("instance", "backend", ">before", ">now");
      changes.forEach(
          change ->
              grid.row(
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
    List<BenchRun> failed =
        runs.stream().filter(run -> run.outcome() != Measurement.Outcome.SOLVED).toList();
    if (!failed.isEmpty()) {
      Document.Grid grid =
          document.heading("Not solved").table("instance", "backend", "outcome", "reason");
      failed.forEach(run -> grid.row(run.instance(), run.backend(), run.status(), run.reason()));
    }
  }

  private Stream<BenchRun> of(String backend) {
    return runs.stream().filter(run -> run.backend().equals(backend));
  }

  public Document page() {
    Document document = new Document().lead(recommendation());
    addStandings(document);
    document
        .heading("Performance profile")
        .paragraph(
            "The share of instances that each backend solved within a factor of the fastest. Higher"
                + " and further left is better.")
        .chart(profile());
    document.heading("Time against n");
    runs.stream()
        .map(BenchRun::family)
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
                              .sorted(Comparator.comparingLong(BenchRun::total))
                              .map(run -> List.of(run.total(), Math.max(1e-7, run.seconds())))
                              .toList()));
              document.chart(chart);
            });
    document
        .heading("Memory")
        .chart(memory("Whole process, native code included", "peakResident"))
        .chart(memory("Java heap, garbage included", "peakHeap"));
    addAgreement(document);
    addFailures(document);
    Document.Grid facts = document.heading("Machine, settings and libraries").table("", "");
    Stream.of(results.machine(), results.settings())
        .forEach(fields -> fields.values().forEach((name, value) -> facts.row(name, value)));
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

  private Chart memory(String title, String figure) {
    Chart chart = new Chart(title, "n", Chart.Scale.LOG, "greatest peak (MB)", Chart.Scale.ZERO);
    for (String backend : backends) {
      Map<Long, Double> peaks = new TreeMap<>();
      of(backend)
          .forEach(
              run ->
                  run.figure("memory", figure)
                      .ifPresent(bytes -> peaks.merge(run.total(), bytes / MEGABYTE, Math::max)));
      chart.add(
          backend,
          Chart.Mark.DOTTED_LINE,
          peaks.entrySet().stream().map(peak -> List.of(peak.getKey(), peak.getValue())).toList());
    }
    return chart;
  }

  private void addAgreement(Document document) {
    Document.Grid grid =
        document
            .heading("Agreement")
            .table(
                Stream.concat(
                        Stream.of("instance", "check", ">cost"),
                        backends.stream().map(name -> ">" + name))
                    .toArray(String[]::new));
    runs.stream()
        .collect(Collectors.groupingBy(BenchRun::instance, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (instance, same) -> {
              Optional<BenchRun> right =
                  same.stream()
                      .filter(run -> run.outcome() == Measurement.Outcome.SOLVED)
                      .findFirst();
              grid.row(
                  Stream.concat(
                          Stream.of(
                              instance,
                              right.map(BenchRun::check).orElse("-"),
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
