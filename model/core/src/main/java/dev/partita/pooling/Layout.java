package dev.partita.pooling;

import dev.partita.problem.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A plan laid over a batch: largest pool first, and within a pool largest sub-pool first. */
public final class Layout {
  private static final int MAX_SPECIMENS = 10_000_000;

  private final Partition pools;
  private final Testing testing;

  /** Where each pool starts, and then where the last one ends. */
  private final int[] starts;

  private final int[] poolOf;
  private final int[] subPoolOf;

  // Tests are linear in which pools and sub-pools hold a positive: a base, and an extra for each.
  private final double base;
  private final double[] poolExtra;
  private final double[] subPoolExtra;

  Layout(Plan plan, Testing testing) {
    if (plan.pools().total() > MAX_SPECIMENS) {
      throw new IllegalArgumentException(
          String.format(
              "a layout of %s specimens passes the limit of %s",
              plan.pools().total(), MAX_SPECIMENS));
    }
    pools = plan.pools();
    this.testing = testing;
    Assay assay = testing.assay();
    int specimens = (int) plan.pools().total();
    starts = new int[(int) plan.pools().partCount() + 1];
    poolOf = new int[specimens];
    subPoolOf = new int[specimens];
    poolExtra = new double[(int) plan.pools().partCount()];
    subPoolExtra = new double[specimens];
    double allNegative = 0;
    int place = 0;
    int pool = 0;
    for (int size : each(plan.pools())) {
      allNegative += 1;
      int subPool = 0;
      for (int subSize : each(plan.subPools(size))) {
        int tested = size == 1 ? 0 : 1;
        int retests = subSize == 1 ? 0 : subSize;
        allNegative += tested * assay.alarm(0) + retests * assay.alarmTwice(0, 0);
        poolExtra[pool] += (tested + retests * assay.falseAlarm()) * assay.contrast();
        Arrays.fill(poolOf, place, place + subSize, pool);
        Arrays.fill(subPoolOf, place, place + subSize, subPool++);
        Arrays.fill(
            subPoolExtra, place, place + subSize, retests * assay.sensitivity() * assay.contrast());
        place += subSize;
      }
      starts[++pool] = place;
    }
    base = allNegative;
  }

  private static int[] each(Partition partition) {
    return partition.parts().stream()
        .flatMapToInt(part -> IntStream.generate(part::size).limit(part.count()))
        .toArray();
  }

  /** The pool, from 0, of the specimen at this place. */
  public int pool(int place) {
    return poolOf[place];
  }

  /** The sub-pool within that pool, from 0. */
  public int subPool(int place) {
    return subPoolOf[place];
  }

  /**
   * The tests used on a batch whose positives are at the first {@code count} of these ascending
   * places. With an imperfect assay it is the mean over the assay's errors. O(count).
   */
  public double tests(int[] places, int count) {
    if (!testing.isByStatus()) {
      return poolByPool(places, count);
    }
    double tests = base;
    int pool = -1;
    int subPool = -1;
    for (int i = 0; i < count; i++) {
      int place = places[i];
      boolean newPool = poolOf[place] != pool;
      tests += newPool ? poolExtra[poolOf[place]] : 0;
      tests += newPool || subPoolOf[place] != subPool ? subPoolExtra[place] : 0;
      pool = poolOf[place];
      subPool = subPoolOf[place];
    }
    return tests;
  }

  /**
   * The chance that such a batch takes more than so many tests. With a perfect assay it is 0 or 1.
   *
   * @throws IllegalArgumentException under dilution, or for three stages with an imperfect assay
   */
  public double chanceAbove(int[] places, int count, long capacity) {
    if (testing.assay().equals(Assay.PERFECT) && testing.dilution() == null) {
      return tests(places, count) > (double) capacity ? 1 : 0;
    }
    testing.requireTestDistribution();
    Partition positive =
        Partition.of(
            Arrays.stream(places, 0, count)
                .map(this::pool)
                .distinct()
                .map(pool -> starts[pool + 1] - starts[pool])
                .toArray());
    return PositivePools.testsGiven(pools, testing.assay(), positive).above(capacity);
  }

  /** For tests that depend on more than whether a pool holds a positive. */
  private double poolByPool(int[] places, int count) {
    Dilution dilution = testing.dilution();
    double tests = base;
    for (int from = 0, to = 1; from < count; to++) {
      int pool = poolOf[places[from]];
      int size = starts[pool + 1] - starts[pool];
      if (to == count || poolOf[places[to]] != pool) {
        if (size > 1) {
          tests +=
              dilution == null
                  ? Sterrett.retests(starts[pool], starts[pool + 1], places, from, to)
                  : size * (dilution.sensitivity(size, to - from) - testing.assay().falseAlarm());
        }
        from = to;
      }
    }
    return tests;
  }
}
