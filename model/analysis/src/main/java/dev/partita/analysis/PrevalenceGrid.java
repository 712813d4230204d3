package dev.partita.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * The beta-binomial distributions that a {@link PrevalenceFilter} weighs. A cell of the grid is a
 * level of the prevalence and a correlation, at the index {@code level * CORRELATIONS +
 * correlation}. The levels are evenly spaced in the log-odds, from 0.005% to 98%.
 */
final class PrevalenceGrid {
  static final int LEVELS = 141;
  static final int CORRELATIONS = 13;
  static final int CELLS = LEVELS * CORRELATIONS;

  /** The difference in log-odds between two levels. */
  static final double STEP = 0.1;

  private static final double LEAST_LOG_ODDS = -10;

  /** The first correlation is 0, the second is this, and each later one is half as large again. */
  private static final double LEAST_CORRELATION = 0.005;

  /**
   * The prior gives no correlation this chance, and each larger one a little less than the last.
   */
  private static final double INDEPENDENT = 0.3;

  private static final double PRIOR_RATIO = 0.85;

  /**
   * No likelihood is further below the best, so that no product of them leaves a double's range.
   */
  private static final double LEAST_LOG_LIKELIHOOD = -200;

  /** So many tables of likelihoods take 30 MB. */
  private static final int MOST_KEPT = 2_048;

  private static final double[] PREVALENCES =
      IntStream.range(0, LEVELS).mapToDouble(PrevalenceGrid::prevalenceAt).toArray();

  /** For each correlation, the sum of the beta distribution's two parameters. */
  private static final double[] WEIGHTS =
      IntStream.range(0, CORRELATIONS)
          .mapToDouble(column -> 1 / correlationAt(column) - 1)
          .toArray();

  private static final double[] OF_NO_SPECIMENS =
      IntStream.range(0, CELLS).mapToDouble(cell -> logChance(cell, 0, 0)).toArray();

  private final Map<List<Integer>, double[]> likelihoods = new HashMap<>();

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
    if (likelihoods.size() == MOST_KEPT) {
      likelihoods.clear();
    }
    return likelihoods.computeIfAbsent(List.of(size, positives), key -> table(size, positives));
  }

  private static double[] table(int size, int positives) {
    double[] logs = new double[CELLS];
    Arrays.setAll(
        logs, cell -> logChance(cell, positives, size - positives) - OF_NO_SPECIMENS[cell]);
    double greatest = Arrays.stream(logs).max().orElseThrow();
    Arrays.setAll(logs, cell -> Math.exp(Math.max(LEAST_LOG_LIKELIHOOD, logs[cell] - greatest)));
    return logs;
  }

  /** The logarithm of the chance of one order of results, up to a constant of the cell. */
  private static double logChance(int cell, int positives, int negatives) {
    double prevalence = PREVALENCES[cell / CORRELATIONS];
    double weight = WEIGHTS[cell % CORRELATIONS];
    return cell % CORRELATIONS == 0
        ? positives * Math.log(prevalence) + negatives * Math.log1p(-prevalence)
        : LogBeta.value(prevalence * weight + positives, (1 - prevalence) * weight + negatives);
  }
}
