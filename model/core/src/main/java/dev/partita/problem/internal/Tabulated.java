package dev.partita.problem.internal;

import org.jspecify.annotations.Nullable;

/**
 * A problem that lends its arrays, which must not be changed. Asking for each cost in turn takes a
 * search, and that would be most of a quick solve.
 */
public interface Tabulated {
  /** The sizes, ascending. */
  int[] sizeArray();

  /** The cost of each. */
  double[] costArray();

  /** The greatest count of each; null if no count is limited. */
  long @Nullable [] capArray();

  /** Whether some size has a least count. */
  boolean hasLeastCounts();
}
