package dev.partita.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The beta-binomial distributions that a {@link PrevalenceFilter} weighs. A cell of the grid is a
 * level of the prevalence and a correlation, at the index {@code level * CORRELATIONS +
 * correlation}. The levels are evenly spaced in the log-odds, from 0.005% to 98%.
 */
final class PrevalenceGrid {
  static final int LEVELS = 141;
  static final int CORRELATIONS = 13;
  static final int CELLS = LEVELS * CORRELATIONS;

  /** A table of likelihoods has one more entry, for a batch whose prevalence could be anything. */
  static final int OUTBREAK = CELLS;

  /** The difference in log-odds between two levels. */
  static final double STEP = 0.1;

  private static final double LEAST_LOG_ODDS = -10;

  /** The first correlation is 0, the second is this, and each later one is half as large again. */
  private static final double LEAST_CORRELATION = 0.005;

  /**
   * The prior probability that the correlation is 0. The others share the rest, each getting {@link
   * #PRIOR_RATIO} times as much as the one before.
   */
  private static final double INDEPENDENT = 0.3;

  private static final double PRIOR_RATIO = 0.85;

  /**
   * A log-likelihood is at most this far below the greatest, so that the weights cannot all
   * underflow.
   */
  private static final double LEAST_LOG_LIKELIHOOD = -200;

  /** Each of the three caches keeps up to this many tables, which is 45 MB in all. */
  private static final int MOST_KEPT = 1_024;

  private static final double HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;

  private static final double[] PREVALENCES =
      IntStream.range(0, LEVELS).mapToDouble(PrevalenceGrid::prevalenceAt).toArray();

  /** For each correlation, the sum of the beta distribution's two parameters. */
  private static final double[] CONCENTRATIONS =
      IntStream.range(0, CORRELATIONS)
          .mapToDouble(column -> 1 / correlationAt(column) - 1)
          .toArray();

  /** For each cell, the logarithm of the beta function that scales its distribution. */
  private static final double[] SCALES =
      IntStream.range(0, CELLS)
          .mapToDouble(
              cell -> {
                double prevalence = PREVALENCES[cell / CORRELATIONS];
                int column = cell % CORRELATIONS;
                return logFactor(0, prevalence, column)
                    + logFactor(0, 1 - prevalence, column)
                    - logFactor(0, 1, column);
              })
          .toArray();

  private final Map<List<Integer>, double[]> likelihoods = new HashMap<>();
  private final Map<Integer, double[]> ofPositives = new HashMap<>();
  private final Map<Integer, double[]> ofNegatives = new HashMap<>();

  /** A level may have a fraction. */
  static double prevalenceAt(double level) {
    return 1 / (1 + Math.exp(-LEAST_LOG_ODDS - STEP * level));
  }

  static int nearestLevel(double prevalence) {
    double logOdds = Math.log(prevalence / (1 - prevalence));
    return (int) Math.max(0, Math.min(LEVELS - 1, Math.rint((logOdds - LEAST_LOG_ODDS) / STEP)));
  }

  static double correlationAt(int column) {
    return column == 0 ? 0 : LEAST_CORRELATION * Math.pow(1.5, column - 1);
  }

  /**
   * Each cell's weight before any batch, up to a factor. For the prevalence it is Jeffreys' prior.
   */
  static double[] prior() {
    double[] weights = new double[CELLS];
    double second =
        (1 - INDEPENDENT) * (1 - PRIOR_RATIO) / (1 - Math.pow(PRIOR_RATIO, CORRELATIONS - 1));
    for (int cell = 0; cell < CELLS; cell++) {
      int level = cell / CORRELATIONS;
      int column = cell % CORRELATIONS;
      double prevalence = prevalenceAt(level);
      weights[cell] =
          Math.sqrt(prevalence * (1 - prevalence))
              * (column == 0 ? INDEPENDENT : second * Math.pow(PRIOR_RATIO, column - 1));
    }
    return weights;
  }

  /**
   * The chance of a batch in each cell, as a share of the greatest. The caller must not change it.
   */
  double[] likelihood(int size, int positives) {
    return kept(likelihoods, List.of(size, positives), () -> table(size, positives));
  }

  /**
   * A batch's chance is a factor for its positives, times one for its negatives, over one for its
   * size.
   */
  private double[] table(int size, int positives) {
    int negatives = size - positives;
    double[] first =
        kept(ofPositives, positives, () -> logFactors(positives, prevalence -> prevalence));
    double[] second =
        kept(ofNegatives, negatives, () -> logFactors(negatives, prevalence -> 1 - prevalence));
    double[] divisors =
        IntStream.range(0, CORRELATIONS)
            .mapToDouble(column -> logFactor(size, 1, column))
            .toArray();
    double[] table = new double[CELLS + 1];
    table[OUTBREAK] = logGamma(positives + 1.0) + logGamma(negatives + 1.0) - logGamma(size + 2.0);
    double greatest = table[OUTBREAK];
    for (int cell = 0; cell < CELLS; cell++) {
      table[cell] = first[cell] + second[cell] - divisors[cell % CORRELATIONS] - SCALES[cell];
      greatest = Math.max(greatest, table[cell]);
    }
    for (int cell = 0; cell < table.length; cell++) {
      table[cell] = Math.exp(Math.max(LEAST_LOG_LIKELIHOOD, table[cell] - greatest));
    }
    return table;
  }

  private static double[] logFactors(int count, DoubleUnaryOperator chance) {
    double[] logs = new double[CELLS];
    Arrays.setAll(
        logs,
        cell ->
            logFactor(
                count,
                chance.applyAsDouble(PREVALENCES[cell / CORRELATIONS]),
                cell % CORRELATIONS));
    return logs;
  }

  /**
   * The logarithm of {@code chance^count} with no correlation, and otherwise of {@code Gamma(chance
   * * concentration + count)}.
   */
  private static double logFactor(int count, double chance, int column) {

    return column == 0
        ? count * Math.log(chance)
        : logGamma(chance * CONCENTRATIONS[column] + count);
  }

  /** From 100 on, Stirling's series is within 3e-9, and several times faster than the library. */
  private static double logGamma(double x) {
    return x < 100
        ? LogGamma.value(x)
        : (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + 1 / (12 * x);
  }

  private static <K> double[] kept(Map<K, double[]> store, K key, Supplier<double[]> table) {
    if (store.size() == MOST_KEPT) {
      store.clear();
    }
    return store.computeIfAbsent(key, any -> table.get());
  }
}
