package dev.partita.solvers.internal.dp.knapsack;

import java.util.Arrays;

/**
 * The LP bound on what the items outside a core can add to a state. A state with room takes the
 * most efficient items that are left to add, and one that is too heavy gives up the least efficient
 * that are left to remove. So the bound is concave and piecewise linear in the state's weight. The
 * line of any one segment is a Lagrangian bound for every weight, so the segments may stop
 * anywhere.
 */
final class CompletionBound {
  /** By rising weight: the greatest weight of a state on each segment. */
  long[] ends = new long[8];

  /**
   * A weight on each segment's line, the profit that a state of that weight needs, and what each
   * further unit of weight must bring.
   */
  long[] anchors = new long[8];

  double[] needs = new double[8];
  double[] slopes = new double[8];
  private int count;

  void clear() {
    count = 0;
  }

  /** Adds a segment on the heavy side of the others. */
  void add(long end, long anchor, double need, double slope) {
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, 2 * count);
      anchors = Arrays.copyOf(anchors, 2 * count);
      needs = Arrays.copyOf(needs, 2 * count);
      slopes = Arrays.copyOf(slopes, 2 * count);
    }
    ends[count] = end;
    anchors[count] = anchor;
    needs[count] = need;
    slopes[count++] = slope;
  }

  /** For segments that were added from the heavy side to the light. */
  void reverse() {
    for (int i = 0, j = count - 1; i < j; i++, j--) {
      long end = ends[i];
      long anchor = anchors[i];
      double need = needs[i];
      double slope = slopes[i];
      ends[i] = ends[j];
      anchors[i] = anchors[j];
      needs[i] = needs[j];
      slopes[i] = slopes[j];
      ends[j] = end;
      anchors[j] = anchor;
      needs[j] = need;
      slopes[j] = slope;
    }
  }
}
