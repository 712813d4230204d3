package dev.partita.solvers.internal.dp.reduction;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Merges each column whose size and cost are a whole multiple of a smaller column's into that one,
 * as more stock. This settles Pisinger's (2005) spanner instances, whose items are all multiples of
 * a few.
 *
 * <p>A multiple k is merged only if the stock merged so far is at least k - 1. Every count up to
 * the new stock can then be made again, by taking the greatest multiples first. The time is
 * quadratic in the columns at worst, so it is for few of them.
 */
public final class Aggregation {
  private static final int MOST_COLUMNS = 64;

  /** Such a stock, times a size, is far from overflow. */
  private static final long MOST_STOCK = 1 << 24;

  private Aggregation() {}

  /**
   * A merged part would count as several, so the parts and the sizes must have no limit. It is
   * worth trying if the columns have few distinct costs per unit, which one word of hashes shows.
   */
  public static boolean applies(Subproblem problem) {
    Instance instance = problem.instance;
    Limits limits = instance.limits();
    if (instance.sizes().length > MOST_COLUMNS
        || !limits.hasStock()
        || limits.limitsParts()
        || limits.limitsSizes()) {
      return false;
    }
    long seen = 0;
    for (int i = 0; i < instance.sizes().length; i++) {
      long bits = Double.doubleToRawLongBits(instance.costs()[i] / instance.sizes()[i]);
      seen |= 1L << ((bits * 0x9E3779B97F4A7C15L) >>> 58);
    }
    return 3 * Long.bitCount(seen) <= instance.sizes().length;
  }

  public static Search solve(Subproblem problem) {
    Instance instance = problem.instance;
    int[] sizes = instance.sizes();
    double[] costs = instance.costs();
    long[] stock = new long[sizes.length];
    Arrays.setAll(stock, instance::mostUseful);
    if (Arrays.stream(stock).anyMatch(most -> most > MOST_STOCK)) {
      return Search.ended(Outcome.GAVE_UP);
    }
    int[] bases = new int[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      bases[i] = i;
      for (int base = 0; base < i && bases[i] == i; base++) {
        int multiple = sizes[i] / sizes[base];
        if (multiple > 1
            && multiple * sizes[base] == sizes[i]
            && stock[base] >= multiple - 1
            && Math.fma(multiple, costs[base], -costs[i]) == 0) {
          bases[i] = base;
          stock[base] += multiple * stock[i];
          stock[i] = 0;
        }
      }
    }
    if (IntStream.range(0, bases.length).allMatch(i -> bases[i] == i)) {
      return Search.ended(Outcome.GAVE_UP);
    }
    Instance merged = instance.withStock(index -> stock[index]);
    return problem
        .solve(merged)
        .map(outcome -> outcome.map(found -> split(found, merged, instance, bases)));
  }

  private static Partition split(Partition found, Instance merged, Instance instance, int[] bases) {
    int[] sizes = instance.sizes();
    long[] counts = new long[sizes.length];
    merged.columns().spread(found, (index, count) -> counts[index] = count);
    for (int i = sizes.length - 1; i >= 0; i--) {
      if (bases[i] != i) {
        int multiple = sizes[i] / sizes[bases[i]];
        counts[i] = Math.min(instance.mostUseful(i), counts[bases[i]] / multiple);
        counts[bases[i]] -= multiple * counts[i];
      }
    }
    return instance.columns().partition(counts);
  }
}
