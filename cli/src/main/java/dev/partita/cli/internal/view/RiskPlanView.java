package dev.partita.cli.internal.view;

import dev.partita.analysis.Protocols;
import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import java.util.ArrayList;
import java.util.List;

/** A plan for specimens of unequal risk. {@code baseline} is the plan at their mean risk. */
public record RiskPlanView(
    RiskPlan plan,
    List<Warning> warnings,
    List<String> ids,
    double[] risks,
    Plan baseline,
    Protocols protocols,
    Planner planner)
    implements PlanView {
  private static final String MODEL = "independent";
  private static final int POOLS_SHOWN = 8;
  private static final int POOLS_ON_A_PAGE = 30;
  private static final int POOLS_DRAWN = 500;

  private double lowest(RiskPlan.Pool pool) {
    return risks[pool.specimens().get(0)];
  }

  private double highest(RiskPlan.Pool pool) {
    return risks[pool.specimens().get(pool.specimens().size() - 1)];
  }

  @Override
  public JsonObject json() {
    return Forecasts.json(plan.sizes(), plan.forecast())
        .with("warnings", Warnings.json(warnings))
        .with("model", MODEL)
        .with("protocols", new ProtocolsView(protocols).json())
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

  @Override
  public Document document() {
    return document(POOLS_SHOWN);
  }

  private Document document(int shown) {
    Document document = Warnings.begin(warnings);
    List<RiskPlan.Pool> pools = plan.pools();
    Forecast forecast = plan.forecast();
    Document.Table figures =
        Forecasts.begin(
            document,
            Text.count(pools.size(), "pool") + ", filled in order of risk",
            forecast,
            Text.percent(forecast.prevalence()),
            planner);
    figures.row("model", MODEL + ", each specimen at its own risk");
    figures.row(
        "at the mean risk",
        String.format(
            "%s would take %s tests",
            Text.pools(baseline.pools()), Text.fixed(baseline.expectedTests(), 2)));
    Document.Table table =
        document.table(">pool", ">size", ">lowest risk", ">highest risk", ">expected tests");
    for (int i = 0; i < Math.min(pools.size(), shown); i++) {
      RiskPlan.Pool pool = pools.get(i);
      table.row(
          i + 1,
          pool.specimens().size(),
          Text.percent(lowest(pool)),
          Text.percent(highest(pool)),
          Text.fixed(pool.expectedTests(), 2));
    }
    if (pools.size() > shown) {
      document.paragraph("These are the first " + shown + "; -o and --json give them all.");
    }
    new ProtocolsView(protocols)
        .addLine(document, " and all at the mean risk", forecast.expectedTests(), planner);
    if (!plan.isOptimal()) {
      document.paragraph(
          "Sensitivity and specificity add up to less than 1, so pools in order of risk need not be"
              + " optimal. This is only the best such plan.");
    }
    return Forecasts.end(document, planner);
  }

  @Override
  public Document page() {
    List<RiskPlan.Pool> pools = plan.pools();
    int every = pools.size() / POOLS_DRAWN + 1;
    List<List<Number>> points = new ArrayList<>();
    for (int i = 0; i < pools.size(); i += every) {
      points.add(List.of(100 * highest(pools.get(i)), pools.get(i).specimens().size()));
    }
    Chart chart =
        new Chart("Pool size by risk")
            .x("highest risk in the pool (%)", Chart.Scale.ZERO)
            .y("pool size", Chart.Scale.WHOLE);
    Document document = document(POOLS_ON_A_PAGE);
    new ProtocolsView(protocols).addTo(document, "By protocol, if all had the mean risk", planner);
    return document
        .heading("Why these pools")
        .chart(chart.add("pool size", Chart.Mark.DOTTED_LINE, points));
  }
}
