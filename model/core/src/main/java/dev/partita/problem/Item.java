package dev.partita.problem;

import java.math.BigDecimal;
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
 * <p>An item may also have a minimum order, a set-up cost and a group. The problem then {@link
 * IntegerPartitionProblem#hasChoices() has choices}, and a partition no longer tells its items.
 *
 * <p>An item of size 0 is no part, and no limit on parts or sizes counts it. The best answer takes
 * it as often as it can if it improves the cost, and otherwise as seldom.
 */
public final class Item {
  /** So many of the item at an index of a problem's list. */
  public record Use(int index, Item item, long count) {
    /** What they add to an answer's cost, with no rounding. A set-up cost is taken off a value. */
    public BigDecimal paid(boolean maximize) {
      return Item.paid(item.cost, item.setupCost, count, maximize);
    }
  }

  private final int size;
  private final double cost;
  private final long minCount;
  private final long maxCount;
  private final String name;
  private final long minOrder;
  private final double setupCost;
  private final String group;

  Item(
      int size,
      double cost,
      long minCount,
      long maxCount,
      String name,
      long minOrder,
      double setupCost,
      String group) {
    this.size = size;
    this.cost = cost;
    this.minCount = minCount;
    this.maxCount = maxCount;
    this.name = name;
    this.minOrder = minOrder;
    this.setupCost = setupCost;
    this.group = group;
  }

  /**
   * An item with no name that can be used any number of times. A cost of positive infinity forbids
   * it, and it then only keeps its place in the list.
   *
   * @throws IllegalArgumentException for a negative size, or a cost of NaN or negative infinity
   */
  public static Item of(int size, double cost) {
    check(size, cost);
    return new Item(size, cost, 0, Conditions.UNLIMITED, "", 0, 0, "");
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
   * @throws IllegalArgumentException unless {@code 0 <= min <= max}, or as {@link #withMinOrder}
   *     does
   */
  public Item withCount(long min, long max) {
    Conditions.CountRange range = new Conditions.CountRange(min, max);
    checkOrder(minOrder, max);
    return new Item(size, cost, range.min(), range.max(), name, minOrder, setupCost, group);
  }

  /** The same item with a name. */
  public Item withName(String other) {
    return new Item(
        size, cost, minCount, maxCount, Objects.requireNonNull(other), minOrder, setupCost, group);
  }

  /**
   * The same item, whose count is 0 or at least so many. A minimum order of 1 is none.
   *
   * @throws IllegalArgumentException if it is negative, or above a greatest count that is not 0
   */
  public Item withMinOrder(long least) {
    checkOrder(least, maxCount);
    return new Item(size, cost, minCount, maxCount, name, least > 1 ? least : 0, setupCost, group);
  }

  static void checkOrder(long least, long stock) {
    if (least < 0 || (least > stock && stock > 0)) {
      throw new IllegalArgumentException(
          "the minimum order is "
              + least
              + (least < 0 ? "; it cannot be negative" : ", which is above the stock of " + stock));
    }
  }

  /**
   * The same item with a cost that is paid once if it is used. Where the greatest sum wins, it is
   * taken off the value.
   *
   * @throws IllegalArgumentException unless it is finite and not negative
   */
  public Item withSetupCost(double once) {
    if (!(once >= 0 && Double.isFinite(once))) {
      throw new IllegalArgumentException(
          "the set-up cost is " + once + "; it must be finite, and cannot be negative");
    }
    return new Item(size, cost, minCount, maxCount, name, minOrder, once + 0.0, group);
  }

  /**
   * The same item in a group, or in none for empty text. {@link Conditions#withPerGroup} says how
   * many of a group are used.
   */
  public Item withGroup(String other) {
    return new Item(
        size, cost, minCount, maxCount, name, minOrder, setupCost, Objects.requireNonNull(other));
  }

  static BigDecimal paid(double cost, double setupCost, long count, boolean maximize) {
    BigDecimal parts = new BigDecimal(cost).multiply(BigDecimal.valueOf(count));
    return setupCost == 0 || count == 0
        ? parts
        : parts.add(new BigDecimal(maximize ? -setupCost : setupCost));
  }

  /**
   * The best items for a partition, by falling size, and then best first. A later rank may have
   * others: see {@link Solution#uses()}.
   *
   * @throws IllegalArgumentException if the partition uses a forbidden size, or the problem has
   *     choices
   */
  public static List<Use> usedBy(IntegerPartitionProblem problem, Partition partition) {
    return Basket.best(problem, partition).uses();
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

  /** The least count if it is used at all, or 0. */
  public long minOrder() {
    return minOrder;
  }

  /** What is paid once if it is used, or 0. */
  public double setupCost() {
    return setupCost;
  }

  /** The name of its group, or empty text. */
  public String group() {
    return group;
  }

  @Override
  @SuppressWarnings("exports") // A caller needs no JSpecify to compile against this.
  public boolean equals(@Nullable Object other) {
    return other instanceof Item that
        && size == that.size
        && Double.compare(cost, that.cost) == 0
        && minCount == that.minCount
        && maxCount == that.maxCount
        && name.equals(that.name)
        && minOrder == that.minOrder
        && setupCost == that.setupCost
        && group.equals(that.group);
  }

  @Override
  public int hashCode() {
    return Objects.hash(size, cost, minCount, maxCount, name, minOrder, setupCost, group);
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
            : ", " + new Conditions.CountRange(minCount, maxCount))
        + (minOrder == 0 ? "" : ", minimum order " + minOrder)
        + (setupCost == 0 ? "" : ", set-up cost " + Words.plain(setupCost))
        + (group.isEmpty() ? "" : ", in group " + group);
  }
}
