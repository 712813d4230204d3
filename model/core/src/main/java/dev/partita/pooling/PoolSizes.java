package dev.partita.pooling;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pool sizes that a lab may use. Immutable; a size below 1 is an illegal argument. */
public final class PoolSizes {
  private static final PoolSizes ANY = new PoolSizes(1, Integer.MAX_VALUE, new int[0]);

  private final int min;
  private final int max;
  private final int[] listed;

  private PoolSizes(int min, int max, int[] listed) {
    if (min < 1 || max < 1 || (listed.length > 0 && listed[0] < 1)) {
      throw new IllegalArgumentException(
          "a size is "
              + Math.min(Math.min(min, max), listed.length > 0 ? listed[0] : 1)
              + "; it must be at least 1");
    }
    this.min = min;
    this.max = max;
    this.listed = listed;
  }

  /** Every size. */
  public static PoolSizes any() {
    return ANY;
  }

  /** These sizes and no others; at least one. */
  public static PoolSizes of(int... sizes) {
    if (sizes.length == 0) {
      throw new IllegalArgumentException("the list of sizes is empty");
    }
    return new PoolSizes(1, Integer.MAX_VALUE, Arrays.stream(sizes).distinct().sorted().toArray());
  }

  /** Replaces the smallest size. */
  public PoolSizes withMin(int size) {
    return new PoolSizes(size, max, listed);
  }

  /** Replaces the largest size. */
  public PoolSizes withMax(int size) {
    return new PoolSizes(min, size, listed);
  }

  /** No allowed size is larger; {@link Integer#MAX_VALUE} without a limit. */
  public int max() {
    return Math.min(max, listed.length == 0 ? max : listed[listed.length - 1]);
  }

  /** Whether a size is allowed. */
  public boolean contains(int size) {
    return size >= min
        && size <= max
        && (listed.length == 0 || Arrays.binarySearch(listed, size) >= 0);
  }

  /** A bound on the sizes that can be used for this total. */
  int largest(long total) {
    return (int) Math.min(total, max());
  }

  int[] upTo(int largest) {
    return IntStream.rangeClosed(1, largest).filter(this::contains).toArray();
  }

  @Override
  @SuppressWarnings("exports") // A caller needs no JSpecify to compile against this.
  public boolean equals(@Nullable Object other) {
    return other instanceof PoolSizes that
        && min == that.min
        && max == that.max
        && Arrays.equals(listed, that.listed);
  }

  @Override
  public int hashCode() {
    return Objects.hash(min, max, Arrays.hashCode(listed));
  }
}
