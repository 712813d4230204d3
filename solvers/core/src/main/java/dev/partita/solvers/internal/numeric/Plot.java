package dev.partita.solvers.internal.numeric;

/**
 * Costs plotted against sizes, and how far a point lies above the line through two others. Those
 * distances are an LP's reduced costs. They can cancel nearly all digits, so each is computed in
 * the cheapest way that leaves a relative error below 2^-49, and the right sign.
 *
 * <p>The point {@link #ORIGIN} has size 0 and costs nothing.
 */
public final class Plot {
  public static final int ORIGIN = -1;

  /** Finer costs could underflow in the products, or in their rounding errors. */
  public static final double FINEST_STEP = 0x1p-900;

  /** Three products and two sums round by less than 2^-51 of the terms. */
  private static final double CLEAR = 0x1p-50;

  private static final double MILD_CANCELLATION = 0.25;

  private final int[] sizes;
  private final double[] costs;

  /** Sums of multiples of every cost are exact below this. */
  private final double exactBelow;

  private final ExactSum sum = new ExactSum();

  /** The step is a power of two that divides every cost. */
  public Plot(int[] sizes, double[] costs, double step) {
    this.sizes = sizes;
    this.costs = costs;
    exactBelow = 0x1p52 * step;
  }

  public int size(int point) {
    return point == ORIGIN ? 0 : sizes[point];
  }

  public double cost(int point) {
    return point == ORIGIN ? 0 : costs[point];
  }

  /**
   * The distance of any size and cost above a line, times the run from {@code low} to {@code high}.
   */
  public double above(int size, double cost, int low, int high) {
    int run = size(high) - size(low);
    double lowCost = cost(low);
    double right = cost(high) * (size - size(low));
    if (lowCost == 0) {
      // Kahan's determinant: the second term is what rounding took from the product.
      return Math.fma(cost, run, -right) - Math.fma(cost(high), size - size(low), -right);
    }
    double own = cost * run;
    double left = lowCost * (size(high) - size);
    double terms = Math.abs(own) + Math.abs(left) + Math.abs(right);
    double plain = own - left - right;
    return terms < exactBelow || Math.abs(plain) > MILD_CANCELLATION * terms
        ? plain
        : sum.clear()
            .add(run, cost)
            .add((long) size - size(high), lowCost)
            .add((long) size(low) - size, cost(high))
            .rounded();
  }

  /** A number with the sign of a point's distance above a line. */
  public double side(int point, int low, int high) {
    double own = cost(point) * (size(high) - size(low));
    double left = cost(low) * (size(high) - size(point));
    double right = cost(high) * (size(point) - size(low));
    double plain = own - left - right;
    return Math.abs(plain) > CLEAR * (Math.abs(own) + Math.abs(left) + Math.abs(right))
        ? plain
        : above(size(point), cost(point), low, high);
  }

  /** The point of least cost per unit, and of several the smallest. */
  public int cheapestPerUnit() {
    int best = 0;
    for (int i = 1; i < sizes.length; i++) {
      double own = costs[i] * sizes[best];
      double other = costs[best] * sizes[i];
      double roundOff = CLEAR * (Math.abs(own) + Math.abs(other));
      if (own - other <= roundOff && (own - other < -roundOff || side(i, ORIGIN, best) < 0)) {
        best = i;
      }
    }
    return best;
  }
}
