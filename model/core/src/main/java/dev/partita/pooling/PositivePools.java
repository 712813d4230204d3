package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.problem.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The joint distribution of how many Dorfman pools of each size are positive, from which that of
 * the tests follows.
 *
 * <p>Given that an exchangeable batch has k positives, every set of k places is equally likely. So
 * the positives can be placed one at a time, each in one of the free places with equal chance. The
 * next one makes another pool of size h positive if it lands in a negative pool of that size. The
 * numbers of positive pools of each size are therefore a Markov chain, as in the classical
 * occupancy problem, and its state after k steps is weighed by the chance of k positives.
 *
 * <p>A state has one count for each pool size above 1. The work is the states, times those sizes,
 * times the most positives that a batch can have. Nothing is subtracted, so small chances keep
 * their digits.
 */
final class PositivePools {
  /** So many steps take about a second. */
  static final double MOST_STEPS = 5e8;

  /** With up to 20 sizes, so many states take under 200 MB. */
  private static final double MOST_STATES = 1e6;

  /** Smaller chances are dropped, since arithmetic near the least double is very slow. */
  private static final double NEGLIGIBLE = 1e-100;

  private final Partition pools;
  private final Assay assay;
  private final int[] sizes;
  private final int[] counts;

  /** A state's number is the sum of each count of positive pools times its size's stride. */
  private final int[] strides;

  private final double[] chances;

  private PositivePools(Partition pools, Assay assay) {
    this.pools = pools;
    this.assay = assay;
    sizes = pooled(pools).stream().mapToInt(Partition.Part::size).toArray();
    counts = pooled(pools).stream().mapToInt(part -> (int) part.count()).toArray();
    strides = new int[sizes.length];
    int states = 1;
    for (int i = 0; i < sizes.length; i++) {
      strides[i] = states;
      states *= counts[i] + 1;
    }
    chances = new double[states];
  }

  /** A specimen that is tested alone takes one test whatever its result. */
  private static List<Partition.Part> pooled(Partition pools) {
    return pools.parts().stream().filter(part -> part.size() > 1).toList();
  }

  /** The chance of each number of positives in a batch, up to the last that is not negligible. */
  static double[] positives(SymmetricDistribution distribution, long specimens) {
    if (specimens > distribution.size() && !distribution.isExtendable()) {
      throw new IllegalArgumentException(
          String.format(
              "an empirical fit to batches of %s cannot tell how many of %s specimens are positive;"
                  + " the beta-binomial model can",
              distribution.size(), specimens));
    }
    if (specimens > SymmetricDistribution.MAX_SIZE) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the batch has more than %,d specimens",
              SymmetricDistribution.MAX_SIZE));
    }
    double[] alpha = distribution.resized((int) specimens).alpha();
    int most = alpha.length - 1;
    while (alpha[most] < NEGLIGIBLE) {
      most--;
    }
    return Arrays.copyOf(alpha, most + 1);
  }

  private static double states(Partition pools) {
    return pooled(pools).stream()
        .mapToDouble(part -> (double) part.count() + 1)
        .reduce(1, (a, b) -> a * b);
  }

  /** The steps that these pools take, if a batch has fewer than so many positives. */
  static double steps(Partition pools, Assay assay, int positives) {
    List<Partition.Part> pooled = pooled(pools);
    double forErrors =
        assay.equals(Assay.PERFECT)
            ? 0
            : pooled.stream().mapToDouble(part -> (double) part.count()).sum();
    return states(pools) * ((double) pooled.size() * positives + forErrors);
  }

  /**
   * Refuses a batch that is sure to pass the limits, before its chances are worked out. The most
   * positives are at least {@code E[K^2] / E[K]}, which the prevalence and the correlation give.
   */
  static void requireWithinReach(Partition pools, Assay assay, SymmetricDistribution distribution) {
    double prevalence = distribution.prevalence();
    double ifAnother = prevalence + distribution.correlation().orElse(0) * (1 - prevalence);
    if (distribution.isExtendable() && pools.total() <= SymmetricDistribution.MAX_SIZE) {
      requireWithin(pools, assay, (int) (ifAnother * (double) (pools.total() - 1)));
    }
  }

  private static PositivePools within(Partition pools, Assay assay, int positives) {
    requireWithin(pools, assay, positives);
    return new PositivePools(pools, assay);
  }

  private static void requireWithin(Partition pools, Assay assay, int positives) {
    double steps = steps(pools, assay, positives);
    if (steps > MOST_STEPS || states(pools) > MOST_STATES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "so many pools and positives would take at least %,.0f steps over %,.0f states, and"
                  + " the limits are %,.0f and %,.0f",
              steps,
              states(pools),
              MOST_STEPS,
              MOST_STATES));
    }
  }

  /** The tests of a batch whose {@link #positives} have these chances. */
  static TestDistribution tests(Partition pools, Assay assay, double[] alpha) {
    PositivePools joint = within(pools, assay, alpha.length);
    joint.place(alpha);
    return joint.tests();
  }

  /** The tests of a batch in which the pools with these sizes hold a positive, and no others. */
  static TestDistribution testsGiven(Partition pools, Assay assay, Partition positive) {
    PositivePools joint = within(pools, assay, 0);
    int state = 0;
    for (int i = 0; i < joint.sizes.length; i++) {
      state += (int) positive.count(joint.sizes[i]) * joint.strides[i];
    }
    joint.chances[state] = 1;
    return joint.tests();
  }

  private void place(double[] alpha) {
    int[] covered = specimensInPositivePools();
    int alone = (int) pools.count(1);
    // The places in each state's negative pools, for each size.
    double[][] open = new double[sizes.length][chances.length];
    for (int i = 0; i < sizes.length; i++) {
      for (int state = 0; state < chances.length; state++) {
        open[i][state] = (counts[i] - state / strides[i] % (counts[i] + 1)) * sizes[i];
      }
    }
    double[] chain = new double[chances.length];
    double[] each = new double[chances.length];
    chain[0] = 1;
    // The states outside these two have no chance.
    int low = 0;
    int high = 0;
    for (int placed = 0; placed < alpha.length; placed++) {
      double perPlace = 1.0 / (double) Math.max(1, pools.total() - placed);
      for (int state = low; state <= high; state++) {
        double chance = chain[state] > NEGLIGIBLE ? chain[state] : 0;
        chances[state] += alpha[placed] * chance;
        each[state] = chance * perPlace;
        chain[state] = each[state] * (covered[state] + alone - placed);
      }
      int reached = high;
      for (int i = 0; i < sizes.length; i++) {
        int last = Math.min(high, chain.length - 1 - strides[i]);
        spread(each, open[i], chain, low, last, strides[i]);
        reached = Math.max(reached, last + strides[i]);
      }
      for (high = reached; low < high && chain[low] == 0; ) {
        low++;
      }
    }
  }

  private static void spread(
      double[] each, double[] open, double[] chain, int low, int last, int stride) {
    for (int state = low; state <= last; state++) {
      chain[state + stride] += each[state] * open[state];
    }
  }

  private int[] specimensInPositivePools() {
    int[] specimens = new int[chances.length];
    for (int i = 0; i < sizes.length; i++) {
      for (int state = strides[i]; state < strides[i] * (counts[i] + 1); state++) {
        specimens[state] = specimens[state - strides[i]] + sizes[i];
      }
    }
    return specimens;
  }

  /** Every specimen of a pool that tests positive is tested again. */
  private TestDistribution tests() {
    for (int i = 0; i < sizes.length && !assay.equals(Assay.PERFECT); i++) {
      int block = strides[i] * (counts[i] + 1);
      for (int start = 0; start < chances.length; start += block) {
        for (int first = start; first < start + strides[i]; first++) {
          addErrors(first, strides[i], counts[i]);
        }
      }
    }
    int[] retests = specimensInPositivePools();
    double[] byRetests = new double[retests[retests.length - 1] + 1];
    for (int state = 0; state < chances.length; state++) {
      byRetests[retests[state]] += chances[state];
    }
    return new TestDistribution(pools.partCount(), byRetests);
  }

  /**
   * Along one size's counts, turns the pools that hold a positive into those that test positive.
   * Let P and N be the generating functions of a positive and a negative pool's result. If j pools
   * hold a positive, the results have {@code P^j N^(count - j)}, and Horner's rule sums those.
   */
  private void addErrors(int first, int stride, int count) {
    double[] sum = new double[count + 1];
    double[] negatives = new double[count + 1];
    negatives[0] = 1;
    sum[0] = chances[first + count * stride];
    for (int degree = 1; degree <= count; degree++) {
      addPool(sum, degree, assay.sensitivity());
      addPool(negatives, degree, assay.falseAlarm());
      double chance = chances[first + (count - degree) * stride];
      for (int alarms = 0; alarms <= degree; alarms++) {
        sum[alarms] += chance * negatives[alarms];
      }
    }
    for (int alarms = 0; alarms <= count; alarms++) {
      chances[first + alarms * stride] = sum[alarms];
    }
  }

  /** Multiplies a generating function by that of a pool that tests positive with this chance. */
  private static void addPool(double[] function, int degree, double alarm) {
    for (int alarms = degree; alarms >= 0; alarms--) {
      double chance =
          function[alarms] * (1 - alarm) + (alarms == 0 ? 0 : function[alarms - 1] * alarm);
      function[alarms] = chance > NEGLIGIBLE ? chance : 0;
    }
  }
}
