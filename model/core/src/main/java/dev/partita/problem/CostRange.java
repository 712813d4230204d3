package dev.partita.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The costs of one size between which an answer stays optimal, while all other costs are held. Both
 * ends are included, and an open end is infinite. Just beyond an end another partition is better,
 * or a cover has no optimum.
 */
public record CostRange(int size, double low, double high) {
  /** Each size takes a few solves, so the time grows with the square of the sizes. */
  private static final int MAX_SIZES = 20_000;

  /**
   * The range of each size, ascending, under the problem's limits and sense. Each end is an exact
   * ratio of two partitions' costs and counts, rounded once. The backend must take limits on
   * counts.
   *
   * @param optimum an optimal partition of the problem
   * @throws IllegalArgumentException if it is not one, or the problem has scenarios, items of one
   *     size that differ in cost, or more than 20,000 sizes
   * @throws UnsolvedException if a solve gives no answer
   */
  public static List<CostRange> of(
      IntegerPartitionProblem problem,
      Partition optimum,
      PartitionSolver solver,
      SolveOptions options) {
    IntegerPartitionProblem checked = IntegerPartitionProblem.copyOf(problem);
    int[] sizes = checked.sizes();
    if (checked.scenarios().isPresent()) {
      throw new IllegalArgumentException("ranges need one cost for each size, and not scenarios");
    }
    if (TableProblem.copyOf(checked).needsItems()) {
      throw new IllegalArgumentException(
          "ranges need one cost for each size, and this problem has items of one size that differ"
              + " in cost, or an item of size 0");
    }
    if (sizes.length > MAX_SIZES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the problem has %,d sizes and ranges take %,d at most; give a largest size",
              sizes.length,
              MAX_SIZES));
    }
    Ranging ranging = new Ranging(checked, optimum, solver, options);
    return Arrays.stream(sizes).mapToObj(ranging::range).toList();
  }
}
