package dev.partita.problem;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An immutable multiset of part sizes, stored as a count for each size. */
public final class Partition {
  private static final Partition EMPTY = new Partition(new int[0], new long[0]);

  /** {@code count} parts of one size. */
  public record Part(int size, long count) {}

  /**
   * The sizes in use ascend. Arrays take a third of the time and memory that a list of parts would.
   */
  private final int[] sizes;

  private final long[] counts;
  private final long total;

  private Partition(int[] sizes, long[] counts) {
    this.sizes = sizes;
    this.counts = counts;
    long sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sum = Math.addExact(sum, Math.multiplyExact(counts[i], sizes[i]));
    }
    this.total = sum;
  }

  private final class LargestFirst extends AbstractList<Part> implements RandomAccess {
    @Override
    public Part get(int index) {
      int place = sizes.length - 1 - Objects.checkIndex(index, sizes.length);
      return new Part(sizes[place], counts[place]);
    }

    @Override
    public int size() {
      return sizes.length;
    }
  }

  /** One part for each argument, as in {@code of(4, 3, 3)}. */
  public static Partition of(int... sizes) {
    if (sizes.length == 0) {
      return EMPTY;
    }
    Map<Integer, Long> counts = new HashMap<>();
    for (int size : sizes) {
      counts.merge(size, 1L, Long::sum);
    }
    return ofCounts(counts);
  }

  /**
   * A partition from the count of each size. Counts of zero are left out.
   *
   * @throws IllegalArgumentException for a size below 1 or a negative count
   * @throws ArithmeticException if the total overflows a long
   */
  public static Partition ofCounts(Map<Integer, Long> counts) {
    int[] sizes = counts.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    return ofCounts(
        sizes, Arrays.stream(sizes).mapToLong(size -> counts.getOrDefault(size, 0L)).toArray());
  }

  /**
   * The same from ascending sizes and the count of each, in linear time.
   *
   * @throws IllegalArgumentException also if the sizes do not ascend, or the lengths differ
   */
  public static Partition ofCounts(int[] sizes, long[] counts) {
    if (sizes.length != counts.length) {
      throw new IllegalArgumentException(
          "the sizes number " + sizes.length + " and the counts " + counts.length);
    }
    int used = 0;
    for (int i = sizes.length - 1; i >= 0; i--) {
      if (sizes[i] < 1 || counts[i] < 0) {
        throw new IllegalArgumentException(
            "a partition cannot have " + counts[i] + " parts of size " + sizes[i]);
      }
      if (i > 0 && sizes[i - 1] >= sizes[i]) {
        throw new IllegalArgumentException(
            "size " + sizes[i] + " follows " + sizes[i - 1] + "; the sizes must ascend");
      }
      used += Long.signum(counts[i]);
    }
    if (used == sizes.length) {
      return new Partition(sizes.clone(), counts.clone());
    }
    int[] usedSizes = new int[used];
    long[] usedCounts = new long[used];
    for (int i = 0, place = 0; place < used; i++) {
      usedSizes[place] = sizes[i];
      usedCounts[place] = counts[i];
      place += Long.signum(counts[i]);
    }
    return new Partition(usedSizes, usedCounts);
  }

  /** The sizes in use with their counts, largest size first. */
  public List<Part> parts() {
    return new LargestFirst();
  }

  /** The sum of all parts. */
  public long total() {
    return total;
  }

  /** The number of parts, counting repeats. */
  public long partCount() {
    long count = 0;
    for (long each : counts) {
      count += each;
    }
    return count;
  }

  /** How many parts have this size. */
  public long count(int size) {
    int place = Arrays.binarySearch(sizes, size);
    return place < 0 ? 0 : counts[place];
  }

  /** The parts of both partitions together. */
  public Partition plus(Partition other) {
    if (sizes.length == 0 || other.sizes.length == 0) {
      return sizes.length == 0 ? other : this;
    }
    int[] allSizes = new int[sizes.length + other.sizes.length];
    long[] sums = new long[allSizes.length];
    int length = 0;
    for (int i = 0, j = 0; i < sizes.length || j < other.sizes.length; length++) {
      int order =
          i == sizes.length
              ? 1
              : j == other.sizes.length ? -1 : Integer.compare(sizes[i], other.sizes[j]);
      allSizes[length] = order <= 0 ? sizes[i] : other.sizes[j];
      sums[length] =
          Math.addExact(order <= 0 ? counts[i++] : 0, order >= 0 ? other.counts[j++] : 0);
    }
    return new Partition(Arrays.copyOf(allSizes, length), Arrays.copyOf(sums, length));
  }

  /**
   * The sum of the parts' costs, with no rounding.
   *
   * @throws IllegalArgumentException if a part's cost is not finite
   */
  public BigDecimal exactCost(IntToDoubleFunction cost) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Part part : parts()) {
      double each = cost.applyAsDouble(part.size());
      if (!Double.isFinite(each)) {
        throw new IllegalArgumentException("size " + part.size() + " is forbidden");
      }
      sum = sum.add(new BigDecimal(each).multiply(BigDecimal.valueOf(part.count())));
    }
    return sum;
  }

  @Override
  @SuppressWarnings("exports") // A caller needs no JSpecify to compile against this.
  public boolean equals(@Nullable Object other) {
    return other instanceof Partition that
        && Arrays.equals(sizes, that.sizes)
        && Arrays.equals(counts, that.counts);
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  /** For people, as in {@code 10 + 3 x 9}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" + ").setEmptyValue("no parts");
    for (Part part : parts()) {
      text.add((part.count() == 1 ? "" : part.count() + " x ") + part.size());
    }
    return text.toString();
  }
}
