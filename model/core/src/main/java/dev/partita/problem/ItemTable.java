package dev.partita.problem;

import dev.partita.problem.internal.Tabulated;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A list of items under some conditions. It merges items of equal size and cost into columns, and
 * says which items a partition uses. It takes one sort, and memory linear in the items.
 */
final class ItemTable {
  private final ItemList given;

  /** The indexes of the items by size, then best first, and then in the order given. */
  private final int[] order;

  /** The given items, with the conditions' limits on counts folded in. */
  private final ItemList items;

  private final boolean maximize;

  /** The limits on each size's count, from its items and from the conditions. */
  final RangesBySize counts;

  /** Whether the conditions limit no count. */
  private final boolean hasOwnLimitsOnly;

  final Tabulated.Table columns;

  /** The items of size 0 that every answer has. */
  private final List<Item.Use> weightless = new ArrayList<>();

  ItemTable(List<Item> given) {
    this(ItemList.of(given), Conditions.none());
  }

  private ItemTable(ItemList given, Conditions wanted) {
    this(
        given,
        ItemSorting.bestFirst(given, ItemSorting.bySize(given.sizes), wanted.maximize()),
        wanted,
        null);
  }

  /** The limits on counts are worked out unless they are known. */
  private ItemTable(ItemList given, int[] order, Conditions wanted, @Nullable RangesBySize known) {
    this.given = given;
    this.order = order;
    maximize = wanted.maximize();
    hasOwnLimitsOnly = wanted.counts().isEmpty();
    items = hasOwnLimitsOnly ? given : given.with(given.ranges.clone());
    int first = 0;
    for (; first < order.length && size(first) == 0; first++) {
      takeBySign(at(first));
    }
    counts = known != null ? known : fold(first, wanted);
    ColumnList list = new ColumnList(order.length - first);
    for (int from = first, to; from < order.length; from = to) {
      to = end(from);
      addColumns(list, from, to);
    }
    columns = list.toColumns();
  }

  /** Folds the conditions' limits into the items from a place on, and returns each size's range. */
  private RangesBySize fold(int first, Conditions wanted) {
    Deque<Map.Entry<Integer, Conditions.CountRange>> limits =
        new ArrayDeque<>(wanted.counts().entrySet());
    RangesBySize.Builder ranges = new RangesBySize.Builder(order.length + limits.size());
    for (int from = first, to; from < order.length; from = to) {
      int size = size(from);
      to = end(from);
      // A limit on a size that has no item is kept, since a least count of it cannot be met.
      while (!limits.isEmpty() && limits.element().getKey() < size) {
        ranges.add(limits.element().getKey(), limits.remove().getValue());
      }
      Conditions.CountRange range =
          !limits.isEmpty() && limits.element().getKey() == size
              ? narrow(from, to, limits.remove().getValue())
              : sum(from, to);
      if (range.min() > 0 || range.max() < Conditions.UNLIMITED) {
        ranges.add(size, range);
      }
    }
    limits.forEach(limit -> ranges.add(limit.getKey(), limit.getValue()));
    return ranges.build();
  }

  /** The same items under other conditions. */
  ItemTable under(Conditions other) {
    boolean keepsCounts = hasOwnLimitsOnly && other.counts().isEmpty();
    if (other.maximize() == maximize) {
      return keepsCounts || other.counts().equals(counts)
          ? this
          : new ItemTable(given, order, other, null);
    }
    int[] flipped = ItemSorting.bestFirst(given, order.clone(), other.maximize());
    return new ItemTable(given, flipped, other, keepsCounts ? counts : null);
  }

  /** Only some of the items, under some conditions. */
  ItemTable keep(Predicate<Item> chosen, Conditions conditions) {
    return new ItemTable(ItemList.of(given.stream().filter(chosen).toList()), conditions);
  }

  /** Whether it has an item of size 0, or two of one size that differ in cost. */
  boolean needsItemsUnderSomeConditions() {
    return IntStream.range(0, order.length)
        .anyMatch(
            place ->
                size(place) == 0
                    || (place > 0
                        && size(place - 1) == size(place)
                        && costAt(place - 1) != costAt(place)));
  }

  private Item at(int place) {
    return items.get(order[place]);
  }

  private int size(int place) {
    return items.sizes[order[place]];
  }

  private double costAt(int place) {
    return items.costs[order[place]];
  }

  private Conditions.CountRange range(int place) {
    return items.ranges[order[place]];
  }

  /** The place after the last item of the size that is at a place. */
  private int end(int from) {
    int to = from + 1;
    while (to < order.length && size(to) == size(from)) {
      to++;
    }
    return to;
  }

  private void takeBySign(Item item) {
    if (item.maxCount() == Conditions.UNLIMITED) {
      throw new IllegalArgumentException(
          "an item of size 0 needs a greatest count, and this has none: " + item);
    }
    long count = (maximize ? item.cost() > 0 : item.cost() < 0) ? item.maxCount() : item.minCount();
    if (count > 0) {
      weightless.add(new Item.Use(item, count));
    }
  }

  private static long plus(long one, long other) {
    return one + other < 0 ? Conditions.UNLIMITED : one + other;
  }

  /** The range of the sum of one size's items. */
  private Conditions.CountRange sum(int from, int to) {
    long least = 0;
    long most = 0;
    for (int place = from; place < to; place++) {
      least = plus(least, range(place).min());
      most = plus(most, range(place).max());
    }
    return to == from + 1 ? range(from) : new Conditions.CountRange(least, most);
  }

  /**
   * Narrows one size's items to a range for their sum, and returns the range that they then have.
   */
  private Conditions.CountRange narrow(int from, int to, Conditions.CountRange wanted) {
    Conditions.CountRange all = sum(from, to);
    long least = all.min();
    long most = all.max();
    if (wanted.min() > most || wanted.max() < least) {
      throw new IllegalArgumentException(
          String.format(
              "the conditions ask for %s of size %s, and its items allow %s",
              Conditions.describe(wanted.min(), wanted.max()),
              size(from),
              Conditions.describe(least, most)));
    }
    long lacking = Math.max(0, wanted.min() - least);
    long room = wanted.max() < most ? wanted.max() - least : Conditions.UNLIMITED;
    for (int place = from; place < to; place++) {
      Conditions.CountRange own = range(place);
      long free = Math.min(room, own.max() - own.min());
      long raised = Math.min(lacking, free);
      if (raised > 0 || own.min() + free < own.max()) {
        items.ranges[order[place]] =
            new Conditions.CountRange(own.min() + raised, own.min() + free);
      }
      lacking -= raised;
      room -= room == Conditions.UNLIMITED ? 0 : free;
    }
    long min = Math.max(least, wanted.min());
    long max = Math.min(most, wanted.max());
    return new Conditions.CountRange(min, max);
  }

  private void addColumns(ColumnList list, int from, int to) {
    int before = list.length;
    for (int place = from; place < to; place++) {
      if (range(place).min() > 0) {
        list.add(size(place), costAt(place), range(place).min());
      }
    }
    for (int place = from; place < to; place++) {
      Conditions.CountRange own = range(place);
      list.add(
          size(place),
          costAt(place),
          own.max() == Conditions.UNLIMITED ? own.max() : own.max() - own.min());
    }
    if (list.length == before) {
      list.open(size(from), costAt(from), 0);
    }
  }

  /** Columns in the making. */
  private static final class ColumnList {
    private int[] sizes;
    private double[] costs;
    private long[] stock;
    private int length;

    ColumnList(int room) {
      sizes = new int[room];
      costs = new double[room];
      stock = new long[room];
    }

    /** No part gets past a column that has no limit, so nothing is added after one. */
    void add(int size, double cost, long count) {
      boolean follows = length > 0 && sizes[length - 1] == size;
      if (follows && costs[length - 1] == cost) {
        stock[length - 1] = plus(stock[length - 1], count);
      } else if (count > 0 && !(follows && stock[length - 1] == Conditions.UNLIMITED)) {
        open(size, cost, count);
      }
    }

    void open(int size, double cost, long count) {
      if (length == sizes.length) {
        resize(2 * length);
      }
      sizes[length] = size;
      costs[length] = cost;
      stock[length++] = count;
    }

    private void resize(int room) {
      sizes = Arrays.copyOf(sizes, room);
      costs = Arrays.copyOf(costs, room);
      stock = Arrays.copyOf(stock, room);
    }

    Tabulated.Table toColumns() {
      if (length < sizes.length) {
        resize(length);
      }
      return new Tabulated.Table(
          sizes,
          costs,
          Arrays.stream(stock).allMatch(most -> most == Conditions.UNLIMITED) ? null : stock);
    }
  }

  List<Item> items() {
    return items;
  }

  /** The exact cost of the items of size 0. */
  BigDecimal constant() {
    return cost(weightless);
  }

  static BigDecimal cost(List<Item.Use> uses) {
    return uses.stream()
        .map(use -> new BigDecimal(use.item().cost()).multiply(BigDecimal.valueOf(use.count())))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /**
   * For a partition whose sizes all have items. Parts beyond the stock go to a size's last item.
   */
  List<Item.Use> uses(Partition partition) {
    List<Item.Use> uses = new ArrayList<>();
    int from = order.length;
    for (Partition.Part part : partition.parts()) {
      while (from > 0 && size(from - 1) >= part.size()) {
        from--;
      }
      long[] counts = new long[end(from) - from];
      long left = part.count();
      for (int i = 0; i < counts.length; i++) {
        counts[i] = Math.min(left, range(from + i).min());
        left -= counts[i];
      }
      for (int i = 0; i < counts.length; i++) {
        long more =
            i == counts.length - 1 ? left : Math.min(left, range(from + i).max() - counts[i]);
        left -= more;
        if (counts[i] + more > 0) {
          uses.add(new Item.Use(at(from + i), counts[i] + more));
        }
      }
    }
    uses.addAll(weightless);
    return Collections.unmodifiableList(uses);
  }
}
