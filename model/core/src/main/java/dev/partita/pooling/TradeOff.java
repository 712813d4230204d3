package dev.partita.pooling;

import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Tests against missed positives, for one batch of Dorfman pools. A search on the cost of a miss
 * would find only the corners of the efficient plans' hull, so this works on all of them, by {@link
 * ParetoFronts}.
 *
 * <p>Tests are the cost, and misses the weight. Both are rounded to whole units, of which a batch
 * has at most 2^61, so a sum is off by less than 1e-13 of itself or of the positives. A miss rate
 * is rounded before it is multiplied by the size, so that pools with one sensitivity tie exactly.
 */
final class TradeOff {
  private static final int MAX_TOTAL = 10_000;
  private static final int UNIT_BITS = 60;

  /** Bounds are sums of doubles, and must not cut off a plan by their rounding. */
  private static final double SLACK = 1 + 1e-9;

  /** The first cutoff is this share above the bound. */
  private static final double FIRST_GAP = 0x1p-12;

  private static final int BISECTIONS = 40;

  private final PoolFigures figures;
  private final int total;
  private final List<ParetoFronts.Item> items;

  /** The weight of a batch whose positives are all missed. */
  private final double allMissed;

  TradeOff(PoolFigures figures, int[] sizes, long specimens) {
    if (specimens > MAX_TOTAL) {
      throw new UnsolvedException(
          Status.TOO_LARGE,
          "tests are weighed against misses exactly for up to 10,000 specimens; plan for fewer at a"
              + " time, or put a cost on a miss");
    }
    this.figures = figures;
    total = (int) specimens;
    IntToDoubleFunction cost = size -> figures.tests(size, null);
    double dearest =
        total
            * Arrays.stream(sizes)
                .mapToDouble(size -> cost.applyAsDouble(size) / size)
                .max()
                .orElse(1);
    int costBits = UNIT_BITS - Math.getExponent(dearest);
    int rateBits = UNIT_BITS - Math.getExponent((double) total);
    allMissed = Math.scalb((double) total, rateBits);
    items =
        Arrays.stream(sizes)
            .mapToObj(
                size ->
                    new ParetoFronts.Item(
                        size,
                        Math.round(Math.scalb(cost.applyAsDouble(size), costBits)),
                        size * Math.round(Math.scalb(figures.missRate(size), rateBits))))
            .toList();
  }

  /** From the fewest tests up, leaving out a plan that is better only by rounding. */
  List<EfficientPlan> frontier() {
    ParetoFronts fronts = new ParetoFronts(items, total, (sum, cost, weight) -> true);
    List<EfficientPlan> plans = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    for (int pair = 0; pair < fronts.count(); pair++) {
      double sensitivity = 1 - (double) fronts.weight(pair) / allMissed;
      if (sensitivity > best + PartitionSolver.TOLERANCE) {
        Partition pools = fronts.partition(pair);
        plans.add(new EfficientPlan(pools, cost(pools, 0), sensitivity));
        best = sensitivity;
      }
    }
    return List.copyOf(plans);
  }

  private double cost(Partition pools, double missCost) {
    return pools.parts().stream()
        .mapToDouble(
            part ->
                (double) part.count()
                    * (figures.tests(part.size(), null) + missCost * figures.missed(part.size())))
        .sum();
  }

  /**
   * The cheapest pools that meet the aim. Whatever a miss costs, some efficient plan is the
   * cheapest.
   */
  Partition cheapest(Aim aim) {
    long allowed = (long) (aim.allowedMissRate() * allMissed);
    long[] lightest = least(item -> item.weight());
    if (lightest[total] > allowed) {
      double most = 1 - (double) lightest[total] / allMissed + PartitionSolver.TOLERANCE;
      String share = String.format(Locale.ROOT, "%.2f%%", Math.floor(1e4 * most) / 100);
      throw new UnsolvedException(
          Status.INFEASIBLE,
          lightest[total] == Long.MAX_VALUE
              ? "no combination of the allowed sizes adds up to " + total
              : "no plan reaches the least sensitivity; the most that the allowed sizes give is "
                  + share);
    }
    if (aim.missCost() == 0) {
      return fewestTests(allowed, lightest);
    }
    ParetoFronts fronts =
        new ParetoFronts(
            items, total, (sum, cost, weight) -> lightest[total - sum] <= allowed - weight);
    return IntStream.range(0, fronts.count())
        .mapToObj(fronts::partition)
        .min(Comparator.comparingDouble(pools -> cost(pools, aim.missCost())))
        .orElseThrow();
  }

  /**
   * A partial plan is dropped if even the best rest would pass the limit on misses, or a cutoff on
   * tests, or a surrogate constraint that weighs the two by the Lagrange multiplier. So if any plan
   * is under the cutoff, the optimum is found. The cutoff starts near the Lagrangian bound, and
   * rises until one is.
   */
  private Partition fewestTests(long allowed, long[] lightest) {
    long[] cheapest = least(item -> item.cost());
    double share = weightShare(allowed);
    long[] leastSurrogate = least(item -> (long) surrogate(share, item.cost(), item.weight()));
    double bound =
        Math.max(
            (double) cheapest[total],
            ((double) leastSurrogate[total] - share * (double) allowed) / (1 - share));
    for (double gap = FIRST_GAP; ; gap *= 4) {
      long cutoff = (long) (bound * (1 + gap));
      double surrogateCutoff = SLACK * surrogate(share, cutoff, allowed);
      ParetoFronts fronts =
          new ParetoFronts(
              items,
              total,
              (sum, cost, weight) ->
                  lightest[total - sum] <= allowed - weight
                      && cheapest[total - sum] <= cutoff - cost
                      && surrogate(share, cost, weight) + (double) leastSurrogate[total - sum]
                          <= surrogateCutoff);
      if (fronts.count() > 0) {
        return fronts.partition(0);
      }
    }
  }

  private static double surrogate(double share, long cost, long weight) {
    return (1 - share) * (double) cost + share * (double) weight;
  }

  /**
   * The Lagrange multiplier, as the weight's share in the surrogate: the least at which the best
   * size for each specimen meets the limit. Any share below 1 gives a true bound, so this affects
   * only the speed.
   */
  private double weightShare(long allowed) {
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double share = (low + high) / 2;
      ParetoFronts.Item best =
          Collections.min(
              items,
              Comparator.comparingDouble(
                  item -> surrogate(share, item.cost(), item.weight()) / item.size()));
      if (best.weight() / best.size() * total > allowed) {
        low = share;
      } else {
        high = share;
      }
    }
    return low;
  }

  /** The least value of each sum's partitions, or the greatest long where there is none. */
  private long[] least(ToLongFunction<ParetoFronts.Item> value) {
    long[] least = new long[total + 1];
    Arrays.fill(least, 1, total + 1, Long.MAX_VALUE);
    for (ParetoFronts.Item item : items) {
      long own = value.applyAsLong(item);
      for (int sum = item.size(); sum <= total; sum++) {
        if (least[sum - item.size()] < least[sum] - own) {
          least[sum] = least[sum - item.size()] + own;
        }
      }
    }
    return least;
  }
}
