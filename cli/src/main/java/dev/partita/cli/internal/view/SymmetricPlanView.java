package dev.partita.cli.internal.view;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.PoolResults;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Partition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A plan for exchangeable specimens. JSON is about the optimum under the fit. People are shown the
 * plan that the warnings advise, which is usually the same.
 *
 * @param planner the rules, with a backend for any further solves
 */
public record SymmetricPlanView(
    AdviceView advice, Fit fit, Planner planner, RankingView solved, Context context)
    implements PlanView {
  /** The kind of law that the plan is scored under, and the data behind it if there are any. */
  public record Fit(ModelKind kind, Optional<History> history, Optional<PoolResults> pools) {}

  /** Today's pools, under their own protocol. */
  public record Current(Plan plan, Protocol protocol) {}

  /** The other protocols and the efficient plans, under one law. */
  public record Options(ProtocolsView protocols, FrontierView frontier) {}

  /**
   * What the plan is shown beside. {@code advised} is under the cautious law, where there is one.
   */
  public record Context(
      Alternatives alternatives,
      Optional<Current> current,
      Optional<BootstrapView> bootstrap,
      Options fitted,
      Options advised) {}

  private static List<Partition.Part> splitPools(Plan plan) {
    return plan.pools().parts().stream()
        .filter(part -> plan.split(part.size()).isPresent())
        .toList();
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    Plan plan = advice.plan();
    Map<String, @Nullable Object> alternatives =
        Json.object(
            "current", context.current.map(today -> json(today, plan)),
            "dorfman", context.alternatives.dorfman().map(other -> Forecasts.json(other, plan)),
            "iid", context.alternatives.iid().map(other -> Forecasts.json(other, plan)),
            "unlimited",
                context.alternatives.unlimited().map(other -> Forecasts.json(other, plan)));
    alternatives.putAll(advice.alternatives());
    Map<String, @Nullable Object> json = Forecasts.json(plan.pools(), plan.forecast());
    json.putAll(
        Json.object(
            "warnings", Warnings.json(advice.advice().warnings()),
            "prevalenceInterval", advice.evidence().prevalenceInterval().map(Warnings::json),
            "model", fit.kind,
            "protocol", planner.protocol(),
            "splits",
                splitPools(plan).stream()
                    .map(part -> Json.object("size", part.size(), "parts", plan.split(part.size())))
                    .toList(),
            "alternatives", alternatives,
            "protocols", context.fitted.protocols.json(),
            "leastPossibleTests", context.fitted.protocols.protocols().leastPossibleTests(),
            "bootstrap", context.bootstrap.map(BootstrapView::json),
            "cost", solved.result().cost(),
            "ranked", solved.json(),
            "scenarios", solved.scenarios().isEmpty() ? null : SolveView.json(solved.scenarios()),
            "frontier", context.fitted.frontier.json()));
    return json;
  }

  private static Object json(Current today, Plan plan) {
    Map<String, @Nullable Object> json = Forecasts.json(today.plan, plan);
    json.put("protocol", today.protocol.toString());
    return json;
  }

  private Map<String, Plan> others(Plan shown, Headline headline) {
    Map<String, Plan> others = new LinkedHashMap<>();
    context.current.ifPresent(
        today -> others.put(Forecasts.current(today.protocol, planner.protocol()), today.plan));
    if (headline == Headline.ADVISED && advice.overrules()) {
      if (advice.changesPools()) {
        others.put("the fit's optimum", advice.plan());
      }
      others.replaceAll((name, other) -> other.under(shown.distribution()));
    } else {
      context.alternatives.dorfman().ifPresent(other -> others.put("Dorfman's size", other));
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

  private Options options(Headline headline) {
    return headline == Headline.OPTIMUM ? context.fitted : context.advised;
  }

  @Override
  public Document document(Headline headline) {
    Plan shown = shown(headline);
    Document document = Warnings.begin(advice.advice().warnings());
    Document.Table figures =
        Forecasts.begin(document, Text.pools(shown.pools()), shown.forecast(), planner);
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
    } else if (advice.overrules()) {
      document.paragraph("The fit's optimum has the same pools.");
    } else if (!solved.scenarios().isEmpty()) {
      figures.row(
          SolveView.costName(solved.problem(), "expected " + unit),
          Text.fixed(solved.result().cost(), 2) + ", the least that any plan has");
    } else {
      context
          .alternatives
          .unlimited()
          .flatMap(this::costOfTheLimit)
          .ifPresent(cost -> figures.row("the size limit costs", cost));
    }
    advice.addRecent(document, "this plan", shown);
    Forecasts.compare(
        document, other -> Forecasts.gain(other, shown), others(shown, headline), planner);
    options(headline).frontier.addTo(document);
    options(headline).protocols.addTo(document, "By protocol");
    solved.addTo(document, unit);
    SolveView.addScenarios(document, solved.scenarios(), unit);
    context.bootstrap.ifPresent(resampled -> resampled.addTo(document));
    Forecasts.end(document, planner);
    return planner.dilution().isEmpty() && planner.protocol() == Protocol.DORFMAN
        ? document.paragraph("To model it, give a validation table or Ct values with --dilution.")
        : document;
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

  /** Empty where larger pools would win by missing positives, which is no cost of the limit. */
  private Optional<String> costOfTheLimit(Plan free) {
    Plan plan = advice.plan();
    if (free.testsOver(plan) >= 0) {
      return Optional.of("nothing");
    }
    Planner wider = planner.withSizes(PoolSizes.any().withMax(free.pools().parts().get(0).size()));
    if (Advice.of(free, Evidence.none(), wider).withoutMisses().isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        Text.fixed(plan.testsOver(free), 2)
            + " tests a batch ("
            + Text.percent(-Forecasts.gain(free, plan))
            + " more than "
            + Text.pools(free.pools())
            + ")");
  }

  @Override
  public Document page(Headline headline) {
    Plan shown = shown(headline);
    Document document = document(headline);
    // A terminal has this as a notice.
    fit.pools.ifPresent(
        pools -> document.paragraph(PoolFitView.estimate(pools) + " " + PoolFitView.limits(pools)));
    document.heading("Why these pools").chart(PoolingCharts.choice(shown, planner, "this plan"));
    options(headline).frontier.chart(shown.forecast()).ifPresent(document::chart);
    fit.history.flatMap(PoolingCharts::prevalence).ifPresent(document::chart);
    SymmetricDistribution law = shown.distribution();
    PoolingCharts.addModel(
        document,
        law.isExtendable()
            ? law.resized((int) Math.min(shown.pools().total(), PoolingCharts.LARGEST_DRAWN))
            : law,
        law.isIndependent() ? ModelKind.IID : fit.kind,
        planner);
    return document;
  }
}
