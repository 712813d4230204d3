package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.ScenarioOutcome;
import dev.partita.problem.Scenarios;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** How a minimax partition fares in each scenario. People are shown those that decide it. */
record ScenariosView(IntegerPartitionProblem problem, List<ScenarioOutcome> outcomes) {
  /** So many are shown in their own order. Of more, only the worst few are. */
  private static final int ALL_SHOWN = 8;

  private static final int WORST_SHOWN = 5;

  /** {@code cost} names the costs, and {@code words} writes a partition. */
  void addTo(Document document, String cost, Function<Partition, String> words) {
    if (outcomes.isEmpty()) {
      return;
    }
    boolean byRegret = problem.scenarios().orElseThrow().criterion() == Scenarios.Criterion.REGRET;
    List<ScenarioOutcome> shown = outcomes;
    String heading = "In each scenario";
    if (outcomes.size() > ALL_SHOWN) {
      double sign = problem.conditions().maximize() ? 1 : -1;
      shown =
          outcomes.stream()
              .filter(each -> !byRegret || each.regret() > 0)
              .sorted(
                  Comparator.comparingDouble(
                      each -> byRegret ? -each.regret() : sign * each.cost()))
              .limit(WORST_SHOWN)
              .toList();
      if (shown.isEmpty()) {
        document.paragraph(
            "This is the optimum in each of the " + Text.count(outcomes.size(), "scenario") + ".");
        return;
      }
      heading =
          String.format(
              "The %s of %s %s (--json has all)",
              shown.size(),
              Text.count(outcomes.size(), "scenario"),
              byRegret ? "with the most regret" : "in which it does worst");
    }
    Document.Table table =
        document
            .heading(heading)
            .table("scenario", ">" + cost, "its own optimum", ">" + cost, ">regret");
    for (ScenarioOutcome each : shown) {
      table.row(
          each.name(),
          Text.cost(each.cost()),
          words.apply(each.optimum().partition()),
          Text.cost(each.optimum().cost()),
          Text.significant(each.regret(), 4));
    }
  }
}
