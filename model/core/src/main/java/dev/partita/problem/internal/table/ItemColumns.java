package dev.partita.problem.internal.table;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.internal.Tabulated;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a one-row integer program. The arrays are lent, and must not be changed.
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

  /** A problem's own columns. The least counts use up the first ones of each size. */
  public static ItemColumns of(IntegerPartitionProblem problem) {
    Tabulated.Table table = Tabulation.of(problem).table();
    return new ItemColumns(table.sizes(), table.costs(), table.stock());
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
    for (Partition.Part part : parts) {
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

  /**
   * The count and the cost of each column that a partition uses. The first {@code length} of each
   * array are filled.
   */
  public record Terms(long[] counts, double[] costs, int length) {}

  /**
   * What {@link #spread} visits, as arrays. Each size must have a column. Where most of thousands
   * of sizes are used, this is a tenth of a quick solve, so it takes a walk that has no branch to
   * mispredict.
   */
  public Terms terms(Partition partition) {
    List<Partition.Part> parts = partition.parts();
    boolean repeats = repeatsASize();
    int room = repeats ? sizes.length : parts.size();
    long[] counts = new long[room];
    double[] own = new double[room];
    if (repeats || sizes.length / SPARSE >= room) {
      int[] length = {0};
      spread(
          partition,
          (index, count) -> {
            counts[length[0]] = count;
            own[length[0]++] = costs[index];
          });
      return new Terms(counts, own, length[0]);
    }
    int[] used = new int[room];
    for (int i = 0; i < room; i++) {
      used[i] = parts.get(i).size();
      counts[i] = parts.get(i).count();
    }
    for (int i = 0, index = sizes.length - 1; i < room; index--) {
      own[i] = costs[index];
      i += sizes[index] == used[i] ? 1 : 0;
    }
    return new Terms(counts, own, room);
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
    if (!repeatsASize()) {
      return Partition.ofCounts(sizes, counts);
    }
    int[] distinct = new int[sizes.length];
    long[] sums = new long[sizes.length];
    int last = -1;
    for (int i = 0; i < sizes.length; i++) {
      last += i > 0 && sizes[i] == sizes[i - 1] ? 0 : 1;
      distinct[last] = sizes[i];
      sums[last] += counts[i];
    }
    return Partition.ofCounts(Arrays.copyOf(distinct, last + 1), Arrays.copyOf(sums, last + 1));
  }
}
