package dev.partita.solvers.internal.ortools;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The least and greatest count of each size, both included. The arrays are never changed. */
record Box(long[] low, long[] high) {
  long width(int index) {
    return high[index] - low[index];
  }

  long[] widths() {
    return IntStream.range(0, low.length).mapToLong(this::width).toArray();
  }

  /** The binary logarithm of the number of points. */
  double bits() {
    return Arrays.stream(widths()).mapToDouble(width -> Math.log1p((double) width)).sum()
        / Math.log(2);
  }

  boolean isSame(Box other) {
    return Arrays.equals(low, other.low) && Arrays.equals(high, other.high);
  }

  Box with(int index, long least, long greatest) {
    Box changed = new Box(low.clone(), high.clone());
    changed.low[index] = least;
    changed.high[index] = greatest;
    return changed;
  }
}
