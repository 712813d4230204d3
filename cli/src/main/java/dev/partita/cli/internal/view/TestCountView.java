package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.analysis.internal.planning.TestCount;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.TestDistribution;
import dev.partita.problem.Partition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The distribution of a batch's tests, and the even plans that pass a capacity less often.
 *
 * @param isMinimax whether the plan is for scenarios, whose optimum no even plan was held against
 */
record TestCountView(TestCount count, boolean isMinimax) {
  private static final List<Integer> PERCENTS = List.of(50, 90, 95, 99);
  private static final int PLANS_SHOWN = 8;

  /** The chart leaves out this much chance at each end. */
  private static final double TAIL = 5e-4;

  JsonObject json() {
    return Json.object("testsQuantiles", count.distribution().map(TestCountView::quantiles))
        .with("capacity", count.capacity())
        .with("overCapacity", count.overCapacity())
        .with(
            "evenPlans",
            hasEvenPlans() ? count.evenPlans().stream().map(this::json).toList() : null)
        .with("testsRemark", count.obstacle().isEmpty() ? null : lack());
  }

  private boolean hasEvenPlans() {
    return count.capacity().isPresent() && count.obstacle().isEmpty();
  }

  private static Object quantiles(TestDistribution tests) {
    Map<String, Long> quantiles = new LinkedHashMap<>();
    PERCENTS.forEach(percent -> quantiles.put(percent.toString(), tests.quantile(percent / 100.0)));
    return quantiles;
  }

  private Object json(TestCount.EvenPlan even) {
    return Json.object("parts", even.plan().pools())
        .with("expectedTests", even.plan().expectedTests())
        .with("overCapacity", even.overCapacity())
        .with("flags", flags(even));
  }

  /** The flags that make this plan the only one, or the best. */
  private String flags(TestCount.EvenPlan even) {
    Partition pools = even.plan().pools();
    String sizes =
        pools.parts().stream()
            .map(part -> String.valueOf(part.size()))
            .collect(Collectors.joining(","));
    return "--parts "
        + pools.partCount()
        + (even.isOptimum() && !isMinimax ? "" : " --sizes " + sizes);
  }

  private String lack() {
    return (count.distribution().isEmpty()
            ? "The distribution of a batch's tests is not given: "
            : "The even plans are not given: ")
        + count.obstacle()
        + ".";
  }

  /** As in "over 48 tests"; empty text without a capacity. */
  String over() {
    return count.capacity().isPresent()
        ? "over " + Text.count(count.capacity().getAsLong(), "test")
        : "";
  }

  /** Adds rows to a plan's figures. */
  void addFigures(Document.Table figures) {
    count
        .distribution()
        .ifPresent(
            tests -> {
              List<String> levels = new ArrayList<>();
              for (int percent : PERCENTS) {
                String enough = Text.fixed((double) tests.quantile(percent / 100.0), 0);
                levels.add(
                    enough + " in " + percent + "%" + (levels.isEmpty() ? " of batches" : ""));
              }
              figures.row("tests, at most", Text.list(levels));
            });
    count
        .overCapacity()
        .ifPresent(chance -> figures.row(over(), Text.percent(chance) + " of batches"));
  }

  void addTo(Document document) {
    if (!count.obstacle().isEmpty() && count.capacity().isPresent()) {
      document.paragraph(lack());
    }
    if (count.overCapacity().isEmpty()) {
      return;
    }
    String oneBatch =
        "A chance is for one batch. Real batches that follow each other are alike, so bad ones come"
            + " in runs.";
    if (!hasEvenPlans() || !hasChoice()) {
      document.paragraph(
          (hasEvenPlans() ? "No even plan within the limits goes " + over() + " less often. " : "")
              + oneBatch);
      return;
    }
    List<TestCount.EvenPlan> plans = count.evenPlans();
    int shown = Math.min(PLANS_SHOWN, plans.size());
    Document.Table table =
        document
            .heading(
                "Even plans that trade mean tests for the chance of going "
                    + over()
                    + (shown < plans.size()
                        ? " (" + shown + " of " + plans.size() + "; --json has all)"
                        : ""))
            .table("pools", ">expected tests", ">" + over(), "to run it");
    for (int row = 0; row < shown; row++) {
      TestCount.EvenPlan even = plans.get(row * (plans.size() - 1) / Math.max(1, shown - 1));
      table.row(
          Text.pools(even.plan().pools()),
          Text.fixed(even.plan().expectedTests(), 2),
          Text.percent(even.overCapacity()),
          flags(even));
    }
    document.paragraph(
        "These are the best among even plans, whose pool sizes differ by at most one. An uneven"
            + " plan may do better. "
            + oneBatch);
  }

  private boolean hasChoice() {
    double own = count.overCapacity().orElseThrow();
    return count.evenPlans().stream().anyMatch(even -> even.overCapacity() < own);
  }

  void addCharts(Document document) {
    count
        .distribution()
        .ifPresent(tests -> document.heading("How many tests a batch takes").chart(chances(tests)));
    if (hasEvenPlans() && hasChoice()) {
      List<List<Double>> points =
          count.evenPlans().stream()
              .map(even -> List.of(even.plan().expectedTests(), 100 * even.overCapacity()))
              .toList();
      document.chart(
          new Chart("Expected tests, against going " + over())
              .x("expected tests", Chart.Scale.LINEAR)
              .y("batches " + over() + " (%)", Chart.Scale.ZERO)
              .add("even plans", PoolingCharts.line(points.size()), points)
              .add(
                  "this plan",
                  Chart.Mark.POINT,
                  List.of(
                      List.of(
                          count.plan().expectedTests(),
                          100 * count.overCapacity().orElseThrow()))));
    }
  }

  private Chart chances(TestDistribution tests) {
    long least = tests.quantile(TAIL);
    long most = tests.quantile(1 - TAIL);
    long capacity = count.capacity().orElse(Long.MAX_VALUE);
    Map<Boolean, List<List<Number>>> bars =
        LongStream.rangeClosed(least, most)
            .filter(each -> tests.chance(each) > 0)
            .mapToObj(each -> List.<Number>of(each, 100 * tests.chance(each)))
            .collect(Collectors.partitioningBy(bar -> bar.get(0).longValue() > capacity));
    Chart chart =
        new Chart("Tests in a batch")
            .x("tests", Chart.Scale.WHOLE)
            .y("batches (%)", Chart.Scale.ZERO)
            .add(
                count.capacity().isPresent() ? "within the capacity" : "batches",
                Chart.Mark.SPIKE,
                Objects.requireNonNull(bars.get(false)));
    return count.capacity().isPresent()
        ? chart.add(over(), Chart.Mark.SPIKE, Objects.requireNonNull(bars.get(true)))
        : chart;
  }
}
