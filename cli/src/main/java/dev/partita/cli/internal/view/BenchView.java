package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.cli.internal.output.Document;
import dev.partita.compare.bench.Measurement;
import dev.partita.compare.bench.Scoreboard;
import dev.partita.io.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A benchmark's ranking and recommendation, as the tables that the text and the page share. */
public final class BenchView implements BenchReport {
  final BenchmarkResults results;
  final Optional<BenchmarkResults> baseline;
  final Scoreboard board;
  private final List<BenchmarkRun> runs;

  public BenchView(BenchmarkResults results, Optional<BenchmarkResults> baseline) {
    this.results = results;
    this.baseline = baseline;
    runs = results.runs();
    board = results.scoreboard();
  }

  @Override
  public JsonObject json() {
    return BenchJson.of(this);
  }

  @Override
  public Document page() {
    return new BenchPage(this).document();
  }

  @Override
  public Document document() {
    Document document = new Document();
    addStandings(document);
    addFailures(document);
    return document.lead(results.recommendation());
  }

  void addStandings(Document document) {
    Document.Table ranking =
        document
            .heading("Ranking")
            .table(
                ">rank",
                "backend",
                ">solved",
                ">wrong",
                ">mean time",
                ">spread",
                ">start-up",
                ">sizes left");
    for (Scoreboard.Standing standing : board.ranking()) {
      OptionalDouble startup =
          of(standing.backend()).flatMapToDouble(run -> run.startupSeconds().stream()).min();
      ranking.row(
          ranking.rows().size() + 1,
          standing.backend(),
          standing.solved() + " of " + standing.runs(),
          standing.wrong(),
          Text.time(standing.meanSeconds()),
          spread(standing.backend()),
          startup.isPresent() ? Text.time(startup.getAsDouble()) : "-",
          sizesLeft(standing.backend()));
    }
    document.paragraph(
        String.format(
            "Mean time is the geometric mean of warm build and solve times, shifted by %s; an"
                + " unsolved instance counts as the limit of %s. Spread is the interquartile range"
                + " of a run's repeats as a share of its time, for the median run. Sizes left are"
                + " the median and the most that presolve gave the backend, on the instances that"
                + " it solved. %s",
            Text.time(Scoreboard.SHIFT_SECONDS), Text.time(results.timeLimit()), checks()));
    addKinds(document);
    Document.Table picks =
        document
            .heading("By family and size")
            .table("family", ">n", "use", "next best", "without native code");
    for (Scoreboard.Pick pick : results.picks()) {
      picks.row(
          pick.family(),
          Text.fixed((double) pick.total(), 0),
          pick.best().map(best -> either(best, levelWith(pick))).orElse("none")
              + (unfinished(pick).isEmpty()
                  ? ""
                  : ", but " + Text.list(unfinished(pick)) + " did not finish"),
          standing(pick.runnerUp()),
          pick.pureJava().map(Scoreboard.Standing::backend).orElse("none"));
    }
    baseline.ifPresent(earlier -> addChanges(document, earlier));
  }

  private String spread(String backend) {
    double[] shares =
        of(backend)
            .filter(run -> isSolved(run) && run.repeatSeconds().length > 1)
            .mapToDouble(run -> (run.highSeconds() - run.lowSeconds()) / run.seconds())
            .sorted()
            .toArray();
    return shares.length == 0 ? "-" : Math.round(100 * shares[shares.length / 2]) + "%";
  }

  /** The backends that cannot be told apart from a pick's best. */
  List<String> levelWith(Scoreboard.Pick pick) {
    return pick.best()
        .map(
            best ->
                results.levelWith(
                    best.backend(),
                    run -> run.family().equals(pick.family()) && run.total() == pick.total()))
        .orElse(List.of());
  }

  private static String either(Scoreboard.Standing best, List<String> level) {
    return best.backend()
        + " ("
        + Text.time(best.meanSeconds())
        + ")"
        + level.stream().map(name -> " or " + name).collect(Collectors.joining());
  }

  private String sizesLeft(String backend) {
    long[] left =
        of(backend)
            .filter(BenchView::isSolved)
            .flatMapToLong(run -> run.sizesLeft().stream())
            .sorted()
            .toArray();
    return left.length == 0
        ? "-"
        : count(OptionalLong.of(left[left.length / 2]))
            + "; "
            + count(OptionalLong.of(left[left.length - 1]));
  }

  private String checks() {
    Collection<List<BenchmarkRun>> instances = byInstance();
    return "The referee confirmed "
        + instances.stream()
            .filter(
                same ->
                    same.stream().anyMatch(run -> run.check().equals("refereed") && isSolved(run)))
            .count()
        + " of "
        + Text.count(instances.size(), "instance")
        + ".";
  }

  private void addKinds(Document document) {
    Map<String, List<Scoreboard.Standing>> kinds = results.rankingByKind();
    if (kinds.size() > 1) {
      Document.Table table =
          document.heading("By kind of problem").table("with", "use", "next best");
      kinds.forEach(
          (kind, ranking) -> {
            List<String> able = new ArrayList<>();
            for (Scoreboard.Standing each : ranking) {
              if (each.solved() > 0) {
                String time = Text.time(each.meanSeconds());
                able.add(
                    String.format(
                        "%s (%s of %s, %s)", each.backend(), each.solved(), each.runs(), time));
              }
            }
            table.row(
                kind,
                able.isEmpty()
                    ? "none"
                    : able.get(0)
                        + results
                            .levelWith(
                                ranking.get(0).backend(),
                                run -> run.kind().equals(Optional.of(kind)))
                            .stream()
                            .map(name -> " or " + name)
                            .collect(Collectors.joining()),
                able.size() < 2 ? "none" : able.get(1));
          });
    }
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
            String.format(
                "%s of the %s in common changed in outcome, or in time by half or more.%s",
                changes.size(),
                Text.count(before.size(), "run"),
                earlier.isComparableWith(results) ? "" : " The machine or the settings differ."));
    if (!changes.isEmpty()) {
      Document.Table table = document.table("instance", "backend", ">before", ">now");
      for (Scoreboard.Change change : changes) {
        table.row(
            change.after().instance(),
            change.after().backend(),
            describe(change.before()),
            describe(change.after()));
      }
    }
  }

  private static String describe(Measurement run) {
    return run.outcome() == Measurement.Outcome.SOLVED
        ? Text.time(run.seconds())
        : run.outcome().name().toLowerCase(Locale.ROOT);
  }

  void addFailures(Document document) {
    List<BenchmarkRun> failed =
        runs.stream().filter(run -> run.outcome() != Measurement.Outcome.SOLVED).toList();
    if (failed.isEmpty()) {
      return;
    }
    Document.Table table =
        document
            .heading("Not solved")
            .table("instance", "backend", "outcome", ">best", ">bound", ">gap", "reason");
    List<BenchmarkRun> tried =
        failed.stream().filter(run -> !run.status().equals("spared")).toList();
    tried.forEach(
        run ->
            table.row(
                run.instance(),
                run.backend(),
                run.status(),
                ProgressView.cells(run.progress()),
                run.reason()));
    if (tried.size() < failed.size()) {
      document.paragraph(
          "A backend that ran out of time was spared the larger instances of that family: "
              + Text.count(failed.size() - tried.size(), "run")
              + " in all, which count as unsolved.");
    }
  }

  Stream<BenchmarkRun> of(String backend) {
    return runs.stream().filter(run -> run.backend().equals(backend));
  }

  List<String> unfinished(Scoreboard.Pick pick) {
    return runs.stream()
        .filter(BenchmarkRun::isUnfinished)
        .filter(run -> run.family().equals(pick.family()) && run.total() == pick.total())
        .map(BenchmarkRun::backend)
        .distinct()
        .toList();
  }

  Collection<List<BenchmarkRun>> byInstance() {
    return runs.stream()
        .collect(
            Collectors.groupingBy(BenchmarkRun::instance, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  static String count(OptionalLong count) {
    return count.isPresent() ? Text.fixed((double) count.getAsLong(), 0) : "-";
  }

  static boolean isSolved(BenchmarkRun run) {
    return run.outcome() == Measurement.Outcome.SOLVED;
  }
}
