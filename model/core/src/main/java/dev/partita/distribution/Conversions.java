package dev.partita.distribution;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Conversions between alpha and the other two forms. */
final class Conversions {
  private static final int MAX_EXACT_SIZE = 2_000;

  private Conversions() {}

  static double[] wFromAlpha(double[] alpha) {
    int n = alpha.length - 1;
    double[] w = new double[n + 1];
    double inverse = 1;
    for (int k = 0; 2 * k <= n; k++) {
      w[k] = alpha[k] * inverse;
      w[n - k] = alpha[n - k] * inverse;
      inverse *= (k + 1.0) / (n - k);
    }
    return w;
  }

  static double[] alphaFromW(double[] w) {
    int n = w.length - 1;
    double[] alpha = new double[n + 1];
    BigDecimal choices = BigDecimal.ONE;
    for (int k = 0; k <= n; k++) {
      checkChance("w", k, w[k]);
      alpha[k] = new BigDecimal(w[k]).multiply(choices).doubleValue();
      choices =
          choices
              .multiply(BigDecimal.valueOf(n - k))
              .divide(BigDecimal.valueOf(k + 1L), MathContext.DECIMAL128);
    }
    return alpha;
  }

  /** w(k) is the k-th difference of q, taken back from q(n). */
  static double[] alphaFromQ(double[] q) {
    int n = q.length - 1;
    if (n > MAX_EXACT_SIZE) {
      throw new IllegalArgumentException(
          String.format(
              "q covers %s specimens and the limit is %s; give alpha instead", n, MAX_EXACT_SIZE));
    }
    if (q[0] != 1) {
      throw new IllegalArgumentException(
          "q[0] is " + q[0] + "; an empty pool is always negative, so it must be 1");
    }
    BigDecimal[] differences = new BigDecimal[n + 1];
    for (int h = 0; h <= n; h++) {
      checkChance("q", h, q[h]);
      differences[h] = new BigDecimal(q[h]);
    }
    double[] alpha = new double[n + 1];
    BigInteger choices = BigInteger.ONE;
    for (int k = 0; k <= n; k++) {
      BigDecimal chance = differences[n - k].multiply(new BigDecimal(choices));
      if (chance.signum() < 0) {
        throw new IllegalArgumentException(
            String.format(
                "q is no distribution: it gives %s positives the chance %s; if q was rounded, give"
                    + " alpha instead",
                k, chance.round(new MathContext(3))));
      }
      alpha[k] = chance.doubleValue();
      for (int h = 0; h < n - k; h++) {
        differences[h] = differences[h].subtract(differences[h + 1]);
      }
      choices = choices.multiply(BigInteger.valueOf(n - k)).divide(BigInteger.valueOf(k + 1L));
    }
    return alpha;
  }

  private static void checkChance(String form, int index, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(
          form + "[" + index + "] is " + value + "; a probability is from 0 to 1");
    }
  }
}
