package dev.partita.problem;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One way to make a part: a size and a cost, with a least and a greatest count and perhaps a name.
 * A problem may have several items of a size, such as one pack from two suppliers. Immutable.
 *
 * <p>An answer is a count for each item, and its {@link Partition} counts sizes. The best items for
 * a partition are the least counts, and then each size's cheapest items first. Of items that cost
 * the same, the one that is listed first is used first.
 *
 * <p>An item of size 0 is no part, and no limit on parts or sizes counts it. The best answer takes
 * it as often as it can if it improves the cost, and otherwise as seldom.
 */
public final class Item {
  /** So many of the item at an index of a problem's list. */
  public record Use(int index, Item item, long count) {}

  private final int size;
  private final double cost;
  private final long minCount;
  private final long maxCount;
  private final String name;

  Item(int size, double cost, long minCount, long maxCount, String name) {
    this.size = size;
    this.cost = cost;
    this.minCount = minCount;
    this.maxCount = maxCount;
    this.name = name;
  }

  /**
   * An item with no name that can be used any number of times. A cost of positive infinity forbids
   * it, and it then only keeps its place in the list.
   *
   * @throws IllegalArgumentException for a negative size, or a cost of NaN or negative infinity
   */
  public static Item of(int size, double cost) {
    check(size, cost);
    return new Item(size, cost, 0, Conditions.UNLIMITED, "");
  }

  static void check(int size, double cost) {
    if (size < 0) {
      throw new IllegalArgumentException("an item's size is " + size + "; it cannot be negative");
    }
    if (!(cost > Double.NEGATIVE_INFINITY)) {
      throw new IllegalArgumentException(
          String.format(
              "the cost of size %s is %s; give a finite number, or positive infinity to forbid it",
              size, cost));
    }
  }

  /**
   * The same item, to be used from {@code min} to {@code max} times. In a 0/1 knapsack they are 0
   * and 1.
   *
   * @throws IllegalArgumentException unless {@code 0 <= min <= max}
   */
  public Item withCount(long min, long max) {
    Conditions.CountRange range = new Conditions.CountRange(min, max);
    return new Item(size, cost, range.min(), range.max(), name);
  }

  /** The same item with a name. */
  public Item withName(String other) {
    return new Item(size, cost, minCount, maxCount, Objects.requireNonNull(other));
  }

  /**
   * The best items for a partition, by falling size, and then best first. A later rank may have
   * others: see {@link Solution#uses()}.
   *
   * @throws IllegalArgumentException if the partition uses a forbidden size
   */
  public static List<Use> usedBy(IntegerPartitionProblem problem, Partition partition) {
    return Basket.best(problem.items(), partition, problem.conditions().maximize()).uses();
  }

  /** What it adds to the sum. */
  public int size() {
    return size;
  }

  /** The cost of one, or its value if the greatest sum wins. */
  public double cost() {
    return cost;
  }

  /** Whether an answer may have it, which it may unless its cost is infinite. */
  public boolean isAllowed() {
    return cost != Double.POSITIVE_INFINITY;
  }

  /** The least count. */
  public long minCount() {
    return minCount;
  }

  /** The greatest count, or {@link Conditions#UNLIMITED}. */
  public long maxCount() {
    return maxCount;
  }

  /** The name, or empty text. */
  public String name() {
    return name;
  }

  @Override
  @SuppressWarnings("exports") // A caller needs no JSpecify to compile against this.
  public boolean equals(@Nullable Object other) {
    return other instanceof Item that
        && size == that.size
        && Double.compare(cost, that.cost) == 0
        && minCount == that.minCount
        && maxCount == that.maxCount
        && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return Objects.hash(size, cost, minCount, maxCount, name);
  }

  /** For people, as in {@code A12 of size 12 at 30, 0 to 3}. */
  @Override
  public String toString() {
    return (name.isEmpty() ? "" : name + " of ")
        + "size "
        + size
        + " at "
        + Words.plain(cost)
        + (minCount == 0 && maxCount == Conditions.UNLIMITED
            ? ""
            : ", " + new Conditions.CountRange(minCount, maxCount));
  }
}
