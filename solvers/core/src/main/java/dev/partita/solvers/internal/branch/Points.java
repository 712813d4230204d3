package dev.partita.solvers.internal.branch;

import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.LowerHull;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A problem's sizes and costs as points in the plane, and the lower hull of any run of them. Point
 * 0 has no size and no cost, and stands for a part that is not there.
 *
 * <p>A knapsack needs no size that a smaller one matches, and a cover none that a larger one does.
 * Without those, every slope has one sign, so the LP always moves as near to the total as it can.
 */
final class Points {
  /** A shorter run is scanned in less time than its halves are looked up. */
  private static final int SHORT_RUN = 32;

  /** Hulls are remembered until they take about 32 MB. */
  private static final int MAX_REMEMBERED = 1 << 23;

  private static final int INTS_PER_ENTRY = 24;

  /** A difference times a run rounds twice, by 2^-53 each time. A greater gap than this is real. */
  private static final double CLEAR = 0x1p-50;

  final Sense sense;
  final int[] sizes;
  final double[] costs;

  /** Roughly the comparisons made so far. */
  long work;

  private final ExactSum sum = new ExactSum();
  private final Map<Long, int[]> hulls = new HashMap<>();
  private int remembered;

  Points(Instance instance) {
    sense = instance.sense();
    int[] keptSizes = new int[instance.sizes().length + 1];
    double[] keptCosts = new double[keptSizes.length];
    int last = 0;
    for (int i = 0; i < keptSizes.length - 1; i++) {
      double cost = instance.costs()[i];
      while (sense == Sense.AT_LEAST && last > 0 && cost <= keptCosts[last]) {
        last--;
      }
      if (sense != Sense.AT_MOST || cost < keptCosts[last]) {
        keptSizes[++last] = instance.sizes()[i];
        keptCosts[last] = cost;
      }
    }
    boolean all = last + 1 == keptSizes.length;
    sizes = all ? keptSizes : Arrays.copyOf(keptSizes, last + 1);
    costs = all ? keptCosts : Arrays.copyOf(keptCosts, last + 1);
  }

  /**
   * Compares the slope from {@code a} up to {@code b} with that from {@code c} up to {@code d},
   * exactly.
   */
  int compareSlopes(int a, int b, int c, int d) {
    work++;
    int firstRun = sizes[b] - sizes[a];
    int secondRun = sizes[d] - sizes[c];
    double first = (costs[b] - costs[a]) * secondRun;
    double second = (costs[d] - costs[c]) * firstRun;
    if (Math.abs(first - second) > CLEAR * (Math.abs(first) + Math.abs(second))) {
      return first < second ? -1 : 1;
    }
    if (a == c && b == d) {
      return 0;
    }
    sum.clear().add(secondRun, costs[b]).add(-secondRun, costs[a]);
    return (int) Math.signum(sum.add(-firstRun, costs[d]).add(firstRun, costs[c]).rounded());
  }

  /**
   * The point after {@code first}, and up to {@code last}, whose number is the roundest in binary.
   */
  static int middle(int first, int last) {
    return last & -Integer.highestOneBit(first ^ last);
  }

  /**
   * The corners of the lower hull, from {@code first} to {@code last}. Runs are split at round
   * numbers, so most halves are met again, and a hull takes a logarithmic number of merges.
   */
  int[] hull(int first, int last) {
    // The odd factor spreads the keys, whose two halves would otherwise hash alike.
    Long key = ((long) first << Integer.SIZE | last) * 0x9E3779B97F4A7C15L;
    int[] hull = hulls.get(key);
    if (hull != null) {
      return hull;
    }
    if (last - first < SHORT_RUN) {
      hull = new int[last - first + 1];
      Arrays.setAll(hull, i -> first + i);
    } else {
      int[] left = hull(first, middle(first, last) - 1);
      int[] right = hull(middle(first, last), last);
      hull = Arrays.copyOf(left, left.length + right.length);
      System.arraycopy(right, 0, hull, left.length, right.length);
    }
    hull =
        LowerHull.of(
            hull, (left, middle, right) -> compareSlopes(left, middle, middle, right) >= 0);
    remembered += hull.length + INTS_PER_ENTRY;
    if (remembered > MAX_REMEMBERED) {
      hulls.clear();
      remembered = 0;
    }
    hulls.put(key, hull);
    return hull;
  }
}
