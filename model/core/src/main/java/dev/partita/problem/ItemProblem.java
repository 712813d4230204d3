package dev.partita.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A problem that has been checked and stored. Every factory makes one. */
final class ItemProblem implements IntegerPartitionProblem {
  private static final long MOST_SCENARIO_COSTS = 5L * MAX_SIZES;

  private final long total;
  private final ItemList items;
  private final Conditions conditions;
  private final @Nullable Scenarios scenarios;

  ItemProblem(long total, ItemList items, Conditions conditions, @Nullable Scenarios scenarios) {
    if (total < 0) {
      throw new IllegalArgumentException("the total is " + total + "; it cannot be negative");
    }
    if (items.hasChoices(conditions)) {
      ItemTerms.check(items, conditions, scenarios);
    }
    if (conditions.sense() == Sense.AT_LEAST) {
      Covering.check(total, items, conditions, scenarios);
    }
    this.total = total;
    this.items = items;
    this.conditions = conditions;
    this.scenarios = scenarios;
  }

  static ItemProblem copyOf(IntegerPartitionProblem problem) {
    return problem instanceof ItemProblem stored
        ? stored
        : of(problem.total(), problem.items(), problem.conditions(), problem.scenarios());
  }

  /** Stores each scenario's costs, and forbids the items that any of them does. */
  static ItemProblem of(
      long total, ItemList items, Conditions conditions, Optional<Scenarios> scenarios) {
    if (scenarios.isEmpty()) {
      return new ItemProblem(total, items, conditions, null);
    }
    if (items.hasChoices(conditions)) {
      ItemTerms.check(items, conditions, scenarios.get());
    }
    IntegerPartitionProblem plain =
        new ItemProblem(total, items, Conditions.none().withPerGroup(PerGroup.ANY), null);
    for (int index : items.sorting.order(false)) {
      if (items.costAt(index) != plain.cost(items.sizeAt(index))) {
        throw new IllegalArgumentException(
            "a scenario has one cost for each size from 1 up, so it cannot price several items of"
                + " one size, or an item of size 0");
      }
    }
    Scenarios given = scenarios.get();
    int[] sizes = plain.sizes();
    if ((long) sizes.length * given.names().size() > MOST_SCENARIO_COSTS) {
      throw new IllegalArgumentException(
          String.format(
              "%s scenarios of %s sizes pass the limit of %s costs; give a largest size",
              given.names().size(), sizes.length, MOST_SCENARIO_COSTS));
    }
    Map<String, IntToDoubleFunction> stored = new LinkedHashMap<>();
    for (String name : given.names()) {
      ItemList own = ItemList.of(sizes, given.costs(name));
      stored.put(
          name,
          size -> {
            // In a table of every size from 1 up, as pooling has, no search is needed.
            int place =
                size > 0 && size <= sizes.length && sizes[size - 1] == size
                    ? size - 1
                    : Arrays.binarySearch(sizes, size);
            return place < 0 ? Double.POSITIVE_INFINITY : own.costAt(place);
          });
    }
    ItemList priced =
        items.withCosts(
            i ->
                stored.values().stream()
                        .allMatch(costs -> Double.isFinite(costs.applyAsDouble(items.sizeAt(i))))
                    ? items.costAt(i)
                    : Double.POSITIVE_INFINITY);
    return new ItemProblem(total, priced, conditions, Scenarios.of(given.criterion(), stored));
  }

  static int[] upTo(long largest) {
    int[] sizes = new int[ItemList.checkCount(largest)];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = i + 1;
    }
    return sizes;
  }

  ItemProblem with(long other) {
    return new ItemProblem(other, items, conditions, scenarios);
  }

  ItemProblem with(Conditions other) {
    return new ItemProblem(total, items, other, scenarios);
  }

  @Override
  public long total() {
    return total;
  }

  @Override
  public ItemList items() {
    return items;
  }

  @Override
  public Conditions conditions() {
    return conditions;
  }

  @Override
  public Optional<Scenarios> scenarios() {
    return Optional.ofNullable(scenarios);
  }

  @Override
  public double cost(int size) {
    int[] order = items.sorting.order(conditions.maximize());
    int place = items.sorting.first(order, size);
    return size > 0 && place < order.length && items.sizeAt(order[place]) == size
        ? items.costAt(order[place])
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public int[] sizes() {
    int[] order = items.sorting.order(conditions.maximize());
    int[] sizes = new int[order.length];
    int count = 0;
    for (int index : order) {
      if (items.sizeAt(index) > (count == 0 ? 0 : sizes[count - 1])) {
        sizes[count++] = items.sizeAt(index);
      }
    }
    return count == sizes.length ? sizes : Arrays.copyOf(sizes, count);
  }

  @Override
  public String toString() {
    return "total "
        + total
        + " from {"
        + Words.firstFew(items.stream().map(item -> "(" + item + ")"), items.size())
        + "}"
        + (conditions.equals(Conditions.none()) ? "" : "; " + conditions)
        + (scenarios == null ? "" : "; " + scenarios);
  }
}
