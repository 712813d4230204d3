package dev.partita.cli.internal.view;

import dev.partita.analysis.AdaptiveFit;
import dev.partita.analysis.Interval;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.internal.Planners;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The charts that the plan and validation pages share. */
final class PoolingCharts {
  static final int LARGEST_DRAWN = 400;
  private static final int FEWEST_DRAWN = 16;
  private static final int DOTS_DRAWN = 50;
  private static final int PERIODS = 100;
  private static final double VISIBLE = 0.999;

  private PoolingCharts() {}

  /**
   * Landolfi and Lall's three panels: a distribution beside the IID distribution of the same
   * prevalence.
   */
  static void addModel(
      Document document, SymmetricDistribution distribution, ModelKind kind, Planner planner) {
    Map<String, SymmetricDistribution> distributions = new LinkedHashMap<>();
    distributions.put(kind == ModelKind.EMPIRICAL ? "symmetric" : kind.toString(), distribution);
    distributions.put(
        "iid", SymmetricDistribution.iid(distribution.size(), distribution.prevalence()));
    int largest = Math.min(distribution.size(), LARGEST_DRAWN);
    int counts =
        Math.min(
            distribution.size(),
            distributions.values().stream()
                .mapToInt(PoolingCharts::visibleCounts)
                .max()
                .orElseThrow());
    Chart alpha =
        new Chart("Positives in a batch of " + distribution.size() + " (alpha)")
            .x("positives", Chart.Scale.WHOLE)
            .y("chance", Chart.Scale.ZERO);
    Chart q =
        new Chart("A pool is negative (q)")
            .x("pool size", Chart.Scale.WHOLE)
            .y("chance", Chart.Scale.ZERO);
    Chart cost =
        new Chart("Cost of a pool")
            .x("pool size", Chart.Scale.WHOLE)
            .y("expected tests", Chart.Scale.ZERO);
    distributions.forEach(
        (name, each) -> {
          double[] chances = each.alpha();
          alpha.add(name, Chart.Mark.DOTTED_LINE, points(0, counts, k -> chances[k]));
          q.add(name, Chart.Mark.LINE, points(0, largest, each::negative));
          cost.add(name, Chart.Mark.LINE, costs(each, largest, planner.withMissCost(0), size -> 1));
        });
    document.heading("The model").chart(alpha).chart(q).chart(cost);
  }

  /** Why the plan has its sizes: they lie near the lowest point that the limit allows. */
  static Chart choice(Plan plan, Planner planner, String name) {
    SymmetricDistribution distribution = plan.distribution();
    int used = plan.pools().parts().get(0).size();
    int limit = planner.withoutMisses().sizes().max();
    long wanted =
        Math.max(Math.max(FEWEST_DRAWN, 2L * used), limit <= LARGEST_DRAWN ? limit + limit / 4 : 0);
    int largest = (int) Math.max(used, Math.min(wanted, LARGEST_DRAWN));
    IntegerPartitionProblem tests =
        Planners.everySize(planner.withMissCost(0), distribution, largest);
    List<List<Number>> curve = points(tests, size -> size);
    List<List<Number>> chosen =
        plan.pools().parts().stream()
            .map(part -> List.<Number>of(part.size(), tests.cost(part.size()) / part.size()))
            .toList();
    Chart chart =
        new Chart("Tests per specimen, by pool size")
            .x("pool size", Chart.Scale.WHOLE)
            .y("expected tests per specimen", Chart.Scale.ZERO)
            .add(planner.protocol() + " pools", line(curve.size()), curve)
            .add(name, Chart.Mark.POINT, chosen);
    int last = curve.get(curve.size() - 1).get(0).intValue();
    if (planner.canMiss()) {
      // Misses move the choice off the lowest point, and a second curve shows where to.
      List<List<Number>> other =
          costs(
              distribution,
              last,
              planner.weighsMisses() ? planner : planner.withoutMisses(),
              size -> size);
      if (!other.equals(curve)) {
        chart.add(
            planner.weighsMisses() ? "with the cost of misses" : "if nothing were missed",
            Chart.Mark.LINE,
            other);
      }
    }
    if (limit <= last) {
      double top =
          curve.stream().mapToDouble(point -> point.get(1).doubleValue()).max().orElseThrow();
      chart.add("size limit", Chart.Mark.RULE, List.of(List.of(limit, 0), List.of(limit, top)));
    }
    return chart;
  }

  /** A pool's cost over a divisor, for the sizes that can be scored, whatever the limits. */
  private static List<List<Number>> costs(
      SymmetricDistribution distribution, int largest, Planner planner, IntUnaryOperator divisor) {
    return points(Planners.everySize(planner, distribution, largest), divisor);
  }

  private static List<List<Number>> points(
      IntegerPartitionProblem costs, IntUnaryOperator divisor) {
    int last = costs.sizes().length;
    int every = (last - 1) / LARGEST_DRAWN + 1;
    return Arrays.stream(costs.sizes())
        .filter(size -> (last - size) % every == 0 || size == 1)
        .mapToObj(size -> List.<Number>of(size, costs.cost(size) / divisor.applyAsInt(size)))
        .toList();
  }

  /** Many dots would run together. */
  static Chart.Mark line(int points) {
    return points > DOTS_DRAWN ? Chart.Mark.LINE : Chart.Mark.DOTTED_LINE;
  }

  private static int visibleCounts(SymmetricDistribution distribution) {
    double[] alpha = distribution.alpha();
    int count = 0;
    for (double sum = 0; sum < VISIBLE && count < alpha.length; count++) {
      sum += alpha[count];
    }
    return count;
  }

  private static List<List<Number>> points(int from, int to, IntToDoubleFunction value) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(x -> List.<Number>of(x, value.applyAsDouble(x)))
        .toList();
  }

  /** A chart whose x is a batch's {@link #time}. */
  static Chart overTime(String title, History history) {
    boolean dated = history.time(0).isPresent();
    return new Chart(title)
        .x(dated ? "date" : "batch", dated ? Chart.Scale.TIME : Chart.Scale.WHOLE);
  }

  /** A batch's time in milliseconds, or its number if it has none. */
  static long time(History history, int batch) {
    return history
        .time(batch)
        .map(time -> time.toInstant(ZoneOffset.UTC).toEpochMilli())
        .orElse(batch + 1L);
  }

  /**
   * Adds the share of positives over time, with the adaptive model's estimate and interval. A
   * histogram has no such chart.
   */
  static void addPrevalence(Document document, History history) {
    if (!history.isChronological()) {
      return;
    }
    List<List<Number>> observed = new ArrayList<>();
    List<List<Number>> estimates = new ArrayList<>();
    List<List<Number>> band = new ArrayList<>();
    int from = 0;
    for (Map.Entry<Integer, AdaptiveFit> after :
        AdaptiveFit.overTime(history, PERIODS).entrySet()) {
      int last = after.getKey();
      Interval interval = after.getValue().prevalenceInterval();
      observed.add(
          List.of(
              time(history, last),
              100 * history.select(IntStream.rangeClosed(from, last).toArray()).prevalence()));
      estimates.add(
          List.of(time(history, last), 100 * after.getValue().distribution(1).prevalence()));
      band.add(List.of(time(history, last), 100 * interval.low(), 100 * interval.high()));
      from = last + 1;
    }
    document
        .heading("Prevalence")
        .paragraph(
            "The line is the adaptive model's estimate from the batches so far, and the band is its"
                + " 95% interval. Each dot is the share of positives since the dot before.")
        .chart(
            overTime("Prevalence over time", history)
                .y("positive (%)", Chart.Scale.ZERO)
                .add("adaptive", Chart.Mark.BAND, band)
                .add("adaptive", Chart.Mark.LINE, estimates)
                .add("observed", Chart.Mark.DOTS, observed));
  }
}
