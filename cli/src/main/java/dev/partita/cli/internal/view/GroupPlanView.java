package dev.partita.cli.internal.view;

import dev.partita.analysis.GroupAdvice;
import dev.partita.analysis.Interval;
import dev.partita.analysis.internal.planning.AdvisedGroupPlan;
import dev.partita.analysis.internal.planning.AdvisedPlan;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A plan for a batch of several groups. */
public final class GroupPlanView implements PlanView {
  private final AdvisedGroupPlan advised;
  private final GroupPlan plan;
  private final GroupAdvice advice;
  private final AdvisedPlan baseline;
  private final GroupedDistribution distribution;
  private final List<String> names;
  private final Planner planner;

  public GroupPlanView(AdvisedGroupPlan advised, List<String> names, Planner planner) {
    this.advised = advised;
    plan = advised.plan();
    advice = advised.advice();
    baseline = advised.baseline();
    distribution = advised.distribution();
    this.names = names;
    this.planner = planner;
  }

  private Map<String, Integer> byName(IntUnaryOperator count) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .forEach(group -> counts.put(names.get(group), count.applyAsInt(group)));
    return counts;
  }

  @Override
  public JsonObject fields() {
    JsonObject alternatives = new AdviceView(baseline).alternatives();
    if (!advised.advisesBaseline()) {
      alternatives.put(
          "withoutMisses",
          advice
              .withoutMisses()
              .map(other -> Forecasts.briefJson(other.sizes(), other.forecast()))
              .orElse(null));
    }
    return Forecasts.json(plan.sizes(), plan.forecast())
        .with("groups", byName(group -> distribution.sizes()[group]))
        .with("warnings", Warnings.json(advised.warnings()))
        .with("ignoringGroups", Forecasts.json(baseline.plan(), plan.forecast()))
        .with("heldOutGain", advice.heldOutGain().map(Warnings::json))
        .with("alternatives", alternatives)
        .with("protocols", new ProtocolsView(baseline.fitted()).json())
        .with("leastPossibleTests", null)
        .withEach(
            "pools",
            plan.pools(),
            pool ->
                Json.object("size", pool.size())
                    .with("count", pool.count())
                    .with("groups", byName(pool.specimens()::get)));
  }

  @Override
  public Document document(Headline headline) {
    Document document = Warnings.begin(advised.warnings());
    if (headline == Headline.OPTIMUM) {
      addGroups(
          Forecasts.begin(
              document, Text.pools(plan.sizes()) + ", made up as below", plan.forecast(), planner));
      addPools(document, plan);
      Forecasts.sayAdvised(
          document,
          advised.advisesBaseline()
              ? Text.pools(baseline.advice().advised().pools()) + ", whatever their groups,"
              : Text.pools(advice.withoutMisses().orElseThrow().sizes()));
    } else if (advised.advisesBaseline()) {
      Plan shown = baseline.advice().advised();
      addGroups(
          Forecasts.begin(
              document,
              Text.pools(shown.pools()) + ", whatever their groups",
              shown.forecast(),
              planner));
      Forecasts.sayOverruled(document);
      addPools(document.heading("The plan by groups, which is not advised"), plan);
    } else {
      GroupPlan shown = advice.withoutMisses().orElse(plan);
      addGroups(
          Forecasts.begin(
              document,
              Text.pools(shown.sizes()) + ", made up as below",
              shown.forecast(),
              planner));
      addPools(document, shown);
      advice
          .withoutMisses()
          .ifPresentOrElse(
              other -> Forecasts.sayOverruled(document), () -> document.paragraph(gain()));
    }
    new AdviceView(baseline)
        .addRecent(document, "the whole history's, ignoring groups", baseline.advice().advised());
    new ProtocolsView(baseline.advised()).addTo(document, "By protocol, ignoring groups", planner);
    return Forecasts.end(document, planner);
  }

  private String gain() {
    String best =
        "The best plan that ignores groups is " + Text.pools(baseline.plan().pools()) + ". ";
    if (advice.heldOutGain().isEmpty()) {
      return best + "Groups save nothing over it.";
    }
    Interval gain = advice.heldOutGain().get();
    return best
        + String.format(
            "On batches that neither fit had seen, groups saved %s of its tests (95%% interval %s"
                + " to %s).",
            Text.percent((gain.low() + gain.high()) / 2),
            Text.percent(gain.low()),
            Text.percent(gain.high()));
  }

  private void addGroups(Document.Table figures) {
    int[] sizes = distribution.sizes();
    for (int group = 0; group < sizes.length; group++) {
      figures.row(
          "group " + names.get(group),
          Text.count(sizes[group], "specimen")
              + (sizes[group] == 0
                  ? ""
                  : ", prevalence " + Text.percent(distribution.prevalence(group))));
    }
  }

  private void addPools(Document document, GroupPlan shown) {
    Document.Table table =
        document.table(">pools", ">size", names.stream().map(name -> ">" + name));
    for (GroupPlan.Pool pool : shown.pools()) {
      table.row(pool.count(), pool.size(), pool.specimens().stream());
    }
  }

  @Override
  public Document page(Headline headline) {
    boolean leads = advised.advisesBaseline() && headline == Headline.ADVISED;
    Chart chart =
        PoolingCharts.choice(
            baseline.advice().advised(), planner, leads ? "this plan" : "the best plan");
    return document(headline).heading("Pool sizes, ignoring groups").chart(chart);
  }
}
