package dev.partita.solvers.internal.window;

import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.LowerHull;
import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * The columns of an instance's LP relaxation. One row adds up the sizes of the parts, and the other
 * counts the parts. The instance's own columns come first. Two slack columns follow, which turn the
 * rows into equations.
 *
 * <p>Ties are broken as if each size cost a tiny multiple of its square more. Then no reduced cost
 * is zero outside a basis, so the simplex method cannot cycle, and of equally good sizes the
 * smallest is preferred.
 */
final class LpColumns {
  final Instance instance;

  /** The column for the parts that the limit allows and a partition does not use. */
  final int spareParts;

  /**
   * The column for what a knapsack leaves empty, or for a cover's excess. An exact total does not
   * have it.
   */
  final int slack;

  private final ExactSum sum = new ExactSum();

  LpColumns(Instance instance) {
    this.instance = instance;
    spareParts = instance.sizes().length;
    slack = spareParts + 1;
  }

  int count() {
    return instance.isExact() ? slack : slack + 1;
  }

  boolean isSize(int column) {
    return column < spareParts;
  }

  /** The column's entry in the row of the total. */
  long amount(int column) {
    if (column == slack) {
      return instance.sense() == Sense.AT_MOST ? 1 : -1;
    }
    return isSize(column) ? instance.sizes()[column] : 0;
  }

  /** The column's entry in the row of the parts. */
  long parts(int column) {
    return column == slack ? 0 : 1;
  }

  double cost(int column) {
    return isSize(column) ? instance.costs()[column] : 0;
  }

  /** The column's upper bound. In a cover, the limit on parts bounds a size that gains. */
  long stock(int column) {
    if (!isSize(column)) {
      return column == spareParts ? instance.mostUnusedParts() : Conditions.UNLIMITED;
    }
    long stock = instance.limits().stockAt(column);
    return instance.sense() == Sense.AT_LEAST && cost(column) < 0
        ? Math.min(stock, instance.limits().maxParts())
        : stock;
  }

  /**
   * A count that some optimum does not pass. A cover needs a part that does not gain only while it
   * is short of the total or of parts.
   */
  long mostUseful(int column) {
    if (column == spareParts) {
      return instance.mostParts() - instance.limits().minParts();
    }
    if (instance.sense() != Sense.AT_LEAST) {
      return Math.min(stock(column), instance.total() / amount(column));
    }
    return column == slack || cost(column) < 0
        ? stock(column)
        : Math.min(
            stock(column),
            Math.max(instance.limits().minParts(), instance.total() / amount(column) + 1));
  }

  /** The corners of the lower convex hull of some columns, which come by ascending size. */
  int[] lowerHull(IntStream bySize) {
    return LowerHull.of(bySize.toArray(), (left, middle, right) -> sign(left, right, middle) > 0);
  }

  /** The determinant of two columns. For two sizes it is the second less the first. */
  long determinant(int one, int other) {
    return amount(other) * parts(one) - amount(one) * parts(other);
  }

  /** The same with a right-hand side in place of the second column. */
  BigInteger determinant(int column, BigInteger total, BigInteger parts) {
    return total
        .multiply(BigInteger.valueOf(parts(column)))
        .subtract(parts.multiply(BigInteger.valueOf(amount(column))));
  }

  /**
   * A column's reduced cost in the basis of two others, times their determinant. It is rounded only
   * once.
   */
  double reducedCost(int one, int other, int column) {
    return sum.clear()
        .add(determinant(one, other), cost(column))
        .add(determinant(other, column), cost(one))
        .add(determinant(column, one), cost(other))
        .rounded();
  }

  /**
   * A number between 0 and {@link #reducedCost}, in a tenth of the time. It is near the latter
   * unless the terms cancel.
   */
  double leastReducedCost(int one, int other, int column) {
    double own = (double) determinant(one, other) * cost(column);
    double left = (double) determinant(other, column) * cost(one);
    double right = (double) determinant(column, one) * cost(other);
    double plain = own + left + right;
    // Three products and two sums round by less than 2^-51 of the terms.
    double least = Math.abs(plain) - 0x1p-50 * (Math.abs(own) + Math.abs(left) + Math.abs(right));
    return least > 0 ? Math.copySign(least, plain) : 0;
  }

  /**
   * The sign of {@link #reducedCost}, with ties broken. It is never 0 for three different columns,
   * unless they all have one size.
   */
  int sign(int one, int other, int column) {
    double least = leastReducedCost(one, other, column);
    double value = least != 0 ? least : reducedCost(one, other, column);
    if (value != 0) {
      return value > 0 ? 1 : -1;
    }
    long first = determinant(one, other);
    long second = determinant(other, column);
    long third = determinant(column, one);
    // In a tie the slack counts as costlier than any size. For three sizes, their squares give a
    // Vandermonde determinant.
    if (column == slack || one == slack || other == slack) {
      return Long.signum(column == slack ? first : one == slack ? second : third);
    }
    return -Long.signum(first) * Long.signum(second) * Long.signum(third);
  }
}
