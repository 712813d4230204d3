package dev.partita.problem;

import dev.partita.internal.PackedStrings;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's items, in the caller's order. Immutable.
 *
 * <p>They are held in arrays, which take under a third of the memory that named items do. An {@link
 * Item} is made when it is asked for, so a loop over many is quicker with {@link #sizeAt} and its
 * like.
 */
public final class ItemList extends AbstractList<Item> implements RandomAccess {
  static final int MOST = 2_000_000;

  private final int[] sizes;
  private final double[] costs;

  /** Null stands for counts that are all 0, and for counts that are all unlimited. */
  private final long @Nullable [] minCounts;

  private final long @Nullable [] maxCounts;

  /** It may be shorter than the list, whose further items then have no names. */
  private final List<String> names;

  final ItemTerms terms;
  private final boolean isTable;

  final ItemSorting sorting;

  private ItemList(
      int[] sizes,
      double[] costs,
      long @Nullable [] minCounts,
      long @Nullable [] maxCounts,
      List<String> names,
      ItemTerms terms,
      @Nullable ItemSorting known) {
    this.sizes = sizes;
    this.costs = costs;
    this.minCounts = minCounts;
    this.maxCounts = maxCounts;
    this.names = names;
    this.terms = terms;
    sorting = known == null ? new ItemSorting(sizes, costs) : known;
    // A table is valid as it stands, so the checks start at the first item that breaks it.
    int length = 0;
    for (int last = 0;
        length < sizes.length && sizes[length] > last && Double.isFinite(costs[length]); ) {
      last = sizes[length++];
    }
    isTable = length == sizes.length && minCounts == null && maxCounts == null;
    for (int i = maxCounts == null ? length : 0; i < sizes.length; i++) {
      check(i);
    }
  }

  /** Keeps the arrays, which must be of one length. */
  static ItemList of(int[] sizes, double[] costs, long @Nullable [] maxCounts) {
    return new ItemList(sizes, costs, null, maxCounts, List.of(), ItemTerms.NONE, null);
  }

  /** Keeps the array. */
  static ItemList of(int[] sizes, IntToDoubleFunction cost) {
    double[] costs = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      costs[i] = cost.applyAsDouble(sizes[i]);
    }
    return of(sizes, costs, null);
  }

  static ItemList of(List<Item> items) {
    if (items instanceof ItemList list) {
      return list;
    }
    int[] sizes = new int[checkCount(items.size())];
    double[] costs = new double[sizes.length];
    long[] minCounts = null;
    long[] maxCounts = new long[sizes.length];
    PackedStrings names = new PackedStrings();
    ItemTerms terms = new ItemTerms();
    int index = 0;
    for (Item item : items) {
      terms.add(item, index, sizes.length);
      if (item.minCount() > 0) {
        minCounts = minCounts == null ? new long[sizes.length] : minCounts;
        minCounts[index] = item.minCount();
      }
      sizes[index] = item.size();
      costs[index] = item.cost();
      maxCounts[index++] = item.maxCount();
      names.add(item.name());
    }

    return new ItemList(sizes, costs, minCounts, maxCounts, names, terms, null);
  }

  static int checkCount(long count) {
    if (count > MOST) {
      throw new IllegalArgumentException(
          String.format(
              "the problem has %s items and the limit is %s; give a largest size", count, MOST));
    }
    return (int) Math.max(0, count);
  }

  private void check(int index) {
    Item.check(sizes[index], costs[index]);
    long most = maxCountAt(index);
    if (most < 0) {
      throw new IllegalArgumentException(
          "the greatest count of item " + index + " is " + most + "; it cannot be negative");
    }
    if (sizes[index] == 0 && most == Conditions.UNLIMITED) {
      throw new IllegalArgumentException(
          "an item of size 0 needs a greatest count, and item " + index + " has none");
    }
  }

  @Override
  public Item get(int index) {
    return new Item(
        sizes[index],
        costs[index],
        minCountAt(index),
        maxCountAt(index),
        nameAt(index),
        minOrderAt(index),
        setupCostAt(index),
        terms.groupName(index));
  }

  @Override
  public int size() {
    return sizes.length;
  }

  /** The size of the item at an index. */
  public int sizeAt(int index) {
    return sizes[index];
  }

  /** Its cost, which is infinite if it is forbidden. */
  public double costAt(int index) {
    return costs[index];
  }

  /** Its least count. */
  public long minCountAt(int index) {
    return minCounts == null ? 0 : minCounts[index];
  }

  /** Its greatest count, or {@link Conditions#UNLIMITED}. */
  public long maxCountAt(int index) {
    return maxCounts == null ? Conditions.UNLIMITED : maxCounts[index];
  }

  /** Both counts. */
  public Conditions.CountRange rangeAt(int index) {
    return new Conditions.CountRange(minCountAt(index), maxCountAt(index));
  }

  /** Its minimum order, or 0. */
  public long minOrderAt(int index) {
    return terms.minOrder(index);
  }

  /** Its set-up cost, or 0. */
  public double setupCostAt(int index) {
    return terms.setupCost(index);
  }

  /** The place of its group among the {@link #groups()}, or -1. */
  public int groupAt(int index) {
    return terms.group(index);
  }

  /** The names of the groups, in the order of their first items. */
  public List<String> groups() {
    return Collections.unmodifiableList(terms.groupNames);
  }

  /** Whether it has no name, group, minimum order or set-up cost to tell it from another. */
  public boolean isAnonymousAt(int index) {
    return nameAt(index).isEmpty()
        && groupAt(index) < 0
        && minOrderAt(index) == 0
        && setupCostAt(index) == 0;
  }

  boolean hasChoices(Conditions conditions) {
    return terms.minOrders.length > 0 || terms.setupCosts.length > 0 || hasGroups(conditions);
  }

  boolean hasGroups(Conditions conditions) {
    return !terms.groupNames.isEmpty() && conditions.perGroup() != PerGroup.ANY;
  }

  private String nameAt(int index) {
    return index < names.size() ? names.get(index) : "";
  }

  /** Each item's size, in a new array. */
  public int[] sizes() {
    return sizes.clone();
  }

  /** Each item's cost, in a new array. */
  public double[] costs() {
    return costs.clone();
  }

  /**
   * True only if the sizes ascend from 1 or more, and every item is allowed and has no limit. Such
   * a list needs no sorting or merging.
   */
  public boolean isTable() {
    return isTable;
  }

  /** Whether no item has a greatest count. */
  boolean isUnlimited() {
    return maxCounts == null || isUnlimited(maxCounts);
  }

  static boolean isUnlimited(long[] maxCounts) {
    for (long most : maxCounts) {
      if (most != Conditions.UNLIMITED) {
        return false;
      }
    }
    return true;
  }

  /** Whether some item has a least count. */
  public boolean hasLeastCounts() {
    for (int i = 0; minCounts != null && i < minCounts.length; i++) {
      if (minCounts[i] > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The indexes of the allowed items by ascending size, then best first, and then in the list's
   * order. The first call sorts them.
   *
   * @param maximize whether the dearest item of a size is its best
   */
  public int[] bySize(boolean maximize) {
    return sorting.order(maximize).clone();
  }

  /**
   * For each item, the index of the first one that it counts as one item with. Allowed items do so
   * if they have one size and one cost, and are {@link #isAnonymousAt anonymous}.
   */
  public int[] firstEqual() {
    int[] first = IntStream.range(0, sizes.length).toArray();
    int last = -1;
    for (int index : sorting.order(false)) {
      if (isAnonymousAt(index)) {
        boolean isEqual = last >= 0 && sizes[last] == sizes[index] && costs[last] == costs[index];
        last = isEqual ? last : index;
        first[index] = last;
      }
    }
    return first;
  }

  /**
   * The partition that has so many of each item.
   *
   * @throws IllegalArgumentException unless there is a count for each item, none is negative, and
   *     those of forbidden items are 0
   */
  public Partition partition(long[] counts) {
    return Basket.of(this, counts, false).partition();
  }

  /**
   * The same items with other costs, which the function gives for each index. A forbidden item
   * stays forbidden, and the function is not asked for it.
   */
  public ItemList withCosts(IntToDoubleFunction costAt) {
    double[] other = new double[sizes.length];
    Arrays.setAll(other, i -> Double.isFinite(costs[i]) ? costAt.applyAsDouble(i) : costs[i]);
    return new ItemList(sizes, other, minCounts, maxCounts, names, terms, null);
  }

  /** The same items with other names, in their order. Any past the end of the names have none. */
  public ItemList withNames(List<String> other) {
    // A reader hands over names that it has packed, since a copy of millions may not fit.
    PackedStrings packed = other instanceof PackedStrings own ? own : PackedStrings.of(other);
    return new ItemList(sizes, costs, minCounts, maxCounts, packed, terms, sorting);
  }

  /** The same items with other counts, which the function gives for each index. */
  public ItemList withCounts(IntFunction<Conditions.CountRange> rangeAt) {
    long[] least = new long[sizes.length];
    long[] most = new long[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      Conditions.CountRange range = rangeAt.apply(i);
      Item.checkOrder(minOrderAt(i), range.max());
      least[i] = range.min();
      most[i] = range.max();
    }
    return new ItemList(sizes, costs, least, most, names, terms, sorting);
  }

  /**
   * The items with the conditions' limits on sizes as counts of their own. A size's best items have
   * their least counts raised, and its worst have their greatest counts lowered. That keeps every
   * partition with its best items, but where a size has several, it may lose other answers.
   *
   * <p>Each item keeps its index. A limit on a size that has no allowed item, or that its items
   * cannot meet, is added at the end as a forbidden item.
   */
  public ItemList narrowedBy(Conditions conditions) {
    if (conditions.counts().isEmpty()) {
      return this;
    }
    int[] order = sorting.order(conditions.maximize());
    long[] least = minCounts == null ? new long[sizes.length] : minCounts.clone();
    long[] most = new long[sizes.length];
    for (int i = 0; i < most.length; i++) {
      most[i] = maxCountAt(i);
    }
    List<Item> unmet = new ArrayList<>();
    int from = 0;
    for (Map.Entry<Integer, Conditions.CountRange> limit : conditions.counts().entrySet()) {
      int size = limit.getKey();
      Conditions.CountRange wanted = limit.getValue();
      while (from < order.length && sizes[order[from]] < size) {
        from++;
      }
      int to = from;
      long fewest = 0;
      long greatest = 0;
      for (; to < order.length && sizes[order[to]] == size; to++) {
        fewest += Math.min(least[order[to]], Conditions.UNLIMITED - fewest);
        greatest += Math.min(most[order[to]], Conditions.UNLIMITED - greatest);
      }

      if (to == from) {
        unmet.add(Item.of(size, Double.POSITIVE_INFINITY).withCount(wanted.min(), wanted.max()));
      } else if (wanted.min() > greatest || wanted.max() < fewest) {
        unmet.add(Item.of(size, Double.POSITIVE_INFINITY).withCount(1, 1));
      } else {
        long lacking = Math.max(0, wanted.min() - fewest);
        long room = wanted.max() < greatest ? wanted.max() - fewest : Conditions.UNLIMITED;
        for (; from < to; from++) {
          int index = order[from];
          long free = Math.min(room, most[index] - least[index]);
          long raised = Math.min(lacking, free);
          most[index] = least[index] + free;
          least[index] += raised;
          lacking -= raised;
          room -= room == Conditions.UNLIMITED ? 0 : free;
        }
      }
    }
    return new ItemList(sizes, costs, least, most, names, terms, sorting).plusForbidden(unmet);
  }

  /** Forbidden items are in no order, so the sorting stays. */
  private ItemList plusForbidden(List<Item> more) {
    if (more.isEmpty()) {
      return this;
    }
    int length = sizes.length + more.size();
    int[] allSizes = Arrays.copyOf(sizes, length);
    double[] allCosts = Arrays.copyOf(costs, length);
    long[] least = Arrays.copyOf(Objects.requireNonNull(minCounts), length);
    long[] most = Arrays.copyOf(Objects.requireNonNull(maxCounts), length);
    for (int i = sizes.length; i < length; i++) {
      Item item = more.get(i - sizes.length);
      allSizes[i] = item.size();
      allCosts[i] = item.cost();
      least[i] = item.minCount();
      most[i] = item.maxCount();
    }
    return new ItemList(allSizes, allCosts, least, most, names, terms, sorting);
  }
}
