package dev.partita.cli.internal.view;

import dev.partita.analysis.Difference;
import dev.partita.analysis.HeldOutRun;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Verdict;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.problem.Partition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which strategy did best, and against which that is clear. */
record VerdictView(Verdict verdict, Validated found) {
  private static final int POINTS_DRAWN = 400;

  String conclusion() {
    Strategy best = verdict.best();
    List<String> close = new ArrayList<>();
    List<String> worse = new ArrayList<>();
    for (Difference pair : verdict.differences()) {
      if (pair.strategy() == best || pair.against() == best) {
        (pair.isDistinguishable() ? worse : close)
            .add(found.name(pair.strategy() == best ? pair.against() : pair.strategy()));
      }
    }
    Partition pools = found.result().scores().get(found.strategies().indexOf(best)).pools();
    return String.format(
        "%s, no strategy used fewer tests than %s%s.%s%s",
        found.windows().isPresent()
            ? "With a window of " + found.windows().get().advised()
            : verdict.isForward() ? "Fitting only to earlier batches" : "On held-out batches",
        found.name(best),
        found.windows().isPresent()
            ? (best == Strategy.ADAPTIVE ? ", which takes no window" : "")
            : " ("
                + Text.pools(pools)
                + (best == Strategy.ADAPTIVE && verdict.isForward()
                    ? " today)"
                    : " on the whole history)"),
        worse.isEmpty() ? "" : " It is clearly better than " + Text.list(worse) + ".",
        close.isEmpty() ? "" : " It cannot be told apart from " + Text.list(close) + ".");
  }

  private String label(Difference pair) {
    return found.name(pair.strategy()) + " - " + found.name(pair.against());
  }

  /** What a difference shows: this text if it is clear. */
  static String finding(Difference pair, String ifClear) {
    if (pair.isDistinguishable()) {
      return ifClear;
    }
    return pair.tests() == 0 && pair.margin().orElse(1) == 0
        ? "the same tests"
        : "cannot be told apart";
  }

  void addTo(Document document) {
    if (verdict.differences().stream()
        .allMatch(pair -> pair.tests() == 0 && pair.margin().orElse(0) == 0)) {
      document.paragraph("Every strategy used the same tests.");
      return;
    }
    Document.Table pairs =
        document
            .heading(
                "Paired differences in "
                    + (verdict.isForward() ? "forward" : "held-out")
                    + " tests")
            .table("", ">difference", ">95% margin", "");
    for (Difference pair : verdict.differences()) {
      pairs.row(
          label(pair),
          Text.fixed(pair.tests(), 0),
          Text.fixed(pair.margin(), 0),
          finding(
              pair,
              found.name(pair.tests() < 0 ? pair.strategy() : pair.against()) + " uses fewer"));
    }
    document.paragraph(
        verdict.differences().get(0).margin().isPresent()
            ? String.format(
                "The best was picked from %s strategies%s, so each margin is widened to hold for"
                    + " all %s pairs at once.",
                found.strategies().size(),
                found
                    .windows()
                    .map(windows -> " and " + windows.scores().size() + " windows")
                    .orElse(""),
                verdict.comparisons())
            : "The data are too few for a margin that can be trusted.");
  }

  void addCharts(Document document) {
    Map<String, Difference> pairs = new LinkedHashMap<>();
    verdict.differences().forEach(pair -> pairs.put(label(pair), pair));
    document.chart(intervals("Differences", pairs));
    if (found.history().isChronological()) {
      document.chart(running());
    }
  }

  /** A difference whose interval crosses zero shows nothing, however large it looks. */
  static Chart intervals(String title, Map<String, Difference> differences) {
    List<List<Object>> rows = new ArrayList<>();
    differences.forEach(
        (label, pair) -> {
          double margin = pair.margin().orElse(0);
          rows.add(List.of(pair.tests(), label, pair.tests() - margin, pair.tests() + margin));
        });
    boolean hasMargins = differences.values().stream().allMatch(pair -> pair.margin().isPresent());
    return new Chart(
            title + (hasMargins ? ", with 95% intervals" : " (too few data for intervals)"))
        .x("more tests", Chart.Scale.ZERO)
        .y("", Chart.Scale.CATEGORY)
        .add("difference", Chart.Mark.INTERVAL, rows);
  }

  /** It shows whether a gain is steady, or comes from one stretch. */
  private Chart running() {
    HeldOutRun run = found.judged().orElseThrow();
    Strategy against = verdict.differences().get(0).against();
    int[] batches = run.batches();
    int every = (batches.length - 1) / POINTS_DRAWN + 1;
    Chart chart =
        PoolingCharts.overTime("Running difference from " + found.name(against), found.history())
            .y("more tests so far", Chart.Scale.ZERO);
    for (Strategy strategy : found.strategies()) {
      if (strategy != against) {
        double[] running = run.runningDifference(strategy, against);
        chart.add(
            found.name(strategy),
            Chart.Mark.LINE,
            IntStream.range(0, batches.length)
                .filter(i -> i == 0 || (batches.length - 1 - i) % every == 0)
                .mapToObj(
                    i ->
                        List.<Number>of(
                            PoolingCharts.time(found.history(), batches[i]), running[i]))
                .toList());
      }
    }
    return chart;
  }
}
