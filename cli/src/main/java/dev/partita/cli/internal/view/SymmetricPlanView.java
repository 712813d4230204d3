package dev.partita.cli.internal.view;

import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Bootstrap;
import dev.partita.analysis.ModelKind;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.text.Text;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.SolveResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plan for exchangeable specimens. */
public record SymmetricPlanView(
    Plan plan,
    SymmetricDistribution law,
    ModelKind kind,
    Planner planner,
    IntegerPartitionProblem problem,
    SolveResult.Optimal result,
    List<Scenarios.Outcome> scenarios,
    Alternatives alternatives,
    Optional<Plan> current,
    Optional<Bootstrap> bootstrap,
    Optional<History> history)
    implements PlanView {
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
            kind,
            "protocol",
            planner.protocol(),
            "splits",
            splitPools().stream()
                .map(part -> Json.object("size", part.size(), "parts", plan.split(part.size())))
                .toList(),
            "alternatives",
            Json.object(
                "current",
                current.map(other -> Forecasts.json(other, plan)),
                "dorfman",
                alternatives.dorfman().map(other -> Forecasts.json(other, plan)),
                "iid",
                alternatives.iid().map(other -> Forecasts.json(other, plan)),
                "unlimited",
                alternatives.unlimited().map(other -> Forecasts.json(other, plan))),
            "bootstrap",
            bootstrap.map(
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
            result.cost(),
            "ranked",
            new RankingView(problem, result, scenarios).json(),
            "scenarios",
            scenarios.isEmpty() ? null : SolveView.json(scenarios)));
    return json;
  }

  private Map<String, Plan> others() {
    Map<String, Plan> others = new LinkedHashMap<>();
    current.ifPresent(other -> others.put("current", other));
    alternatives.dorfman().ifPresent(other -> others.put("Dorfman's size", other));
    alternatives
        .iid()
        .filter(other -> !law.isIndependent())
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
        kind
            + (scenarios.isEmpty() || history.isPresent()
                ? ""
                : "; these figures are for the dearest scenario"));
    splitPools()
        .forEach(
            part ->
                figures.row(
                    "a positive pool of " + part.size(),
                    "split into " + Text.pools(plan.split(part.size()).orElseThrow())));
    if (!scenarios.isEmpty()) {
      figures.row(
          SolveView.costName(problem, "expected tests"),
          Text.fixed(result.cost(), 2) + ", the least that any plan has");
    }
    alternatives
        .unlimited()
        .filter(free -> scenarios.isEmpty())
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
    new RankingView(problem, result, scenarios).addTo(document, "tests");
    SolveView.addScenarios(document, scenarios, "tests");
    bootstrap.ifPresent(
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
        law.isExtendable()
            ? law.resized((int) Math.min(plan.pools().total(), PoolingCharts.LARGEST_DRAWN))
            : law,
        kind,
        planner);
    document.heading("Prevalence and plans");
    history.flatMap(PoolingCharts::prevalence).ifPresent(document::chart);
    return document.chart(Forecasts.bars(plan.forecast(), others()));
  }
}
