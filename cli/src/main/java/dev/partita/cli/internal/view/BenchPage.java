package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.bench.Split;
import dev.partita.bench.Spread;
import dev.partita.bench.Standings;
import dev.partita.bench.WorkloadSummary;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A benchmark's report: what the problems are, the ranking, the charts and a table of problems. */
final class BenchPage {
  private static final String VIRTUAL_BEST = "virtual best";
  private static final String IN_ORDER = "place, since all have one size";
  private static final double MEGABYTE = 1 << 20;
  private static final int FEW_TOTALS = 8;

  /** These keep the page of a large workload quick to open. */
  private static final int MOST_POINTS = 300;

  private static final int MOST_ROWS = 1_000;

  private final BenchView view;
  private final BenchmarkResults results;
  private final List<WorkloadSummary> ranking;

  /** Each problem's runs. */
  private final List<List<BenchmarkRun>> problems;

  BenchPage(BenchView view) {
    this.view = view;
    results = view.results;
    ranking = view.standings.ranking();
    problems =
        List.copyOf(
            results.runs().stream()
                .collect(
                    Collectors.groupingBy(
                        BenchmarkRun::instance, LinkedHashMap::new, Collectors.toList()))
                .values());
  }

  Document document(Document baseline) {
    Document page = new Document().lead(results.recommendation()).paragraph(description());
    if (!results.isWorkload()) {
      page.chart(winners());
    }
    view.addRanking(page);
    page.append(baseline);
    addProfile(page);
    view.addSplit(page);
    page.chart(split());
    page.heading("Time against size");
    view.standings.by(BenchPage::family).forEach((family, part) -> addTimes(page, family, part));
    addTraces(page);
    if (!results.isWorkload()) {
      page.heading("Memory")
          .chart(memory("Whole process, native code included", BenchmarkRun::peakResidentBytes))
          .chart(memory("Java heap, garbage included", BenchmarkRun::peakHeapBytes));
    }
    view.addChoices(page);
    view.addFailures(page);
    addProblems(page);
    Document.Table facts = page.heading("Machine, settings and libraries").table("", "");
    Stream.of(results.machine(), results.settings())
        .forEach(fields -> fields.forEach((name, value) -> facts.row(name, value)));
    ranking.forEach(each -> facts.row(each.backend(), each.runs().get(0).library()));
    return page;
  }

  private String description() {
    List<BenchmarkRun> all = ranking.get(0).runs();
    List<String> kinds = new ArrayList<>();
    view.standings
        .byKind()
        .forEach(
            (kind, part) ->
                kinds.add(BenchView.count(part.ranking().get(0).problems()) + " with " + kind));
    return String.format(
        "The %s has %s%s. The total is %s, and the number of sizes is %s. A solve had up to %s.",
        results.isWorkload() ? "workload" : "benchmark",
        Text.count(all.size(), "problem"),
        kinds.size() == 1 ? " with " + all.get(0).kind().orElseThrow() : ": " + Text.list(kinds),
        range(all.stream().mapToLong(BenchmarkRun::total)),
        range(all.stream().mapToLong(BenchPage::sizes)),
        Text.time(results.timeLimit()));
  }

  /** Each everyday problem is a family of its own, and is drawn with the others of its kind. */
  private static String family(BenchmarkRun run) {
    return run.family().equals(run.instance())
        ? run.family().replaceFirst("-\\d+$", "")
        : run.family();
  }

  private static long sizes(BenchmarkRun run) {
    return run.sizes().orElse(0);
  }

  private static String range(LongStream values) {
    List<String> sorted = values.sorted().mapToObj(BenchView::count).toList();
    String last = sorted.get(sorted.size() - 1);
    return sorted.get(0).equals(last)
        ? last
        : String.format(
            "from %s to %s (median %s)", sorted.get(0), last, sorted.get(sorted.size() / 2));
  }

  private void addProfile(Document page) {
    Collection<BenchmarkRun> best = view.standings.virtualBest().values();
    page.heading("Performance profile")
        .paragraph(
            String.format(
                "The virtual best backend takes the fastest one's time on each problem, and solves"
                    + " %s in %s. In both charts, higher and further left is better.",
                BenchView.count(best.size()),
                best.stream()
                    .map(BenchmarkRun::spread)
                    .reduce(new Spread(0, 0, 0), Spread::plus)
                    .time()));
    Chart profile =
        new Chart("Dolan-Mor\u00E9 profile")
            .x("factor of the virtual best's time", Chart.Scale.LOG)
            .y("share of problems", Chart.Scale.ZERO);
    Chart within =
        new Chart("Problems solved within a time")
            .x("seconds for one problem", Chart.Scale.LOG)
            .y("share of problems", Chart.Scale.ZERO);
    List<WorkloadSummary> able = ranking.stream().filter(each -> each.solved() > 0).toList();
    List<double[]> ratios = able.stream().map(view.standings::profile).toList();
    double end = 2 * ratios.stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    for (int i = 0; i < able.size(); i++) {
      List<List<Double>> points = steps(ratios.get(i));
      points.add(List.of(end, (double) ratios.get(i).length / problems.size()));
      profile.add(able.get(i).backend(), Chart.Mark.STEP, points);
      within.add(able.get(i).backend(), Chart.Mark.STEP, steps(times(able.get(i).runs())));
    }
    double share = (double) best.size() / problems.size();
    page.chart(
            profile.add(
                VIRTUAL_BEST, Chart.Mark.RULE, List.of(List.of(1.0, share), List.of(end, share))))
        .chart(within.add(VIRTUAL_BEST, Chart.Mark.DASHED_STEP, steps(times(best))));
  }

  private static double[] times(Collection<BenchmarkRun> runs) {
    return runs.stream()
        .filter(BenchmarkRun::isSolved)
        .mapToDouble(BenchmarkRun::seconds)
        .sorted()
        .toArray();
  }

  /** The slowest problems are the ones that matter, so the last of them are all drawn. */
  private List<List<Double>> steps(double[] ascending) {
    List<List<Double>> points = new ArrayList<>();
    int stride = 1 + ascending.length / MOST_POINTS;
    for (int i = 0; i < ascending.length; i += i + 2 * stride < ascending.length ? stride : 1) {
      if (i == 0) {
        points.add(List.of(ascending[0], 0.0));
      }
      points.add(List.of(ascending[i], (i + 1.0) / problems.size()));
    }
    return points;
  }

  private Chart split() {
    Chart chart =
        new Chart("The split of each backend's time")
            .x("percent", Chart.Scale.ZERO)
            .y("", Chart.Scale.CATEGORY);
    List<String> names = List.of("presolve", "building", "library");
    for (int part = 0; part < names.size(); part++) {
      List<List<Object>> bars = new ArrayList<>();
      for (WorkloadSummary each : ranking) {
        for (Split split : each.split().stream().toList()) {
          bars.add(
              List.of(
                  100 * SplitView.parts(split).toList().get(part) / split.total(), each.backend()));
        }
      }
      chart.add(names.get(part), Chart.Mark.STACK, bars);
    }
    return chart;
  }

  /**
   * A suite's family grows with its total. A workload may vary in that, in its sizes, or in
   * neither.
   */
  private void addTimes(Document page, String family, Standings part) {
    Map<String, ToLongFunction<BenchmarkRun>> axes = new LinkedHashMap<>();
    axes.put("total", BenchmarkRun::total);
    axes.put("number of sizes", BenchPage::sizes);
    axes.values().removeIf(size -> part.runs().stream().mapToLong(size).distinct().count() == 1);
    if (axes.isEmpty()) {
      Map<String, Long> places = new HashMap<>();
      part.runs().forEach(run -> places.putIfAbsent(run.instance(), places.size() + 1L));
      axes.put(IN_ORDER, run -> places.getOrDefault(run.instance(), 0L));
    }
    axes.entrySet().stream()
        .limit(results.isWorkload() ? axes.size() : 1)
        .forEach(axis -> page.chart(times(family, part, axis.getKey(), axis.getValue())));
  }

  private Chart times(
      String family, Standings part, String axis, ToLongFunction<BenchmarkRun> size) {
    Chart chart =
        new Chart(results.isWorkload() ? "By " + axis : family)
            .x(axis, axis.equals(IN_ORDER) ? Chart.Scale.WHOLE : Chart.Scale.LOG)
            .y("seconds", Chart.Scale.LOG);
    for (WorkloadSummary each : part.ranking().stream().filter(own -> own.solved() > 0).toList()) {
      List<BenchmarkRun> runs =
          each.runs().stream()
              .filter(run -> run.isSolved() && size.applyAsLong(run) > 0)
              .sorted(Comparator.comparingLong(size))
              .toList();
      chart.add(
          each.backend(),
          results.isWorkload() || !family.equals(each.runs().get(0).family())
              ? Chart.Mark.DOTS
              : Chart.Mark.DOTTED_LINE,
          IntStream.iterate(0, i -> i < runs.size(), i -> i + 1 + runs.size() / MOST_ROWS)
              .mapToObj(runs::get)
              .map(run -> List.of(size.applyAsLong(run), run.seconds()))
              .toList());
    }
    return chart;
  }

  private void addTraces(Document page) {
    List<BenchmarkRun> traced =
        results.runs().stream().filter(run -> !run.trace().isEmpty()).toList();
    if (!traced.isEmpty()) {
      page.heading("Solves that were cut short")
          .paragraph(
              "Each backend solved the first such problem once more, while the gap between its best"
                  + " partition and its bound was recorded.");
    }
    Map<String, Chart> charts = new LinkedHashMap<>();
    for (BenchmarkRun run : traced) {
      SortedMap<Double, Double> trace = run.trace();
      trace.putIfAbsent(Math.max(run.seconds(), trace.lastKey()), trace.get(trace.lastKey()));
      charts
          .computeIfAbsent(
              run.instance(),
              name ->
                  new Chart("The gap on " + name)
                      .x("seconds", Chart.Scale.LOG)
                      .y("relative gap", Chart.Scale.LOG))
          .add(
              run.backend(),
              Chart.Mark.STEP,
              trace.entrySet().stream()
                  .map(point -> List.of(point.getKey(), point.getValue()))
                  .toList());
    }
    charts.values().forEach(page::chart);
  }

  private Chart memory(String title, Function<BenchmarkRun, OptionalLong> figure) {
    Chart chart =
        new Chart(title).x("total", Chart.Scale.LOG).y("greatest peak (MB)", Chart.Scale.ZERO);
    // Totals of different families would make a zigzag, so many are drawn by order of magnitude.
    LongUnaryOperator place =
        results.runs().stream().map(BenchmarkRun::total).distinct().count() <= FEW_TOTALS
            ? total -> total
            : total -> (long) Math.pow(10, Long.toString(total).length() - 1);
    for (WorkloadSummary each : ranking) {
      Map<Long, Double> peaks = new TreeMap<>();
      for (BenchmarkRun run : each.runs()) {
        long at = place.applyAsLong(run.total());
        figure.apply(run).ifPresent(bytes -> peaks.merge(at, (double) bytes / MEGABYTE, Math::max));
      }
      chart.add(
          each.backend(),
          Chart.Mark.DOTTED_LINE,
          peaks.entrySet().stream().map(peak -> List.of(peak.getKey(), peak.getValue())).toList());
    }
    return chart;
  }

  /**
   * A row for each family and a cell for each of its problems; or a row for each of one family's.
   */
  private Chart winners() {
    Chart chart =
        new Chart("The fastest backend on each problem")
            .x("", Chart.Scale.CATEGORY)
            .y("", Chart.Scale.CATEGORY);
    boolean oneFamily = results.runs().stream().map(BenchmarkRun::family).distinct().count() == 1;
    Map<String, Integer> columns = new LinkedHashMap<>();
    Map<String, List<List<Object>>> cells = new LinkedHashMap<>();
    ranking.forEach(each -> cells.put(each.backend(), new ArrayList<>()));
    for (Standings one : view.standings.by(BenchmarkRun::instance).values()) {
      BenchmarkRun any = one.runs().get(0);
      String row = oneFamily ? any.instance() : family(any);
      int column = columns.merge(row, 1, Integer::sum) - 1;
      List<String> leaders = one.leaders();
      String times =
          one.choices().stream()
              .limit(2)
              .map(each -> each.backend() + " " + each.spread().time())
              .collect(Collectors.joining(leaders.size() > 1 ? " and " : ", then "));
      String size = Text.count(sizes(any), "size") + ", n = " + BenchView.count(any.total());
      int line = List.copyOf(columns.keySet()).indexOf(row);
      cells
          .computeIfAbsent(
              leaders.size() > 1 ? "too close to tell" : String.join("", leaders),
              none -> new ArrayList<>())
          .add(List.of(column, line, row, leaders.isEmpty() ? "none solved it" : times, size));
    }
    cells.forEach((name, own) -> chart.add(name, Chart.Mark.CELL, own));
    return chart;
  }

  /** Of too many problems, it shows those that a backend failed on, and then the slowest. */
  private void addProblems(Document page) {
    boolean isCut = problems.size() > MOST_ROWS;
    page.heading("Problems")
        .paragraph(
            "Click a column's title to sort by it."
                + (isCut
                    ? " These are the "
                        + BenchView.count(MOST_ROWS)
                        + " problems that the backends found hardest; results.csv has them all."
                    : ""));
    Document.Table table =
        page.sortableTable(
            "problem",
            ">total",
            ">sizes",
            "check",
            ">cost",
            problems.get(0).stream().map(run -> ">" + run.backend()));
    Comparator<List<BenchmarkRun>> hardestFirst =
        Comparator.<List<BenchmarkRun>>comparingLong(
                runs -> runs.stream().filter(BenchmarkRun::isSolved).count())
            .thenComparingDouble(runs -> -runs.stream().mapToDouble(BenchmarkRun::seconds).sum());
    for (List<BenchmarkRun> runs :
        isCut ? problems.stream().sorted(hardestFirst).limit(MOST_ROWS).toList() : problems) {
      Optional<BenchmarkRun> right = runs.stream().filter(BenchmarkRun::isSolved).findFirst();
      table.row(
          runs.get(0).instance(),
          BenchView.count(runs.get(0).total()),
          BenchView.count(sizes(runs.get(0))),
          right.map(BenchmarkRun::check).orElse("-"),
          right.map(BenchPage::cost).orElse("-"),
          runs.stream().map(BenchPage::timeOrStatus));
    }
  }

  private static String cost(BenchmarkRun run) {
    return run.cost().isPresent() ? Text.cost(run.cost().getAsDouble()) : run.status();
  }

  private static String timeOrStatus(BenchmarkRun run) {
    OptionalDouble gap = run.progress().relativeGap();
    return run.isSolved()
        ? run.spread().time()
        : run.status() + (gap.isPresent() ? ", gap " + ProgressView.gap(gap) : "");
  }
}
