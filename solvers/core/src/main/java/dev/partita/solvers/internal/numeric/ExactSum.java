package dev.partita.solvers.internal.numeric;

import java.util.Arrays;

/**
 * A sum of doubles with no rounding until the end, unless it overflows. It is kept as a few doubles
 * whose digits do not overlap, smallest first, and a term is carried through them by exact two-sums
 * (Shewchuk, 1997). That takes tens of nanoseconds, where a decimal takes microseconds.
 */
public final class ExactSum {
  /** The bits of a count that one double takes exactly. */
  private static final long LOW_BITS = (1L << 52) - 1;

  private double[] pieces = new double[6];
  private int length;

  public ExactSum() {}

  public ExactSum clear() {
    length = 0;
    return this;
  }

  /** Adds a whole multiple of a double. The product's rounding error is a double too. */
  public ExactSum add(long count, double value) {
    if (count > LOW_BITS || count < -LOW_BITS) {
      addProduct((double) (count & ~LOW_BITS), value);
      addProduct((double) (count & LOW_BITS), value);
    } else {
      addProduct((double) count, value);
    }
    return this;
  }

  /** Doubles that add up to this sum exactly. */
  public double[] pieces() {
    return Arrays.copyOf(pieces, length);
  }

  /** A new sum that is a whole multiple of this one. */
  public ExactSum times(int factor) {
    ExactSum product = new ExactSum();
    for (int i = 0; i < length; i++) {
      product.addProduct(factor, pieces[i]);
    }
    return product;
  }

  private void addProduct(double whole, double value) {
    double product = whole * value;
    add(Math.fma(whole, value, -product));
    add(product);
  }

  private void add(double term) {
    if (term == 0) {
      return;
    }
    double carried = term;
    int kept = 0;
    for (int i = 0; i < length; i++) {
      double sum = carried + pieces[i];
      double lost = DoubleDouble.error(carried, pieces[i], sum);
      if (lost != 0 && Double.isFinite(sum)) {
        pieces[kept++] = lost;
      }
      carried = sum;
    }
    if (kept == pieces.length) {
      pieces = Arrays.copyOf(pieces, 2 * kept);
    }
    pieces[kept] = carried;
    length = carried == 0 ? kept : kept + 1;
  }

  /** The nearest double, with ties to even; not finite if anything overflowed. */
  public double rounded() {
    double sum = 0;
    for (int i = length - 1; i >= 0; i--) {
      double next = sum + pieces[i];
      double lost = DoubleDouble.error(sum, pieces[i], next);
      sum = next;
      if (lost != 0) {
        // What looked like a tie is none if the smaller pieces push the same way.
        boolean pastTie =
            i > 0 && (lost > 0) == (pieces[i - 1] > 0) && sum + 2 * lost - sum == 2 * lost;
        return pastTie ? sum + 2 * lost : sum;
      }
    }
    return sum;
  }
}
