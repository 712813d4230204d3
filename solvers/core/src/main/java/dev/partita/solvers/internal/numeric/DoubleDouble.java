package dev.partita.solvers.internal.numeric;

/**
 * A mutable number of about 106 bits, as the unevaluated sum of two doubles. Sums of whole numbers
 * below 2^104 are exact.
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

  public void set(DoubleDouble other) {
    high = other.high;
    low = other.low;
  }
}
