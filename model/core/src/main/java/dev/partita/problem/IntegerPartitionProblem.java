package dev.partita.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Choose how many to take of each {@link Item}, so that their sizes add up to the {@link #total()}
 * and their costs to as little as possible. A problem is that total, its items and its {@link
 * Conditions}. A table of sizes and costs is the case of one item to a size.
 *
 * <p>Use a factory, or implement {@code total} and {@code cost}. An implementation must give the
 * same answers each time it is asked. The factories copy and check the items, in linear time, and
 * keep their order. They throw {@link IllegalArgumentException} for a negative total or size, a
 * cost of NaN or negative infinity, an item of size 0 with no greatest count, or more than {@link
 * #MAX_SIZES} items.
 */
public interface IntegerPartitionProblem {
  /** The most items that a problem can have, and so the most sizes. */
  int MAX_SIZES = ItemList.MOST;

  /** The number to partition; zero has the empty partition. */
  long total();

  /** The cost of a size's best item: any finite number, or positive infinity to forbid the size. */
  double cost(int size);

  /** The sizes that may have a cost, ascending; by default 1 to the total. Others are forbidden. */
  default int[] sizes() {
    return ItemProblem.upTo(total());
  }

  /** The items, which own their stock; by default an unlimited one for each of the sizes. */
  default ItemList items() {
    return of(total(), sizes(), this::cost).items();
  }

  /** Limits, tie-break and the number of answers wanted. They only narrow what the items allow. */
  default Conditions conditions() {
    return Conditions.none();
  }

  /** When present, the objective is a minimax over these, and an item's cost only forbids it. */
  default Optional<Scenarios> scenarios() {
    return Optional.empty();
  }

  /**
   * Whether it matters which items are used at all, because of a minimum order, a set-up cost, or
   * groups that are more than labels. An answer must then give the count of each item, since its
   * parts do not tell.
   */
  default boolean hasChoices() {
    return items().hasChoices(conditions());
  }

  /** An item for every size from 1 to the total. */
  static IntegerPartitionProblem of(long total, IntToDoubleFunction cost) {
    return of(total, ItemList.of(ItemProblem.upTo(total), cost));
  }

  /** An item for every size from 1 to {@code maxSize}, or to the total if that is less. */
  static IntegerPartitionProblem of(long total, int maxSize, IntToDoubleFunction cost) {
    return of(total, ItemList.of(ItemProblem.upTo(Math.min(total, maxSize)), cost));
  }

  /** An item for each of some sizes, in any order. */
  static IntegerPartitionProblem of(long total, int[] sizes, IntToDoubleFunction cost) {
    ItemList.checkCount(sizes.length);
    return of(total, ItemList.of(sizes.clone(), cost));
  }

  /** An item for each size and cost of a map, in the map's own order. */
  static IntegerPartitionProblem of(long total, Map<Integer, Double> costs) {
    int[] sizes = new int[ItemList.checkCount(costs.size())];
    double[] values = new double[sizes.length];
    int index = 0;
    for (Map.Entry<Integer, Double> entry : costs.entrySet()) {
      sizes[index] = entry.getKey();
      values[index++] = entry.getValue();
    }
    return of(total, ItemList.of(sizes, values, null));
  }

  /**
   * Items in any order, of which several may have one size.
   *
   * @throws IllegalArgumentException also if two items of one group have a least count
   */
  static IntegerPartitionProblem of(long total, List<Item> items) {
    return new ItemProblem(total, ItemList.of(items), Conditions.none(), null);
  }

  /**
   * The same from arrays, with its conditions.
   *
   * @param maxCounts each item's stock, or {@link Conditions#UNLIMITED}
   * @throws IllegalArgumentException also if the arrays differ in length, or as {@link
   *     #withConditions} does
   */
  static IntegerPartitionProblem of(
      long total, int[] sizes, double[] costs, long[] maxCounts, Conditions conditions) {
    if (costs.length != ItemList.checkCount(sizes.length) || maxCounts.length != sizes.length) {
      throw new IllegalArgumentException(
          String.format(
              "the sizes number %s, the costs %s and the greatest counts %s; give one of each for"
                  + " every item",
              sizes.length, costs.length, maxCounts.length));
    }
    long[] stock = ItemList.isUnlimited(maxCounts) ? null : maxCounts.clone();
    return new ItemProblem(
        total, ItemList.of(sizes.clone(), costs.clone(), stock), conditions, null);
  }

  /** A validated, immutable copy whose {@code sizes()} all have finite costs in every scenario. */
  static IntegerPartitionProblem copyOf(IntegerPartitionProblem problem) {
    return ItemProblem.copyOf(problem);
  }

  /**
   * This problem with its conditions replaced. The items keep their stock.
   *
   * @throws IllegalArgumentException if they leave it unbounded, as {@link Conditions#withSense}
   *     tells
   */
  default IntegerPartitionProblem withConditions(Conditions conditions) {
    return ItemProblem.copyOf(this).with(conditions);
  }

  /** This problem with another total, and the same items. */
  default IntegerPartitionProblem withTotal(long total) {
    return ItemProblem.copyOf(this).with(total);
  }

  /** This problem with other items. Any scenarios must price their sizes. */
  default IntegerPartitionProblem withItems(List<Item> items) {
    return ItemProblem.of(total(), ItemList.of(items), conditions(), scenarios());
  }

  /**
   * This problem as a minimax. A size that any scenario forbids is forbidden.
   *
   * @throws IllegalArgumentException if it has items of one size that differ in cost, or an item of
   *     size 0, or {@link #hasChoices()}
   */
  default IntegerPartitionProblem withScenarios(Scenarios scenarios) {
    return ItemProblem.of(total(), items(), conditions(), Optional.of(scenarios));
  }

  /**
   * The cost of a partition's best items, computed exactly and rounded once. It does not check the
   * total or the conditions.
   *
   * @throws IllegalArgumentException if the partition uses a forbidden size, or the problem {@link
   *     #hasChoices()}
   * @throws ArithmeticException if the sum overflows a double
   */
  default double costOf(Partition partition) {
    Basket best = Basket.best(this, partition);
    return Solution.of(partition, best.exactCost()).cost();
  }
}
