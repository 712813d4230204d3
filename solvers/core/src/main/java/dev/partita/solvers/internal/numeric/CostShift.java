package dev.partita.solvers.internal.numeric;

import dev.partita.solvers.internal.context.Deadline;
import java.math.BigInteger;
import java.util.function.IntToLongFunction;

/**
 * Subtracts from each cost its size times the least cost per unit. The size with that least cost
 * per unit is the <em>best size</em>.
 *
 * <p>Every partition of a total changes by the same amount, so the ranking is kept. Afterwards a
 * part of the best size is free and no part is negative, which Dijkstra's algorithm, bounds on
 * single parts and the dual simplex all need. The shifted costs are the LP's reduced costs.
 *
 * <p>The subtraction can cancel nearly all digits, so it is offered both exactly and with only its
 * result rounded. Finding the best size takes one exact comparison for each size.
 */
public final class CostShift {
  /** Before any size has been seen. It shifts nothing. */
  public static final CostShift NONE = new CostShift(0, 0);

  /** A cross product is rounded twice, by 2^-53 each time. A greater gap than this is real. */
  private static final double CLEAR_GAP = 0x1p-50;

  /** A cost above this, times a size below 2^53, could overflow. */
  private static final double HUGE_COST = 0x1p960;

  private static final double SCALE_DOWN = 0x1p-64;

  private final double bestCost;
  private final long bestSize;

  /** The best size's cost per unit, rounded down. */
  private final double slope;

  private CostShift(double bestCost, long bestSize) {
    this.bestCost = bestCost;
    this.bestSize = bestSize;
    double ratio = bestSize == 0 ? 0 : bestCost / (double) bestSize;
    slope = Math.fma((double) -bestSize, ratio, bestCost) >= 0 ? ratio : Math.nextDown(ratio);
  }

  /** The shift for these sizes, which are ascending. Of several best sizes it takes the largest. */
  public static CostShift of(int[] sizes, double[] costs) {
    CostShift shift = NONE;
    for (int i = 0; i < sizes.length; i++) {
      shift = shift.including(costs[i], sizes[i]);
    }
    return shift;
  }

  /** The shift with one more size on offer, which is positive. */
  public CostShift including(double cost, long size) {
    boolean seen = size == bestSize && cost >= bestCost;
    return bestSize == 0 || (!seen && isNoDearer(cost, size)) ? new CostShift(cost, size) : this;
  }

  private boolean isNoDearer(double cost, long size) {
    if (Math.abs(cost) > HUGE_COST || Math.abs(bestCost) > HUGE_COST) {
      return new CostShift(SCALE_DOWN * bestCost, bestSize).isNoDearer(SCALE_DOWN * cost, size);
    }
    double own = cost * (double) bestSize;
    double best = bestCost * (double) size;
    if (Math.abs(own - best) > CLEAR_GAP * (Math.abs(own) + Math.abs(best))) {
      return own < best;
    }
    DoubleDouble difference = new DoubleDouble();
    difference.setCrossDifference(cost, (double) size, bestCost, (double) bestSize);
    return difference.high <= 0;
  }

  /** What {@link #apply(double, long)} subtracts for each unit. */
  public double slope() {
    return slope;
  }

  /**
   * The shifted cost, rounded once. The slope is rounded down, so a part of the best size may cost
   * a trifle.
   */
  public double apply(double cost, long size) {
    return Math.fma((double) -size, slope, cost);
  }

  /** The best size's cost per unit in fixed point, rounded down. */
  public BigInteger slope(FixedPoint units) {
    BigInteger cost = units.of(bestCost);
    BigInteger size = BigInteger.valueOf(Math.max(1, bestSize));
    return cost.subtract(cost.mod(size)).divide(size);
  }

  /** Each cost shifted by {@link #slope(FixedPoint)}, with no rounding. */
  public BigInteger[] apply(
      FixedPoint units, double[] costs, IntToLongFunction size, Deadline deadline) {
    BigInteger perUnit = slope(units);
    BigInteger[] shifted = new BigInteger[costs.length];
    for (int i = 0; i < costs.length; i++) {
      deadline.checkAt(i);
      shifted[i] =
          units.of(costs[i]).subtract(perUnit.multiply(BigInteger.valueOf(size.applyAsLong(i))));
    }
    return shifted;
  }
}
