package dev.partita.solvers.internal.dp.table;

import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The textbook table: the least reduced cost of each sum, in time that is the sums times the sizes.
 * It ignores any limit on parts or on distinct sizes.
 *
 * <p>Sizes without stock come first, each in one pass, unless smaller sizes make it for no more.
 * Stock follows in lots of 1, 2, 4 and so on, each of which is taken or not, and leaves a bit on
 * every sum that it improves. A knapsack starts with the reduced cost of leaving each sum empty. A
 * cover starts below zero, with the reduced cost of passing the total by so much.
 *
 * <p>No reduced cost is negative, so a sum of {@code d} of them in plain doubles is right to a
 * relative {@code d * 2^-53}, and {@link #errorPerCost} bounds {@code d}.
 */
final class SumTable {
  /** The table takes 200 MB at this length, and each lot a bit for each sum. */
  static final int MAX_SUMS = 1 << 23;

  /**
   * No sum makes this, and adding any reduced cost leaves it as it is. Infinity would give NaN in a
   * difference.
   */
  static final double UNREACHED = 0x1p1000;

  private static final double BYTES_PER_SUM = 24;

  /** A table this short needs no look at the heap. */
  private static final int SHORT_TABLE = 2_000;

  /** A shorter stretch is not worth copying for the vector loop. */
  private static final int SHORT_STRETCH = 24;

  private static final int SUMS_PER_NANO = 4;

  /**
   * The bits are kept in doubles, since the compiler vectorises no loop that mixes those with
   * longs.
   */
  private static final int LOTS_PER_DOUBLE = 52;

  /** For the answer and the optimum, each with the parts that stand in for a dominated size. */
  private static final double ERROR_PER_PART = 0x1p-51;

  /** The reduced costs' own error, counted as parts. */
  private static final int OTHER_PARTS = 16;

  /**
   * So many parts of the size at an index. The lot's bit in {@code taken} is set for the sums that
   * have them.
   */
  private record Lot(int index, int count, double[] taken, int bit) {
    boolean isIn(int place) {
      return ((long) taken[place] >> bit & 1) != 0;
    }
  }

  /** Takes so many parts of the size at an index, which end at a place in the table. */
  @FunctionalInterface
  interface Visitor {
    void parts(int place, int index, int count);
  }

  /** The index of the size that costs least per unit. Reduced costs are multiplied by that size. */
  final int best;

  /** The place of the sum zero. */
  final int zero;

  private final Instance instance;
  private final int[] sizes;
  private final double[] reducedCosts;
  private final double slackCost;
  private final boolean lastSumOnly;
  private final double[] least;
  private final double[] copy;

  /** The table as it was before the first lot. */
  private double[] withoutStock;

  /** The indexes of the sizes without stock that had a pass. */
  private final int[] unlimited;

  private int unlimitedCount;

  private final List<Lot> lots = new ArrayList<>();
  private int smallestInStock = Integer.MAX_VALUE;

  /**
   * For the sums up to {@code longest}, or for that sum alone. The instance must be one that {@link
   * #takes}.
   */
  SumTable(Instance instance, int longest, boolean lastSumOnly) {
    this.instance = instance;
    this.lastSumOnly = lastSumOnly;
    sizes = instance.sizes();
    zero = (int) belowZero(instance);
    int length = zero + longest + 1;
    if (length > SHORT_TABLE) {
      MemoryGuard.reserve(
          (BYTES_PER_SUM
                  + (double) Double.BYTES * (passes(instance) - sizes.length) / LOTS_PER_DOUBLE)
              * length,
          "the table");
    }
    Plot plot = new Plot(sizes, instance.costs(), instance.tolerance().step());
    best = plot.cheapestPerUnit();
    reducedCosts = new double[sizes.length];
    for (int i = sizes.length - 1; i >= 0; i--) {
      reducedCosts[i] = plot.above(sizes[i], instance.costs()[i], Plot.ORIGIN, best);
      smallestInStock = hasStock(i) ? sizes[i] : smallestInStock;
    }
    slackCost = Math.abs(instance.costs()[best]);
    least = new double[length];
    copy = new double[length];
    withoutStock = least;
    unlimited = new int[sizes.length];
    int slackEnd = instance.sense() == Sense.AT_MOST ? length : zero + 1;
    for (int place = 0; place < slackEnd; place++) {
      least[place] = Math.abs(place - zero) * slackCost;
    }
    Arrays.fill(least, slackEnd, length, UNREACHED);
  }

  /**
   * The slack's reduced cost must not be negative, so a knapsack must have a size that gains, and a
   * cover none.
   */
  static boolean takes(Instance instance) {
    return instance.sizes().length > 0
        && instance.tolerance().step() >= Plot.FINEST_STEP
        && (instance.isExact() || instance.hasGains() == (instance.sense() == Sense.AT_MOST));
  }

  /** The places that the table has below the sum zero. */
  static long belowZero(Instance instance) {
    return instance.sense() == Sense.AT_LEAST ? instance.largest() - 1 : 0;
  }

  /** The most passes that the table takes. */
  static int passes(Instance instance) {
    int passes = instance.sizes().length;
    for (int i = 0; instance.limits().hasStock() && i < instance.sizes().length; i++) {
      long stock = instance.limits().stockAt(i);
      passes +=
          stock == Conditions.UNLIMITED ? 0 : Long.SIZE - 1 - Long.numberOfLeadingZeros(stock);
    }
    return passes;
  }

  private boolean hasStock(int index) {
    return instance.limits().stockAt(index) != Conditions.UNLIMITED;
  }

  /** Goes through the sizes twice: for those without stock, and then for those with it. */
  void fill(SolveContext context) {
    int end = instance.limits().hasStock() ? 2 * sizes.length : sizes.length;
    long nanos = 0;
    for (int next = 0; next < end; next++) {
      int index = next % sizes.length;
      if (nanos >= Search.STEP_NANOS) {
        context.statistics().count(nanos);
        context.step();
        nanos = 0;
      }
      if (hasStock(index) == (next >= sizes.length)
          && sizes[index] < least.length
          && !isDominated(index)) {
        long passes = hasStock(index) ? addLots(index) : addUnlimited(index);
        nanos += passes * least.length / SUMS_PER_NANO;
      }
    }
    context.statistics().count(nanos);
  }

  /**
   * Whether one part costs as much as the answer so far, or as sizes without stock that make it.
   */
  private boolean isDominated(int index) {
    return (lastSumOnly && least[least.length - 1] <= reducedCosts[index])
        || (unlimitedCount > 0
            && sizes[index] < least.length - zero
            && withoutStock[zero + sizes[index]] <= reducedCosts[index]);
  }

  /** For the last sum alone, a pass skips the sums that no part still to come could complete. */
  private int end(int size) {
    return least.length - (lastSumOnly ? Math.min(size, smallestInStock) : 1);
  }

  private int addUnlimited(int index) {
    unlimited[unlimitedCount++] = index;
    int size = sizes[index];
    double cost = reducedCosts[index];
    int end = end(size);
    int first = Math.max(size, zero + 1);
    if (unlimitedCount == 1 && instance.isExact()) {
      // The table is empty, so nothing need be read. A knapsack's slack comes here.
      double sum = cost;
      for (int place = size; place < least.length; place += size, sum += cost) {
        least[place] = sum;
      }
    } else if (size < SHORT_STRETCH) {
      for (int place = first; place < end; place++) {
        lower(place, least[place - size] + cost);
      }
    } else {
      // Each stretch depends only on the one before it.
      for (int from = first; from < end; from += size) {
        int to = Math.min(end, from + size);
        System.arraycopy(least, from - size, copy, from, to - from);
        lower(least, copy, from, to, cost);
      }
    }
    lower(least.length - 1, least[least.length - 1 - size] + cost);
    return 1;
  }

  private void lower(int place, double offer) {
    if (offer < least[place]) {
      least[place] = offer;
    }
  }

  /**
   * The compiler uses vector instructions only for a loop with no branch and one index, hence the
   * copy.
   */
  static void lower(double[] least, double[] copy, int from, int to, double cost) {
    for (int place = from; place < to; place++) {
      least[place] = Math.min(least[place], copy[place] + cost);
    }
  }

  private int addLots(int index) {
    withoutStock = lots.isEmpty() && unlimitedCount > 0 ? least.clone() : withoutStock;
    int size = sizes[index];
    smallestInStock = size;
    int last = least.length - 1;
    int before = lots.size();
    long left = Math.min(instance.limits().stockAt(index), last / size);
    for (long most = 1; left > 0; left -= most, most *= 2) {
      int bit = lots.size() % LOTS_PER_DOUBLE;
      Lot lot =
          new Lot(
              index,
              (int) Math.min(most, left),
              bit == 0 ? new double[least.length] : lots.get(lots.size() - 1).taken,
              bit);
      lots.add(lot);
      offer(lot);
    }
    return lots.size() - before;
  }

  private void offer(Lot lot) {
    int amount = lot.count * sizes[lot.index];
    double cost = lot.count * reducedCosts[lot.index];
    double mark = (double) (1L << lot.bit);
    int last = least.length - 1;
    if (least[last - amount] + cost < least[last]) {
      least[last] = least[last - amount] + cost;
      lot.taken[last] += mark;
    }
    int from = Math.max(amount, zero + 1);
    int to = end(sizes[lot.index]);
    if (from < to) {
      System.arraycopy(least, from - amount, copy, from, to - from);
      lowerAndMark(least, copy, lot.taken, from, to, cost, mark);
    }
  }

  /** A gain is zero or at least {@link Plot#FINEST_STEP}, so the quotient is exactly 0 or 1. */
  private static void lowerAndMark(
      double[] least, double[] copy, double[] taken, int from, int to, double cost, double mark) {
    for (int place = from; place < to; place++) {
      double before = least[place];
      double after = Math.min(before, copy[place] + cost);
      least[place] = after;
      taken[place] += mark * ((before - after) / (before - after + Double.MIN_NORMAL));
    }
  }

  /** {@link #UNREACHED} if no parts make the sum. */
  double reducedCost(int sum) {
    return least[zero + sum];
  }

  /**
   * The error of a reduced cost up to {@code greatest}, as a share of it and in units of cost. Each
   * part that has a reduced cost takes a share of the greatest sum and a share of {@code greatest},
   * and all those shares add up to 2 at most. That bounds the number of such parts.
   */
  double errorPerCost(double greatest) {
    double sums = least.length;
    double leastShare = Double.POSITIVE_INFINITY;
    double perCost = 1 / (greatest * (1 + sums * ERROR_PER_PART));
    for (int i = 0; i < sizes.length; i++) {
      double share = sizes[i] / sums + reducedCosts[i] * perCost;
      leastShare = reducedCosts[i] > 0 && share < leastShare ? share : leastShare;
    }
    return ERROR_PER_PART * (Math.min(2 / leastShare, sums / sizes[0]) + OTHER_PARTS) / sizes[best];
  }

  /** Visits the parts of a sum that is reached. */
  void forEachPart(int sum, Visitor visitor) {
    int place = zero + sum;
    for (int i = lots.size() - 1; i >= 0; i--) {
      Lot lot = lots.get(i);
      if (lot.isIn(place)) {
        visitor.parts(place, lot.index, lot.count);
        place -= lot.count * sizes[lot.index];
      }
    }
    for (int index = lastPart(place); index >= 0; index = lastPart(place)) {
      visitor.parts(place, index, 1);
      place -= sizes[index];
    }
  }

  /** Visits every sum's last parts, in an order in which each sum's other parts came before. */
  void replay(Visitor visitor) {
    for (int place = zero + 1; unlimitedCount > 0 && place < least.length; place++) {
      int index = withoutStock[place] < UNREACHED ? lastPart(place) : -1;
      if (index >= 0) {
        visitor.parts(place, index, 1);
      }
    }
    for (Lot lot : lots) {
      for (int place = least.length - 1; place > zero; place--) {
        if (lot.isIn(place)) {
          visitor.parts(place, lot.index, lot.count);
        }
      }
    }
  }

  /**
   * The index of a size without stock that can end a place's cheapest parts, or -1 if it has none.
   * The best size is the likeliest, so it is tried first.
   */
  private int lastPart(int place) {
    if (place <= zero
        || unlimitedCount == 0
        || (instance.sense() == Sense.AT_MOST && place * slackCost <= withoutStock[place])) {
      return -1;
    }
    if (!hasStock(best) && canEnd(place, best)) {
      return best;
    }
    int i = 0;
    while (!canEnd(place, unlimited[i])) {
      i++;
    }
    return unlimited[i];
  }

  private boolean canEnd(int place, int index) {
    return place >= sizes[index]
        && withoutStock[place - sizes[index]] + reducedCosts[index] <= withoutStock[place];
  }
}
