package dev.partita.solvers.internal.numeric;

import java.util.Arrays;

/**
 * Andrew's (1979) monotone chain. It takes linear time, since each point is dropped at most once.
 */
public final class LowerHull {
  /** The caller's exact arithmetic, with its own rule for three points on a line. */
  @FunctionalInterface
  public interface Test {
    /** Whether the middle point is no corner, because it lies above the line through the others. */
    boolean isAbove(int left, int middle, int right);
  }

  private LowerHull() {}

  /** The corners among some points, which come from left to right. It overwrites the array. */
  public static int[] of(int[] points, Test test) {
    int length = 0;
    for (int point : points) {
      while (length > 1 && test.isAbove(points[length - 2], points[length - 1], point)) {
        length--;
      }
      points[length++] = point;
    }
    return length == points.length ? points : Arrays.copyOf(points, length);
  }
}
