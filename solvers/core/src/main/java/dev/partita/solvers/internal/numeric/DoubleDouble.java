package dev.partita.solvers.internal.numeric;

/**
 * A mutable double-double: a number of about 106 bits, held as the unevaluated sum of two doubles.
 *
 * <p>The invariant is that {@code high} is the sum rounded to a double, so {@code low} is at most
 * half a unit in its last place, and numbers compare by {@code high} and then by {@code low}. Sums
 * of whole numbers below 2^104 are exact. An addition takes about 20 operations on doubles. The
 * representation is Dekker's (1971), and the exact error of a sum is Knuth's two-sum.
 */
public final class DoubleDouble {
  public double high;
  public double low;

  public DoubleDouble() {}

  /** What rounding lost in {@code sum = a + b}. */
  public static double error(double a, double b, double sum) {
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB);
  }

  /** Becomes a sum, with a relative error below 2^-104 even if the terms cancel. */
  public void setSum(double aHigh, double aLow, double bHigh, double bLow) {
    double top = aHigh + bHigh;
    double bottom = aLow + bLow;
    double carry = error(aHigh, bHigh, top) + bottom;
    double middle = top + carry;
    double rest = error(top, carry, middle) + error(aLow, bLow, bottom);
    high = middle + rest;
    low = rest - (high - middle);
  }

  /** Becomes {@code cost * otherSize - otherCost * size}, whose sign orders the two ratios. */
  public void setCrossDifference(double cost, double size, double otherCost, double otherSize) {
    double left = cost * otherSize;
    double right = otherCost * size;
    setSum(left, Math.fma(cost, otherSize, -left), -right, -Math.fma(otherCost, size, -right));
  }

  public boolean isBelow(double otherHigh, double otherLow) {
    return high < otherHigh || (high == otherHigh && low < otherLow);
  }
}
