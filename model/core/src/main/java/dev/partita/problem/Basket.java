package dev.partita.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * So many of each item of a list. It holds only those in use, by falling size and then best first.
 */
final class Basket {
  private final ItemList items;
  private final boolean maximize;
  private int[] indexes;
  private long[] counts;
  private int length;

  private Basket(ItemList items, boolean maximize, int room) {
    this.maximize = maximize;
    this.items = items;
    indexes = new int[room];
    counts = new long[room];
  }

  /** From a count for each item. */
  static Basket of(ItemList items, long[] all, boolean maximize) {
    if (all.length != items.size()) {
      throw new IllegalArgumentException(
          "the items number " + items.size() + " and the counts " + all.length);
    }
    int[] used = new int[Long.SIZE];
    int count = 0;
    for (int i = 0; i < all.length; i++) {
      if (all[i] != 0) {
        if (all[i] < 0 || !Double.isFinite(items.costAt(i))) {
          throw new IllegalArgumentException(
              "an answer cannot have " + all[i] + " of item " + i + ": " + items.get(i));
        }
        used = count == used.length ? Arrays.copyOf(used, 2 * count) : used;
        used[count++] = i;
      }
    }
    int[] sizes = new int[count];
    double[] costs = new double[count];
    for (int place = 0; place < count; place++) {
      // The sorting is by ascending size.
      sizes[place] = Integer.MAX_VALUE - items.sizeAt(used[place]);
      costs[place] = items.costAt(used[place]);
    }
    Basket basket = new Basket(items, maximize, count);
    for (int place : new ItemSorting(sizes, costs).order(maximize)) {
      basket.add(used[place], all[used[place]]);
    }
    return basket;
  }

  /**
   * The best items for a partition: each size's least counts, and then its best items first. Parts
   * beyond a size's stock go to its last item.
   */
  static Basket best(IntegerPartitionProblem problem, Partition partition) {
    ItemList items = problem.items();
    boolean maximize = problem.conditions().maximize();
    if (items.hasChoices(problem.conditions())) {
      throw new IllegalArgumentException(
          "with groups, minimum orders or set-up costs, the parts do not tell the items; give the"
              + " count of each item");
    }
    List<Partition.Part> parts = partition.parts();
    Basket basket = new Basket(items, maximize, parts.size());
    int[] order = items.sorting.order(maximize);
    int from = order.length;
    for (Partition.Part part : parts) {
      // A search for each of few sizes is quicker than one walk over all the items.
      from =
          order.length / Integer.SIZE > parts.size()
              ? items.sorting.first(order, part.size())
              : from;
      while (from > 0 && items.sizeAt(order[from - 1]) >= part.size()) {
        from--;
      }
      basket.addBest(order, from, part);
    }
    for (int place = 0; place < order.length && items.sizeAt(order[place]) == 0; place++) {
      int index = order[place];
      boolean gains = maximize ? items.costAt(index) > 0 : items.costAt(index) < 0;
      basket.add(index, gains ? items.maxCountAt(index) : items.minCountAt(index));
    }
    return basket;
  }

  private void addBest(int[] order, int from, Partition.Part part) {
    int to = from;
    long beyondLeast = part.count();
    for (; to < order.length && items.sizeAt(order[to]) == part.size(); to++) {
      beyondLeast -= Math.min(beyondLeast, items.minCountAt(order[to]));
    }
    if (to == from) {
      throw new IllegalArgumentException("size " + part.size() + " is forbidden");
    }
    long left = part.count();
    for (int place = from; left > 0; place++) {
      int index = order[place];
      long least = items.minCountAt(index);
      long more = Math.min(beyondLeast, items.maxCountAt(index) - least);
      long count = place == to - 1 ? left : Math.min(left, least + more);
      add(index, count);
      beyondLeast -= more;
      left -= count;
    }
  }

  private void add(int index, long count) {
    if (count > 0) {
      if (length == indexes.length) {
        indexes = Arrays.copyOf(indexes, 2 * length + 1);
        counts = Arrays.copyOf(counts, 2 * length + 1);
      }
      indexes[length] = index;
      counts[length++] = count;
    }
  }

  /** A count for each item of the list. */
  long[] counts() {
    long[] all = new long[items.size()];
    for (int i = 0; i < length; i++) {
      all[indexes[i]] = counts[i];
    }
    return all;
  }

  List<Item.Use> uses() {
    List<Item.Use> uses = new ArrayList<>(length);
    for (int i = 0; i < length; i++) {
      uses.add(new Item.Use(indexes[i], items.get(indexes[i]), counts[i]));
    }
    return Collections.unmodifiableList(uses);
  }

  Partition partition() {
    int[] sizes = new int[length];
    long[] sums = new long[length];
    int parts = 0;
    for (int i = length - 1; i >= 0; i--) {
      int size = items.sizeAt(indexes[i]);
      if (size > 0) {
        parts += parts > 0 && sizes[parts - 1] == size ? 0 : 1;
        sizes[parts - 1] = size;
        sums[parts - 1] = Math.addExact(sums[parts - 1], counts[i]);
      }
    }
    return Partition.ofCounts(Arrays.copyOf(sizes, parts), Arrays.copyOf(sums, parts));
  }

  /** The sum of the costs, with no rounding. */
  BigDecimal exactCost() {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < length; i++) {
      sum =
          sum.add(
              Item.paid(
                  items.costAt(indexes[i]), items.setupCostAt(indexes[i]), counts[i], maximize));
    }
    return sum;
  }

  /** Two baskets are equal if they have the same counts at the same indexes. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Basket that
        && Arrays.equals(indexes, 0, length, that.indexes, 0, that.length)
        && Arrays.equals(counts, 0, length, that.counts, 0, that.length);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(Arrays.copyOf(indexes, length))
        ^ Arrays.hashCode(Arrays.copyOf(counts, length));
  }
}
