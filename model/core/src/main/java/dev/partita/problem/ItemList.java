package dev.partita.problem;

import dev.partita.problem.internal.PackedStrings;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * An unmodifiable list of items in arrays, which takes under a third of the memory that named items
 * do. An {@link Item} is made when it is asked for. The arrays must not be changed.
 */
final class ItemList extends AbstractList<Item> implements RandomAccess {
  final int[] sizes;
  final double[] costs;

  /** Neighbours that are equal share one object. */
  final Conditions.CountRange[] ranges;

  private final PackedStrings names;

  private ItemList(
      int[] sizes, double[] costs, Conditions.CountRange[] ranges, PackedStrings names) {
    this.sizes = sizes;
    this.costs = costs;
    this.ranges = ranges;
    this.names = names;
  }

  static ItemList of(List<Item> items) {
    int count = items.size();
    ItemList list =
        new ItemList(
            new int[count],
            new double[count],
            new Conditions.CountRange[count],
            new PackedStrings());
    Conditions.CountRange range = new Conditions.CountRange(0, 0);
    int index = 0;
    for (Item item : items) {
      if (item.minCount() != range.min() || item.maxCount() != range.max()) {
        range = new Conditions.CountRange(item.minCount(), item.maxCount());
      }
      list.sizes[index] = item.size();
      list.costs[index] = item.cost();
      list.ranges[index++] = range;
      list.names.add(item.name());
    }
    list.names.trim();
    return list;
  }

  /** The same items with other limits on their counts. The array is kept, and not copied. */
  ItemList with(Conditions.CountRange[] other) {
    return new ItemList(sizes, costs, other, names);
  }

  @Override
  public Item get(int index) {
    return Item.of(sizes[index], costs[index])
        .withCount(ranges[index].min(), ranges[index].max())
        .withName(names.get(index));
  }

  @Override
  public int size() {
    return sizes.length;
  }
}
