package dev.partita.problem;

import dev.partita.problem.internal.Tabulated;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem whose costs have been checked and stored. */
final class TableProblem implements IntegerPartitionProblem, Tabulated {
  private final long total;
  private final int[] sizes;
  private final double[] costs;
  private final Conditions conditions;
  private final @Nullable Scenarios scenarios;
  private final Tabulated.Table columns;
  private final @Nullable ItemTable items;
  private final boolean hasLeastCounts;
  private final BigDecimal constant;

  private TableProblem(
      long total,
      int[] sizes,
      double[] costs,
      Conditions conditions,
      @Nullable Scenarios scenarios) {
    this(
        total,
        new Tabulated.Table(
            sizes, costs, conditions.counts().isEmpty() ? null : caps(sizes, conditions)),
        conditions,
        scenarios,
        null);
  }

  private TableProblem(
      long total,
      Tabulated.Table columns,
      Conditions conditions,
      @Nullable Scenarios scenarios,
      @Nullable ItemTable items) {
    this.total = total;
    this.columns = columns;
    this.conditions = conditions;
    this.scenarios = scenarios;
    this.items = items;
    Tabulated.Table firsts = items == null ? columns : firstColumns(columns);
    sizes = firsts.sizes();
    costs = firsts.costs();
    hasLeastCounts =
        items != null
            ? items.counts.hasLeastCounts()
            : !conditions.counts().isEmpty()
                && conditions.counts().values().stream().anyMatch(range -> range.min() > 0);
    constant = items == null ? BigDecimal.ZERO : items.constant();
  }

  /** The first column of each size. */
  private static Tabulated.Table firstColumns(Tabulated.Table columns) {
    int[] all = columns.sizes();
    int distinct = Math.min(1, all.length);
    for (int i = 1; i < all.length; i++) {
      distinct += Integer.signum(all[i] - all[i - 1]);
    }
    if (distinct == all.length) {
      return columns;
    }
    int[] sizes = new int[distinct];
    double[] costs = new double[distinct];
    // Going down, a size's first column is the last to be written.
    for (int i = all.length - 1, place = distinct - 1; i >= 0; i--) {
      sizes[place] = all[i];
      costs[place] = columns.costs()[i];
      place -= i > 0 ? Integer.signum(all[i] - all[i - 1]) : 0;
    }
    return new Tabulated.Table(sizes, costs, null);
  }

  private static long[] caps(int[] sizes, Conditions conditions) {
    long[] caps = new long[sizes.length];
    Arrays.fill(caps, Conditions.UNLIMITED);
    int index = 0;
    for (Map.Entry<Integer, Conditions.CountRange> entry : conditions.counts().entrySet()) {
      while (index < sizes.length && sizes[index] < entry.getKey()) {
        index++;
      }
      if (index < sizes.length && sizes[index] == entry.getKey()) {
        caps[index] = entry.getValue().max();
      }
    }
    return caps;
  }

  static int[] upTo(long largest) {
    checkCount(largest);
    int[] sizes = new int[(int) Math.max(0, largest)];
    Arrays.setAll(sizes, i -> i + 1);
    return sizes;
  }

  static TableProblem of(long total, int[] given, IntToDoubleFunction cost) {
    checkTotal(total);
    checkCount(given.length);
    int[] sizes = given.clone();
    Arrays.sort(sizes);
    double[] costs = new double[sizes.length];
    int kept = 0;
    int previous = 0;
    for (int size : sizes) {
      if (size <= previous) {
        throw new IllegalArgumentException(
            "size " + size + (size < 1 ? " is below 1" : " is repeated"));
      }
      previous = size;
      double value = cost.applyAsDouble(size);
      if (Double.isFinite(value)) {
        sizes[kept] = size;
        costs[kept++] = value;
      } else if (value != Double.POSITIVE_INFINITY) {
        throw new IllegalArgumentException(
            String.format(
                "the cost of size %s is %s; give a finite number, or positive infinity to forbid"
                    + " the size",
                size, value));
      }
    }
    return kept == sizes.length
        ? new TableProblem(total, sizes, costs, Conditions.none(), null)
        : new TableProblem(
            total, Arrays.copyOf(sizes, kept), Arrays.copyOf(costs, kept), Conditions.none(), null);
  }

  static TableProblem of(long total, List<Item> given) {
    checkTotal(total);
    if (given.size() > MAX_SIZES) {
      throw new IllegalArgumentException(
          "the problem has " + given.size() + " items and the limit is " + MAX_SIZES);
    }
    return of(total, new ItemTable(given), Conditions.none(), null);
  }

  private static TableProblem of(
      long total, ItemTable items, Conditions conditions, @Nullable Scenarios scenarios) {
    return new TableProblem(
        total, items.columns, conditions.withCheckedCounts(items.counts), scenarios, items);
  }

  static TableProblem copyOf(IntegerPartitionProblem problem) {
    if (problem instanceof TableProblem table) {
      return table;
    }
    TableProblem table = of(problem.total(), problem.sizes(), problem::cost);
    return problem.scenarios().map(table::with).orElse(table).with(problem.conditions());
  }

  private static void checkTotal(long total) {
    if (total < 0) {
      throw new IllegalArgumentException("the total is " + total + "; it cannot be negative");
    }
  }

  private static void checkCount(long count) {
    if (count > MAX_SIZES) {
      throw new IllegalArgumentException(
          String.format(
              "the problem has %s sizes and the limit is %s; give a largest size",
              count, MAX_SIZES));
    }
  }

  TableProblem with(long other) {
    checkTotal(other);
    return new TableProblem(other, columns, conditions, scenarios, items).bounded();
  }

  TableProblem with(Conditions other) {
    return (items == null
            ? new TableProblem(total, sizes, costs, other, scenarios)
            : of(total, items.under(other), other, scenarios))
        .bounded();
  }

  private TableProblem bounded() {
    if (conditions.sense() == Sense.AT_LEAST) {
      Covering.check(this);
    }
    return this;
  }

  TableProblem with(Scenarios given) {
    // The conditions may be replaced later, so it is the list that counts, and not the columns that
    // they leave.
    if (items != null && items.needsItemsUnderSomeConditions()) {
      throw new IllegalArgumentException(
          "a scenario has one cost for each size from 1 up, so it cannot price several items of one"
              + " size, or an item of size 0");
    }
    if ((long) sizes.length * given.names().size() > 5L * MAX_SIZES) {
      throw new IllegalArgumentException(
          String.format(
              "%s scenarios of %s sizes pass the limit of %s costs; give a largest size",
              given.names().size(), sizes.length, 5L * MAX_SIZES));
    }
    Map<String, IntToDoubleFunction> stored = new LinkedHashMap<>();
    for (String name : given.names()) {
      stored.put(name, of(total, sizes, given.costs(name))::cost);
    }
    TableProblem shared =
        of(
            total,
            sizes,
            size ->
                stored.values().stream().allMatch(row -> Double.isFinite(row.applyAsDouble(size)))
                    ? cost(size)
                    : Double.POSITIVE_INFINITY);
    Scenarios checked = Scenarios.of(given.criterion(), stored);
    if (items == null) {
      return new TableProblem(total, shared.sizes, shared.costs, conditions, checked).bounded();
    }
    return of(
            total,
            items.keep(item -> Double.isFinite(shared.cost(item.size())), conditions),
            conditions,
            checked)
        .bounded();
  }

  @Override
  public long total() {
    return total;
  }

  @Override
  public double cost(int size) {
    boolean dense = size >= 1 && size <= sizes.length && sizes[size - 1] == size;
    int index = dense ? size - 1 : Arrays.binarySearch(sizes, size);
    return index < 0 ? Double.POSITIVE_INFINITY : costs[index];
  }

  @Override
  public int[] sizes() {
    return sizes.clone();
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
  public double costOf(Partition partition) {
    return Solution.of(
            partition,
            items == null ? partition.exactCost(this::cost) : ItemTable.cost(uses(partition)))
        .cost();
  }

  List<Item> items() {
    return items != null ? items.items() : Arrays.stream(sizes).mapToObj(this::item).toList();
  }

  List<Item.Use> uses(Partition partition) {
    for (Partition.Part part : partition.parts()) {
      if (!Double.isFinite(cost(part.size()))) {
        throw new IllegalArgumentException("size " + part.size() + " is forbidden");
      }
    }
    return items != null
        ? items.uses(partition)
        : partition.parts().stream()
            .map(part -> new Item.Use(item(part.size()), part.count()))
            .toList();
  }

  private Item item(int size) {
    Conditions.CountRange range = conditions.counts().get(size);
    Item item = Item.of(size, cost(size));
    return range == null ? item : item.withCount(range.min(), range.max());
  }

  @Override
  public Tabulated.Table table() {
    return columns;
  }

  @Override
  public BigDecimal constant() {
    return constant;
  }

  @Override
  public boolean needsItems() {
    return columns.sizes().length > sizes.length || constant.signum() != 0;
  }

  @Override
  public boolean hasItemList() {
    return items != null;
  }

  @Override
  public boolean hasLeastCounts() {
    return hasLeastCounts;
  }

  @Override
  public String toString() {
    String table =
        items != null
            ? firstFew(items().stream().map(item -> "(" + item + ")"), items().size())
            : firstFew(
                IntStream.range(0, sizes.length).mapToObj(i -> sizes[i] + ": " + plain(costs[i])),
                sizes.length);
    return "total "
        + total
        + " from {"
        + table
        + "}"
        + (conditions.equals(Conditions.none()) ? "" : "; " + conditions)
        + (scenarios == null ? "" : "; " + scenarios);
  }

  /** A cost without a needless decimal point. */
  static String plain(double cost) {
    return String.valueOf(cost).replaceFirst("\\.0$", "");
  }

  /** The first few of so many words, and how many more there are. */
  static String firstFew(Stream<String> words, int all) {
    int few = 8;
    return words.limit(few).collect(Collectors.joining(", "))
        + (all > few ? " and " + (all - few) + " more" : "");
  }
}
