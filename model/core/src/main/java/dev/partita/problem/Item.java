package dev.partita.problem;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One way to make a part: a size and a cost, with a least and a greatest count and perhaps a name.
 * A problem may have several items of a size, such as one pack from two suppliers. Immutable.
 *
 * <p>A {@link Partition} counts sizes. The parts of a size are made of its items' least counts, and
 * then of its best items first, so the items follow from the partition. Of items that cost the
 * same, the one that is listed first is used first.
 *
 * <p>An item of size 0 is no part, and no limit on parts or sizes counts it. It is taken as often
 * as it can be if it improves the cost, and otherwise as seldom.
 */
public final class Item {
  /** So many of an item. */
  public record Use(Item item, long count) {}

  private final int size;
  private final double cost;
  private final long minCount;
  private final long maxCount;
  private final String name;

  private Item(int size, double cost, long minCount, long maxCount, String name) {
    this.size = size;
    this.cost = cost;
    this.minCount = minCount;
    this.maxCount = maxCount;
    this.name = name;
  }

  /**
   * An item with no name that can be used any number of times.
   *
   * @throws IllegalArgumentException for a negative size, or a cost that is not finite
   */
  public static Item of(int size, double cost) {
    if (size < 0) {
      throw new IllegalArgumentException("an item's size is " + size + "; it cannot be negative");
    }
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException(
          "the cost of an item of size "
              + size
              + " is "
              + cost
              + "; give a finite number, or leave the item out");
    }
    return new Item(size, cost, 0, Conditions.UNLIMITED, "");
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
   * A problem's items, in the order in which they were given. A problem that was not made from
   * items has one for each size. Where its conditions limit a size's count further than its items
   * do, the best items have their least counts raised, and the worst have their greatest counts
   * lowered.
   */
  public static List<Item> listOf(IntegerPartitionProblem problem) {
    return TableProblem.copyOf(problem).items();
  }

  /**
   * The items that a partition is made of, by falling size, and then best first.
   *
   * @throws IllegalArgumentException if the partition uses a forbidden size
   */
  public static List<Use> usedBy(IntegerPartitionProblem problem, Partition partition) {
    return TableProblem.copyOf(problem).uses(partition);
  }

  /** What it adds to the sum. */
  public int size() {
    return size;
  }

  /** The cost of one, or its value if the greatest sum wins. */
  public double cost() {
    return cost;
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
        + TableProblem.plain(cost)
        + (minCount == 0 && maxCount == Conditions.UNLIMITED
            ? ""
            : ", " + Conditions.describe(minCount, maxCount));
  }
}
