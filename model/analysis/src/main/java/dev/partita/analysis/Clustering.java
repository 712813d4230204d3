package dev.partita.analysis;

import dev.partita.history.History;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** How much more a history's batches differ than independent specimens would make them. */
final class Clustering {
  private static final double TAIL = 0.025;

  private Clustering() {}

  /**
   * The correlation of two results in a batch, from 0 to 1, by moments: a batch of n has the
   * variance {@code n p (1 - p) (1 + (n - 1) correlation)}.
   */
  static double correlation(History history) {
    double prevalence = history.prevalence();
    int batches = history.batches();
    double variance = prevalence * (1 - prevalence);
    double squares = 0;
    double pairs = pairs(history);
    for (int batch = 0; batch < batches; batch++) {
      double size = history.size(batch);
      squares += Math.pow(history.positives(batch) - size * prevalence, 2);
    }
    if (variance == 0 || pairs == 0 || batches < 2) {
      return 0;
    }
    double excess = squares * batches / (batches - 1) / variance - (double) history.specimens();
    return Math.max(0, Math.min(1, excess / pairs));
  }

  /**
   * A 95% interval for the prevalence: Clopper and Pearson's, for as many independent specimens as
   * would tell as much as these clustered ones (Korn and Graubard, 1998).
   */
  static Interval prevalenceInterval(History history) {
    double effect = 1 + correlation(history) * pairs(history) / (double) history.specimens();
    double positives = (double) history.positives() / effect;
    double negatives = (double) (history.specimens() - history.positives()) / effect;
    return new Interval(
        positives == 0
            ? 0
            : BetaDistribution.of(positives, negatives + 1).inverseCumulativeProbability(TAIL),
        negatives == 0
            ? 1
            : BetaDistribution.of(positives + 1, negatives).inverseSurvivalProbability(TAIL));
  }

  /** The ordered pairs of specimens that share a batch. */
  private static double pairs(History history) {
    return IntStream.range(0, history.batches())
        .mapToDouble(batch -> history.size(batch) * (history.size(batch) - 1.0))
        .sum();
  }
}
