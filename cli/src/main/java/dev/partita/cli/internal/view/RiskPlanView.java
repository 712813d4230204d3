package dev.partita.cli.internal.view;

import dev.partita.analysis.RiskAdvice;
import dev.partita.analysis.internal.planning.SideTables;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A plan for specimens of unequal risk. {@code baseline} is the plan at their mean risk. */
public record RiskPlanView(
    RiskPlan plan,
    RiskAdvice advice,
    List<String> ids,
    double[] risks,
    Plan baseline,
    SideTables tables,
    Planner planner)
    implements PlanView {
  private static final int POOLS_SHOWN = 30;
  private static final int POOLS_DRAWN = 500;

  private double lowest(RiskPlan.Pool pool) {
    return risks[pool.specimens().get(0)];
  }

  private double highest(RiskPlan.Pool pool) {
    return risks[pool.specimens().get(pool.specimens().size() - 1)];
  }

  @Override
  public JsonObject fields() {
    return Forecasts.json(plan.sizes(), plan.forecast())
        .with("warnings", Warnings.json(advice.warnings()))
        .with(
            "alternatives",
            Json.object(
                "withoutMisses",
                advice
                    .withoutMisses()
                    .map(other -> Forecasts.briefJson(other.sizes(), other.forecast()))))
        .with("protocols", new ProtocolsView(tables).json())
        .with("leastPossibleTests", null)
        .with("optimal", plan.isOptimal())
        .with("atMeanRisk", Forecasts.json(baseline, plan.forecast()))
        .withEach(
            "pools",
            plan.pools(),
            pool ->
                Json.object("size", pool.specimens().size())
                    .with("lowestRisk", lowest(pool))
                    .with("highestRisk", highest(pool))
                    .with("expectedTests", pool.expectedTests())
                    .withEach("ids", pool.specimens(), ids::get));
  }

  private RiskPlan shown(Headline headline) {
    return headline == Headline.OPTIMUM ? plan : advice.withoutMisses().orElse(plan);
  }

  @Override
  public Document document(Headline headline) {
    RiskPlan shown = shown(headline);
    Document document = Warnings.begin(advice.warnings());
    List<RiskPlan.Pool> pools = shown.pools();
    Forecasts.begin(
        document,
        Text.count(pools.size(), "pool") + ", filled in order of risk",
        shown.forecast(),
        planner);
    if (headline == Headline.OPTIMUM) {
      Forecasts.sayAdvised(document, Text.pools(advice.withoutMisses().orElseThrow().sizes()));
    } else if (advice.withoutMisses().isPresent()) {
      Forecasts.sayOverruled(document);
    }
    Document.Table table =
        document.table(">pool", ">size", ">lowest risk", ">highest risk", ">expected tests");
    for (int i = 0; i < Math.min(pools.size(), POOLS_SHOWN); i++) {
      RiskPlan.Pool pool = pools.get(i);
      table.row(
          i + 1,
          pool.specimens().size(),
          Text.percent(lowest(pool)),
          Text.percent(highest(pool)),
          Text.fixed(pool.expectedTests(), 2));
    }
    if (pools.size() > POOLS_SHOWN) {
      document.paragraph("These are the first " + POOLS_SHOWN + "; -o and --json give them all.");
    }
    Forecasts.compare(
        document,
        other -> Forecasts.gain(other, shown.forecast()),
        Map.of("if all had the mean risk", baseline),
        planner,
        List.of());
    new ProtocolsView(tables).addTo(document, "By protocol, if all had the mean risk", planner);
    if (!plan.isOptimal()) {
      document.paragraph(
          "Sensitivity and specificity add up to less than 1, so pools in order of risk need not be"
              + " optimal. This is only the best such plan.");
    }
    return Forecasts.end(document, planner);
  }

  @Override
  public Document page(Headline headline) {
    List<RiskPlan.Pool> pools = shown(headline).pools();
    int every = pools.size() / POOLS_DRAWN + 1;
    List<List<Number>> points = new ArrayList<>();
    for (int i = 0; i < pools.size(); i += every) {
      points.add(List.of(100 * highest(pools.get(i)), pools.get(i).specimens().size()));
    }
    Chart chart =
        new Chart("Pool size by risk")
            .x("highest risk in the pool (%)", Chart.Scale.ZERO)
            .y("pool size", Chart.Scale.WHOLE);
    return document(headline).chart(chart.add("pool size", Chart.Mark.DOTTED_LINE, points));
  }
}
