package dev.partita.solvers.internal.numeric;

/**
 * How far above the optimum a backend's answer may be, given the cost of the parts known so far.
 *
 * <p>The allowance is relative to the answer's cost, and not to the sum of its parts' absolute
 * costs, as the public definition of optimal would permit. Two huge costs that cancel would
 * otherwise excuse an error that is larger than the cost itself. Ranking and breaking ties compare
 * the answers of different solves, so they would pass that error on to a partition with small
 * costs.
 *
 * @param step the largest power of two that divides every cost, and so every difference between
 *     partitions; an error below it is no error at all
 * @param kind what sort of numbers the costs are
 * @param cost the cost of the parts known so far
 * @param error the most by which {@code cost} may be off
 */
public record Tolerance(double step, Kind kind, double cost, double error) {
  /** What sort of numbers the costs are. */
  public enum Kind {
    /** Whole numbers, or simple binary fractions such as 4.5. */
    WHOLE,
    FRACTIONAL,
    /** So far apart that scaling the largest away from overflow took digits from the smallest. */
    BLURRED
  }

  /** The relative allowance, about 1.1e-13. The error budget in docs/method.md derives it. */
  public static final double PRECISION = 0x1p-43;

  /** The share of the allowance that sifting may add to the error, and so may rounded arcs. */
  public static final double MINOR_SHARE = 1.0 / 8;

  /** For costs of which nothing is known. */
  public static final Tolerance RELATIVE = new Tolerance(0, Kind.FRACTIONAL, 0, 0);

  /** Multiples of this are taken to be meant exactly. Finer fractions are rounded decimals. */
  private static final double FINEST_WHOLE_STEP = 0x1p-8;

  /** Whole costs are solved exactly up to this many steps: a cost of 2^32 on 2^63 parts fits. */
  private static final double MOST_EXACT_STEPS = 0x1p96;

  /** A plain sum of up to 2^31 doubles is off by at most this share of their absolute sum. */
  private static final double SUM_ERROR = 0x1p-20;

  /**
   * The share of the allowance that presolve uses for a partition of so many parts. Beyond a
   * million parts it stops the allowance from growing. That stays far below the cost of one part,
   * so ranks at a huge total are not decided by which sizes were tried first.
   */
  public static double shareFor(double parts) {
    return Math.min(1, 0x1p20 / parts);
  }

  /** The tolerance for partitions made of these costs. */
  public static Tolerance of(double[] costs) {
    return of(costs, costs.length);
  }

  /** The same for the first so many of them. */
  public static Tolerance of(double[] costs, int count) {
    int whole = 0;
    while (whole < count && costs[whole] == Math.rint(costs[whole])) {
      whole++;
    }
    double step =
        whole == count ? 1 : Math.scalb(1.0, FixedPoint.finestExponent(costs, whole, count));
    return new Tolerance(step, step >= FINEST_WHOLE_STEP ? Kind.WHOLE : Kind.FRACTIONAL, 0, 0);
  }

  /** The same cost so far, for partitions that have another tolerance's costs too. */
  public Tolerance and(Tolerance other) {
    return other.step < step ? new Tolerance(other.step, other.kind, cost, error) : this;
  }

  /** For the same costs times {@code 2^exponent}, which lose digits just if the step underflows. */
  public Tolerance scaled(int exponent) {
    double finer = Math.scalb(step, exponent);
    return new Tolerance(
        finer,
        finer == 0 ? Kind.BLURRED : kind,
        Math.scalb(cost, exponent),
        Math.scalb(error, exponent));
  }

  /** With further parts, whose cost is known to within an error. */
  public Tolerance plus(double moreCost, double moreError) {
    double sum = cost + moreCost;
    return new Tolerance(step, kind, sum, error + moreError + Math.ulp(sum));
  }

  /** With further parts, each of which costs one of the terms. */
  public Tolerance plus(double[] terms) {
    double sum = 0;
    double magnitude = 0;
    for (double term : terms) {
      sum += term;
      magnitude += Math.abs(term);
    }
    return plusSum(sum, magnitude);
  }

  /** With further parts, whose costs were added plainly, and so were their absolute values. */
  public Tolerance plusSum(double sum, double magnitude) {
    return plus(sum, SUM_ERROR * magnitude);
  }

  /** The least that the absolute value of the cost can be. */
  public double scale() {
    return Math.max(0, Math.abs(cost) - error);
  }

  /** Every cost is a multiple of the step, so a lower bound rises to the next one. */
  public double raised(double bound) {
    double raised = Math.ceil(bound / step) * step;
    return Double.isFinite(raised) ? raised : bound;
  }

  /** Whether the answer must be the exact optimum. */
  public boolean isExact() {
    return kind == Kind.WHOLE && scale() < MOST_EXACT_STEPS * step;
  }

  /** The error allowed. A quarter of a step leaves room for presolve's share of the budget. */
  public double allowed() {
    return Math.max(leastAllowed(), isExact() ? 0 : PRECISION * scale());
  }

  /** What is allowed whatever the parts cost. */
  public double leastAllowed() {
    return step / 4;
  }
}
