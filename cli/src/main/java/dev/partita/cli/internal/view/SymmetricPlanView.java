package dev.partita.cli.internal.view;

import dev.partita.analysis.Alternatives;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.Protocols;
import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.Text;
import dev.partita.analysis.internal.planning.Frontier;
import dev.partita.analysis.internal.planning.TestCount;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Partition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * A plan for exchangeable specimens.
 *
 * @param unit what the costs of {@code solved} count
 */
public record SymmetricPlanView(
    Plan plan,
    FittedModel fitted,
    Planner planner,
    RankingView solved,
    String unit,
    Context context)
    implements PlanView {
  /** Today's pools, under their own protocol. */
  public record Current(Plan plan, Protocol protocol) {}

  /**
   * What the plan is shown beside. The frontier can be slow to find, and the text has no need of
   * it.
   */
  public record Context(
      Alternatives alternatives,
      Optional<Current> current,
      Optional<BootstrapView> bootstrap,
      TestCount count,
      Protocols protocols,
      Supplier<Frontier> frontier,
      List<Warning> warnings) {}

  /** The spread of the tests depends on how positives cluster, which pool results cannot show. */
  private Forecast forecast() {
    Forecast own = plan.forecast();
    return fitted.pools().isEmpty()
        ? own
        : new Forecast(
            own.specimens(),
            own.prevalence(),
            own.expectedTests(),
            OptionalDouble.empty(),
            own.accuracy());
  }

  private List<Partition.Part> splitPools() {
    return plan.pools().parts().stream()
        .filter(part -> plan.split(part.size()).isPresent())
        .toList();
  }

  @Override
  public JsonObject json() {
    JsonObject alternatives =
        Json.object("current", context.current.map(this::json))
            .with(
                "dorfman", context.alternatives.dorfman().map(other -> Forecasts.json(other, plan)))
            .with("iid", context.alternatives.iid().map(other -> Forecasts.json(other, plan)))
            .with(
                "unlimited",
                context.alternatives.unlimited().map(other -> Forecasts.json(other, plan)));

    return Forecasts.json(plan.pools(), forecast())
        .with("warnings", Warnings.json(context.warnings))
        .withAll(testCount().json())
        .withAll(fitted.json())
        .with("protocol", planner.protocol())
        .with(
            "splits",
            splitPools().stream()
                .map(
                    part -> Json.object("size", part.size()).with("parts", plan.split(part.size())))
                .toList())
        .with("alternatives", alternatives)
        .with("protocols", new ProtocolsView(context.protocols).json())
        .with("leastPossibleTests", context.protocols.leastPossibleTests())
        .with("bootstrap", context.bootstrap.map(BootstrapView::json))
        .with("cost", solved.result().cost())
        .with("ranked", solved.json())
        .with("scenarios", solved.scenarios().isEmpty() ? null : SolveView.json(solved.scenarios()))
        .with("frontier", new FrontierView(context.frontier.get()).json());
  }

  private Object json(Current today) {
    return Forecasts.json(today.plan, plan)
        .with("protocol", today.protocol)
        .with("overCapacity", context.count.overCapacity(today.plan));
  }

  private TestCountView testCount() {
    return new TestCountView(context.count, !solved.scenarios().isEmpty());
  }

  /**
   * Today's pools, if they were given, and then some other plans. Where all are this one, a table
   * would say nothing.
   */
  private void compare(Document document, Map<String, Plan> more) {
    Map<String, Plan> others = new LinkedHashMap<>();
    context.current.ifPresent(
        today -> others.put(Forecasts.current(today.protocol, planner.protocol()), today.plan));
    others.putAll(more);
    if (others.values().stream()
        .allMatch(other -> other.pools().equals(plan.pools()) && other.testsOver(plan) == 0)) {
      context.current.ifPresent(today -> document.paragraph("These are the pools in use today."));
      return;
    }
    Forecasts.compare(
        document,
        other -> Forecasts.gain(other, plan),
        others,
        planner,
        context.count.overCapacity().isEmpty()
            ? List.of()
            : List.of(
                new Forecasts.Extra(
                    testCount().over(), other -> Text.percent(context.count.overCapacity(other)))));
  }

  @Override
  public Document document() {
    return document(Map.of());
  }

  private Document document(Map<String, Plan> others) {
    Document document = Warnings.begin(context.warnings);
    Document.Table figures =
        Forecasts.begin(
            document,
            Text.pools(plan.pools()),
            forecast(),
            fitted.prevalence(plan.distribution().prevalence()),
            planner);
    testCount().addFigures(figures);
    figures.row(
        "model",
        fitted.model().kind()
            + (solved.scenarios().isEmpty() || fitted.history().isPresent()
                ? ""
                : "; these figures are for the costliest scenario"));
    if (planner.protocol() == Protocol.STERRETT) {
      figures.row(
          "a positive pool", "test singly up to the first positive, then pool the rest again");
    }
    for (Partition.Part part : splitPools()) {
      figures.row(
          "a positive pool of " + part.size(),
          "split into " + Text.pools(plan.split(part.size()).orElseThrow()));
    }
    if (solved.scenarios().isEmpty()) {
      context
          .alternatives
          .unlimited()
          .ifPresent(free -> figures.row("the size limit costs", costOfTheLimit(free)));
    } else {
      figures.row(
          SolveView.costName(solved.problem(), "expected " + unit),
          Text.fixed(solved.result().cost(), 2) + ", the least that any plan has");
    }
    new ScenariosView(solved.problem(), solved.scenarios()).addTo(document, unit, Text::pools);
    testCount().addTo(document);
    compare(document, others);
    solved.addTo(document, unit, Text::pools);
    context.bootstrap.ifPresent(resampled -> resampled.addTo(document));
    new ProtocolsView(context.protocols).addLine(document, "", plan.expectedTests(), planner);
    return Forecasts.end(
        document, planner, planner.protocol() == Protocol.DORFMAN ? " --dilution models it." : "");
  }

  private String costOfTheLimit(Plan free) {
    return free.testsOver(plan) >= 0
        ? "nothing"
        : String.format(
            "%s tests a batch (%s more than %s)",
            Text.fixed(plan.testsOver(free), 2),
            Text.percent(-Forecasts.gain(free, plan)),
            Text.pools(free.pools()));
  }

  @Override
  public Document page() {
    SymmetricDistribution distribution = plan.distribution();
    Map<String, Plan> others = new LinkedHashMap<>();
    context.alternatives.dorfman().ifPresent(other -> others.put(Forecasts.DORFMANS_SIZE, other));
    context
        .alternatives
        .iid()
        .filter(other -> !distribution.isIndependent())
        .ifPresent(other -> others.put("IID plan", other));
    Document document = document(others);
    new ProtocolsView(context.protocols).addTo(document, "By protocol", planner);
    fitted.addTo(document);
    FrontierView frontier = new FrontierView(context.frontier.get());
    frontier.addTo(document);
    testCount().addCharts(document);
    document.heading("Why these pools").chart(PoolingCharts.choice(plan, planner, "this plan"));
    frontier.chart(plan.forecast()).ifPresent(document::chart);
    PoolingCharts.addModel(
        document,
        distribution.isExtendable()
            ? distribution.resized(
                (int) Math.min(plan.pools().total(), PoolingCharts.LARGEST_DRAWN))
            : distribution,
        distribution.isIndependent() ? ModelKind.IID : fitted.model().kind(),
        planner);
    return document;
  }
}
