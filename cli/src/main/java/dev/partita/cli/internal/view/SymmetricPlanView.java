package dev.partita.cli.internal.view;

import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Bootstrap;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.Partition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plan for exchangeable specimens. */
public record SymmetricPlanView(
    Plan plan, Fit fit, Planner planner, RankingView solved, Context context) implements PlanView {
  /** The law that the plan is scored under, and the history behind it if there is one. */
  public record Fit(SymmetricDistribution law, ModelKind kind, Optional<History> history) {}

  /** What the plan is shown beside. */
  public record Context(
      Alternatives alternatives, Optional<Plan> current, Optional<Bootstrap> bootstrap) {}

  private static final int WINS_SHOWN = 6;

  private List<Partition.Part> splitPools() {
    return plan.pools().parts().stream()
        .filter(part -> plan.split(part.size()).isPresent())
        .toList();
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    Forecast forecast = plan.forecast();
    Map<String, @Nullable Object> json = Forecasts.json(plan.pools(), forecast);
    json.putAll(
        Json.object(
            "model",
            fit.kind,
            "protocol",
            planner.protocol(),
            "splits",
            splitPools().stream()
                .map(part -> Json.object("size", part.size(), "parts", plan.split(part.size())))
                .toList(),
            "alternatives",
            Json.object(
                "current",
                context.current.map(other -> Forecasts.json(other, plan)),
                "dorfman",
                context.alternatives.dorfman().map(other -> Forecasts.json(other, plan)),
                "iid",
                context.alternatives.iid().map(other -> Forecasts.json(other, plan)),
                "unlimited",
                context.alternatives.unlimited().map(other -> Forecasts.json(other, plan))),
            "bootstrap",
            context.bootstrap.map(
                resampled ->
                    Json.object(
                        "resamples",
                        resampled.resamples(),
                        "efficiency",
                        Json.object(
                            "low", resampled.lowEfficiency(), "high", resampled.highEfficiency()),
                        "wins",
                        resampled.wins().stream()
                            .map(win -> Json.object("parts", win.pools(), "share", win.share()))
                            .toList())),
            "cost",
            solved.result().cost(),
            "ranked",
            solved.json(),
            "scenarios",
            solved.scenarios().isEmpty() ? null : SolveView.json(solved.scenarios())));
    return json;
  }

  private Map<String, Plan> others() {
    Map<String, Plan> others = new LinkedHashMap<>();
    context.current.ifPresent(other -> others.put("current", other));
    context.alternatives.dorfman().ifPresent(other -> others.put("Dorfman's size", other));
    context
        .alternatives
        .iid()
        .filter(other -> !fit.law.isIndependent())
        .ifPresent(other -> others.put("IID plan", other));
    return others;
  }

  @Override
  public Document document() {
    Document document = new Document();
    Forecast forecast = plan.forecast();
    Document.Table figures =
        Forecasts.begin(document, Text.pools(plan.pools()), forecast, planner.assay());
    figures.row(
        "model",
        fit.kind
            + (solved.scenarios().isEmpty() || fit.history.isPresent()
                ? ""
                : "; these figures are for the dearest scenario"));
    splitPools()
        .forEach(
            part ->
                figures.row(
                    "a positive pool of " + part.size(),
                    "split into " + Text.pools(plan.split(part.size()).orElseThrow())));
    if (!solved.scenarios().isEmpty()) {
      figures.row(
          SolveView.costName(solved.problem(), "expected tests"),
          Text.fixed(solved.result().cost(), 2) + ", the least that any plan has");
    }
    context
        .alternatives
        .unlimited()
        .filter(free -> solved.scenarios().isEmpty())
        .ifPresent(
            free ->
                figures.row(
                    "the size limit costs",
                    free.testsOver(plan) >= 0
                        ? "nothing"
                        : Text.fixed(plan.testsOver(free), 2)
                            + " tests a batch ("
                            + Text.percent(-Forecasts.gain(free, plan))
                            + " more than "
                            + Text.pools(free.pools())
                            + ")"));
    Forecasts.compare(document, other -> Forecasts.gain(other, plan), others());
    solved.addTo(document, "tests");
    SolveView.addScenarios(document, solved.scenarios(), "tests");
    context.bootstrap.ifPresent(
        resampled -> {
          document.heading(
              "Over "
                  + Text.count(resampled.resamples(), "resample")
                  + " of the batches, 95% of efficiencies are from "
                  + Text.fixed(resampled.lowEfficiency(), 2)
                  + " to "
                  + Text.fixed(resampled.highEfficiency(), 2));
          Document.Table table = document.table("pools", ">best in");
          resampled.wins().stream()
              .limit(WINS_SHOWN)
              .forEach(win -> table.row(win.pools(), Text.percent(win.share())));
          if (resampled.wins().size() > WINS_SHOWN) {
            table.row(
                Text.count(resampled.wins().size() - WINS_SHOWN, "other"),
                Text.percent(
                    resampled.wins().stream()
                        .skip(WINS_SHOWN)
                        .mapToDouble(Bootstrap.Win::share)
                        .sum()));
          }
        });
    return Forecasts.end(document, planner.assay());
  }

  @Override
  public Document page() {
    Document document = document();
    PoolingCharts.addModel(
        document,
        fit.law.isExtendable()
            ? fit.law.resized((int) Math.min(plan.pools().total(), PoolingCharts.LARGEST_DRAWN))
            : fit.law,
        fit.kind,
        planner);
    document.heading("Prevalence and plans");
    fit.history.flatMap(PoolingCharts::prevalence).ifPresent(document::chart);
    return document.chart(Forecasts.bars(plan.forecast(), others()));
  }
}
