package dev.partita.solvers.internal.numeric;

import java.math.BigInteger;
import java.util.stream.DoubleStream;

/**
 * Doubles as exact whole multiples of one small power of two.
 *
 * <p>Every double is a whole number times a power of two, so the least such power among some costs
 * makes them all whole, and their sums exact. The unit is 2^64 times finer still. That leaves room
 * to divide a cost by a size: the rounding is below one unit, and on a total below 2^63 it adds up
 * to less than one {@link #STEP}.
 */
public final class FixedPoint {
  /** Every cost, and so every difference between partitions, is a multiple of this. */
  public static final BigInteger STEP = BigInteger.ONE.shiftLeft(64);

  private static final int FRACTION_BITS = 52;

  /** So many leading bits fit a long whatever the sign, and are more than a double holds. */
  private static final int LONG_BITS = 62;

  private final int exponent;

  /** A unit fine enough for all these values. */
  public FixedPoint(DoubleStream values) {
    double[] all = values.toArray();
    exponent = finestExponent(all, 0, all.length) - (STEP.bitLength() - 1);
  }

  /** The exponent of the largest power of two that divides a run of values; 0 if all are zero. */
  static int finestExponent(double[] values, int from, int to) {
    int finest = Integer.MAX_VALUE;
    for (int i = from; i < to; i++) {
      double value = values[i];
      // Every solve comes here for every size, so this reads the bits in place of scaling them. The
      // added one stands for the implicit bit.
      int zeros =
          Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | 1L << FRACTION_BITS);
      int own = Math.max(Double.MIN_EXPONENT, Math.getExponent(value)) - FRACTION_BITS + zeros;
      finest = value == 0 ? finest : Math.min(finest, own);
    }
    return finest == Integer.MAX_VALUE ? 0 : finest;
  }

  private static int unit(double value) {
    return Math.getExponent(value) - FRACTION_BITS;
  }

  private static long mantissa(double value) {
    return (long) Math.scalb(value, -unit(value));
  }

  public BigInteger of(double value) {
    return times(value, -exponent);
  }

  /** {@code value * 2^bits}, rounded down. */
  public static BigInteger times(double value, int bits) {
    return BigInteger.valueOf(mantissa(value)).shiftLeft(unit(value) + bits);
  }

  /** {@code value / 2^bits}, rounded. */
  public static double over(BigInteger value, int bits) {
    int dropped = Math.max(0, value.bitLength() - LONG_BITS);
    return Math.scalb((double) value.shiftRight(dropped).longValue(), dropped - bits);
  }

  /** A value in these units as a double, or the largest double if it is beyond them. */
  public double toDouble(BigInteger value) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, over(value, -exponent)));
  }

  /** Whether a proven gap leaves an answer optimal. */
  public boolean isClosed(BigInteger gap, Tolerance tolerance) {
    return gap.compareTo(STEP) < 0 || gap.compareTo(of(tolerance.allowed())) <= 0;
  }
}
