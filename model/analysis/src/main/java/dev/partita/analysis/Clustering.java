package dev.partita.analysis;

import dev.partita.history.History;
import java.util.Collection;
import java.util.function.ToDoubleFunction;

/** How much more some batches differ than independent specimens would make them. */
final class Clustering {
  private Clustering() {}

  static double sum(Collection<History.Tally> tallies, ToDoubleFunction<History.Tally> ofABatch) {
    return tallies.stream()
        .mapToDouble(tally -> tally.batches() * ofABatch.applyAsDouble(tally))
        .sum();
  }

  /**
   * The variance of the positives in all the batches, from their squared distances to a prevalence.
   */
  static double variance(Collection<History.Tally> tallies, double prevalence) {
    double batches = sum(tallies, tally -> 1);
    return sum(tallies, tally -> Math.pow(tally.positives() - tally.size() * prevalence, 2))
        * batches
        / Math.max(1, batches - 1);
  }

  /**
   * The correlation of two results in a batch, from 0 to 1, by moments: a batch of n has the
   * variance {@code n p (1 - p) (1 + (n - 1) correlation)}.
   */
  static double correlation(Collection<History.Tally> tallies) {
    double specimens = sum(tallies, History.Tally::size);
    double prevalence = sum(tallies, History.Tally::positives) / specimens;
    double ofOne = prevalence * (1 - prevalence);
    double pairs = sum(tallies, tally -> tally.size() * (tally.size() - 1.0));
    return ofOne == 0 || pairs == 0
        ? 0
        : Math.max(0, Math.min(1, (variance(tallies, prevalence) / ofOne - specimens) / pairs));
  }
}
