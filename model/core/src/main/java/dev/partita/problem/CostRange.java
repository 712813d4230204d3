package dev.partita.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The costs of one item between which an answer stays optimal, while all other costs are held. Both
 * ends are included, and an open end is infinite. Just beyond an end another answer is better, or a
 * cover has no optimum.
 *
 * @param index the item's place in the problem's list
 * @param size its size
 * @param low the least such cost
 * @param high the greatest
 */
public record CostRange(int index, int size, double low, double high) {
  /** Each item takes a few solves, so the time grows with the square of the items. */
  private static final int MAX_ITEMS = 20_000;

  /**
   * The range of each allowed item, by ascending size, under the problem's limits and sense. Equal
   * items with no names are one item, whose range has the index of the first. Each end is an exact
   * ratio of two answers' costs and counts, rounded once. The backend must take items and limits on
   * counts.
   *
   * @param optimum an optimal partition of the problem, which stands for its best items
   * @throws IllegalArgumentException if it is not one, or the problem has scenarios, choices or
   *     more than 20,000 items
   * @throws UnsolvedException if a solve gives no answer
   */
  public static List<CostRange> of(
      IntegerPartitionProblem problem,
      Partition optimum,
      PartitionSolver solver,
      SolveOptions options) {
    IntegerPartitionProblem checked = IntegerPartitionProblem.copyOf(problem);
    if (checked.scenarios().isPresent()) {
      throw new IllegalArgumentException("ranges need one cost for each item, and not scenarios");
    }
    if (checked.hasChoices()) {
      throw new IllegalArgumentException(
          "ranges start from the parts of an answer, so they cannot take groups, minimum orders or"
              + " set-up costs");
    }
    int[] allowed = checked.items().bySize(checked.conditions().maximize());
    if (allowed.length > MAX_ITEMS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the problem has %,d items and ranges take %,d at most; give a largest size",
              allowed.length,
              MAX_ITEMS));
    }
    int[] first = checked.items().firstEqual();
    Ranging ranging = new Ranging(checked, first, optimum, solver, options);
    return Arrays.stream(allowed).filter(i -> first[i] == i).mapToObj(ranging::range).toList();
  }
}
