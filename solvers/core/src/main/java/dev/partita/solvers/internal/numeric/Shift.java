package dev.partita.solvers.internal.numeric;

/**
 * Subtracts a slope times the size from each cost. Every partition of a total changes by the same
 * amount, so the ranking is kept. The fused multiply-add rounds once, so a shifted cost keeps its
 * sign and its leading digits even when the subtraction cancels.
 */
public final class Shift {
  private Shift() {}

  /** The slope, lowered if need be so that this cost is not negative after the shift. */
  public static double lower(double slope, double cost, double size) {
    if (apply(slope, cost, size) >= 0) {
      return slope;
    }
    double ratio = cost / size;
    return apply(ratio, cost, size) >= 0 ? ratio : Math.nextDown(ratio);
  }

  public static double apply(double slope, double cost, double size) {
    return Math.fma(-size, slope, cost);
  }
}
