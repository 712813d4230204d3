package dev.partita.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An immutable multiset of part sizes, stored as a count for each size. */
public final class Partition {
  private static final Partition EMPTY = new Partition(List.of());
  private static final Comparator<Part> LARGEST_FIRST =
      (one, other) -> Integer.compare(other.size(), one.size());

  /** {@code count} parts of one size. */
  public record Part(int size, long count) {}

  private final List<Part> parts;
  private final long total;

  private Partition(List<Part> parts) {
    this.parts = parts;
    long sum = 0;
    for (Part part : parts) {
      sum = Math.addExact(sum, Math.multiplyExact(part.count(), part.size()));
    }
    this.total = sum;
  }

  /** One part for each argument, as in {@code of(4, 3, 3)}. */
  public static Partition of(int... sizes) {
    Map<Integer, Long> counts = new HashMap<>();
    for (int size : sizes) {
      counts.merge(size, 1L, Long::sum);
    }
    return sizes.length == 0 ? EMPTY : ofCounts(counts);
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
    List<Part> parts = new ArrayList<>();
    for (int i = sizes.length - 1; i >= 0; i--) {
      if (sizes[i] < 1 || counts[i] < 0) {
        throw new IllegalArgumentException(
            "a partition cannot have " + counts[i] + " parts of size " + sizes[i]);
      }
      if (i > 0 && sizes[i - 1] >= sizes[i]) {
        throw new IllegalArgumentException(
            "size " + sizes[i] + " follows " + sizes[i - 1] + "; the sizes must ascend");
      }
      if (counts[i] > 0) {
        parts.add(new Part(sizes[i], counts[i]));
      }
    }
    return new Partition(Collections.unmodifiableList(parts));
  }

  /** The sizes in use with their counts, largest size first. */
  public List<Part> parts() {
    return parts;
  }

  /** The sum of all parts. */
  public long total() {
    return total;
  }

  /** The number of parts, counting repeats. */
  public long partCount() {
    long count = 0;
    for (Part part : parts) {
      count += part.count();
    }
    return count;
  }

  /** How many parts have this size. */
  public long count(int size) {
    int place = Collections.binarySearch(parts, new Part(size, 0), LARGEST_FIRST);
    return place < 0 ? 0 : parts.get(place).count();
  }

  /** The parts of both partitions together. */
  public Partition plus(Partition other) {
    if (parts.isEmpty() || other.parts.isEmpty()) {
      return parts.isEmpty() ? other : this;
    }
    List<Part> both = new ArrayList<>(parts);
    both.addAll(other.parts);
    both.sort(LARGEST_FIRST);
    List<Part> merged = new ArrayList<>();
    for (Part part : both) {
      int last = merged.size() - 1;
      if (last >= 0 && merged.get(last).size() == part.size()) {
        merged.set(
            last, new Part(part.size(), Math.addExact(merged.get(last).count(), part.count())));
      } else {
        merged.add(part);
      }
    }
    return new Partition(Collections.unmodifiableList(merged));
  }

  /**
   * The sum of the parts' costs, with no rounding.
   *
   * @throws IllegalArgumentException if a part's cost is not finite
   */
  public BigDecimal exactCost(IntToDoubleFunction cost) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Part part : parts) {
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
    return other instanceof Partition that && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }

  /** For people, as in {@code 10 + 3 x 9}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" + ").setEmptyValue("no parts");
    for (Part part : parts) {
      text.add((part.count() == 1 ? "" : part.count() + " x ") + part.size());
    }
    return text.toString();
  }
}
