package dev.partita.solvers.internal.presolve;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.numeric.WeightedSelection;
import java.util.Arrays;

/**
 * The items of a plain knapsack or cover, as the caller gave them, and the search for their break
 * item. Items are taken by falling <em>efficiency</em>, which is the gain for each unit in a
 * knapsack, and the units for each cost in a cover.
 *
 * <p>A sample brackets the break item's efficiency, so that one pass leaves only a few items to
 * select from (Floyd and Rivest, 1975). The sample affects the time alone.
 */
final class UnsortedItems {
  /** With fewer items than this, a sample would not pay. */
  private static final int FEWEST_TO_SAMPLE = 400;

  /** The sample has about this many times the square root of the number of items. */
  private static final double SAMPLE = 3;

  /** The bracket reaches so many standard deviations to each side. */
  private static final double DEVIATIONS = 3;

  /** Products of such costs with sizes and counts are far from overflow. */
  private static final double LARGEST_COST = 0x1p500;

  final ItemList items;
  final long total;
  final boolean isCover;
  private final double sign;

  /** Both are known once {@link #breakKey} has passed over the items. */
  boolean isPlain = true;

  boolean hasWholeCosts = true;

  /** Also once it has: what the more efficient items leave of the total. */
  long room;

  /** And an index before which no item has the break item's efficiency. */
  int firstTie;

  UnsortedItems(IntegerPartitionProblem problem) {
    items = problem.items();
    total = problem.total();
    isCover = problem.conditions().sense() == Sense.AT_LEAST;
    sign = problem.conditions().maximize() ? -1 : 1;
  }

  /** An item's cost, to be minimised. */
  double cost(int index) {
    return sign * items.costAt(index);
  }

  /** The efficiency as a {@link WeightedSelection#key}. */
  long key(int index) {
    int size = items.sizeAt(index);
    return WeightedSelection.key(isCover ? size / cost(index) : -cost(index) / size);
  }

  /** The stock, or none if a part would not fit in a knapsack. */
  long stock(int index) {
    return isCover || items.sizeAt(index) <= total ? items.maxCountAt(index) : 0;
  }

  /** What the stock weighs, or anything above the total if it passes that. */
  private long load(int index) {
    long stock = stock(index);
    return stock > Integer.MAX_VALUE ? total + 1 : Math.min(total + 1, stock * items.sizeAt(index));
  }

  /** The break item's key, or 0 if all the items that are of use fit. */
  long breakKey() {
    int count = items.size();
    if (count >= FEWEST_TO_SAMPLE) {
      int stride = (int) (Math.sqrt(count) / SAMPLE);
      long[] keys = new long[count / stride];
      long[] loads = new long[keys.length];
      double all = 0;
      double squares = 0;
      for (int i = 0; i < keys.length; i++) {
        keys[i] = key(i * stride);
        loads[i] = load(i * stride);
        all += (double) loads[i];
        squares += (double) loads[i] * (double) loads[i];
      }
      double share = (double) total / stride;
      double fits = Math.min(1, share / all);
      double reach = DEVIATIONS * Math.sqrt(squares * (fits * (1 - fits) + 1.0 / keys.length));
      long high =
          share < reach
              ? Long.MAX_VALUE
              : WeightedSelection.breakKey(keys.clone(), loads.clone(), (long) (share - reach));
      long low = WeightedSelection.breakKey(keys, loads, (long) (share + reach));
      long key = breakKeyBetween(Math.max(1, low), Math.max(1, high), count / 4);
      if (key > 0 || !isPlain) {
        return key;
      }
    }
    return breakKeyBetween(1, Long.MAX_VALUE, count);
  }

  /** The break item's key if it is in a range, and otherwise 0. About so many items should be. */
  private long breakKeyBetween(long low, long high, int expected) {
    int[] within = new int[low < high ? expected + 1 : 1];
    int count = 0;
    long left = total;
    long loadWithin = 0;
    // Items that all tie need no selection.
    long keeps = low < high ? -1 : 0;
    for (int i = 0; i < items.size(); i++) {
      double cost = cost(i);
      if (!(Math.abs(cost) < LARGEST_COST) || items.sizeAt(i) == 0 || (isCover && cost <= 0)) {
        isPlain = false;
        return 0;
      }
      if (cost != Math.rint(cost)) {
        hasWholeCosts = false;
      }
      long key = key(i);
      long load = load(i);
      long isAbove = WeightedSelection.maskIfAbove(key, high);
      long isWithin = ~(isAbove | WeightedSelection.maskIfAbove(low, key));
      left -= load & isAbove;
      loadWithin += load & isWithin;
      within = count < within.length ? within : Arrays.copyOf(within, 2 * count);
      within[count] = i;
      count -= (int) (isWithin & keeps);
    }
    room = left;
    firstTie = 0;
    return left < 0 || loadWithin <= left ? 0 : low == high ? low : selected(within, count);
  }

  private long selected(int[] indexes, int count) {
    long[] keys = new long[count];
    long[] loads = new long[count];
    for (int place = 0; place < count; place++) {
      keys[place] = key(indexes[place]);
      loads[place] = load(indexes[place]);
    }
    long breakKey = WeightedSelection.breakKey(keys, loads, room);
    for (int place = count - 1; place >= 0; place--) {
      long key = key(indexes[place]);
      room -= load(indexes[place]) & WeightedSelection.maskIfAbove(key, breakKey);
      if (key == breakKey) {
        firstTie = indexes[place];
      }
    }
    return breakKey;
  }
}
