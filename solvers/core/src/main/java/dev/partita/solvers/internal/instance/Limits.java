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
  public static final Limits NONE = new Limits(null, 0, Conditions.UNLIMITED, Conditions.UNLIMITED);

  /** The most further parts of the column at each index; null if no column is limited. */
  final long @Nullable [] stock;

  private final long minParts;

  private final long maxParts;
  private final long maxNewSizes;

  Limits(long @Nullable [] stock, long minParts, long maxParts, long maxNewSizes) {
    this.minParts = minParts;
    this.stock = stock;
    this.maxParts = maxParts;
    this.maxNewSizes = maxNewSizes;
  }

  public boolean hasStock() {
    return stock != null;
  }

  /** The most further parts of the column at an index. */
  public long stockAt(int index) {
    return stock == null ? Conditions.UNLIMITED : stock[index];
  }

  /** Whether the number of parts is limited from either side. */
  public boolean limitsParts() {
    return minParts > 0 || hasMaxParts();
  }

  public boolean hasMaxParts() {
    return maxParts != Conditions.UNLIMITED;
  }

  public long minParts() {
    return minParts;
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
    return new Limits(stock, minParts, Math.min(limit, maxParts), maxNewSizes);
  }

  public Limits withMinParts(long least) {
    return new Limits(stock, Math.max(least, minParts), maxParts, maxNewSizes);
  }

  public Limits withAnyParts() {
    return new Limits(stock, 0, Conditions.UNLIMITED, maxNewSizes);
  }

  public Limits withAnySizes() {
    return new Limits(stock, minParts, maxParts, Conditions.UNLIMITED);
  }

  /** The same limits on parts and on distinct sizes, with other stock. */
  Limits withStock(int sizes, IntToLongFunction stockAt) {
    long[] other = new long[sizes];
    Arrays.setAll(other, stockAt);
    return new Limits(other, minParts, maxParts, maxNewSizes);
  }

  /**
   * What is left once some parts are fixed, of which {@code opened} sizes were not in use before.
   */
  Limits after(Partition parts, ItemColumns columns, long opened) {
    long[] left = stock == null ? null : stock.clone();
    if (left != null) {
      columns.spread(parts, (index, count) -> left[index] = less(left[index], count));
    }
    long count = parts.partCount();
    return new Limits(
        left, Math.max(0, minParts - count), less(maxParts, count), less(maxNewSizes, opened));
  }

  static long less(long limit, long used) {
    return limit == Conditions.UNLIMITED ? limit : limit - used;
  }
}
