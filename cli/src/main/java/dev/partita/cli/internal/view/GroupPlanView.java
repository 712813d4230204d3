package dev.partita.cli.internal.view;

import dev.partita.analysis.GroupAdvice;
import dev.partita.analysis.Interval;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.Protocols;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A plan that pools by groups. {@code protocols} are for the same specimens without their groups.
 */
public record GroupPlanView(
    GroupPlan plan, Fit fit, Protocols protocols, FittedModel fitted, Planner planner)
    implements PlanView {
  /** The groups, and whether they gain. */
  public record Fit(GroupAdvice advice, GroupedDistribution distribution, List<String> names) {
    private Map<String, Integer> byName(IntUnaryOperator count) {
      Map<String, Integer> counts = new LinkedHashMap<>();
      IntStream.range(0, names.size())
          .forEach(group -> counts.put(names.get(group), count.applyAsInt(group)));
      return counts;
    }

    private JsonObject json(Plan ignoringGroups, Forecast forecast) {
      return Json.object("byGroups", advice.advised().isPresent())
          .with("groups", byName(group -> distribution.sizes()[group]))
          .with("ignoringGroups", Forecasts.json(ignoringGroups, forecast))
          .with("heldOutGain", advice.heldOutGain().map(Warnings::json));
    }
  }

  /**
   * The plan where groups show no gain. It is shown as any other is, and JSON has the groups'
   * fields too.
   */
  public record Ignored(SymmetricPlanView plain, Fit fit) implements PlanView {
    @Override
    public JsonObject json() {
      return plain
          .json()
          .withAll(fit.json(plain.plan(), plain.plan().forecast()))
          .withEach(
              "pools",
              plain.plan().pools().parts(),
              part ->
                  Json.object("size", part.size())
                      .with("count", part.count())
                      .with("groups", null));
    }

    @Override
    public Document document() {
      return plain.document();
    }

    @Override
    public Document page() {
      return plain.page();
    }
  }

  @Override
  public JsonObject json() {
    return Forecasts.json(plan.sizes(), plan.forecast())
        .with("warnings", Warnings.json(fit.advice.warnings()))
        .with("model", ModelKind.EMPIRICAL)
        .withAll(fit.json(fit.advice.ignoringGroups(), plan.forecast()))
        .with("protocols", new ProtocolsView(protocols).json())
        .with("leastPossibleTests", null)
        .withEach(
            "pools",
            plan.pools(),
            pool ->
                Json.object("size", pool.size())
                    .with("count", pool.count())
                    .with("groups", fit.byName(pool.specimens()::get)));
  }

  @Override
  public Document document() {
    Document document = Warnings.begin(fit.advice.warnings());
    Forecast forecast = plan.forecast();
    Document.Table figures =
        Forecasts.begin(
            document,
            Text.pools(plan.sizes()) + ", made up as below",
            forecast,
            Text.percent(forecast.prevalence()),
            planner);
    figures.row("model", ModelKind.EMPIRICAL + ", by groups");
    int[] sizes = fit.distribution.sizes();
    for (int group = 0; group < sizes.length; group++) {
      figures.row(
          "group " + fit.names.get(group),
          Text.count(sizes[group], "specimen")
              + (sizes[group] == 0
                  ? ""
                  : ", prevalence " + Text.percent(fit.distribution.prevalence(group))));
    }
    Interval gain = fit.advice.heldOutGain().orElseThrow();
    figures.row(
        "groups save",
        Text.percent((gain.low() + gain.high()) / 2)
            + " of tests on held-out batches "
            + Warnings.text(gain));
    Document.Table table =
        document.table(">pools", ">size", fit.names.stream().map(name -> ">" + name));
    plan.pools().forEach(pool -> table.row(pool.count(), pool.size(), pool.specimens().stream()));
    new ProtocolsView(protocols)
        .addLine(document, " and no groups", forecast.expectedTests(), planner);
    return Forecasts.end(document, planner);
  }

  @Override
  public Document page() {
    Document document = document();
    new ProtocolsView(protocols).addTo(document, "By protocol, ignoring groups", planner);
    fitted.addTo(document);
    return document
        .heading("Pool sizes, ignoring groups")
        .chart(PoolingCharts.choice(fit.advice.ignoringGroups(), planner, "the best plan"));
  }
}
