package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.workload.StatedOptimum;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.CostRange;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Progress;
import dev.partita.problem.ScenarioOutcome;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One backend's result. */
public record SolveView(
    IntegerPartitionProblem problem,
    SizeUnit unit,
    SolveResult result,
    List<ScenarioOutcome> scenarios,
    Optional<List<CostRange>> ranges,
    Optional<StatedOptimum> stated) {
  public JsonObject json() {

    JsonObject json = json(problem, unit, result.backend(), result, scenarios);
    json.put("itemsMayRepeat", new ItemsView(problem, unit).mostOfAnItem() > 1);
    stated.ifPresent(optimum -> json.put("statedOptimum", json(optimum)));
    json.put("method", result.method().orElse(null));
    json.put("chosenBecause", result.effort().chosenBecause().orElse(null));
    if (!scenarios.isEmpty()) {
      json.put("scenarios", json(scenarios));
    }
    ranges.ifPresent(all -> json.withEach("ranges", all, SolveView::json));
    return sizes().in(json);
  }

  static JsonObject json(
      IntegerPartitionProblem problem,
      SizeUnit unit,
      String backend,
      SolveResult result,
      List<ScenarioOutcome> scenarios) {
    Optional<Solution> answer =
        result instanceof SolveResult.NoAnswer ? Optional.empty() : result.progress().incumbent();
    Optional<SolveResult.Optimal> optimal =
        result instanceof SolveResult.Optimal found ? Optional.of(found) : Optional.empty();
    ItemsView items = new ItemsView(problem, unit);
    JsonObject json =
        Json.object("status", result.status())
            .with("backend", backend)
            .with("total", problem.total())
            .with("cost", answer.map(Solution::cost))
            .with("parts", answer.map(Solution::partition))
            .with("used", answer.map(found -> found.partition().total()))
            .with("items", answer.filter(found -> ItemsView.exist(problem, found)).map(items::json))
            .with(
                "seconds",
                Json.object("build", result.effort().build())
                    .with("solve", result.effort().solve()))
            .with("reason", reason(result).isEmpty() ? null : reason(result));
    if (optimal.isEmpty()) {
      json.withAll(Json.of(result.progress()));
      result
          .progress()
          .incumbent()
          .ifPresent(
              best ->
                  json.with(
                      "incumbent",
                      items.addTo(Json.of(best).with("used", best.partition().total()), best)));
    }
    optimal.ifPresent(
        found -> json.put("ranked", new RankingView(problem, unit, found, scenarios).json()));
    return json;
  }

  /** Empty text for a solve that gave what was asked for. */
  static String reason(SolveResult result) {
    return result instanceof SolveResult.WithinGap ? "" : result.reason();
  }

  /** The incumbent and the bound, where they say more than the answer does. */
  static Progress unproven(SolveResult result) {
    return result.isProven() ? Progress.NONE : result.progress();
  }

  static Object json(List<ScenarioOutcome> scenarios) {
    return scenarios.stream()
        .map(
            scenario ->
                Json.object("name", scenario.name())
                    .with("cost", scenario.cost())
                    .with("optimum", scenario.optimum().cost())
                    .with("optimumParts", scenario.optimum().partition())
                    .with("regret", scenario.regret()))
        .toList();
  }

  static Object json(StatedOptimum stated) {
    return Json.object("value", stated.profit())
        .with(
            "matches",
            !stated.result().isProven() ? null : !stated.isWrong() && !stated.showsAWrongAnswer());
  }

  private static Object json(CostRange range) {
    return Json.object("index", range.index())
        .with("size", range.size())
        .with("low", range.low())
        .with("high", range.high());
  }

  public Document document() {
    Document document = new Document();

    String cost = ProblemWords.cost(problem);
    Document.Table facts = document.table("", "");
    Solution best = result.progress().incumbent().orElse(null);
    if (best != null) {
      long used = best.partition().total();
      ItemsView items = new ItemsView(problem, unit);
      facts.row(
          result instanceof SolveResult.NoAnswer ? "best so far" : "partition",
          sizes().of(used)
              + " = "
              + (items.explain(best)
                  ? sizes().briefly(best.partition())
                  : sizes().of(best.partition())));
      if (problem.conditions().sense() != Sense.EXACTLY) {
        long gap = Math.abs(used - problem.total());
        facts.row(
            "total",
            sizes().total(problem)
                + (gap == 0
                    ? ", met exactly"
                    : ", with "
                        + sizes().of(gap)
                        + (used < problem.total() ? " unused" : " over")));
      }
      facts.row(costName(problem, cost), Text.cost(best.cost()));
      items.repeats().ifPresent(note -> facts.row("items", note));
      items.addTo(document, best);
    }
    Progress progress = unproven(result);
    if (progress.bound().isPresent()) {
      facts.row("bound", ProgressView.bound(progress) + ", which no partition beats");
    }
    if (progress.relativeGap().isPresent()) {
      facts.row("gap", ProgressView.gap(progress.relativeGap()));
    }
    if (result instanceof SolveResult.Optimal optimal) {
      new RankingView(problem, unit, optimal, scenarios).addTo(document, cost, sizes()::of);
      ranges.ifPresent(all -> addRanges(document, all, optimal.counts()));
    }
    stated.ifPresent(
        optimum ->
            facts.row("stated optimum", Text.exact(optimum.profit()) + ", " + optimum.verdict()));
    facts.row(
        "status",
        result.status() + (reason(result).isEmpty() ? "" : ": " + sizes().reason(reason(result))));
    facts.row(
        "backend",
        result.backend()
            + result.effort().chosenBecause().map(reason -> " (auto: " + reason + ")").orElse(""));
    result.method().ifPresent(method -> facts.row("method", method));
    facts.row(
        "time",
        String.format(
            "%s to build, %s to solve",
            Text.time(result.effort().build()), Text.time(result.effort().solve())));
    new ScenariosView(problem, scenarios).addTo(document, cost, sizes()::of);
    return document;
  }

  private void addRanges(Document document, List<CostRange> all, long[] counts) {
    String cost = ProblemWords.cost(problem);
    document.heading("The answer stays optimal while one " + cost + " moves within its range");
    // Equal items with no names share one range, and one row.
    int[] first = problem.items().firstEqual();
    long[] shared = new long[counts.length];

    for (int i = 0; i < counts.length; i++) {
      shared[first[i]] += counts[i];
    }
    boolean hasNames = problem.items().stream().anyMatch(item -> !item.name().isEmpty());
    Document.Table table =
        hasNames
            ? document.table("name", ">size", ">count", ">" + cost, ">from", ">to")
            : document.table(">size", ">parts", ">" + cost, ">from", ">to");
    for (CostRange range : all) {
      Item item = problem.items().get(range.index());
      Stream<Object> cells =
          Stream.of(
              ItemsView.shown(item),
              sizes().of(range.size()),
              shared[range.index()],
              Text.cost(item.cost()),
              end(range.low()),
              end(range.high()));
      table.row(cells.skip(hasNames ? 0 : 1).toArray());
    }
  }

  private static String end(double value) {
    return Double.isFinite(value) ? Text.cost(value) : "any";
  }

  static String costName(IntegerPartitionProblem problem, String cost) {
    Optional<Scenarios.Criterion> criterion = problem.scenarios().map(Scenarios::criterion);
    return criterion
        .map(kind -> "worst " + (kind == Scenarios.Criterion.WORST ? cost : "regret"))
        .orElse(cost);
  }

  private Sizes sizes() {
    return new Sizes(unit);
  }
}
