package dev.partita.solvers.internal.window;

import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.instance.Instance;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves an instance's LP relaxation exactly, by the dual simplex method with long steps (Barrodale
 * and Roberts, 1973). It ignores a limit on distinct sizes.
 *
 * <p>A step keeps one column in the basis and lets its count be anything. That leaves a continuous
 * knapsack with one row, whose break item enters the basis. If the kept column's count is within
 * its bounds, the basis is optimal. Otherwise the next step keeps the column that entered, which
 * raises the dual's value, so no basis comes twice.
 *
 * <p>A step takes one pass over the columns, and a sort of those with stock. Without a limit on
 * parts, one step that keeps the spare parts is enough. With one, a step moves only to the next
 * corner of the unlimited columns' lower convex hull, and convex costs have a corner for every
 * size. So the first column to keep is found by bisection on the hull.
 */
final class DualSimplex {
  private static final int NONE = -1;

  private final LpColumns columns;
  private final int[] stocked;

  /**
   * The unlimited columns that can enter. Under a limit on parts those are the hull's corners, and
   * then the slack.
   */
  private final int[] unlimited;

  private DualSimplex(LpColumns columns) {
    this.columns = columns;
    stocked =
        IntStream.rangeClosed(0, columns.spareParts)
            .filter(j -> columns.stock(j) != Conditions.UNLIMITED)
            .toArray();
    // The spare parts are parts of size 0.
    IntStream bySize =
        IntStream.concat(IntStream.of(columns.spareParts), IntStream.range(0, columns.spareParts))
            .filter(j -> columns.stock(j) == Conditions.UNLIMITED);
    unlimited =
        IntStream.concat(
                columns.instance.limits().limitsParts()
                    ? Arrays.stream(columns.lowerHull(bySize))
                    : bySize,
                IntStream.range(columns.slack, columns.count()))
            .toArray();
  }

  /** The optimum for a usable instance, or null if the LP is infeasible. */
  static @Nullable Vertex solve(Instance instance, Deadline deadline) {
    LpColumns columns = new LpColumns(instance);
    DualSimplex simplex = new DualSimplex(columns);
    for (int kept = simplex.firstKept(); ; ) {
      deadline.check();
      int entering = simplex.entering(kept);
      if (entering == NONE) {
        return null;
      }
      Vertex vertex = new Vertex(columns, kept, entering, simplex.stocked);
      if (vertex.isFeasible()) {
        return vertex;
      }
      kept = entering;
    }
  }

  /**
   * The column that the first step keeps. Under a limit on parts, it is the first corner of the
   * hull whose next edge does not call for larger sizes. A step may keep it, because some dual
   * feasible solution gives it a reduced cost of 0: that of one of its edges, or a steeper one if
   * it is an end of the hull.
   */
  private int firstKept() {
    int corners = unlimited.length - (columns.count() - columns.slack);
    if (!columns.instance.limits().limitsParts() || corners == 0) {
      return columns.spareParts;
    }
    int low = 0;
    for (int high = corners - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (needsLargerSizes(unlimited[middle], unlimited[middle + 1])) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return unlimited[low];
  }

  /** Whether the optimum lies at or beyond the larger end of an edge of the hull. */
  private boolean needsLargerSizes(int smaller, int larger) {
    if (!columns.instance.isExact() && columns.sign(smaller, larger, columns.slack) < 0) {
      return columns.instance.sense() == Sense.AT_LEAST;
    }
    Vertex edge = new Vertex(columns, smaller, larger, stocked);
    return (edge.tight.column == smaller ? edge.tight : edge.loose).value.signum() < 0;
  }

  /**
   * Orders columns by their cost per unit of weight, once the kept column has been substituted
   * away.
   */
  private int compare(int kept, int one, int other) {
    return one == other
        ? 0
        : columns.sign(kept, other, one)
            * Long.signum(columns.determinant(kept, other))
            * Long.signum(columns.determinant(kept, one));
  }

  /**
   * The break item. As the dual value rises, a column of positive weight becomes full, and one of
   * negative weight becomes empty. An unlimited column cannot be full, so the nearest two of those
   * bound the search.
   */
  private int entering(int kept) {
    int low = NONE;
    int high = NONE;
    for (int j : unlimited) {
      long weight = columns.determinant(kept, j);
      if (weight > 0 && (high == NONE || compare(kept, j, high) < 0)) {
        high = j;
      } else if (weight < 0 && (low == NONE || compare(kept, j, low) > 0)) {
        low = j;
      }
    }
    BigInteger lacking =
        columns.determinant(
            kept,
            BigInteger.valueOf(columns.instance.total()),
            BigInteger.valueOf(columns.instance.mostParts()));
    List<Integer> between = new ArrayList<>();
    for (int j : stocked) {
      if (columns.determinant(kept, j) != 0) {
        boolean passed = low != NONE && compare(kept, j, low) < 0;
        if (passed == columns.determinant(kept, j) > 0) {
          lacking = lacking.subtract(fullWeight(kept, j));
        }
        if (!passed && (high == NONE || compare(kept, j, high) < 0)) {
          between.add(j);
        }
      }
    }
    if (lacking.signum() < 0 || (lacking.signum() == 0 && low != NONE)) {
      return low;
    }
    between.sort((one, other) -> compare(kept, one, other));
    for (int j : between) {
      lacking = lacking.subtract(fullWeight(kept, j).abs());
      if (lacking.signum() <= 0) {
        return j;
      }
    }
    return high;
  }

  private BigInteger fullWeight(int kept, int column) {
    return BigInteger.valueOf(columns.determinant(kept, column))
        .multiply(BigInteger.valueOf(columns.stock(column)));
  }
}
