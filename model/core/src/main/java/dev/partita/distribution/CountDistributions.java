package dev.partita.distribution;

import java.util.Arrays;

/**
 * Distributions of a count, built from the ratios of neighbouring terms so that no factorial
 * overflows.
 */
final class CountDistributions {
  private CountDistributions() {}

  /** Pólya's urn: the binomial when {@code step} is 0, the beta-binomial when it is 1. */
  static double[] urn(int n, double positive, double negative, double step) {
    double[] distribution = new double[n + 1];
    if (positive == 0 || negative == 0) {
      distribution[positive == 0 ? 0 : n] = 1;
      return distribution;
    }
    // A mantissa and a binary exponent for each term: the terms can span far more than a double.
    long[] exponents = new long[n + 1];
    distribution[0] = 1;
    long highest = 0;
    for (int k = 0; k < n; k++) {
      double up = positive + step * k;
      double down = negative + step * (n - k - 1);
      double next = distribution[k] * (n - k) / (k + 1) * mantissa(up) / mantissa(down);
      distribution[k + 1] = mantissa(next);
      exponents[k + 1] =
          exponents[k] + Math.getExponent(next) + Math.getExponent(up) - Math.getExponent(down);
      highest = Math.max(highest, exponents[k + 1]);
    }
    for (int k = 0; k <= n; k++) {
      distribution[k] = Math.scalb(distribution[k], (int) Math.max(-2000, exponents[k] - highest));
    }
    double sum = Arrays.stream(distribution).sum();
    Arrays.setAll(distribution, k -> distribution[k] / sum);
    return distribution;
  }

  private static double mantissa(double value) {
    return Math.scalb(value, -Math.getExponent(value));
  }

  /**
   * Adds {@code weight} times the distribution of the positives in {@code distribution.length - 1}
   * draws.
   */
  static void addHypergeometric(double[] distribution, int size, int positives, double weight) {
    if (weight == 0) {
      return;
    }
    int draws = distribution.length - 1;
    int low = Math.max(0, draws - (size - positives));
    int high = Math.min(draws, positives);
    int mode = (int) ((draws + 1L) * (positives + 1L) / (size + 2L));
    double[] terms = new double[high - low + 1];
    terms[mode - low] = 1;
    for (int k = mode; k < high; k++) {
      terms[k + 1 - low] = terms[k - low] * ratio(size, positives, draws, k);
    }
    for (int k = mode; k > low; k--) {
      terms[k - 1 - low] = terms[k - low] / ratio(size, positives, draws, k - 1);
    }
    double scale = weight / Arrays.stream(terms).sum();
    for (int k = low; k <= high; k++) {
      distribution[k] += scale * terms[k - low];
    }
  }

  private static double ratio(int size, int positives, int draws, int k) {
    return (double) (positives - k)
        * (draws - k)
        / ((k + 1.0) * (size - positives - draws + k + 1));
  }
}
