package dev.partita.io.internal.read.costs;

import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.text.Text;
import dev.partita.io.internal.table.Flag;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.InputException;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cost table that has been read.
 *
 * @param sizes each row's size, ascending
 * @param columns a function of the sizes for each cost column, in the file's order
 * @param items the rows as items with each column's costs; null if the rows have no names and are
 *     one for each size
 * @param unused the quoted names of the other columns of numbers
 */
public record TableOfCosts(
    int[] sizes,
    Map<String, IntToDoubleFunction> columns,
    @Nullable Function<String, List<Item>> items,
    Conditions conditions,
    long defaultTotal,
    List<String> unused)
    implements CostTable {
  private static final int NAMES_LISTED = 20;

  @Override
  public IntegerPartitionProblem problem(long total, IntPredicate allowed) {
    List<String> plain = plainColumns();
    if (plain.size() != 1) {
      throw new InputException(
          String.format(
              "the cost columns are %s; choose one with %s, or use them all with %s worst or %s"
                  + " regret",
              Text.list(columns.keySet().stream().map(Text::quote).toList()),
              Flag.COST_COLUMN,
              Flag.ROBUST,
              Flag.ROBUST));
    }
    return of(total, allowed, plain.get(0));
  }

  @Override
  public IntegerPartitionProblem minimax(
      long total, IntPredicate allowed, Scenarios.Criterion criterion) {
    if (IntStream.range(1, sizes.length).anyMatch(i -> sizes[i] == sizes[i - 1]) || sizes[0] == 0) {
      throw new InputException(
          "a scenario has one cost for each size from 1 up, and this table repeats a size or has"
              + " size 0; leave out "
              + Flag.ROBUST);
    }
    String first = plainColumns().stream().findFirst().orElse(columns.keySet().iterator().next());
    return of(total, allowed, first).withScenarios(Scenarios.of(criterion, columns));
  }

  @Override
  public List<Warning> warnings(IntegerPartitionProblem problem) {
    List<String> otherCosts =
        problem.scenarios().isPresent()
            ? List.of()
            : columns.keySet().stream()
                .filter(name -> !plainColumns().contains(name))
                .map(Text::quote)
                .toList();
    return leftOut(Stream.concat(otherCosts.stream(), unused.stream()).toList());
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
                Flag.MAX_COUNT_COLUMN)));
  }

  private List<String> plainColumns() {
    return columns.keySet().stream()
        .filter(name -> columns.size() == 1 || name.equalsIgnoreCase("cost"))
        .toList();
  }

  private IntegerPartitionProblem of(long total, IntPredicate allowed, String column) {
    if (items != null) {
      return WholeProblem.restricted(
          IntegerPartitionProblem.of(total, items.apply(column)).withConditions(conditions),
          total,
          allowed);
    }
    return IntegerPartitionProblem.of(
            total,
            Arrays.stream(sizes).filter(allowed).toArray(),
            Objects.requireNonNull(columns.get(column)))
        .withConditions(conditions);
  }
}
