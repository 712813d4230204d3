package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.workload.StatedOptimum;
import dev.partita.problem.CostRange;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import java.util.List;
import java.util.Optional;

/** One backend's result. */
public record SolveView(
    IntegerPartitionProblem problem,
    ProgressView reached,
    List<Scenarios.Outcome> scenarios,
    Optional<List<CostRange>> ranges,
    Optional<StatedOptimum> stated) {
  public JsonObject json() {
    SolveReport report = reached.report();
    JsonObject json = json(problem, report.backend(), reached, scenarios);
    json.put("itemsMayRepeat", new ItemsView(problem).mostOfAnItem() > 1);
    stated.ifPresent(optimum -> json.put("statedOptimum", json(optimum)));
    json.put("method", report.method().orElse(null));
    json.put("chosenBecause", report.chosenBecause().orElse(null));
    if (!scenarios.isEmpty()) {
      json.put("scenarios", json(scenarios));
    }
    ranges.ifPresent(all -> json.withEach("ranges", all, SolveView::json));
    return json;
  }

  static JsonObject json(
      IntegerPartitionProblem problem,
      String backend,
      ProgressView reached,
      List<Scenarios.Outcome> scenarios) {
    SolveResult result = reached.report().result();
    Optional<Solution> answer = reached.answer();
    Optional<SolveResult.Optimal> optimal =
        result instanceof SolveResult.Optimal found ? Optional.of(found) : Optional.empty();
    ItemsView items = new ItemsView(problem);
    JsonObject json =
        Json.object("status", reached.status())
            .with("backend", backend)
            .with("total", problem.total())
            .with("cost", answer.map(Solution::cost))
            .with("parts", answer.map(Solution::partition))
            .with("used", answer.map(found -> found.partition().total()))
            .with("items", answer.map(Solution::partition).filter(items::exist).map(items::json))
            .with(
                "seconds",
                Json.object("build", result.effort().build())
                    .with("solve", result.effort().solve()))
            .with("reason", reached.reason().isEmpty() ? null : reached.reason());
    if (optimal.isEmpty()) {
      json.withAll(Json.of(reached.report().progress()));
      reached
          .best()
          .ifPresent(
              best ->
                  json.with(
                      "incumbent",
                      items.addTo(
                          Json.of(best).with("used", best.partition().total()), best.partition())));
    }
    optimal.ifPresent(
        found -> json.put("ranked", new RankingView(problem, found, scenarios).json()));
    return json;
  }

  static Object json(List<Scenarios.Outcome> scenarios) {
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
            stated.result() instanceof SolveResult.NoAnswer
                ? null
                : !stated.isWrong() && !stated.showsAWrongAnswer());
  }

  private static Object json(CostRange range) {
    return Json.object("size", range.size()).with("low", range.low()).with("high", range.high());
  }

  public Document document() {
    Document document = new Document();
    SolveReport report = reached.report();
    SolveResult result = report.result();
    String cost = ProblemWords.cost(problem);
    Document.Table facts = document.table("", "");
    Solution best = reached.best().orElse(null);
    if (best != null) {
      long used = best.partition().total();
      ItemsView items = new ItemsView(problem);
      facts.row(
          reached.answer().isPresent() ? "partition" : "best so far",
          used
              + " = "
              + (items.explain(best.partition())
                  ? ProblemWords.briefly(best.partition())
                  : best.partition()));
      if (problem.conditions().sense() != Sense.EXACTLY) {
        long gap = Math.abs(used - problem.total());
        facts.row(
            "total",
            ProblemWords.total(problem)
                + (gap == 0
                    ? ", met exactly"
                    : ", with " + gap + (used < problem.total() ? " unused" : " over")));
      }
      facts.row(costName(problem, cost), Text.cost(best.cost()));
      items.repeats().ifPresent(note -> facts.row("items", note));
      items.addTo(document, best.partition());
    }
    Progress progress = report.progress();
    if (progress.bound().isPresent()) {
      facts.row("bound", ProgressView.bound(progress) + ", which no partition beats");
    }
    if (progress.relativeGap().isPresent()) {
      facts.row("gap", ProgressView.gap(progress.relativeGap()));
    }
    if (result instanceof SolveResult.Optimal optimal) {
      new RankingView(problem, optimal, scenarios).addTo(document, cost, Partition::toString);
      ranges.ifPresent(all -> addRanges(document, all, optimal.partition()));
    }
    stated.ifPresent(
        optimum ->
            facts.row("stated optimum", Text.exact(optimum.profit()) + ", " + optimum.verdict()));
    facts.row(
        "status", reached.status() + (reached.reason().isEmpty() ? "" : ": " + reached.reason()));
    facts.row(
        "backend",
        report.backend()
            + report.chosenBecause().map(reason -> " (auto: " + reason + ")").orElse(""));
    report.method().ifPresent(method -> facts.row("method", method));
    facts.row(
        "time",
        String.format(
            "%s to build, %s to solve",
            Text.time(result.effort().build()), Text.time(result.effort().solve())));
    new ScenariosView(problem, scenarios).addTo(document, cost, Partition::toString);
    return document;
  }

  private void addRanges(Document document, List<CostRange> all, Partition answer) {
    String cost = ProblemWords.cost(problem);
    document.heading("The answer stays optimal while one " + cost + " moves within its range");
    Document.Table table = document.table(">size", ">parts", ">" + cost, ">from", ">to");
    for (CostRange range : all) {
      table.row(
          range.size(),
          answer.count(range.size()),
          Text.cost(problem.cost(range.size())),
          end(range.low()),
          end(range.high()));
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
}
