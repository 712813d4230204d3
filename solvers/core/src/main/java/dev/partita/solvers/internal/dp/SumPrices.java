package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The textbook table with every sum kept: its least price, its parts and their cost. It takes the
 * sums times the sizes that smaller ones do not make up for less.
 *
 * <p>Sizes without stock come first, and leave each sum its last part. Stock follows in lots of 1,
 * 2, 4 and so on, which leave a bit on each sum that they improve. A knapsack starts with the price
 * of leaving each sum empty. A cover starts below zero, with the price of passing the total by so
 * much.
 */
final class SumPrices {
  private static final double BYTES_PER_SUM = 28;

  private record Lot(int size, int count, long[] taken) {}

  private final int[] sizes;

  /** The place of the sum zero. */
  private final int zero;

  private final double[] least;

  /** The index of each sum's last part, plus one; or 0 for none. */
  private final int[] last;

  /** Each sum's cost, in two doubles. */
  private final double[] high;

  private final double[] low;
  private final List<Lot> lots = new ArrayList<>();

  SumPrices(Instance instance, int base, double[] prices, int longest, SolveContext context) {
    sizes = instance.sizes();
    double[] costs = instance.costs();
    zero = instance.sense() == Sense.AT_LEAST ? instance.largest() - 1 : 0;
    int length = zero + longest + 1;
    MemoryGuard.reserve(
        (BYTES_PER_SUM
                + (instance.limits().hasStock()
                    ? SumTable.passes(instance) / (double) Byte.SIZE
                    : 0))
            * length,
        "the table");
    least = new double[length];
    last = new int[length];
    high = new double[length];
    low = new double[length];
    start(instance.sense(), Math.abs(costs[base]));

    Deadline deadline = context.deadline();
    for (int i = 0; i < sizes.length && sizes[i] < length; i++) {
      double price = prices[i];
      if (instance.limits().stockAt(i) == Conditions.UNLIMITED
          && (sizes[i] > longest || price < price(sizes[i]))) {
        deadline.check();
        addAny(i, price);
      }
    }
    addUp(costs);
    for (int i = 0; instance.limits().hasStock() && i < sizes.length; i++) {
      long left =
          instance.limits().stockAt(i) == Conditions.UNLIMITED
              ? 0
              : Math.min(instance.limits().stockAt(i), (length - 1) / sizes[i]);
      for (long count = 1; left > 0; left -= count, count *= 2) {
        deadline.check();
        addLot(sizes[i], (int) Math.min(count, left), prices[i], costs[i]);
      }
    }
  }

  private void start(Sense sense, double slackPrice) {
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    int end = sense == Sense.AT_MOST ? least.length : zero + 1;
    for (int place = 0; place < end; place++) {
      least[place] = Math.abs(place - zero) * slackPrice;
    }
  }

  private void addAny(int index, double price) {
    int size = sizes[index];
    for (int place = Math.max(size, zero + 1); place < least.length; place++) {
      double offer = least[place - size] + price;
      if (offer < least[place]) {
        least[place] = offer;
        last[place] = index + 1;
      }
    }
  }

  private void addUp(double[] costs) {
    for (int place = 0; place < last.length; place++) {
      int index = last[place] - 1;
      if (index >= 0) {
        add(place, place - sizes[index], costs[index], 0);
      }
    }
  }

  /** The low half collects what each addition rounds off. */
  private void add(int place, int from, double cost, double more) {
    double sum = high[from] + cost;
    low[place] = low[from] + more + DoubleDouble.error(high[from], cost, sum);
    high[place] = sum;
  }

  private void addLot(int size, int count, double price, double cost) {
    Lot lot = new Lot(size, count, new long[least.length / Long.SIZE + 1]);
    lots.add(lot);
    int amount = size * count;
    double lotPrice = count * price;
    double lotCost = count * cost;
    double rounding = Math.fma(count, cost, -lotCost);
    for (int place = least.length - 1; place >= Math.max(amount, zero + 1); place--) {
      double offer = least[place - amount] + lotPrice;
      if (offer < least[place]) {
        least[place] = offer;
        lot.taken[place / Long.SIZE] |= 1L << place;
        add(place, place - amount, lotCost, rounding);
      }
    }
  }

  /** Infinite if no parts make the sum. */
  double price(int sum) {
    return least[zero + sum];
  }

  /** The greatest price of any sum that parts make. */
  double dearest() {
    double dearest = 0;
    for (double price : least) {
      dearest = price > dearest && price < Double.POSITIVE_INFINITY ? price : dearest;
    }
    return dearest;
  }

  /**
   * The cost of a sum's parts and of some more, rounded once; NaN if an error this large could
   * change the rounding.
   */
  double cost(int sum, double count, double each, double error) {
    double more = count * each;
    double top = high[zero + sum] + more;
    double rest =
        low[zero + sum]
            + Math.fma(count, each, -more)
            + DoubleDouble.error(high[zero + sum], more, top);
    return error == 0 || top + (rest - error) == top + (rest + error) ? top + rest : Double.NaN;
  }

  Partition partition(int sum) {
    Map<Integer, Long> counts = new HashMap<>();
    int place = zero + sum;
    for (int i = lots.size() - 1; i >= 0; i--) {
      Lot lot = lots.get(i);
      if ((lot.taken[place / Long.SIZE] >>> place & 1) != 0) {
        counts.merge(lot.size, (long) lot.count, Long::sum);
        place -= lot.size * lot.count;
      }
    }
    while (last[place] > 0) {
      int mark = last[place];
      long count = 0;
      for (; last[place] == mark; place -= sizes[mark - 1]) {
        count++;
      }
      counts.merge(sizes[mark - 1], count, Long::sum);
    }
    return Partition.ofCounts(counts);
  }
}
