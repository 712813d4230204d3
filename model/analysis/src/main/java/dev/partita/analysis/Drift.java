package dev.partita.analysis;

import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A stretch of a history whose prevalence differs from the rest's by more than chance.
 *
 * <p>The statistic is the greatest excess of positives over any stretch, weighted by its length
 * (after Levin and Kline, 1985), which finds a wave as well as a trend. It is compared with the
 * same over random orders of the batches. Those keep every batch's count, so clustering alone is
 * not taken for drift. A long history is first summed into 2,000 steps, and a stretch starts and
 * ends at one of 100 places, so the time is linear in the batches.
 *
 * @param from the stretch's first batch
 * @param to the batch after its last
 * @param inside the prevalence in it
 * @param outside the prevalence in all other batches
 */
record Drift(int from, int to, double inside, double outside) {
  private static final int FEWEST_BATCHES = 10;
  private static final int STEPS = 2_000;
  private static final int PLACES = 100;

  /**
   * With so many orders, and so many of them allowed to be as extreme, 1% of steady histories pass.
   */
  private static final int ORDERS = 399;

  private static final int AS_EXTREME = 3;

  /**
   * A plan for a prevalence that is off by less than this factor loses about 1% of its tests, or
   * less.
   */
  private static final double LEAST_FACTOR = 4.0 / 3;

  private record Stretch(int from, int to, double score) {}

  /**
   * Empty for a history that is steady, too short or with too few positives to tell, or has no
   * order in time.
   */
  static Optional<Drift> in(History history) {
    int batches = history.batches();
    if (!history.isChronological()
        || batches < FEWEST_BATCHES
        || Evidence.hasFewPositives(history)) {
      return Optional.empty();
    }
    double[] excesses = excesses(history);
    Stretch found = mostUnusual(excesses);
    int from = (int) ((long) found.from * batches / excesses.length);
    int to = (int) ((long) found.to * batches / excesses.length);
    History stretch = history.select(IntStream.range(from, to).toArray());
    double inside = stretch.prevalence();
    double outside =
        (double) (history.positives() - stretch.positives())
            / (double) (history.specimens() - stretch.specimens());
    return Math.max(inside, outside) > LEAST_FACTOR * Math.min(inside, outside)
            && isRare(found.score, excesses)
        ? Optional.of(new Drift(from, to, inside, outside))
        : Optional.empty();
  }

  /** The remedy ends the warning's sentence. */
  Warning warning(History history, String remedy) {
    return new Warning(
        "drift",
        String.format(
            "The prevalence drifts (%s %s, and %s in the other batches), %s.",
            Text.percent(inside), Periods.span(history, from, to), Text.percent(outside), remedy));
  }

  /** Each step's positives above the mean, with every batch scaled to the same variance. */
  private static double[] excesses(History history) {
    int batches = history.batches();
    double correlation = Clustering.correlation(history.tallies());
    IntToDoubleFunction weight =
        batch -> history.size(batch) / (1 + (history.size(batch) - 1) * correlation);
    IntToDoubleFunction share = batch -> (double) history.positives(batch) / history.size(batch);
    double mean =
        IntStream.range(0, batches)
                .mapToDouble(batch -> weight.applyAsDouble(batch) * share.applyAsDouble(batch))
                .sum()
            / IntStream.range(0, batches).mapToDouble(weight).sum();
    double[] excesses = new double[Math.min(STEPS, batches)];
    for (int step = 0; step < excesses.length; step++) {
      int from = (int) ((long) step * batches / excesses.length);
      int to = (int) ((step + 1L) * batches / excesses.length);
      for (int batch = from; batch < to; batch++) {
        excesses[step] +=
            (share.applyAsDouble(batch) - mean)
                * Math.sqrt(weight.applyAsDouble(batch) / (to - from));
      }
    }
    return excesses;
  }

  /** A stretch and the rest each need a few steps, or one batch's outbreak would hide all else. */
  private static Stretch mostUnusual(double[] excesses) {
    int steps = excesses.length;
    int shortest = Math.max(3, steps / 20);
    double[] sums = new double[steps + 1];
    for (int step = 0; step < steps; step++) {
      sums[step + 1] = sums[step] + excesses[step];
    }
    int[] places = new int[Math.min(PLACES, steps) + 1];
    Arrays.setAll(places, place -> place * steps / (places.length - 1));
    Stretch best = new Stretch(0, shortest, 0);
    for (int first = 0; first < places.length; first++) {
      for (int last = first + 1; last < places.length; last++) {
        int length = places[last] - places[first];
        double excess = sums[places[last]] - sums[places[first]] - sums[steps] * length / steps;
        // Dividing by the whole variance would let short stretches rule, as counts are skewed.
        double spread = Math.sqrt((double) length * (steps - length));
        if (excess * excess > best.score * spread && Math.min(length, steps - length) >= shortest) {
          best = new Stretch(places[first], places[last], excess * excess / spread);
        }
      }
    }
    return best;
  }

  /** The orders are always the same, so one history always gets one answer. */
  private static boolean isRare(double score, double[] excesses) {
    SplittableRandom random = new SplittableRandom(1);
    double[] order = excesses.clone();
    int asExtreme = 0;
    for (int i = 0; i < ORDERS && asExtreme <= AS_EXTREME; i++) {
      for (int last = order.length - 1; last > 0; last--) {
        int other = random.nextInt(last + 1);
        double moved = order[last];
        order[last] = order[other];
        order[other] = moved;
      }
      // Counts are whole, so ties are common, and rounding must not break them.
      asExtreme += mostUnusual(order).score >= score * (1 - 1e-9) ? 1 : 0;
    }
    return asExtreme <= AS_EXTREME;
  }
}
