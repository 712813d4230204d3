package dev.partita.problem.internal;

import dev.partita.problem.IntegerPartitionProblem;
import java.math.BigDecimal;

/**
 * A problem that lends its arrays. Asking for each cost in turn takes a search, and that would be
 * most of a quick solve.
 */
public interface Tabulated {
  /** The problem itself if it is already in this form, and otherwise a checked copy. */
  static Tabulated of(IntegerPartitionProblem problem) {
    return (Tabulated) IntegerPartitionProblem.copyOf(problem);
  }

  /** The sizes, costs and stock. The least counts use up the first columns of each size. */
  Columns columns();

  /** Whether some size has a least count. */
  boolean hasLeastCounts();

  /** What the items of size 0 add to the cost of every partition. */
  BigDecimal constant();

  /** Whether one cost for each size does not say what a partition costs. */
  boolean needsItems();

  /** Whether the problem was made from a list of items. */
  boolean hasItemList();
}
