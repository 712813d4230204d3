package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.analysis.internal.planning.Frontier;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.EfficientPlan;
import dev.partita.pooling.Forecast;
import dev.partita.problem.PartitionSolver;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The efficient plans, or why they could not be found. */
record FrontierView(List<EfficientPlan> plans, String lack) {

  private static final List<Double> ROUND_LEVELS = List.of(0.0, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99);
  private static final int POINTS_DRAWN = 1_000;

  FrontierView(Frontier frontier) {
    this(frontier.plans(), frontier.obstacle());
  }

  @Nullable Object json() {
    return plans.isEmpty()
        ? null
        : plans.stream()
            .map(
                plan ->
                    Json.object("expectedTests", plan.expectedTests())
                        .with("sensitivity", plan.sensitivity())
                        .with("parts", plan.pools()))
            .toList();
  }

  /** The cheapest plan for each of some round sensitivities, and the most sensitive. */
  void addTo(Document document) {
    if (!lack.isEmpty()) {
      document.paragraph("The efficient plans are not shown: " + lack + ".");
    }
    if (plans.size() > 1) {
      Document.Table table =
          document
              .heading("What sensitivity costs, from " + Text.count(plans.size(), "efficient plan"))
              .table(">sensitivity", "pools", ">expected tests");
      Set<EfficientPlan> shown = new LinkedHashSet<>();
      for (double level : ROUND_LEVELS) {
        double least = level - PartitionSolver.TOLERANCE;
        plans.stream().filter(plan -> plan.sensitivity() >= least).limit(1).forEach(shown::add);
      }
      shown.add(plans.get(plans.size() - 1));
      for (EfficientPlan plan : shown) {
        table.row(
            Text.percent(plan.sensitivity()),
            Text.pools(plan.pools()),
            Text.fixed(plan.expectedTests(), 2));
      }
    }
  }

  Optional<Chart> chart(Forecast chosen) {
    if (plans.size() < 2) {
      return Optional.empty();
    }
    int every = plans.size() / POINTS_DRAWN + 1;
    List<List<Double>> points =
        IntStream.range(0, plans.size())
            .filter(i -> i % every == 0 || i == plans.size() - 1)
            .mapToObj(i -> List.of(100 * plans.get(i).sensitivity(), plans.get(i).expectedTests()))
            .toList();
    Chart chart =
        new Chart("Tests against sensitivity")
            .x("positives found (%)", Chart.Scale.LINEAR)
            .y("expected tests a batch", Chart.Scale.ZERO)
            .add("efficient plans", PoolingCharts.line(plans.size()), points);
    for (double share : chosen.accuracy().sensitivity().stream().toArray()) {
      chart.add(
          "this plan", Chart.Mark.POINT, List.of(List.of(100 * share, chosen.expectedTests())));
    }
    return Optional.of(chart);
  }
}
