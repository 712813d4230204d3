package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.bench.Spread;
import dev.partita.bench.Standings;
import dev.partita.bench.WorkloadSummary;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.JsonObject;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A benchmark's ranking and recommendation, as the tables that the text and the page share. */
public final class BenchView {
  final BenchmarkResults results;
  final Standings standings;

  public BenchView(BenchmarkResults results) {
    this.results = results;
    standings = results.standings();
  }

  public JsonObject json() {
    return BenchJson.of(this);
  }

  /** The page, with the comparison to any baseline below the ranking. */
  public Document page(Document baseline) {
    return new BenchPage(this).document(baseline);
  }

  public Document document() {
    Document document = new Document();
    addRanking(document);
    addSplit(document);
    addChoices(document);
    addFailures(document);
    return document.lead(results.recommendation());
  }

  void addRanking(Document document) {
    Document.Table table =
        document
            .heading("Ranking")
            .table(
                "backend", ">solved", ">wrong", ">total", ">spread", ">CPU", ">median", ">99%",
                ">worst", "on");
    SplitView splits = new SplitView();
    for (WorkloadSummary each : standings.ranking()) {
      Spread spread = each.spread();
      table.row(
          each.backend(),
          Text.fixed(each.solved(), 0),
          each.wrong(),
          spread.usual() > 0 ? spread.time() : "-",
          spread.low() < spread.high() ? spread.range(Text::time) : "-",
          time(each.cpuSeconds(), spread),
          Stream.of(0.5, 0.99, 1.0).map(share -> time(each.quantileSeconds(share), spread)),
          each.worst().map(BenchmarkRun::instance).orElse("-"));
      each.split().ifPresent(split -> splits.add(each.backend(), split));
    }
    document.paragraph(
        String.format(
            "A problem's time is the median of its repeats, and the spread adds up their lower and"
                + " their upper quartiles. The referee ruled on %s of %s%s.",
            Text.fixed((double) refereed(), 0),
            Text.count(problems(), "problem"),
            refereed() < problems() ? "; any other answers were held against each other" : ""));
    splits.addTo(document);
    if (standings.ranking().stream().anyMatch(WorkloadSummary::wasBusy)) {
      document.paragraph(
          "The machine was busy, which adds to the wall times, and most of all to the building of a"
              + " library that runs on a thread of its own. The CPU times are nearer to those of a"
              + " quiet machine.");
    }
  }

  /** A time that is taken to be as uncertain, for its size, as the backend's total is. */
  private static String time(OptionalDouble seconds, Spread total) {
    if (seconds.isEmpty()) {
      return "-";
    }
    double scale = total.usual() / seconds.getAsDouble();
    return scale < Double.POSITIVE_INFINITY
        ? total.over(new Spread(scale, scale, scale)).time()
        : Text.time(0);
  }

  void addSplit(Document document) {
    Document.Table table =
        document
            .heading("Where the time went")
            .table(
                "backend",
                ">presolve",
                ">building",
                ">library",
                ">sizes left",
                ">start-up",
                ">load");
    for (WorkloadSummary each : standings.ranking()) {
      OptionalDouble startup =
          each.runs().stream().flatMapToDouble(run -> run.startupSeconds().stream()).min();
      long[] left =
          each.runs().stream()
              .filter(BenchmarkRun::isSolved)
              .flatMapToLong(run -> run.sizesLeft().stream())
              .sorted()
              .toArray();
      table.row(
          each.backend(),
          each.split()
              .map(split -> SplitView.parts(split).map(part -> SplitView.share(part, split)))
              .orElse(Stream.of("-", "-", "-")),
          left.length == 0
              ? "-"
              : count(left[left.length / 2]) + "; " + count(left[left.length - 1]),
          startup.isPresent() ? Text.significant(startup.getAsDouble(), 2) + " s" : "-",
          load(each));
    }
    document.paragraph(
        "Sizes left gives the median and the greatest number of sizes that presolve passed to the"
            + " backend. Load is how many of the "
            + Text.count(results.cores(), "core")
            + " other programs kept busy.");
  }

  static String load(WorkloadSummary summary) {
    return summary.load().isPresent() ? Text.fixed(summary.load(), 1) : "-";
  }

  void addChoices(Document document) {
    Map<String, Standings> kinds = standings.byKind();
    if (kinds.size() > 1) {
      Document.Table table =
          document
              .heading("By kind of problem")
              .table("with", "use", "next best", "without native code");
      kinds.forEach((kind, part) -> table.row(kind, choices(part)));
    }
    List<Standings> picks = standings.picks();
    if (picks.size() > 1) {
      Document.Table table =
          document
              .heading("By family and size")
              .table("family", ">n", "use", "next best", "without native code");
      picks.forEach(
          part ->
              table.row(
                  part.runs().get(0).family(), count(part.runs().get(0).total()), choices(part)));
    }
  }

  private static Stream<String> choices(Standings part) {
    List<String> choices =
        part.choices().stream()
            .map(
                each ->
                    String.format(
                        "%s (%s%s)",
                        each.backend(),
                        each.solved() < each.problems()
                            ? each.solved() + " of " + each.problems() + ", "
                            : "",
                        each.spread().time()))
            .toList();
    String level =
        part.leaders().stream().skip(1).map(name -> " or " + name).collect(Collectors.joining());
    List<String> unfinished = unfinished(part);
    return Stream.of(
        (choices.isEmpty() ? "none" : choices.get(0) + level)
            + (unfinished.isEmpty() ? "" : ", but " + Text.list(unfinished) + " did not finish"),
        choices.size() < 2 ? "none" : choices.get(1),
        part.pureJava().map(WorkloadSummary::backend).orElse("none"));
  }

  static List<String> unfinished(Standings part) {
    return part.runs().stream()
        .filter(BenchmarkRun::isUnfinished)
        .map(BenchmarkRun::backend)
        .distinct()
        .toList();
  }

  void addFailures(Document document) {
    Collection<List<BenchmarkRun>> unsolved = unsolved();
    if (!unsolved.isEmpty()) {
      Document.Table table =
          document
              .heading("Not solved")
              .table("backend", "outcome", ">problems", ">widest gap", "the first", "its reason");
      for (List<BenchmarkRun> same : unsolved) {
        BenchmarkRun first = same.get(0);
        table.row(
            first.backend(),
            first.status(),
            count(same.size()),
            ProgressView.gap(widestGap(same)),
            first.instance(),
            first.reason());
      }
    }
  }

  /** The runs without a right answer, by backend and status. */
  Collection<List<BenchmarkRun>> unsolved() {
    return results.runs().stream()
        .filter(run -> !run.isSolved())
        .collect(
            Collectors.groupingBy(
                run -> List.of(run.backend(), run.status()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  /** Empty if some run has no gap, for want of a partition or a bound. */
  static OptionalDouble widestGap(List<BenchmarkRun> runs) {
    double widest =
        runs.stream()
            .mapToDouble(run -> run.progress().relativeGap().orElse(Double.POSITIVE_INFINITY))
            .max()
            .orElseThrow();
    return Double.isFinite(widest) ? OptionalDouble.of(widest) : OptionalDouble.empty();
  }

  int problems() {
    return standings.ranking().get(0).problems();
  }

  long refereed() {
    return results.runs().stream()
        .filter(run -> run.check().equals("refereed"))
        .map(BenchmarkRun::instance)
        .distinct()
        .count();
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
