package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.solvers.internal.numeric.WeightedSelection;
import java.util.stream.IntStream;

/**
 * The LP optimum of a knapsack, without its fraction of the break item. Items are taken by falling
 * profit per unit of weight, which is their <em>efficiency</em>, until the break item no longer
 * fits. Selection finds it in linear time (Balas and Zemel, 1980).
 *
 * <p>A limit on the number of items may be relaxed into the profits, by a Lagrangian multiplier
 * that is taken off each. A positive one gives a bound for the solutions with at most that many
 * items, and a negative one for those with at least that many.
 */
final class BreakSolution {
  /**
   * Each efficiency is rounded a few times, and so is each bound. No bound is off by more than this
   * share of all the profits, however the items that nearly tie were ordered.
   */
  private static final double ROUNDING = 0x1p-47;

  final BoundedKnapsack knapsack;
  final double multiplier;
  final long itemLimit;
  final double[] efficiencies;
  final long[] counts;

  /** It is -1 if all the items that gain fit. */
  final int breakItem;

  /** The dual value of the capacity, which is the break item's efficiency or 0. */
  final double price;

  final long profit;
  final long items;

  /** The capacity that is left. */
  final long room;

  /** What a bound must allow for rounding. */
  final double roundOff;

  BreakSolution(BoundedKnapsack knapsack, double multiplier, long itemLimit) {
    this.knapsack = knapsack;
    this.multiplier = multiplier;
    this.itemLimit = itemLimit;
    int[] weights = knapsack.weights;
    efficiencies = new double[weights.length];
    long[] keys = new long[weights.length];
    counts = new long[weights.length];
    for (int i = 0; i < weights.length; i++) {
      efficiencies[i] =
          ((double) knapsack.profits[i] - multiplier * knapsack.multiples[i]) / weights[i];
      keys[i] = key(i);
      counts[i] = knapsack.stock[i] * weights[i];
    }
    long breakKey = WeightedSelection.breakKey(keys, counts, knapsack.capacity);
    long left = knapsack.capacity;
    long gained = knapsack.fixedProfit;
    long taken = 0;
    int firstTie = weights.length;
    int lastTie = -1;
    for (int i = 0; i < weights.length; i++) {
      long count = knapsack.stock[i] & WeightedSelection.maskIfAbove(key(i), breakKey);
      counts[i] = count;
      left -= count * weights[i];
      gained += count * knapsack.profits[i];
      taken += count * knapsack.multiples[i];
      if (key(i) == breakKey) {
        firstTie = Math.min(firstTie, i);
        lastTie = i;
      }
    }
    int last = -1;
    for (int i = firstTie; i <= lastTie && last < 0 && breakKey > 0; i++) {
      if (key(i) == breakKey) {
        last = knapsack.stock[i] * weights[i] > left ? i : -1;
        counts[i] = last < 0 ? knapsack.stock[i] : left / weights[i];
        left -= counts[i] * weights[i];
        gained += counts[i] * knapsack.profits[i];
        taken += counts[i] * knapsack.multiples[i];
      }
    }
    breakItem = last;
    price = Double.longBitsToDouble(breakKey);
    profit = gained;
    items = taken;
    room = left;
    roundOff = ROUNDING * (knapsack.allProfit + Math.abs(multiplier) * (knapsack.allItems + 1));
  }

  private long key(int item) {
    return WeightedSelection.key(efficiencies[item]);
  }

  /** By how much a solution can exceed this one's profit, with the allowance for rounding. */
  double mostGain() {
    return price * (double) room + multiplier * (double) (itemLimit - items) + roundOff;
  }

  /** What one more or one fewer of an item takes off the bound. */
  double reducedCost(int item) {
    return Math.abs(efficiencies[item] - price) * knapsack.weights[item];
  }

  /** How many of an item can be added, for a sign of 1, or removed, for -1, within a gap. */
  long copies(int sign, int item, double gap) {
    long all = sign > 0 ? knapsack.stock[item] - counts[item] : counts[item];
    double each = reducedCost(item);
    return (double) all * each <= gap ? all : (long) Math.max(0, gap / each);
  }

  /**
   * Whether no item has a reduced cost to speak of, as in a strongly correlated knapsack. A search
   * from here would have nothing to order or prune by.
   */
  boolean isFlat() {
    double negligible = 0x1p-20 * Math.abs(multiplier);
    return IntStream.range(0, counts.length)
        .allMatch(i -> knapsack.stock[i] == 0 || reducedCost(i) <= negligible);
  }

  /** The fraction of the break item that the LP takes beyond this solution. */
  double fraction() {
    return breakItem < 0 ? 0 : (double) room / knapsack.weights[breakItem];
  }
}
