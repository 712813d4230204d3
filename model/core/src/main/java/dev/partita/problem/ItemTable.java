package dev.partita.problem;

import dev.partita.problem.internal.Tabulated;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A list of items under some conditions. It merges items of equal size and cost into columns, and
 * says which items a partition uses. It takes one sort, and memory linear in the items.
 */
final class ItemTable {
  private static final Conditions.CountRange ANY_COUNT =
      new Conditions.CountRange(0, Conditions.UNLIMITED);

  private final Item[] given;

  /** The indexes of the items by size, then best first, and then in the order given. */
  private final int[] order;

  /** The given items, with the conditions' limits on counts folded in. */
  private final Item[] items;

  private final boolean maximize;

  /** The limits on each size's count, from its items and from the conditions. */
  final SortedMap<Integer, Conditions.CountRange> counts;

  final Tabulated.Table columns;

  /** The items of size 0 that every answer has. */
  private final List<Item.Use> weightless = new ArrayList<>();

  ItemTable(List<Item> given) {
    this(given.toArray(Item[]::new), Conditions.none());
  }

  private ItemTable(Item[] given, Conditions wanted) {
    this(given, order(given, wanted.maximize()), wanted);
  }

  private ItemTable(Item[] given, int[] order, Conditions wanted) {
    this.given = given;
    this.order = order;
    maximize = wanted.maximize();
    items = given.clone();
    RangesBySize.Builder ranges = new RangesBySize.Builder();
    Deque<Map.Entry<Integer, Conditions.CountRange>> limits =
        new ArrayDeque<>(wanted.counts().entrySet());
    ColumnList list = new ColumnList(given.length);

    int from = 0;
    for (; from < order.length && at(from).size() == 0; from++) {
      takeBySign(at(from));
    }
    while (from < order.length) {
      int size = at(from).size();
      int to = end(from);
      // A limit on a size that has no item is kept, since a least count of it cannot be met.
      while (!limits.isEmpty() && limits.element().getKey() < size) {
        ranges.add(limits.element().getKey(), limits.remove().getValue());
      }
      boolean isLimited = !limits.isEmpty() && limits.element().getKey() == size;
      Conditions.CountRange range =
          fold(from, to, isLimited ? limits.remove().getValue() : ANY_COUNT);
      if (!range.equals(ANY_COUNT)) {
        ranges.add(size, range);
      }
      addColumns(list, from, to);
      from = to;
    }
    limits.forEach(limit -> ranges.add(limit.getKey(), limit.getValue()));
    counts = ranges.build();
    columns = list.toColumns();
  }

  /** The same items under other conditions. */
  ItemTable under(Conditions other) {
    if (other.maximize() != maximize) {
      return new ItemTable(given, other);
    }
    return other.counts().equals(counts) ? this : new ItemTable(given, order, other);
  }

  /** Only some of the items, under some conditions. */
  ItemTable keep(Predicate<Item> chosen, Conditions conditions) {
    return new ItemTable(Arrays.stream(given).filter(chosen).toArray(Item[]::new), conditions);
  }

  /** Whether it has an item of size 0, or two of one size that differ in cost. */
  boolean needsItemsUnderSomeConditions() {
    return IntStream.range(0, order.length)
        .anyMatch(
            place ->
                at(place).size() == 0
                    || (place > 0
                        && at(place - 1).size() == at(place).size()
                        && at(place - 1).cost() != at(place).cost()));
  }

  /**
   * Sorts numbers that hold a size and an index, since sorting a million objects takes a second.
   */
  private static int[] order(Item[] items, boolean maximize) {
    long[] keys = new long[items.length];
    Arrays.setAll(keys, i -> (long) items[i].size() << Integer.SIZE | i);
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    double sign = maximize ? -1 : 1;
    for (int from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && items[order[to]].size() == items[order[from]].size()) {
        to++;
      }
      if (to - from > 1) {
        List<Integer> bestFirst =
            Arrays.stream(order, from, to)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sign * items[i].cost()))
                .toList();
        for (int i = from; i < to; i++) {
          order[i] = bestFirst.get(i - from);
        }
      }
    }
    return order;
  }

  private Item at(int place) {
    return items[order[place]];
  }

  /** The place after the last item of the size that is at a place. */
  private int end(int from) {
    int to = from;
    while (to < order.length && at(to).size() == at(from).size()) {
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

  /**
   * Narrows one size's items to a range for their sum, and returns the range that they then have.
   */
  private Conditions.CountRange fold(int from, int to, Conditions.CountRange wanted) {
    long least = 0;
    long most = 0;
    for (int place = from; place < to; place++) {
      least = plus(least, at(place).minCount());
      most = plus(most, at(place).maxCount());
    }
    if (wanted.min() > most || wanted.max() < least) {
      throw new IllegalArgumentException(
          String.format(
              "the conditions ask for %s of size %s, and its items allow %s",
              Conditions.describe(wanted.min(), wanted.max()),
              at(from).size(),
              Conditions.describe(least, most)));
    }
    long lacking = Math.max(0, wanted.min() - least);
    long room = wanted.max() < most ? wanted.max() - least : Conditions.UNLIMITED;
    for (int place = from; place < to; place++) {
      Item item = at(place);
      long free = Math.min(room, item.maxCount() - item.minCount());
      long raised = Math.min(lacking, free);
      if (raised > 0 || item.minCount() + free < item.maxCount()) {
        items[order[place]] = item.withCount(item.minCount() + raised, item.minCount() + free);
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
      list.add(at(place), at(place).minCount());
    }
    for (int place = from; place < to; place++) {
      Item item = at(place);
      list.add(
          item,
          item.maxCount() == Conditions.UNLIMITED
              ? item.maxCount()
              : item.maxCount() - item.minCount());
    }
    if (list.length == before) {
      list.open(at(from), 0);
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
    void add(Item item, long count) {
      boolean follows = length > 0 && sizes[length - 1] == item.size();
      if (follows && costs[length - 1] == item.cost()) {
        stock[length - 1] = plus(stock[length - 1], count);
      } else if (count > 0 && !(follows && stock[length - 1] == Conditions.UNLIMITED)) {
        open(item, count);
      }
    }

    void open(Item item, long count) {
      if (length == sizes.length) {
        resize(2 * length);
      }
      sizes[length] = item.size();
      costs[length] = item.cost();
      stock[length++] = count;
    }

    private void resize(int room) {
      sizes = Arrays.copyOf(sizes, room);
      costs = Arrays.copyOf(costs, room);
      stock = Arrays.copyOf(stock, room);
    }

    Tabulated.Table toColumns() {
      resize(length);
      return new Tabulated.Table(
          sizes,
          costs,
          Arrays.stream(stock).allMatch(most -> most == Conditions.UNLIMITED) ? null : stock);
    }
  }

  List<Item> items() {
    return Collections.unmodifiableList(Arrays.asList(items));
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
      while (from > 0 && at(from - 1).size() >= part.size()) {
        from--;
      }
      long[] counts = new long[end(from) - from];
      long left = part.count();
      for (int i = 0; i < counts.length; i++) {
        counts[i] = Math.min(left, at(from + i).minCount());
        left -= counts[i];
      }
      for (int i = 0; i < counts.length; i++) {
        long more =
            i == counts.length - 1 ? left : Math.min(left, at(from + i).maxCount() - counts[i]);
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
