package dev.partita.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A partition's cost in one scenario, beside the best that the scenario allows. */
public record ScenarioOutcome(String name, double cost, Solution optimum, double regret) {
  /**
   * Scores a partition in each of a problem's scenarios, with one solve for each. A problem without
   * scenarios gives an empty list.
   *
   * @throws UnsolvedException if a scenario is not solved
   */
  public static List<ScenarioOutcome> of(
      IntegerPartitionProblem problem,
      Partition partition,
      PartitionSolver solver,
      SolveOptions options) {
    IntegerPartitionProblem checked = IntegerPartitionProblem.copyOf(problem);
    ItemList items = checked.items();
    List<ScenarioOutcome> outcomes = new ArrayList<>();
    for (String name : checked.scenarios().map(Scenarios::names).orElse(List.of())) {
      IntToDoubleFunction cost = checked.scenarios().orElseThrow().costs(name);
      IntegerPartitionProblem alone =
          IntegerPartitionProblem.of(
                  checked.total(), items.withCosts(i -> cost.applyAsDouble(items.sizeAt(i))))
              .withConditions(checked.conditions().withTop(1).withFewestParts(false));
      Solution best = solver.solve(alone, options).orElseThrow().ranked().get(0);
      BigDecimal excess = partition.exactCost(cost).subtract(best.partition().exactCost(cost));
      BigDecimal regret = checked.conditions().maximize() ? excess.negate() : excess;
      outcomes.add(new ScenarioOutcome(name, alone.costOf(partition), best, regret.doubleValue()));
    }
    return List.copyOf(outcomes);
  }
}
