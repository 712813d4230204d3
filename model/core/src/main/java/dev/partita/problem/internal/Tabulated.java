package dev.partita.problem.internal;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A problem that lends its arrays, which must not be changed. Asking for each cost in turn takes a
 * search, and that would be most of a quick solve.
 */
public interface Tabulated {
  /**
   * The columns by ascending size. A size's columns are in the order in which its parts use them,
   * so its least counts come first.
   *
   * @param stock the greatest count of each column; null if no count is limited
   */
  record Table(int[] sizes, double[] costs, long @Nullable [] stock) {}

  Table table();

  /** Whether some size has a least count. */
  boolean hasLeastCounts();

  /** What the items of size 0 add to the cost of every partition. */
  BigDecimal constant();

  /** Whether one cost for each size does not say what a partition costs. */
  boolean needsItems();

  /** Whether the problem was made from a list of items. */
  boolean hasItemList();
}
