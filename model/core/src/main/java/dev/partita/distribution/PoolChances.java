package dev.partita.distribution;

import java.util.Arrays;

/** For each pool size, the chance of no positive and the chance of some, each to full precision. */
final class PoolChances {
  final double[] negative;
  final double[] positive;

  PoolChances(double[] negative, double[] positive) {
    this.negative = negative;
    this.positive = positive;
  }

  private PoolChances(int size) {
    this(new double[size + 1], new double[size + 1]);
    negative[0] = 1;
  }

  static PoolChances iid(int size, double prevalence) {
    PoolChances chances = new PoolChances(size);
    double log = Math.log1p(-prevalence);
    for (int h = 1; h <= size; h++) {
      double q = Math.exp(h * log);
      chances.negative[h] = q;
      chances.positive[h] = q < 0.5 ? 1 - q : Math.abs(Math.expm1(h * log));
    }
    return chances;
  }

  static PoolChances betaBinomial(int size, double a, double b) {
    PoolChances chances = new PoolChances(size);
    for (int h = 1; h <= size; h++) {
      double urn = a + b + (h - 1);
      chances.negative[h] = chances.negative[h - 1] * ((b + (h - 1)) / urn);
      chances.positive[h] =
          Math.min(1, chances.positive[h - 1] + chances.negative[h - 1] * (a / urn));
    }
    return chances;
  }

  /** Sums the chance that specimen h is the first positive, so nothing is ever subtracted. */
  static PoolChances fromAlpha(double[] alpha) {
    int n = alpha.length - 1;
    PoolChances chances = new PoolChances(n);
    double[] first = new double[n + 1];
    double[] reciprocal = new double[n + 1];
    Arrays.setAll(reciprocal, h -> 1.0 / (n - h + 1));
    for (int k = 0; k <= n; k++) {
      double none = alpha[k];
      // Subnormal terms are slow, and too small to matter.
      for (int h = 1; h <= n && none >= Double.MIN_NORMAL; h++) {
        double share = none * reciprocal[h];
        first[h] += share * k;
        none = k == 0 ? none : share * (n - k - h + 1);
        chances.negative[h] += none;
      }
    }
    for (int h = 1; h <= n; h++) {
      chances.positive[h] = Math.min(1, chances.positive[h - 1] + first[h]);
      chances.negative[h] = Math.min(1, chances.negative[h]);
    }
    return chances;
  }
}
