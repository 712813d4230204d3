package dev.partita.io.source;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;

/** Items with their costs and stock. Only Partita implements this. */
public interface CostTable {
  /**
   * The total to take if the user gives none: a problem file's own, a knapsack's capacity, or the
   * largest size.
   */
  long defaultTotal();

  /**
   * The problem that has each row as an item, of which only the allowed sizes may be used. Values
   * that were read to be maximised say so in its conditions, and a knapsack's have the sense
   * at-most. A problem file's keeps all its conditions and scenarios.
   *
   * @throws InputException if there are several cost columns
   */
  IntegerPartitionProblem problem(long total, IntPredicate allowed);

  /** The same, as a minimax with a scenario for each cost column. */
  IntegerPartitionProblem minimax(long total, IntPredicate allowed, Scenarios.Criterion criterion);

  /** The steps in which this table's problems count their sizes, and these methods their totals. */
  SizeUnit unit();

  /**
   * The optimum that the file states for a problem that was made from this table. It is empty if
   * the file states none, or the problem has another total, other sizes or other limits.
   */
  default OptionalDouble statedOptimum(IntegerPartitionProblem problem) {
    return OptionalDouble.empty();
  }
}
