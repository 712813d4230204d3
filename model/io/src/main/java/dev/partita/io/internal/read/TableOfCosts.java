package dev.partita.io.internal.read;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.InputException;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A cost table that has been read.
 *
 * @param columns a function of the sizes for each cost column, in the file's order
 */
record CostColumns(
    int[] sizes, Map<String, IntToDoubleFunction> columns, Conditions conditions, long defaultTotal)
    implements CostTable {
  @Override
  public IntegerPartitionProblem problem(long total, IntPredicate allowed) {
    List<String> plain = plainColumns();
    if (plain.size() != 1) {
      throw new InputException(
          "the cost columns are "
              + Text.list(columns.keySet().stream().map(Text::quote).toList())
              + "; choose one with --cost-column, or use them all with --robust worst or --robust"
              + " regret");
    }
    return of(total, allowed, plain.get(0));
  }

  @Override
  public IntegerPartitionProblem minimax(
      long total, IntPredicate allowed, Scenarios.Criterion criterion) {
    String first = plainColumns().stream().findFirst().orElse(columns.keySet().iterator().next());
    return of(total, allowed, first).withScenarios(Scenarios.of(criterion, columns));
  }

  private List<String> plainColumns() {
    return columns.keySet().stream()
        .filter(name -> columns.size() == 1 || name.equalsIgnoreCase("cost"))
        .toList();
  }

  private IntegerPartitionProblem of(long total, IntPredicate allowed, String column) {
    return IntegerPartitionProblem.of(
            total,
            Arrays.stream(sizes).filter(allowed).toArray(),
            Objects.requireNonNull(columns.get(column)))
        .withConditions(conditions);
  }
}
