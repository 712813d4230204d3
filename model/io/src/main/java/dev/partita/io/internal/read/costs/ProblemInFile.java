package dev.partita.io.internal.read.costs;

import dev.partita.analysis.internal.Text;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Scenarios;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The problem that a cost table, a knapsack file or a problem file holds.
 *
 * @param whole it has every row as an item, and a table's largest size as its total
 * @param columns a table's cost in each row for each of several cost columns, in the file's order
 * @param optimum what a knapsack file states
 */
public record ProblemInFile(
    Origin origin,
    IntegerPartitionProblem whole,
    SizeUnit unit,
    Map<String, IntToDoubleFunction> columns,
    OptionalDouble optimum)
    implements CostTable {

  /** The kind of file. */
  public enum Origin {
    TABLE,
    KNAPSACK,

    PROBLEM_FILE
  }

  /** For a file that is no table. */
  public ProblemInFile(
      Origin origin, IntegerPartitionProblem whole, SizeUnit unit, OptionalDouble optimum) {
    this(origin, whole, unit, Map.of(), optimum);
  }

  @Override
  public long defaultTotal() {
    return whole.total();
  }

  @Override
  public IntegerPartitionProblem problem(long total, IntPredicate allowed) {
    if (!columns.isEmpty()) {
      throw new InputException(
          String.format(
              "the cost columns are %s. If they are scenarios, choose one with %s, or use them all"
                  + " with --robust worst or --robust regret. If they add up, put their sum in one"
                  + " column. %s leaves out those that have no part in the problem",
              Text.list(columns.keySet().stream().map(Text::quote).toList()),
              ColumnRole.COST.flag(),
              Flag.IGNORE_COLUMNS));
    }
    return restricted(total, allowed);
  }

  /** An item of another size keeps its place and its least count, but is forbidden. */
  private IntegerPartitionProblem restricted(long total, IntPredicate allowed) {
    ItemList items = whole.items();
    IntPredicate stays = i -> items.sizeAt(i) == 0 || allowed.test(items.sizeAt(i));
    return (IntStream.range(0, items.size()).allMatch(stays)
            ? whole
            : whole.withItems(
                items.withCosts(i -> stays.test(i) ? items.costAt(i) : Double.POSITIVE_INFINITY)))
        .withTotal(total);
  }

  @Override
  public IntegerPartitionProblem minimax(
      long total, IntPredicate allowed, Scenarios.Criterion criterion) {
    if (whole.hasChoices()) {
      throw new InputException(
          "a scenario prices the parts of each size, so it cannot take groups, minimum orders or"
              + " set-up costs; leave out --robust");
    }
    Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>();
    whole
        .scenarios()
        .ifPresent(own -> own.names().forEach(name -> costs.put(name, own.costs(name))));
    if (costs.isEmpty() && origin == Origin.PROBLEM_FILE) {
      throw new InputException("a minimax needs scenarios, and this problem file has none");
    }
    ItemList items = whole.items();
    int[] sizes = IntStream.range(0, items.size()).map(items::sizeAt).sorted().toArray();
    if (origin == Origin.TABLE
        && IntStream.range(0, sizes.length)
            .anyMatch(i -> sizes[i] == (i == 0 ? 0 : sizes[i - 1]))) {
      throw new InputException(
          "a scenario has one cost for each size from 1 up, and this table repeats a size or has"
              + " size 0; leave out --robust");
    }
    int[] rows = items.bySize(false);
    int[] priced = whole.sizes();
    columns.forEach(
        (name, cost) ->
            costs.put(name, size -> cost.applyAsDouble(rows[Arrays.binarySearch(priced, size)])));
    return restricted(total, allowed)
        .withScenarios(
            Scenarios.of(criterion, costs.isEmpty() ? Map.of("cost", whole::cost) : costs));
  }

  @Override
  public OptionalDouble statedOptimum(IntegerPartitionProblem problem) {
    boolean isSame =
        optimum.isPresent()
            && problem.total() == whole.total()
            && problem.scenarios().isEmpty()
            && problem.conditions().withTop(1).withFewestParts(false).equals(whole.conditions())
            && problem.items().equals(whole.items());
    return isSame ? optimum : OptionalDouble.empty();
  }
}
