package dev.partita.io.internal.read.costs;

import dev.partita.io.source.CostTable;
import dev.partita.io.source.InputException;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Scenarios;
import dev.partita.problem.internal.table.Tabulation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A whole problem as a cost table, whose problems keep all its items, conditions and scenarios.
 *
 * @param isProblemFile whether it comes from a problem file, and not from a knapsack file
 */
public record WholeProblem(
    IntegerPartitionProblem whole, OptionalDouble optimum, boolean isProblemFile)
    implements CostTable {
  @Override
  public long defaultTotal() {
    return whole.total();
  }

  @Override
  public IntegerPartitionProblem problem(long total, IntPredicate allowed) {
    return restricted(whole, total, allowed);
  }

  @Override
  public IntegerPartitionProblem minimax(
      long total, IntPredicate allowed, Scenarios.Criterion criterion) {
    Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>();
    whole
        .scenarios()
        .ifPresent(own -> own.names().forEach(name -> costs.put(name, own.costs(name))));
    if (costs.isEmpty() && isProblemFile) {
      throw new InputException("a minimax needs scenarios, and this problem file has none");
    }
    return problem(total, allowed)
        .withScenarios(
            Scenarios.of(criterion, costs.isEmpty() ? Map.of("cost", whole::cost) : costs));
  }

  @Override
  public OptionalDouble statedOptimum(IntegerPartitionProblem problem) {
    boolean isSame =
        problem.total() == whole.total()
            && problem.scenarios().isEmpty()
            && problem.conditions().withTop(1).withFewestParts(false).equals(whole.conditions())
            && Arrays.equals(problem.sizes(), whole.sizes());
    return isSame ? optimum : OptionalDouble.empty();
  }

  /**
   * A problem for another total, with only the allowed sizes. A least count of another size still
   * holds, and cannot be met.
   */
  static IntegerPartitionProblem restricted(
      IntegerPartitionProblem whole, long total, IntPredicate allowed) {
    if (Arrays.stream(whole.sizes()).allMatch(allowed)) {
      return whole.withTotal(total);
    }
    IntegerPartitionProblem fewer =
        Tabulation.of(whole).hasItemList()
            ? IntegerPartitionProblem.of(
                total,
                Item.listOf(whole).stream()
                    .filter(item -> item.size() == 0 || allowed.test(item.size()))
                    .toList())
            : IntegerPartitionProblem.of(
                total, Arrays.stream(whole.sizes()).filter(allowed).toArray(), whole::cost);
    return whole
        .scenarios()
        .map(fewer::withScenarios)
        .orElse(fewer)
        .withConditions(whole.conditions());
  }
}
