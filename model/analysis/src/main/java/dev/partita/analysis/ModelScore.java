package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well one family describes a history. All families are scored on the same data: the number of
 * positives in {@code size} specimens of each batch that has that many, averaged over the ways to
 * draw them from a larger batch.
 *
 * @param model the fit to the whole history
 * @param logLikelihood of those counts; higher is better
 * @param parameters free parameters; for the empirical fit, its non-zero chances less one
 * @param heldOutScore the mean ranked probability score over five folds; lower is better. Unlike a
 *     likelihood it stays finite for a count that a fit has never seen. Empty if too few batches
 */
public record ModelScore(
    Model model, double logLikelihood, int parameters, OptionalDouble heldOutScore) {
  private static final int FOLDS = 5;

  /** Akaike's criterion; lower is better. */
  public double aic() {
    return 2.0 * parameters - 2 * logLikelihood;
  }

  /**
   * Fits and scores every family that takes the prevalence to be steady, which is all but the
   * adaptive one. The seed matters only for a history with no time order.
   *
   * @throws IllegalArgumentException if no batch has {@code size} specimens
   */
  public static List<ModelScore> compare(History history, int size, long seed) {
    return Stream.of(ModelKind.EMPIRICAL, ModelKind.IID, ModelKind.BETA_BINOMIAL)
        .map(
            kind -> {
              Model model = kind.fit(history, size);
              double[] alpha = model.distribution().alpha();
              double[] observed = observed(history, size);
              // A chance too small for a double is scored as the smallest there is.
              double logLikelihood =
                  IntStream.rangeClosed(0, size)
                      .mapToDouble(
                          k -> observed[k] * Math.log(Math.max(alpha[k], Double.MIN_VALUE)))
                      .sum();
              int parameters =
                  kind == ModelKind.EMPIRICAL
                      ? (int) Arrays.stream(alpha).filter(chance -> chance > 0).count() - 1
                      : kind == ModelKind.IID ? 1 : 2;
              return new ModelScore(
                  model, logLikelihood, parameters, heldOut(kind, history, size, seed));
            })
        .toList();
  }

  /** How many batches showed each count. */
  private static double[] observed(History history, int size) {
    double[] batches = new double[size + 1];
    List<History.Tally> larger = new ArrayList<>();
    for (History.Tally tally : history.tallies()) {
      if (tally.size() == size) {
        batches[tally.positives()] += tally.batches();
      } else if (tally.size() > size) {
        larger.add(tally);
      }
    }
    if (!larger.isEmpty()) {
      // One distribution serves for them all. Making a distribution is slow when a batch is a day
      // of a whole region.
      double[] weights = larger.stream().mapToDouble(History.Tally::batches).toArray();
      double[] drawn =
          SymmetricDistribution.ofDraws(
                  size,
                  larger.stream().mapToInt(History.Tally::size).toArray(),
                  larger.stream().mapToInt(History.Tally::positives).toArray(),
                  weights)
              .alpha();
      double all = Arrays.stream(weights).sum();
      Arrays.setAll(batches, k -> batches[k] + all * drawn[k]);
    }
    return batches;
  }

  private static OptionalDouble heldOut(ModelKind kind, History history, int size, long seed) {
    if (history.batches() < FOLDS) {
      return OptionalDouble.empty();
    }
    double score = 0;
    double batches = 0;
    for (HoldOut.Split split : HoldOut.folds(FOLDS).splits(history, seed)) {
      History training = history.select(split.training());
      if (training.largestSize() < size) {
        return OptionalDouble.empty();
      }
      double[] alpha = kind.fit(training, size).distribution().alpha();
      double[] observed = observed(history.select(split.heldOut()), size);
      double all = Arrays.stream(observed).sum();
      double predicted = 0;
      double atMost = 0;
      for (int k = 0; k < size; k++) {
        predicted += alpha[k];
        atMost += observed[k];
        score +=
            atMost * (1 - predicted) * (1 - predicted) + (all - atMost) * predicted * predicted;
      }
      batches += all;
    }
    return OptionalDouble.of(score / batches);
  }
}
