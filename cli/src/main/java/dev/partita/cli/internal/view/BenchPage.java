package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.compare.bench.Scoreboard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A benchmark's report: the picture of who wins where, the tables and the charts. */
final class BenchPage {
  private static final double MEGABYTE = 1 << 20;

  private static final int FEW_TOTALS = 8;

  /** A logarithmic axis cannot show zero seconds. */
  static final double SHORTEST_DRAWN = 1e-7;

  private final BenchView view;
  private final BenchmarkResults results;
  private final List<BenchmarkRun> runs;
  private final Scoreboard board;
  private final List<String> backends;

  BenchPage(BenchView view) {
    this.view = view;
    results = view.results;
    runs = results.runs();
    board = view.board;
    backends = runs.stream().map(BenchmarkRun::backend).distinct().toList();
  }

  Document document() {
    Document document = new Document().chart(winners()).lead(results.recommendation());
    view.addStandings(document);
    document
        .heading("Performance profile")
        .paragraph(
            "The share of instances that each backend solved within a factor of the fastest. Higher"
                + " and further left is better.")
        .chart(profile());
    document.heading("Time against n");
    runs.stream().map(BenchmarkRun::family).distinct().map(this::times).forEach(document::chart);
    document
        .heading("Memory")
        .chart(memory("Whole process, native code included", BenchmarkRun::peakResidentBytes))
        .chart(memory("Java heap, garbage included", BenchmarkRun::peakHeapBytes));
    addAgreement(document);
    addSizesLeft(document);
    view.addFailures(document);
    addFacts(document, results);
    return document;
  }

  static void addFacts(Document document, BenchmarkResults results) {
    Document.Table facts = document.heading("Machine, settings and libraries").table("", "");
    Stream.of(results.machine(), results.settings())
        .forEach(fields -> fields.forEach((name, value) -> facts.row(name, value)));
    results.runs().stream()
        .map(run -> List.of(run.backend(), run.library()))
        .distinct()
        .forEach(library -> facts.row(library.stream()));
  }

  private Chart times(String family) {
    Chart chart = new Chart(family).x("n", Chart.Scale.LOG).y("seconds", Chart.Scale.LOG);
    for (String backend : backends) {
      chart.add(
          backend,
          Chart.Mark.DOTTED_LINE,
          view.of(backend)
              .filter(run -> run.family().equals(family) && BenchView.isSolved(run))
              .sorted(Comparator.comparingLong(BenchmarkRun::total))
              .map(run -> List.of(run.total(), Math.max(SHORTEST_DRAWN, run.seconds())))
              .toList());
    }
    return chart;
  }

  private Chart profile() {
    Chart chart =
        new Chart("Dolan-Mor\u00E9 profile")
            .x("factor of the fastest time", Chart.Scale.LOG)
            .y("share of instances", Chart.Scale.ZERO);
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
    Chart chart =
        new Chart(title).x("n", Chart.Scale.LOG).y("greatest peak (MB)", Chart.Scale.ZERO);
    // Totals of different families would make a zigzag, so many are drawn by order of magnitude.
    LongUnaryOperator place =
        runs.stream().map(BenchmarkRun::total).distinct().count() <= FEW_TOTALS
            ? total -> total
            : total -> (long) Math.pow(10, Long.toString(total).length() - 1);
    for (String backend : backends) {
      Map<Long, Double> peaks = new TreeMap<>();
      for (BenchmarkRun run : view.of(backend).toList()) {
        long at = place.applyAsLong(run.total());
        figure.apply(run).ifPresent(bytes -> peaks.merge(at, (double) bytes / MEGABYTE, Math::max));
      }
      chart.add(
          backend,
          Chart.Mark.DOTTED_LINE,
          peaks.entrySet().stream().map(peak -> List.of(peak.getKey(), peak.getValue())).toList());
    }
    return chart;
  }

  /**
   * A row for each family and a cell for each of its instances; or a row for each of one family's.
   */
  private Chart winners() {
    Chart chart =
        new Chart("The fastest backend on each instance")
            .x("", Chart.Scale.CATEGORY)
            .y("", Chart.Scale.CATEGORY);
    boolean oneFamily = runs.stream().map(BenchmarkRun::family).distinct().count() == 1;
    Set<String> candidates =
        results.rankingByKind().values().stream()
            .flatMap(List::stream)
            .map(Scoreboard.Standing::backend)
            .collect(Collectors.toSet());
    Map<String, Integer> columns = new LinkedHashMap<>();
    Map<String, List<List<Object>>> cells = new LinkedHashMap<>();
    backends.stream()
        .filter(candidates::contains)
        .forEach(name -> cells.put(name, new ArrayList<>()));
    for (List<BenchmarkRun> same : view.byInstance()) {
      BenchmarkRun any = same.get(0);
      List<BenchmarkRun> solved =
          same.stream()
              .filter(run -> BenchView.isSolved(run) && candidates.contains(run.backend()))
              .sorted(Comparator.comparingDouble(BenchmarkRun::seconds))
              .toList();
      String row = oneFamily ? any.instance() : any.family();
      int column = columns.merge(row, 1, Integer::sum) - 1;
      boolean isLevel =
          !solved.isEmpty()
              && !results
                  .levelWith(solved.get(0).backend(), run -> run.instance().equals(any.instance()))
                  .isEmpty();
      String times =
          solved.stream()
              .limit(2)
              .map(run -> run.backend() + " " + Text.time(run.seconds()))
              .collect(Collectors.joining(isLevel ? " and " : ", then "));
      String size =
          String.format(
              Locale.ROOT, "%s, n = %,d", Text.count(any.sizes().orElse(0), "size"), any.total());
      int line = List.copyOf(columns.keySet()).indexOf(row);
      cells
          .computeIfAbsent(
              solved.isEmpty() ? "" : isLevel ? "too close to tell" : solved.get(0).backend(),
              none -> new ArrayList<>())
          .add(List.of(column, line, row, solved.isEmpty() ? "none solved it" : times, size));
    }
    cells.forEach((name, own) -> chart.add(name, Chart.Mark.CELL, own));
    return chart;
  }

  private void addAgreement(Document document) {
    Document.Table table =
        document.heading("Agreement").table("instance", "check", ">cost", titles());
    for (List<BenchmarkRun> same : view.byInstance()) {
      Optional<BenchmarkRun> right = same.stream().filter(BenchView::isSolved).findFirst();
      table.row(
          same.get(0).instance(),
          right.map(BenchmarkRun::check).orElse("-"),
          right.map(BenchPage::cost).orElse("-"),
          same.stream().map(BenchPage::timeOrStatus));
    }
  }

  private static String cost(BenchmarkRun run) {
    return run.cost().isPresent() ? Text.cost(run.cost().getAsDouble()) : run.status();
  }

  private static String timeOrStatus(BenchmarkRun run) {
    return BenchView.isSolved(run)
        ? "\u2713 " + Text.time(run.seconds())
        : run.status()
            + (run.progress().relativeGap().isPresent()
                ? ", gap " + ProgressView.gap(run.progress().relativeGap())
                : "");
  }

  private void addSizesLeft(Document document) {
    document
        .heading("Sizes that presolve left")
        .paragraph(
            "The most that the backend's own method was given. A time over a few sizes says little"
                + " about a library.");
    Document.Table table = document.table("instance", ">all", titles());
    for (List<BenchmarkRun> same : view.byInstance()) {
      Stream<String> left = same.stream().map(run -> BenchView.count(run.sizesLeft()));
      table.row(same.get(0).instance(), BenchView.count(same.get(0).sizes()), left);
    }
  }

  private Stream<String> titles() {
    return backends.stream().map(name -> ">" + name);
  }
}
