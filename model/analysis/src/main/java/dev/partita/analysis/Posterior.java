package dev.partita.analysis;

import static dev.partita.analysis.PrevalenceGrid.CELLS;
import static dev.partita.analysis.PrevalenceGrid.CORRELATIONS;
import static dev.partita.analysis.PrevalenceGrid.LEVELS;

import dev.partita.history.History;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * Turns a {@link PrevalenceFilter}'s weights into a forecast and an interval.
 *
 * <p>On a long, steady history the grid alone would mislead. Its levels are a tenth apart, and the
 * beta-binomial distribution that fits best has the wrong mean if positives cluster in another way.
 * So where the prevalence may be steady, both results also draw on the batches themselves.
 */
final class Posterior {
  /** With so many batches that hold a positive, the batches count for as much as the grid. */
  private static final double EQUAL_AT = 10;

  /** The interval allows for a steady prevalence if that has at least this chance. */
  private static final double PLAUSIBLE = 0.01;

  /**
   * It also allows for an outbreak that has not been seen: one batch with this share of positives.
   */
  private static final double UNSEEN_OUTBREAK = 0.3;

  /**
   * Its weight is one over the number of batches plus this, so that it cannot swamp a short
   * history.
   */
  private static final double UNSEEN_BATCHES = 15;

  private static final double TAIL = 0.025;

  /**
   * Components of one correlation are merged over so many levels, with their mean and variance
   * kept.
   */
  private static final int MERGED = 5;

  /** Lighter components are dropped. */
  private static final double NEGLIGIBLE = 1e-7;

  private final double[] steady;
  private final double[] changing = new double[CELLS];
  private final double steadyChance;
  private final Collection<History.Tally> tallies;
  private final double batches;
  private final double specimens;

  /** The share of the steady weight that the forecast takes from the batches themselves. */
  private final double ofBatches;

  /** The share of positives, with half a positive and half a negative added. */
  private final double observed;

  /**
   * For each group of levels: one for each correlation, and a last one for the batches themselves.
   */
  private final Moments[][] merged = new Moments[LEVELS / MERGED + 1][CORRELATIONS + 1];

  /**
   * Some components' weight, and their weighted chances that one specimen is positive, and that two
   * are.
   */
  private static final class Moments {
    double weight;
    double one;
    double two;

    AdaptiveFit.Component component(double total) {
      double prevalence = one / weight;
      return new AdaptiveFit.Component(
          weight / total, prevalence, Math.max(0, (two / one - prevalence) / (1 - prevalence)));
    }
  }

  Posterior(double[] steady, double[] seldom, double[] often, Collection<History.Tally> tallies) {
    this.steady = steady;
    Arrays.setAll(changing, cell -> seldom[cell] + often[cell]);
    double never = Arrays.stream(steady).sum();
    steadyChance = never / (never + Arrays.stream(changing).sum());
    this.tallies = tallies;
    batches = Clustering.sum(tallies, tally -> 1);
    specimens = Clustering.sum(tallies, History.Tally::size);
    observed = (Clustering.sum(tallies, History.Tally::positives) + 0.5) / (specimens + 1);
    double withAPositive = Clustering.sum(tallies, tally -> Math.signum(tally.positives()));
    ofBatches = withAPositive / (withAPositive + EQUAL_AT);
    for (Moments[] group : merged) {
      Arrays.setAll(group, column -> new Moments());
    }
  }

  AdaptiveFit forecast() {
    double ofGrid = 0;
    for (int column = 0; column < CORRELATIONS; column++) {
      double own = PrevalenceGrid.correlationAt(column);
      for (int level = 0; level < LEVELS; level++) {
        int cell = level * CORRELATIONS + column;
        add(
            merged[level / MERGED][column],
            steady[cell] * (1 - ofBatches) + changing[cell],
            PrevalenceGrid.prevalenceAt(level),
            own);
        ofGrid += own * steady[cell] / steadyChance;
      }
    }
    // Too low a correlation would shrink every batch to the mean. The grid's estimate leaves out
    // single outbreaks, and the one by moments is low for two peaks, so the larger is taken.
    double correlation =
        Math.min(
            PrevalenceGrid.correlationAt(CORRELATIONS - 1),
            Math.max(ofGrid, Clustering.correlation(tallies)));
    addBatches(steadyChance * ofBatches, correlation / (1 - correlation));
    List<Moments> kept =
        Arrays.stream(merged)
            .flatMap(Arrays::stream)
            .filter(each -> each.weight > NEGLIGIBLE)
            .toList();
    double total = kept.stream().mapToDouble(each -> each.weight).sum();
    return new AdaptiveFit(
        kept.stream().map(each -> each.component(total)).toList(), interval(), steadyChance);
  }

  /**
   * The next batch is like a past one, whose own prevalence has a beta posterior, from a beta prior
   * with the observed mean and this spread {@code 1 / (a + b)}. That is one step of the EM
   * algorithm for a mixing distribution of any shape (Laird, 1978).
   */
  private void addBatches(double weight, double spread) {
    for (History.Tally tally : tallies) {
      double urn = 1 + tally.size() * spread;
      double prevalence = (observed + tally.positives() * spread) / urn;
      add(
          merged[PrevalenceGrid.nearestLevel(prevalence) / MERGED][CORRELATIONS],
          weight * tally.size() * tally.batches() / specimens,
          prevalence,
          spread / (urn + spread));
    }
  }

  private static void add(Moments sum, double weight, double prevalence, double correlation) {
    sum.weight += weight;
    sum.one += weight * prevalence;
    sum.two += weight * prevalence * (prevalence + correlation * (1 - prevalence));
  }

  /**
   * The middle 95% of the weights, widened to hold the interval for the observed share. That one
   * takes its variance from the batches, so it needs no model of their clustering. Its upper end
   * adds one unseen event, as Fay and Feuer's (1997) does.
   */
  private Interval interval() {
    double low = quantile(TAIL);
    double high = quantile(1 - TAIL);
    if (steadyChance < PLAUSIBLE) {
      return new Interval(low, high);
    }
    double variance =
        Math.max(observed * (1 - observed), Clustering.variance(tallies, observed) / specimens)
            / specimens;
    double unseen = UNSEEN_OUTBREAK * (1 - observed) / (batches + UNSEEN_BATCHES);
    return new Interval(
        Math.min(low, beta(observed, variance).inverseCumulativeProbability(TAIL)),
        Math.max(
            high,
            beta(observed + unseen, variance + unseen * unseen).inverseSurvivalProbability(TAIL)));
  }

  private static BetaDistribution beta(double mean, double variance) {
    double weight = Math.max(1, mean * (1 - mean) / variance - 1);
    return BetaDistribution.of(mean * weight, (1 - mean) * weight);
  }

  /** A level's weight is spread evenly to halfway to its neighbours. */
  private double quantile(double share) {
    double left = share;
    for (int level = 0; ; level++) {
      double weight =
          IntStream.range(level * CORRELATIONS, (level + 1) * CORRELATIONS)
              .mapToDouble(cell -> steady[cell] + changing[cell])
              .sum();
      if (left <= weight) {
        return PrevalenceGrid.prevalenceAt(level - 0.5 + left / weight);
      }
      left -= weight;
    }
  }
}
