package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.CostRange;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One backend's result. */
public record SolveView(
    IntegerPartitionProblem problem,
    SolveReport report,
    List<Scenarios.Outcome> scenarios,
    Optional<List<CostRange>> ranges) {
  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json =
        json(problem, report.backend(), report.result(), scenarios);
    json.put("method", report.method().orElse(null));
    json.put("chosenBecause", report.chosenBecause().orElse(null));
    if (!scenarios.isEmpty()) {
      json.put("scenarios", json(scenarios));
    }
    ranges.ifPresent(
        all ->
            json.put(
                "ranges",
                all.stream()
                    .map(
                        range ->
                            Json.object(
                                "size", range.size(), "low", range.low(), "high", range.high()))
                    .toList()));
    return json;
  }

  static Map<String, @Nullable Object> json(
      IntegerPartitionProblem problem,
      String backend,
      SolveResult result,
      List<Scenarios.Outcome> scenarios) {
    Optional<SolveResult.Optimal> optimal =
        result instanceof SolveResult.Optimal found ? Optional.of(found) : Optional.empty();
    Map<String, @Nullable Object> json =
        Json.object(
            "status",
            result.status(),
            "backend",
            backend,
            "total",
            problem.total(),
            "cost",
            optimal.map(SolveResult.Optimal::cost),
            "parts",
            optimal.map(SolveResult.Optimal::partition),
            "used",
            optimal.map(found -> found.partition().total()),
            "seconds",
            Json.object("build", result.effort().build(), "solve", result.effort().solve()),
            "reason",
            result.reason().isEmpty() ? null : result.reason());
    optimal.ifPresent(
        found -> json.put("ranked", new RankingView(problem, found, scenarios).json()));
    return json;
  }

  static Object json(List<Scenarios.Outcome> scenarios) {
    return scenarios.stream()
        .map(
            scenario ->
                Json.object(
                    "name",
                    scenario.name(),
                    "cost",
                    scenario.cost(),
                    "optimum",
                    scenario.optimum().cost(),
                    "optimumParts",
                    scenario.optimum().partition(),
                    "regret",
                    scenario.regret()))
        .toList();
  }

  public Document document() {
    Document document = new Document();
    SolveResult result = report.result();
    String cost = ProblemWords.cost(problem);
    Document.Table facts = document.table("", "");
    if (result instanceof SolveResult.Optimal optimal) {
      long used = optimal.partition().total();
      facts.row("partition", used + " = " + optimal.partition());
      if (problem.conditions().sense() != Sense.EXACTLY) {
        long gap = Math.abs(used - problem.total());
        facts.row(
            "total",
            ProblemWords.total(problem)
                + (gap == 0
                    ? ", met exactly"
                    : ", with " + gap + (used < problem.total() ? " unused" : " over")));
      }
      facts.row(costName(problem, cost), Text.cost(optimal.cost()));
      new RankingView(problem, optimal, scenarios).addTo(document, cost);
      ranges.ifPresent(all -> addRanges(document, all, optimal.partition()));
    }
    facts.row(
        "status", result.status() + (result.reason().isEmpty() ? "" : ": " + result.reason()));
    facts.row(
        "backend",
        report.backend()
            + report.chosenBecause().map(reason -> " (auto: " + reason + ")").orElse(""));
    report.method().ifPresent(method -> facts.row("method", method));
    facts.row(
        "time",
        Text.time(result.effort().build())
            + " to build, "
            + Text.time(result.effort().solve())
            + " to solve");
    addScenarios(document, scenarios, cost);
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
    return problem
        .scenarios()
        .map(
            scenarios ->
                scenarios.criterion() == Scenarios.Criterion.WORST
                    ? "worst " + cost
                    : "worst regret")
        .orElse(cost);
  }

  static void addScenarios(Document document, List<Scenarios.Outcome> scenarios, String cost) {
    int most = 20;
    if (!scenarios.isEmpty()) {
      document.heading(
          scenarios.size() > most
              ? "The "
                  + most
                  + " of "
                  + scenarios.size()
                  + " scenarios with the most regret (--json has all)"
              : "In each scenario");
      Document.Table table =
          document.table("scenario", ">" + cost, "its own optimum", ">" + cost, ">regret");
      (scenarios.size() > most
              ? scenarios.stream()
                  .sorted(Comparator.comparingDouble(scenario -> -scenario.regret()))
                  .limit(most)
              : scenarios.stream())
          .forEach(
              scenario ->
                  table.row(
                      scenario.name(),
                      Text.cost(scenario.cost()),
                      scenario.optimum().partition(),
                      Text.cost(scenario.optimum().cost()),
                      Text.significant(scenario.regret(), 4)));
    }
  }
}
