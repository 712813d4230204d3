package dev.partita.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The minimum orders, set-up costs and groups of an {@link ItemList}. It is filled while that list
 * is made, and is not changed afterwards. An array is empty until an item needs it.
 */
final class ItemTerms {
  static final ItemTerms NONE = new ItemTerms();

  final List<String> groupNames = new ArrayList<>();
  long[] minOrders = {};
  double[] setupCosts = {};

  /** Each item's place among the names, plus 1; or 0 for no group. */
  private int[] groups = {};

  private final Map<String, Integer> numbers = new HashMap<>();
  private String lastGroup = "";
  private int lastNumber;

  /** Takes the item at an index of a list of this length. */
  void add(Item item, int index, int length) {
    if (item.minOrder() > 1) {
      minOrders = minOrders.length == 0 ? new long[length] : minOrders;
      minOrders[index] = item.minOrder();
    }
    if (item.setupCost() > 0) {
      setupCosts = setupCosts.length == 0 ? new double[length] : setupCosts;
      setupCosts[index] = item.setupCost();
    }
    if (!item.group().isEmpty()) {
      groups = groups.length == 0 ? new int[length] : groups;
      // The items of a group are usually listed together, which spares the look-up.
      lastNumber = item.group().equals(lastGroup) ? lastNumber : number(item.group());
      lastGroup = item.group();
      groups[index] = lastNumber;
    }
  }

  private int number(String name) {
    if (numbers.putIfAbsent(name, groupNames.size() + 1) == null) {
      groupNames.add(name);
    }
    return numbers.getOrDefault(name, 0);
  }

  long minOrder(int index) {
    return index < minOrders.length ? minOrders[index] : 0;
  }

  double setupCost(int index) {
    return index < setupCosts.length ? setupCosts[index] : 0;
  }

  int group(int index) {
    return index < groups.length ? groups[index] - 1 : -1;
  }

  String groupName(int index) {
    return group(index) < 0 ? "" : groupNames.get(group(index));
  }

  /** Refuses what a problem with choices cannot have. */
  static void check(ItemList items, Conditions conditions, @Nullable Scenarios scenarios) {
    if (scenarios != null) {
      throw new IllegalArgumentException(
          "a scenario prices the parts of each size, so it cannot take groups, minimum orders or"
              + " set-up costs");
    }
    int[] order = conditions.counts().isEmpty() ? new int[0] : items.sorting.order(false);
    for (int i = 1; i < order.length; i++) {
      int size = items.sizeAt(order[i]);
      if (size == items.sizeAt(order[i - 1]) && conditions.counts().containsKey(size)) {
        throw new IllegalArgumentException(
            "several items share the limit on size "
                + size
                + ", which cannot go with groups, minimum orders or set-up costs; give each item"
                + " its own counts");
      }
    }
    if (conditions.perGroup() != PerGroup.ANY && items.hasLeastCounts()) {
      checkLeastCounts(items);
    }
  }

  private static void checkLeastCounts(ItemList items) {
    Map<Integer, Integer> required = new HashMap<>();
    for (int i = 0; i < items.size(); i++) {
      Integer other =
          items.minCountAt(i) > 0 && items.groupAt(i) >= 0
              ? required.put(items.groupAt(i), i)
              : null;
      if (other != null) {
        throw new IllegalArgumentException(
            String.format(
                "two items of one group have a least count, and only one can be used: %s; and %s. A"
                    + " count that may also be 0 is a minimum order",
                items.get(other), items.get(i)));
      }
    }
  }
}
