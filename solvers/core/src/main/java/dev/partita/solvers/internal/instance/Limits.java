package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The limits on the parts that an {@link Instance} has still to choose. A number that is not
 * limited is {@link Conditions#UNLIMITED}. Immutable.
 */
public final class Limits {
  public static final Limits NONE = new Limits(null, Conditions.UNLIMITED, Conditions.UNLIMITED);

  /** The most further parts of the size at each index; null if no size is limited. */
  private final long @Nullable [] stock;

  private final long maxParts;
  private final long maxNewSizes;

  Limits(long @Nullable [] stock, long maxParts, long maxNewSizes) {
    this.stock = stock;
    this.maxParts = maxParts;
    this.maxNewSizes = maxNewSizes;
  }

  public boolean hasStock() {
    return stock != null;
  }

  /** The most further parts of the size at an index. */
  public long stockAt(int index) {
    return stock == null ? Conditions.UNLIMITED : stock[index];
  }

  public boolean limitsParts() {
    return maxParts != Conditions.UNLIMITED;
  }

  public long maxParts() {
    return maxParts;
  }

  public boolean limitsSizes() {
    return maxNewSizes != Conditions.UNLIMITED;
  }

  /** The most sizes to use that the fixed parts do not. */
  public long maxNewSizes() {
    return maxNewSizes;
  }

  public boolean isUnconstrained() {
    return !hasStock() && !limitsParts() && !limitsSizes();
  }

  public Limits withMaxParts(long limit) {
    return new Limits(stock, Math.min(limit, maxParts), maxNewSizes);
  }

  public Limits withAnyParts() {
    return new Limits(stock, Conditions.UNLIMITED, maxNewSizes);
  }

  public Limits withAnySizes() {
    return new Limits(stock, maxParts, Conditions.UNLIMITED);
  }

  /** The same limits on parts and on distinct sizes, with other stock. */
  Limits withStock(int sizes, IntToLongFunction stockAt) {
    long[] other = new long[sizes];
    Arrays.setAll(other, stockAt);
    return new Limits(other, maxParts, maxNewSizes);
  }

  /**
   * What is left once some parts are fixed, of which {@code opened} sizes were not in use before.
   */
  Limits after(Partition parts, int[] sizes, long opened) {
    long[] left = stock == null ? null : stock.clone();
    for (int i = 0; left != null && i < parts.parts().size(); i++) {
      Partition.Part part = parts.parts().get(i);
      int index = Arrays.binarySearch(sizes, part.size());
      left[index] = less(left[index], part.count());
    }
    return new Limits(left, less(maxParts, parts.partCount()), less(maxNewSizes, opened));
  }

  static long less(long limit, long used) {
    return limit == Conditions.UNLIMITED ? limit : limit - used;
  }
}
