package dev.partita.solvers.internal.window;

import dev.partita.problem.Conditions;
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
 * <p>The first step keeps the spare parts, and without a limit on parts it is the only one. A step
 * takes one pass over the columns, and a sort of those with stock.
 */
final class DualSimplex {
  private static final int NONE = -1;

  private final LpColumns columns;
  private final int[] stocked;
  private final int[] unlimited;

  private DualSimplex(LpColumns columns) {
    this.columns = columns;
    stocked =
        IntStream.rangeClosed(0, columns.spareParts)
            .filter(j -> columns.stock(j) != Conditions.UNLIMITED)
            .toArray();
    IntStream sizes =
        IntStream.range(0, columns.spareParts)
            .filter(j -> columns.stock(j) == Conditions.UNLIMITED);
    unlimited =
        IntStream.concat(
                columns.instance.limits().limitsParts() ? lowerHull(sizes.toArray()) : sizes,
                IntStream.range(columns.spareParts, columns.count())
                    .filter(j -> columns.stock(j) == Conditions.UNLIMITED))
            .toArray();
  }

  /** The optimum for a usable instance, or null if the LP is infeasible. */
  static @Nullable Vertex solve(Instance instance, Deadline deadline) {
    LpColumns columns = new LpColumns(instance);
    DualSimplex simplex = new DualSimplex(columns);
    for (int kept = columns.spareParts; ; ) {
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
   * A size above the lower convex hull of the unlimited sizes never enters, so the steps can pass
   * it over.
   */
  private IntStream lowerHull(int[] sizes) {
    int count = 0;
    for (int size : sizes) {
      while (count > 1 && columns.sign(sizes[count - 2], size, sizes[count - 1]) > 0) {
        count--;
      }
      sizes[count++] = size;
    }
    return Arrays.stream(sizes, 0, count);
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
