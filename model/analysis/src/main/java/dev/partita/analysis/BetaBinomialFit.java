package dev.partita.analysis;

import dev.partita.history.History;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * Maximum likelihood in the mean {@code m = a / (a + b)} and the spread {@code t = 1 / (a + b)},
 * where the binomial is the ordinary point {@code t = 0}. Up to a constant the log-likelihood is
 * the sum over j of {@code P_j log(m + jt) + N_j log(1 - m + jt) - S_j log(1 + jt)}, where P, N and
 * S count the batches with more than j positives, negatives and specimens.
 *
 * <p>For a given spread that is concave in the mean, so Brent's method finds the one root of its
 * score. The spread is then scanned for the peaks of that profile. Each score takes time linear in
 * the largest batch, however many batches there are.
 */
final class BetaBinomialFit {
  /** At this spread a batch of 100,000 has a variance within 0.01% of the binomial's. */
  private static final double LEAST_SPREAD = 1e-9;

  /** Reached only when each batch is all positive or all negative. */
  private static final double GREATEST_SPREAD = 1e9;

  /**
   * The score is infinite at a mean of 0 and 1. No history within the limits has a mean this near
   * them.
   */
  private static final double EDGE = 1e-15;

  /** A few dozen roundings: the scores are sums, and no root is sharper than they are. */
  private static final double ROOT_ACCURACY = 1e-14;

  /** The spread is scanned in steps of this factor, and a peak is looked for in each. */
  private static final int SCAN_STEP = 4;

  private final double[] positives;
  private final double[] negatives;
  private final double[] specimens;

  private BetaBinomialFit(List<History.Tally> tallies) {
    positives = exceeding(tallies, History.Tally::positives);
    negatives = exceeding(tallies, tally -> tally.size() - tally.positives());
    specimens = exceeding(tallies, History.Tally::size);
  }

  private static double[] exceeding(
      List<History.Tally> tallies, ToIntFunction<History.Tally> count) {
    double[] batches = new double[tallies.stream().mapToInt(count).max().orElseThrow()];
    tallies.stream()
        .filter(tally -> count.applyAsInt(tally) > 0)
        .forEach(tally -> batches[count.applyAsInt(tally) - 1] += tally.batches());
    for (int j = batches.length - 2; j >= 0; j--) {
      batches[j] += batches[j + 1];
    }
    return batches;
  }

  static Map<String, Double> parameters(History history) {
    BetaBinomialFit fit = new BetaBinomialFit(history.tallies());
    double spread =
        fit.positives.length == 0 || fit.negatives.length == 0 || fit.specimens.length == 1
            ? 0
            : fit.bestSpread();
    if (spread == 0) {
      return Map.of("prevalence", history.prevalence());
    }
    double mean = fit.bestMean(spread);
    return Map.of("a", mean / spread, "b", (1 - mean) / spread);
  }

  /** With unequal batches the profile can have several peaks, so each one is found and compared. */
  private double bestSpread() {
    List<Double> peaks = new ArrayList<>(List.of(0.0));
    boolean rising = slope(LEAST_SPREAD) > 0;
    for (double low = LEAST_SPREAD; low < GREATEST_SPREAD; low *= SCAN_STEP) {
      boolean stillRising = slope(SCAN_STEP * low) > 0;
      if (rising && !stillRising) {
        peaks.add(root(this::slope, low, SCAN_STEP * low));
      }
      rising = stillRising;
    }
    if (rising) {
      peaks.add(GREATEST_SPREAD);
    }
    return Collections.max(peaks, Comparator.comparingDouble(this::logLikelihood));
  }

  /** The log-likelihood is concave in the mean. */
  private double bestMean(double spread) {
    return root(
        mean ->
            sum(positives, j -> 1 / (mean + j * spread))
                - sum(negatives, j -> 1 / (1 - mean + j * spread)),
        EDGE,
        1 - EDGE);
  }

  private double slope(double spread) {
    double mean = bestMean(spread);
    return sum(positives, j -> j / (mean + j * spread))
        + sum(negatives, j -> j / (1 - mean + j * spread))
        - sum(specimens, j -> j / (1 + j * spread));
  }

  private double logLikelihood(double spread) {
    double mean = bestMean(spread);
    return sum(positives, j -> Math.log(mean + j * spread))
        + sum(negatives, j -> Math.log1p(j * spread - mean))
        - sum(specimens, j -> Math.log1p(j * spread));
  }

  private static double sum(double[] batches, IntToDoubleFunction term) {
    double sum = 0;
    for (int j = 0; j < batches.length; j++) {
      sum += batches[j] * term.applyAsDouble(j);
    }
    return sum;
  }

  private static double root(DoubleUnaryOperator function, double low, double high) {
    return new BrentSolver(ROOT_ACCURACY, Double.MIN_NORMAL, 0).findRoot(function, low, high);
  }
}
