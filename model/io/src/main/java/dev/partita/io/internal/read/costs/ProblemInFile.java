package dev.partita.io.internal.read.costs;

import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.text.Text;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.InputException;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Scenarios;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The problem that a cost table, a knapsack file or a problem file holds.
 *
 * @param whole it has every row as an item, and a table's largest size as its total
 * @param columns a table's cost in each row, for each cost column in the file's order
 * @param unused the quoted names of a table's other columns of numbers
 * @param optimum what a knapsack file states
 */
public record ProblemInFile(
    Origin origin,
    IntegerPartitionProblem whole,
    Map<String, IntToDoubleFunction> columns,
    List<String> unused,
    OptionalDouble optimum)
    implements CostTable {

  /** The kind of file. */
  public enum Origin {
    TABLE,
    KNAPSACK,
    /** A knapsack whose layout does not say which column is the profit. */
    BARE_KNAPSACK,
    PROBLEM_FILE
  }

  private static final int NAMES_LISTED = 20;

  /** For a file that is no table. */
  public ProblemInFile(Origin origin, IntegerPartitionProblem whole, OptionalDouble optimum) {
    this(origin, whole, Map.of(), List.of(), optimum);
  }

  /** The cost columns that need no flag to be chosen. */
  static List<String> plain(Collection<String> columns) {
    return columns.stream()
        .filter(name -> columns.size() == 1 || name.equalsIgnoreCase("cost"))
        .toList();
  }

  @Override
  public long defaultTotal() {
    return whole.total();
  }

  @Override
  public IntegerPartitionProblem problem(long total, IntPredicate allowed) {
    if (origin == Origin.TABLE && plain(columns.keySet()).size() != 1) {
      throw new InputException(
          String.format(
              "the cost columns are %s; choose one with %s, or use them all with %s worst or %s"
                  + " regret",
              Text.list(columns.keySet().stream().map(Text::quote).toList()),
              ColumnRole.COST.flag(),
              "--robust",
              "--robust"));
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
              + " size 0; leave out "
              + "--robust");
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

  @Override
  public List<Warning> warnings(IntegerPartitionProblem problem) {
    List<String> plain = plain(columns.keySet());
    Stream<String> otherCosts =
        columns.keySet().stream()
            .filter(name -> problem.scenarios().isEmpty() && !plain.contains(name))
            .map(Text::quote);
    return leftOut(Stream.concat(otherCosts, unused.stream()).toList());
  }

  /** One warning for all of some columns, or none if there are none. */
  public static List<Warning> leftOut(List<String> names) {
    if (names.isEmpty()) {
      return List.of();
    }
    List<String> listed =
        names.size() <= NAMES_LISTED
            ? names
            : Stream.concat(
                    names.stream().limit(NAMES_LISTED),
                    Stream.of(Text.count(names.size() - NAMES_LISTED, "other")))
                .toList();
    return List.of(
        new Warning(
            "column-not-used",
            String.format(
                "The answer takes no account of the numbers in the %s%s. If that is a charge for"
                    + " each part, add it to the cost; if it is stock, name it with %s. A charge"
                    + " that is paid once for a size, such as a set-up cost, is not modelled.",
                names.size() == 1 ? "column " : "columns ",
                Text.list(listed),
                ColumnRole.MAX_COUNT.flag())));
  }
}
