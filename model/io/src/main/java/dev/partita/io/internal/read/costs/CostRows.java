package dev.partita.io.internal.read.costs;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.ItemBuffer;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads {@code size,cost} or {@code weight,profit}, with optional names, limits on counts, minimum
 * orders, set-up costs, groups and further cost columns.
 */
public final class CostRows {
  private static final Pattern FORBIDDEN =
      Pattern.compile("\\+?(inf|infinity|\u221E)", Pattern.CASE_INSENSITIVE);
  private static final Pattern WORTHLESS =
      Pattern.compile("[-\u2212](inf|infinity|\u221E)", Pattern.CASE_INSENSITIVE);
  private static final long MAX_COSTS = 5_000_000;

  private final Columns columns;
  private final Table table;
  private final CostColumns at;
  private final int[] costs;

  /** Which of the cost columns is the items' own, where the others are scenarios. */
  private final int own;

  private final long maxCount;
  private final boolean maximize;

  /** Whether the columns are called values, so that only minus infinity can forbid a size. */
  private final boolean ofValues;

  private final SharedUnits units;
  private final UnusedColumns unused;
  private final GroupCells groups;
  private final PerGroup perGroup;
  private final Numbers numbers;
  private final ItemBuffer items = new ItemBuffer();
  private final DoubleStream.Builder scenarios = DoubleStream.builder();
  private final IntStream.Builder lines = IntStream.builder();
  private boolean hasStock;

  private CostRows(Columns columns) {
    this.columns = columns;
    table = columns.table;
    ReadSettings options = columns.options;
    at = CostColumns.of(columns);
    costs = at.costs();
    own =
        IntStream.range(0, costs.length)
            .filter(i -> table.header().get(costs[i]).equalsIgnoreCase("cost"))
            .findFirst()
            .orElse(0);
    maxCount = options.get(Flag.MAX_COUNT, Conditions.UNLIMITED);
    hasStock = options.has(Flag.MAX_COUNT) || (columns.isSettled(Role.MAX_COUNT) && at.max() < 0);
    maximize = options.get(Flag.MAXIMIZE, false);
    ofValues = maximize && columns.header.suggests(costs[0], Role.VALUE);
    units = new SharedUnits(table, at);
    perGroup = options.get(Flag.PER_GROUP, PerGroup.AT_MOST_ONE);
    groups = new GroupCells(table, at.group(), perGroup);
    unused = new UnusedColumns(columns, at);
    numbers =
        new Numbers(
            table,
            table.sample().stream().map(units::strip).toList(),
            options.get(Flag.DECIMAL),
            at.numbers().toArray());
    items.refine(options.get(Flag.TOTAL, BigDecimal.ZERO).scale());
  }

  public static Contents read(Columns columns) {
    CostRows reader = new CostRows(columns);
    columns.table.forEach(reader::add);
    if (reader.items.count() == 0) {
      throw columns.table.error("it has a header and no rows");
    }
    reader.groups.check();
    reader.requireStock();
    return Contents.of(reader.finish());
  }

  private void add(Row given) {
    if (isUnits(given)) {
      table.ledger.leaveOut(given, Exclusion.NOTE);
      return;
    }
    if ((items.count() + 1L) * costs.length > MAX_COSTS) {
      throw InputLimits.past(table.name(), MAX_COSTS, "costs");
    }
    table.requireCell(given, at.size());
    Row row = units.take(given);
    BigDecimal size = numbers.size(row, at.size());
    long least = count(row, at.min(), 0);
    long greatest = count(row, at.max(), maxCount);
    if (least > greatest) {
      throw table.error(row, at.min(), "is above the greatest count, which is " + greatest);
    }
    if (greatest == Conditions.UNLIMITED && size.signum() == 0) {
      throw table.error(row, at.size(), "must be above 0, unless the row has a greatest count");
    }
    double cost = cost(row, costs[own]);
    unused.check(row, size.doubleValue(), cost);
    items.add(
        size,
        cost,
        new Conditions.CountRange(least, greatest),
        row.numeric() == null ? Spreadsheet.unguarded(row.cell(at.name())) : row.cell(at.name()));
    long order = count(row, at.order(), 0);
    if (order > greatest && greatest > 0) {
      throw table.error(row, at.order(), "is above the stock, which is " + greatest);
    }
    double setup = isAbsent(row.cell(at.setup())) ? 0 : numbers.decimal(row, at.setup());
    if (setup < 0) {
      throw table.error(
          row,
          at.setup(),
          "is negative. A set-up cost is added to the cost, or taken off the value");
    }
    items.addTerms(order, setup, groups.of(row, least > 0));
    hasStock |= !row.cell(at.max()).isEmpty();
    lines.add((int) row.line());
    for (int i = 0; i < costs.length && costs.length > 1; i++) {
      scenarios.add(cost(row, costs[i]));
    }
    if (table.ledger.shows(row.line())) {
      table.ledger.recordMeaning(
          row.line(),
          "size "
              + size.stripTrailingZeros().toPlainString()
              + (Double.isFinite(cost) ? " at " + Text.exact(cost) : " is forbidden"));
    }
  }

  /**
   * Whether this is a first row with no number, and no words in its columns of text, such as {@code
   * ,kg,$}.
   */
  private boolean isUnits(Row row) {
    if (!table.hasHeader()
        || row.line() != table.sample().get(0).line()
        || IntStream.range(0, row.width())
            .anyMatch(
                column ->
                    !columns.someValue(column, SharedUnits::isAmount)
                        && !row.cell(column).matches("[-\\u2212\\u2013]*|[(\\[].*"))
        || row.cells().stream().anyMatch(cell -> cell.matches(".*(?<!m)\\d.*"))) {
      return false;
    }
    if (!columns.isNamed(Role.COST)
        && CostColumns.isPerUnit(row.cell(costs[own]), table.header().get(at.size()))) {
      throw table.error(
          row,
          costs[own],
          "says that the column is for one unit of a part, and a cost is for a whole part; add a"
              + " column of that times the size");
    }
    return true;
  }

  /** Values with names are of things, such as a laptop, of which there may be only one. */
  private void requireStock() {
    if (!maximize || hasStock) {
      return;
    }
    int names = at.name() >= 0 && columns.hasValues(at.name()) ? at.name() : unused.ofWords();
    if (names >= 0) {
      throw table.error(
          String.format(
              "column %s names the items, and nothing says how many there are of each. Give %s 1 if"
                  + " each can be taken once, or %s inf if any number can; or add a column of"
                  + " stock",
              table.column(names), Flag.MAX_COUNT, Flag.MAX_COUNT));
    }
  }

  private double cost(Row row, int column) {
    String cell = row.cell(column);
    if (cell.isEmpty() || cell.equalsIgnoreCase("nan") || (ofValues && isInfinite(cell))) {
      throw table.error(
          row,
          column,
          ofValues
              ? "is not a value; give a number, or -inf to forbid the size"
              : "is not a cost; give a number, or inf to forbid the size");
    }
    return isInfinite(cell) || (maximize && WORTHLESS.matcher(cell).matches())
        ? Double.POSITIVE_INFINITY
        : numbers.decimal(row, column);
  }

  static boolean isInfinite(String cell) {
    return !Character.isDigit(cell.charAt(cell.length() - 1)) && FORBIDDEN.matcher(cell).matches();
  }

  private static boolean isAbsent(String cell) {
    return cell.isEmpty() || cell.equals("NA");
  }

  private long count(Row row, int column, long absent) {
    String cell = row.cell(column);
    if (isAbsent(cell)) {
      return absent;
    }
    if (cell.chars().anyMatch(each -> Character.getType(each) == Character.CURRENCY_SYMBOL)) {
      throw table.error(
          row,
          column,
          "is an amount of money, and this column counts parts; divide it by the price");
    }
    return column == at.max() && isInfinite(cell)
        ? Conditions.UNLIMITED
        : numbers.whole(row, column, 0, Long.MAX_VALUE);
  }

  /** A worthless item is just never taken, but an infinite cost reads as a ban on the size. */
  private void checkBans(IntegerPartitionProblem all) {
    ItemList rows = all.items();
    for (int row = 0; row < rows.size() && !ofValues; row++) {
      int size = rows.sizeAt(row);
      if (Double.isInfinite(rows.costAt(row)) && Double.isFinite(all.cost(size))) {
        int other =
            IntStream.range(0, rows.size())
                .filter(i -> rows.sizeAt(i) == size && Double.isFinite(rows.costAt(i)))
                .findFirst()
                .orElseThrow();
        int[] line = lines.build().toArray();
        throw new InputException(
            String.format(
                "%s, lines %s and %s: one row forbids size %s, and the other gives it a cost;"
                    + " remove one of them",
                table.name(),
                line[Math.min(row, other)],
                line[Math.max(row, other)],
                items.unit().text(size)));
      }
    }
  }

  private ProblemInFile finish() {
    IntegerPartitionProblem all = items.drain(perGroup);
    checkBans(all);
    ItemList rows = all.items();
    int[] sizes = rows.sizes();
    Arrays.sort(sizes);
    long distinct =
        IntStream.range(0, sizes.length).filter(i -> i == 0 || sizes[i] != sizes[i - 1]).count();
    if ((distinct < sizes.length || sizes[0] == 0)
        && rows.stream().anyMatch(item -> !item.isAllowed())) {
      // In such a table, the stock of a forbidden row has no part in a stored fingerprint.
      all =
          all.withItems(
              rows.withCounts(
                  i ->
                      Double.isFinite(rows.costAt(i)) || rows.sizeAt(i) == 0
                          ? rows.rangeAt(i)
                          : new Conditions.CountRange(rows.minCountAt(i), Conditions.UNLIMITED)));
    }
    columns.request.report(
        String.format(
            "Read %s: a %s table, %s; %s; %s%s%s%s.",
            table.name(),
            maximize ? "value" : "cost",
            table.description(),
            columns.usage(),
            distinct < sizes.length ? Text.count(sizes.length, "item") + " of " : "",
            Text.count(distinct, "size"),
            units.ofSizes().isEmpty() ? "" : ", in " + Text.quote(units.ofSizes()),
            items.unit().decimals() == 0 ? "" : ", in steps of " + items.unit().text(1)));
    return new ProblemInFile(
        ProblemInFile.Origin.TABLE,
        all.withTotal(sizes[sizes.length - 1])
            .withConditions(all.conditions().withMaximize(maximize)),
        items.unit(),
        byColumn(),
        OptionalDouble.empty());
  }

  /** Each row's cost in each column, if there are several. */
  private Map<String, IntToDoubleFunction> byColumn() {
    double[] all = scenarios.build().toArray();
    int width = costs.length;
    Map<String, IntToDoubleFunction> byName = new LinkedHashMap<>();
    for (int i = 0; i < width && width > 1; i++) {
      int offset = i;
      if (byName.put(table.header().get(costs[i]), row -> all[row * width + offset]) != null) {
        throw table.error(
            "two columns are named " + table.column(costs[i]) + "; rename or remove one");
      }
    }
    return byName;
  }
}
