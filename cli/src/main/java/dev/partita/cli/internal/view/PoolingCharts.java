package dev.partita.cli.internal.view;

import dev.partita.analysis.ModelKind;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The charts that the plan and validation pages share. */
final class PoolingCharts {
  static final int LARGEST_DRAWN = 400;
  private static final int PERIODS = 60;
  private static final double VISIBLE = 0.999;

  private PoolingCharts() {}

  /** Landolfi and Lall's three panels: a law beside the IID law of the same prevalence. */
  static void addModel(
      Document document, SymmetricDistribution law, ModelKind kind, Planner planner) {
    Map<String, SymmetricDistribution> laws = new LinkedHashMap<>();
    laws.put(kind == ModelKind.EMPIRICAL ? "symmetric" : kind.toString(), law);
    laws.put("iid", SymmetricDistribution.iid(law.size(), law.prevalence()));
    int largest = Math.min(law.size(), LARGEST_DRAWN);
    int counts =
        Math.min(
            law.size(),
            laws.values().stream().mapToInt(PoolingCharts::visibleCounts).max().orElseThrow());
    Chart alpha =
        new Chart(
            "Positives in a batch of " + law.size() + " (alpha)",
            "positives",
            Chart.Scale.WHOLE,
            "chance",
            Chart.Scale.ZERO);
    Chart q =
        new Chart(
            "A pool is negative (q)", "pool size", Chart.Scale.WHOLE, "chance", Chart.Scale.ZERO);
    Chart cost =
        new Chart(
            "Cost of a pool", "pool size", Chart.Scale.WHOLE, "expected tests", Chart.Scale.ZERO);
    laws.forEach(
        (name, each) -> {
          double[] chances = each.alpha();
          alpha.add(name, Chart.Mark.DOTTED_LINE, points(0, counts, k -> chances[k]));
          q.add(name, Chart.Mark.LINE, points(0, largest, each::negative));
          cost.add(
              name,
              Chart.Mark.LINE,
              points(1, largest, planner.withSizes(PoolSizes.any()).problem(each, largest)::cost));
        });
    document.heading("The model").chart(alpha).chart(q).chart(cost);
  }

  private static int visibleCounts(SymmetricDistribution law) {
    double[] alpha = law.alpha();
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

  /** Empty for a history with no order in time. */
  static Optional<Chart> prevalence(History history) {
    if (!history.isChronological()) {
      return Optional.empty();
    }
    int span = (history.batches() - 1) / PERIODS + 1;
    boolean dated = history.time(0).isPresent();
    List<List<Number>> points =
        IntStream.iterate(0, from -> from < history.batches(), from -> from + span)
            .mapToObj(
                from -> {
                  int to = Math.min(history.batches(), from + span);
                  long middle =
                      history
                          .time((from + to) / 2)
                          .map(time -> time.toInstant(ZoneOffset.UTC).toEpochMilli())
                          .orElse((from + to) / 2 + 1L);
                  return List.<Number>of(
                      middle,
                      100 * history.select(IntStream.range(from, to).toArray()).prevalence());
                })
            .toList();
    return Optional.of(
        new Chart(
                "Prevalence over time, " + Text.count(span, "batch") + " to a point",
                dated ? "date" : "batch",
                dated ? Chart.Scale.TIME : Chart.Scale.WHOLE,
                "positive (%)",
                Chart.Scale.ZERO)
            .add("prevalence", Chart.Mark.DOTTED_LINE, points));
  }
}
