package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * A first partition and a first bound in the time of a sort: the greedy heuristic, and Dantzig's
 * (1957) bound. A knapsack with no least number of parts always gets a partition. An exact total
 * gets one only if the greedy parts happen to make it.
 */
final class GreedyStart {
  /** Sorting more columns than this takes over 10 ms, which is too long once the time is up. */
  static final int MOST_COLUMNS = 100_000;

  /** More than the relative error of a plain sum of so many terms. */
  private static final double MARGIN = 0x1p-35;

  private final Instance instance;
  private final int[] sizes;
  private final double[] costs;
  private final Limits limits;

  /** For a usable instance. */
  GreedyStart(Instance instance) {
    this.instance = instance;
    sizes = instance.sizes();
    costs = instance.costs();
    limits = instance.limits();
  }

  void reportTo(Tracker tracker) {
    int[] byRate = order(i -> costs[i] / sizes[i]);
    tracker.offer(fill(byRate));
    if (limits.hasMaxParts() || limits.limitsSizes()) {
      // Where few parts are allowed, it is each part that must gain most, or cover most.
      tracker.offer(fill(order(i -> instance.sense() == Sense.AT_MOST ? costs[i] : -sizes[i])));
    }
    tracker.bound(bound(byRate));
  }

  /** The columns by a rising key, to nine digits or more. */
  private int[] order(IntToDoubleFunction key) {
    long indexBits = Long.highestOneBit(2L * MOST_COLUMNS) - 1;
    long[] packed = new long[sizes.length];
    for (int i = 0; i < packed.length; i++) {
      long bits = Double.doubleToLongBits(key.applyAsDouble(i));
      packed[i] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) & ~indexBits) | i;
    }
    Arrays.sort(packed);
    return Arrays.stream(packed).mapToInt(each -> (int) (each & indexBits)).toArray();
  }

  /**
   * Takes the least number of the smallest parts, and then as much of each column in turn as is of
   * use.
   */
  private Partition fill(int[] order) {
    long[] counts = new long[sizes.length];
    Set<Integer> opened = new HashSet<>();
    long left = instance.total();
    long parts = 0;
    for (int place = limits.minParts() > 0 ? -sizes.length : 0; place < order.length; place++) {
      int i = place < 0 ? place + sizes.length : order[place];
      boolean opens =
          limits.limitsSizes() && instance.isNew(sizes[i]) && !opened.contains(sizes[i]);
      long wanted = place < 0 ? limits.minParts() - parts : useful(i, left);
      long count =
          Math.min(wanted, Math.min(limits.stockAt(i) - counts[i], limits.maxParts() - parts));
      if (count > 0
          && !(opens && opened.size() == limits.maxNewSizes())
          && (instance.sense() == Sense.AT_LEAST || count <= left / sizes[i])) {
        counts[i] += count;
        parts += count;
        left -= count * sizes[i];
        if (opens) {
          opened.add(sizes[i]);
        }
      }
    }
    return instance.columns().partition(counts);
  }

  private long useful(int index, long left) {
    if (instance.sense() == Sense.AT_LEAST) {
      return costs[index] < 0 ? Conditions.UNLIMITED : -Math.floorDiv(-left, sizes[index]);
    }
    return instance.isExact() || costs[index] < 0 ? left / sizes[index] : 0;
  }

  /**
   * The Lagrangian bound for the break item's cost per unit. It holds for any such price of the
   * right sign, so the order need not be exact. It leaves out every limit but the stock.
   */
  private double bound(int[] byRate) {
    double price = 0;
    double left = (double) instance.total();
    for (int place = 0; place < byRate.length && left >= 0; place++) {
      price = costs[byRate[place]] / sizes[byRate[place]];
      left -= most(byRate[place]) * sizes[byRate[place]];
    }
    if (instance.sense() == Sense.AT_MOST) {
      price = left >= 0 ? 0 : Math.min(0, price);
    } else if (instance.sense() == Sense.AT_LEAST) {
      price = Math.max(0, price);
    }
    double sum = price * (double) instance.total();
    double magnitude = Math.abs(sum);
    for (int i = 0; i < sizes.length; i++) {
      double gain = most(i) * Math.min(0, Math.fma(-price, sizes[i], costs[i]));
      sum += gain;
      magnitude -= gain;
    }
    return sum - MARGIN * magnitude - Double.MIN_NORMAL;
  }

  /** A count that some optimum does not pass. */
  private double most(int index) {
    long stock = Math.min(limits.stockAt(index), limits.maxParts());
    boolean isWanted = instance.sense() == Sense.AT_LEAST && costs[index] < 0;
    return (double)
        (isWanted
            ? stock
            : Math.min(stock, Math.max(limits.minParts(), instance.total() / sizes[index] + 1)));
  }
}
