package dev.partita.solvers.internal.numeric;

import org.jspecify.annotations.Nullable;

/**
 * Costs as whole numbers of one unit. The unit is a power of two, and is coarse enough that no sum
 * overflows a long. If that takes digits from a cost, an answer stands only where the tolerance
 * covers all that was lost.
 */
public final class ScaledCosts {
  /** All the stock together costs less than two to this power, in units. */
  private static final int BITS = 60;

  /** The inverse of a finer unit would overflow. */
  private static final double FINEST_UNIT = 0x1p-1000;

  private final double[] given;
  private final Tolerance tolerance;
  private final double unit;
  private final double scale;

  /** The most by which rounding changes the difference between two partitions, in units. */
  private final double error;

  private ScaledCosts(double[] given, long[] most, Tolerance tolerance, double unit) {
    this.given = given;
    this.tolerance = tolerance;
    this.unit = unit;
    scale = 1 / unit;
    double lost = 0;
    for (int i = 0; unit != tolerance.step() && i < given.length; i++) {
      double scaled = given[i] * scale;
      // The least term is for a cost that underflows when it is scaled.
      lost += (double) most[i] * (Math.abs(scaled - Math.rint(scaled)) + Double.MIN_NORMAL);
    }
    error = lost * (1 + 0x1p-20);
  }

  /**
   * Null if the costs are too small to scale, or would lose more than any answer can bear.
   *
   * @param most the greatest count of each cost
   * @param magnitude at least what all those parts cost in absolute value
   */
  public static @Nullable ScaledCosts of(
      double[] costs, long[] most, Tolerance tolerance, double magnitude) {
    double step = tolerance.step();
    double unit = Math.max(step, Math.scalb(1.0, Math.getExponent(magnitude) + 1 - BITS));
    if (unit < FINEST_UNIT) {
      return null;
    }
    ScaledCosts scaled = new ScaledCosts(costs, most, tolerance, unit);
    double widest = Math.abs(tolerance.cost()) + tolerance.error() + magnitude;
    return scaled.error * unit > new Tolerance(step, tolerance.kind(), widest, 0).allowed()
        ? null
        : scaled;
  }

  /** The cost at an index. */
  public long at(int index) {
    return (long) Math.rint(given[index] * scale);
  }

  /**
   * How many units an answer may miss by, if the optimum is known to cost between two numbers of
   * units.
   */
  public long margin(double least, double most) {
    double half = (most - least) * unit / 2;
    return (long) Math.min(0x1p58, tolerance.plus(least * unit + half, half).allowed() / unit / 2);
  }

  /** Whether an answer of so many units is optimal, if no other beats it by more than a margin. */
  public boolean proves(long units, long margin) {
    double roundOff = ((double) margin + error) * unit;
    double cost = (double) units * unit;
    return roundOff == 0
        || roundOff <= tolerance.plus(cost, error * unit + Math.ulp(cost)).allowed();
  }

  /** A lower bound in units as one on the cost. */
  public double bound(double units) {
    return Math.nextDown(Math.nextDown(units - error) * unit);
  }
}
