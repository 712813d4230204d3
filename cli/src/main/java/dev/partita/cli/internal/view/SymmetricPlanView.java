package dev.partita.cli.internal.view;

import dev.partita.analysis.Alternatives;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.PoolResults;
import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.planning.AdvisedPlan;
import dev.partita.analysis.internal.planning.SideTables;
import dev.partita.analysis.internal.planning.TestCount;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Partition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A plan for exchangeable specimens. JSON is about the optimum under the fit. People are shown the
 * plan that the warnings advise, which is usually the same.
 */
public record SymmetricPlanView(
    AdvisedPlan advice, Fit fit, Planner planner, RankingView solved, Context context)
    implements PlanView {
  /**
   * The kind of distribution that the plan is scored under, and the data behind it if there are
   * any.
   */
  public record Fit(ModelKind kind, Optional<History> history, Optional<PoolResults> pools) {}

  /** Today's pools, under their own protocol. */
  public record Current(Plan plan, Protocol protocol) {}

  /**
   * What the plan is shown beside. {@code unlimited} is the plan that shows what the size limit
   * costs.
   */
  public record Context(
      Alternatives alternatives,
      Optional<Plan> unlimited,
      Optional<Current> current,
      Optional<BootstrapView> bootstrap,
      Counts counts,
      List<Warning> warnings) {}

  /** The number of tests under the fit's optimum, and under the plan that the warnings advise. */
  public record Counts(TestCount fitted, TestCount advised) {}

  private static List<Partition.Part> splitPools(Plan plan) {
    return plan.pools().parts().stream()
        .filter(part -> plan.split(part.size()).isPresent())
        .toList();
  }

  @Override
  public JsonObject fields() {
    Plan plan = advice.plan();
    JsonObject alternatives =
        Json.object("current", context.current.map(today -> json(today, plan)))
            .with(
                "dorfman", context.alternatives.dorfman().map(other -> Forecasts.json(other, plan)))
            .with("iid", context.alternatives.iid().map(other -> Forecasts.json(other, plan)))
            .with(
                "unlimited",
                context.alternatives.unlimited().map(other -> Forecasts.json(other, plan)));
    alternatives.putAll(new AdviceView(advice).alternatives());
    return Forecasts.json(plan.pools(), plan.forecast())
        .with("warnings", Warnings.json(context.warnings))
        .withAll(testCount(Headline.OPTIMUM).json())
        .with("prevalenceInterval", advice.evidence().prevalenceInterval().map(Warnings::json))
        .with("model", fit.kind)
        .with("protocol", planner.protocol())
        .with(
            "splits",
            splitPools(plan).stream()
                .map(
                    part -> Json.object("size", part.size()).with("parts", plan.split(part.size())))
                .toList())
        .with("alternatives", alternatives)
        .with("protocols", new ProtocolsView(advice.fitted()).json())
        .with("leastPossibleTests", advice.fitted().protocols().leastPossibleTests())
        .with("bootstrap", context.bootstrap.map(BootstrapView::json))
        .with("cost", solved.result().cost())
        .with("ranked", solved.json())
        .with("scenarios", solved.scenarios().isEmpty() ? null : SolveView.json(solved.scenarios()))
        .with("frontier", new FrontierView(advice.fitted()).json());
  }

  private Object json(Current today, Plan plan) {
    JsonObject json = Forecasts.json(today.plan, plan);
    json.put("protocol", today.protocol.toString());
    return json.with("overCapacity", context.counts.fitted.overCapacity(today.plan));
  }

  private Map<String, Plan> others(Plan shown, Headline headline) {
    Map<String, Plan> others = new LinkedHashMap<>();
    context.current.ifPresent(
        today -> others.put(Forecasts.current(today.protocol, planner.protocol()), today.plan));
    if (headline == Headline.ADVISED && advice.isOverruled()) {
      if (advice.changesPools()) {
        others.put("the fit's optimum", advice.plan());
      }
      others.replaceAll((name, other) -> other.under(shown.distribution()));
    } else {
      context.alternatives.dorfman().ifPresent(other -> others.put(Forecasts.DORFMANS_SIZE, other));
      context
          .alternatives
          .iid()
          .filter(other -> !shown.distribution().isIndependent())
          .ifPresent(other -> others.put("IID plan", other));
    }
    return others;
  }

  private Plan shown(Headline headline) {
    return headline == Headline.OPTIMUM ? advice.plan() : advice.advice().advised();
  }

  private SideTables tables(Headline headline) {
    return headline == Headline.OPTIMUM ? advice.fitted() : advice.advised();
  }

  private TestCountView testCount(Headline headline) {
    return new TestCountView(
        headline == Headline.OPTIMUM ? context.counts.fitted : context.counts.advised,
        !solved.scenarios().isEmpty());
  }

  /** Where every other plan is this one, a table of them would say nothing. */
  private void compare(Document document, Plan shown, Headline headline) {
    Map<String, Plan> others = others(shown, headline);
    if (others.values().stream()
        .allMatch(other -> other.pools().equals(shown.pools()) && other.testsOver(shown) == 0)) {
      if (context.current.isPresent()) {
        document.paragraph("These are the pools in use today.");
      }
      return;
    }
    TestCountView tests = testCount(headline);
    Forecasts.compare(
        document,
        other -> Forecasts.gain(other, shown),
        others,
        planner,
        tests.count().overCapacity().isEmpty()
            ? List.of()
            : List.of(
                new Forecasts.Extra(
                    tests.over(), other -> Text.percent(tests.count().overCapacity(other)))));
  }

  @Override
  public Document document(Headline headline) {
    Plan shown = shown(headline);
    Document document = Warnings.begin(context.warnings);
    Document.Table figures =
        Forecasts.begin(document, Text.pools(shown.pools()), shown.forecast(), planner);
    testCount(headline).addFigures(figures);
    figures.row("model", model(headline));
    if (planner.protocol() == Protocol.STERRETT) {
      figures.row(
          "a positive pool", "test singly up to the first positive, then pool the rest again");
    }
    splitPools(shown)
        .forEach(
            part ->
                figures.row(
                    "a positive pool of " + part.size(),
                    "split into " + Text.pools(shown.split(part.size()).orElseThrow())));
    String unit = planner.weighsMisses() ? "tests and misses" : "tests";
    if (headline == Headline.OPTIMUM) {
      Forecasts.sayAdvised(
          document,
          Text.pools(advice.advice().advised().pools())
              + (advice.advice().advised().pools().equals(shown.pools())
                  ? " with other sub-pools"
                  : ""));
    } else if (advice.changesPools()) {
      Forecasts.sayOverruled(document);
    } else if (advice.isOverruled()) {
      document.paragraph("The fit's optimum has the same pools.");
    } else if (!solved.scenarios().isEmpty()) {
      figures.row(
          SolveView.costName(solved.problem(), "expected " + unit),
          Text.fixed(solved.result().cost(), 2) + ", the least that any plan has");
    } else {
      context.unlimited.ifPresent(
          free -> figures.row("the size limit costs", costOfTheLimit(free)));
    }
    new ScenariosView(solved.problem(), solved.scenarios()).addTo(document, unit, Text::pools);
    testCount(headline).addTo(document);
    new AdviceView(advice).addRecent(document, "this plan", shown);
    compare(document, shown, headline);
    new FrontierView(tables(headline)).addTo(document);
    new ProtocolsView(tables(headline)).addTo(document, "By protocol", planner);
    solved.addTo(document, unit, Text::pools);
    context.bootstrap.ifPresent(resampled -> resampled.addTo(document));
    return Forecasts.end(
        document, planner, planner.protocol() == Protocol.DORFMAN ? " --dilution models it." : "");
  }

  private String model(Headline headline) {
    if (headline == Headline.ADVISED && advice.advice().cautious().isPresent()) {
      return "iid, at the cautious prevalence";
    }
    return fit.kind
        + (solved.scenarios().isEmpty() || fit.history.isPresent()
            ? ""
            : "; these figures are for the dearest scenario");
  }

  private String costOfTheLimit(Plan free) {
    Plan plan = advice.plan();
    return free.testsOver(plan) >= 0
        ? "nothing"
        : String.format(
            "%s tests a batch (%s more than %s)",
            Text.fixed(plan.testsOver(free), 2),
            Text.percent(-Forecasts.gain(free, plan)),
            Text.pools(free.pools()));
  }

  @Override
  public Document page(Headline headline) {
    Plan shown = shown(headline);
    Document document = document(headline);
    // A terminal has this as a notice.
    fit.pools.ifPresent(
        pools -> document.paragraph(PoolFitView.estimate(pools) + " " + PoolFitView.limits(pools)));
    testCount(headline).addCharts(document);
    document.heading("Why these pools").chart(PoolingCharts.choice(shown, planner, "this plan"));
    new FrontierView(tables(headline)).chart(shown.forecast()).ifPresent(document::chart);
    fit.history.flatMap(PoolingCharts::prevalence).ifPresent(document::chart);
    SymmetricDistribution distribution = shown.distribution();
    PoolingCharts.addModel(
        document,
        distribution.isExtendable()
            ? distribution.resized(
                (int) Math.min(shown.pools().total(), PoolingCharts.LARGEST_DRAWN))
            : distribution,
        distribution.isIndependent() ? ModelKind.IID : fit.kind,
        planner);
    return document;
  }
}
