package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an {@link Instance}. The arrays are lent, and must not be changed.
 *
 * <p>The sizes ascend. A size whose items differ in cost has several columns, in the order in which
 * its parts use them, and each but the last has stock. So the counts of the columns follow from a
 * partition.
 *
 * @param stock the greatest count of each column; null if no count is limited
 */
public record ItemColumns(int[] sizes, double[] costs, long @Nullable [] stock) {
  /**
   * With fewer columns than this to each of a partition's sizes, one walk is quicker than searches.
   */
  private static final int SPARSE = 16;

  /** Takes the count of the column at an index. */
  @FunctionalInterface
  public interface Visitor {
    void column(int index, long count);
  }

  /**
   * Sorts items, and merges those of equal size and cost. A size's least counts come first, so that
   * fixing them uses up its first columns. Items of size 0 are left out.
   */
  static ItemColumns of(ItemList items, boolean maximize) {
    if (items.isTable()) {
      return new ItemColumns(items.sizes(), items.costs(), null);
    }
    int[] order = items.bySize(maximize);
    boolean hasLeastCounts = items.hasLeastCounts();
    Builder columns = new Builder(hasLeastCounts ? 2 * order.length : order.length);
    for (int from = 0, to = 0; from < order.length; from = to) {
      int size = items.sizeAt(order[from]);
      while (to < order.length && items.sizeAt(order[to]) == size) {
        to++;
      }
      if (size == 0) {
        continue;
      }
      if (to == from + 1) {
        columns.open(size, items.costAt(order[from]), items.maxCountAt(order[from]));
        continue;
      }
      int before = columns.length;
      for (int place = from; hasLeastCounts && place < to; place++) {
        columns.add(size, items.costAt(order[place]), items.minCountAt(order[place]));
      }
      for (int place = from; place < to; place++) {
        int index = order[place];
        columns.add(
            size,
            items.costAt(index),
            Limits.less(items.maxCountAt(index), items.minCountAt(index)));
      }
      if (columns.length == before) {
        columns.open(size, items.costAt(order[from]), 0);
      }
    }
    return columns.build();
  }

  private static final class Builder {
    private final int[] sizes;
    private final double[] costs;
    private final long[] stock;
    private int length;

    Builder(int room) {
      sizes = new int[room];
      costs = new double[room];
      stock = new long[room];
    }

    /** No part gets past a column that has no limit, so nothing is added after one. */
    void add(int size, double cost, long count) {
      boolean follows = length > 0 && sizes[length - 1] == size;
      if (follows && costs[length - 1] == cost) {
        stock[length - 1] += Math.min(count, Conditions.UNLIMITED - stock[length - 1]);
      } else if (count > 0 && !(follows && stock[length - 1] == Conditions.UNLIMITED)) {
        open(size, cost, count);
      }
    }

    void open(int size, double cost, long count) {
      sizes[length] = size;
      costs[length] = cost;
      stock[length++] = count;
    }

    ItemColumns build() {
      int unlimited = 0;
      while (unlimited < length && stock[unlimited] == Conditions.UNLIMITED) {
        unlimited++;
      }
      boolean isFull = length == sizes.length;
      return new ItemColumns(
          isFull ? sizes : Arrays.copyOf(sizes, length),
          isFull ? costs : Arrays.copyOf(costs, length),
          unlimited == length ? null : isFull ? stock : Arrays.copyOf(stock, length));
    }
  }

  /** The first index whose size is not below this one. */
  public static int first(int[] sizes, long size) {
    int low = 0;
    for (int high = sizes.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sizes[middle] < size) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether some size has more than one column. */
  public boolean repeatsASize() {
    int leastStep = Integer.MAX_VALUE;
    for (int i = stock == null ? sizes.length : 1; i < sizes.length; i++) {
      leastStep = Math.min(leastStep, sizes[i] - sizes[i - 1]);
    }
    return leastStep == 0;
  }

  /**
   * Visits each column that a partition uses. Parts beyond a size's stock go to its last column.
   *
   * @throws IllegalArgumentException if a part's size has no column
   */
  public void spread(Partition partition, Visitor visitor) {
    List<Partition.Part> parts = partition.parts();
    boolean sparse = sizes.length / SPARSE >= parts.size();
    int first = sizes.length;
    for (int place = 0; place < parts.size(); place++) {
      Partition.Part part = parts.get(place);
      first = sparse ? first(sizes, part.size()) : first;
      while (first > 0 && sizes[first - 1] >= part.size()) {
        first--;
      }
      if (first == sizes.length || sizes[first] != part.size()) {
        throw new IllegalArgumentException("size " + part.size() + " is forbidden");
      }
      long left = part.count();
      for (int i = first; left > 0; i++) {
        boolean isLast = i + 1 == sizes.length || sizes[i + 1] != part.size();
        long count = Math.min(left, isLast || stock == null ? Conditions.UNLIMITED : stock[i]);
        if (count > 0) {
          visitor.column(i, count);
        }
        left -= count;
      }
    }
  }

  /** Adds up a partition's costs in plain doubles. */
  public Sum sum(Partition partition) {
    Sum sum = new Sum(costs);
    spread(partition, sum);
    return sum;
  }

  /** The plain sum of some parts' costs, and that of their absolute values. */
  public static final class Sum implements Visitor {
    public double cost;
    public double magnitude;
    private final double[] costs;
    private boolean isWhole = true;

    private Sum(double[] costs) {
      this.costs = costs;
    }

    @Override
    public void column(int index, long count) {
      double term = (double) count * costs[index];
      cost += term;
      magnitude += Math.abs(term);
      isWhole &= costs[index] == Math.rint(costs[index]);
    }

    /** Whether nothing was rounded. */
    public boolean isExact() {
      return isWhole && magnitude < 0x1p53;
    }
  }

  /** The sum of a function of each part's cost, with no rounding. */
  public BigDecimal exactSum(Partition partition, DoubleUnaryOperator function) {
    BigDecimal[] sum = {BigDecimal.ZERO};
    spread(
        partition,
        (i, count) ->
            sum[0] =
                sum[0].add(
                    new BigDecimal(function.applyAsDouble(costs[i]))
                        .multiply(BigDecimal.valueOf(count))));
    return sum[0];
  }

  /** The partition that has so many of each column. */
  public Partition partition(long[] counts) {
    if (stock == null) {
      return Partition.ofCounts(sizes, counts);
    }
    int[] used = new int[sizes.length + 1];
    long[] sums = new long[sizes.length + 1];
    int length = 0;
    long sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sum += counts[i];
      if (i + 1 == sizes.length || sizes[i + 1] != sizes[i]) {
        used[length] = sizes[i];
        sums[length] = sum;
        length += Long.signum(sum);
        sum = 0;
      }
    }
    return Partition.ofCounts(Arrays.copyOf(used, length), Arrays.copyOf(sums, length));
  }
}
