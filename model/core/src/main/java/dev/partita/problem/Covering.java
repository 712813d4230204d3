package dev.partita.problem;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Refuses a problem whose parts may pass the total, and would gain by doing so without end. */
final class Covering {
  /** Sums must stay clear of the greatest long, about 9.2e18. */
  private static final double GREATEST_SUM = 9e18;

  private Covering() {}

  static void check(
      long total, ItemList items, Conditions conditions, @Nullable Scenarios scenarios) {
    List<IntToDoubleFunction> costs =
        scenarios == null ? List.of() : scenarios.names().stream().map(scenarios::costs).toList();
    double sign = conditions.maximize() ? -1 : 1;
    Set<Integer> required = requiredSizes(items, conditions);
    boolean noNewSize = required.size() >= conditions.maxDistinctSizes();
    double sum = (double) total;
    int largest = 0;
    for (int i = 0; i < items.size(); i++) {
      int size = items.sizeAt(i);
      if (!Double.isFinite(items.costAt(i))) {
        continue;
      }
      boolean gains = scenarios == null && sign * items.costAt(i) < 0;
      for (IntToDoubleFunction cost : costs) {
        gains |= sign * cost.applyAsDouble(size) < 0;
      }
      gains &= !noNewSize || required.contains(size);
      Conditions.CountRange ofSize =
          conditions.counts().getOrDefault(size, Conditions.CountRange.ANY);
      long most = Math.min(Math.min(conditions.maxParts(), ofSize.max()), items.maxCountAt(i));
      if (gains && most == Conditions.UNLIMITED) {
        throw new IllegalArgumentException(
            "there is no optimum"
                + (scenarios != null ? " in some scenario" : "")
                + ", since the problem is unbounded: the parts may add up to more than "
                + total
                + ", and size "
                + size
                + (conditions.maximize() ? " has a positive value" : " has a negative cost")
                + " and no limit; give it a greatest count, or limit the number of parts");
      }
      long least = Math.max(items.minCountAt(i), Math.min(ofSize.min(), items.maxCountAt(i)));
      sum += (double) Math.max(Math.max(least, items.minOrderAt(i)), gains ? most : 0) * size;
      largest = Math.max(largest, size);
    }
    if (sum + (double) conditions.minParts() * largest > GREATEST_SUM) {
      throw new IllegalArgumentException(
          "the parts could add up to more than 9e18; lower the total or the limits");
    }
  }

  /** The sizes that every answer has. */
  private static Set<Integer> requiredSizes(ItemList items, Conditions conditions) {
    Set<Integer> sizes = new HashSet<>();
    for (int i = 0; i < items.size(); i++) {
      if (items.minCountAt(i) > 0 && items.sizeAt(i) > 0) {
        sizes.add(items.sizeAt(i));
      }
    }
    conditions.counts().entrySet().stream()
        .filter(limit -> limit.getValue().min() > 0)
        .forEach(limit -> sizes.add(limit.getKey()));
    return sizes;
  }
}
