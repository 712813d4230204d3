package dev.partita.io.internal.read.costs;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.internal.read.rows.Notes;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.internal.PackedStrings;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code size,cost} or {@code weight,profit}, with optional names, limits on counts and
 * further cost columns.
 */
public final class CostRows {
  private static final Pattern FORBIDDEN =
      Pattern.compile("\\+?(inf|infinity|\u221E)", Pattern.CASE_INSENSITIVE);
  private static final Pattern WORTHLESS =
      Pattern.compile("[-\u2212](inf|infinity|\u221E)", Pattern.CASE_INSENSITIVE);
  private static final long MAX_COSTS = 5_000_000;
  private static final int MAX_LIMITED_ROWS = 1_000_000;

  /** A longer table is read without its names. */
  private static final int MAX_NAMES = 1_000_000;

  /** Sizes with more decimals than this would pass the largest size once they were made whole. */
  private static final int MOST_DECIMALS = 8;

  private final Table table;
  private final int size;
  private final int min;
  private final int max;
  private final int name;
  private final @Nullable Long maxCount;
  private final int[] costs;
  private final boolean maximize;

  /** Whether the columns are called values, so that only minus infinity can forbid a size. */
  private final boolean ofValues;

  private final Numbers numbers;

  /** Each row's limits on its count. Neighbours that are equal share one object. */
  private final List<Conditions.CountRange> ranges = new ArrayList<>();

  private PackedStrings names = new PackedStrings();
  private int limitedRows;

  /** Each size above its row's number, so that sorting finds repeats without a hash table. */
  private final LongStream.Builder keys = LongStream.builder();

  private final DoubleStream.Builder values = DoubleStream.builder();
  private final IntStream.Builder lines = IntStream.builder();
  private int rows;

  private CostRows(Columns columns) {
    table = columns.table;
    ReadSettings options = columns.options;
    CostColumns at = CostColumns.of(columns);
    size = at.size();
    min = at.min();
    max = at.max();
    name = at.name();
    maxCount = options.get(Flag.MAX_COUNT);
    costs = at.costs();
    maximize = options.get(Flag.MAXIMIZE, false);
    ofValues = maximize && columns.header.sounds(costs[0], Role.VALUE);
    numbers =
        new Numbers(
            table,
            options.get(Flag.DECIMAL),
            IntStream.concat(Arrays.stream(costs), IntStream.of(size, min, max)).toArray());
  }

  public static Contents read(Columns columns) {
    Table table = columns.table;
    CostRows reader = new CostRows(columns);
    table.forEach(reader::add);
    if (reader.rows == 0) {
      throw table.error("it has a header and no rows");
    }
    long[] sorted = reader.keys.build().sorted().toArray();
    ProblemInFile source = reader.finish(sorted, CostColumns.unusedNumbers(columns));
    String layout = (reader.maximize ? "a value" : "a cost") + " table, " + table.description();
    long distinct =
        IntStream.range(0, reader.rows)
            .filter(i -> i == 0 || size(sorted[i]) != size(sorted[i - 1]))
            .count();
    String sizes =
        (distinct < reader.rows ? Text.count(reader.rows, "item") + " of " : "")
            + Text.count(distinct, "size");
    columns.request.report(
        String.format("Read %s: %s; %s; %s.", table.name(), layout, columns.usage(), sizes));
    if (reader.name >= 0 && reader.rows > MAX_NAMES) {
      columns.request.note(
          "Left out the names, since there are more than " + Text.count(MAX_NAMES, "row") + ".");
    }
    return Contents.of(source);
  }

  private void add(Row row) {
    if (Notes.isUnits(table, row)) {
      table.ledger.leaveOut(row, Exclusion.NOTE);
      return;
    }
    if (rows == IntegerPartitionProblem.MAX_SIZES || (rows + 1L) * costs.length > MAX_COSTS) {
      throw InputLimits.past(table.name(), rows, "sizes");
    }
    table.requireCell(row, size);
    if (numbers.decimals(row, size) > 0) {
      throw fractionalSize(row);
    }
    long least = count(row, min, 0);
    long greatest = count(row, max, Objects.requireNonNullElse(maxCount, Conditions.UNLIMITED));
    if (least > greatest) {
      throw table.error(row, min, "is above the greatest count, which is " + greatest);
    }
    if (numbers.decimal(row, size) > Integer.MAX_VALUE) {
      throw table.error(row, size, CostColumns.TOO_LARGE_A_SIZE);
    }
    if (greatest == Conditions.UNLIMITED && numbers.decimal(row, size) == 0) {
      throw table.error(
          row, size, "must be a whole number from 1 up, unless the row has a greatest count");
    }
    int part =
        (int) numbers.whole(row, size, greatest == Conditions.UNLIMITED ? 1 : 0, Integer.MAX_VALUE);
    keys.add((long) part << Integer.SIZE | rows++);
    lines.add((int) row.line());
    if (table.ledger.shows(row.line())) {
      double first = cost(row, costs[0]);
      table.ledger.understand(
          row.line(),
          "size " + part + (Double.isFinite(first) ? " at " + Text.exact(first) : " is forbidden"));
    }
    for (int column : costs) {
      values.add(cost(row, column));
    }
    Conditions.CountRange range = new Conditions.CountRange(least, greatest);
    ranges.add(rows > 1 && range.equals(ranges.get(rows - 2)) ? ranges.get(rows - 2) : range);
    if (isLimited(range) && ++limitedRows > MAX_LIMITED_ROWS) {
      throw InputLimits.past(table.name(), MAX_LIMITED_ROWS, "rows with a least or greatest count");
    }
    if (rows == MAX_NAMES + 1) {
      names = new PackedStrings();
    } else if (name >= 0 && rows <= MAX_NAMES) {
      names.add(row.cell(name));
    }
  }

  private static boolean isLimited(Conditions.CountRange range) {
    return range.min() > 0 || range.max() < Conditions.UNLIMITED;
  }

  private InputException fractionalSize(Row row) {
    int decimals =
        Stream.concat(
                Stream.of(row),
                table.sample().stream().filter(other -> Numbers.isNumber(other.cell(size))))
            .mapToInt(other -> numbers.decimals(other, size))
            .max()
            .orElseThrow();
    String fault = "must be a whole number";
    if (decimals <= MOST_DECIMALS) {
      fault += "; multiply the sizes and the total by " + BigInteger.TEN.pow(decimals);
      fault += ", which keeps the same optimum";
    }
    return table.error(row, size, fault);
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

  private long count(Row row, int column, long absent) {
    String cell = row.cell(column);
    if (cell.isEmpty() || cell.equals("NA")) {
      return absent;
    }
    return column == max && isInfinite(cell)
        ? Conditions.UNLIMITED
        : numbers.whole(row, column, 0, Long.MAX_VALUE);
  }

  private static int size(long key) {
    return (int) (key >> Integer.SIZE);
  }

  /** A worthless item is just never taken, but an infinite cost reads as a ban on the size. */
  private void checkBans(long[] sorted, double[] all) {
    for (int i = 1; i < sorted.length && !ofValues; i++) {
      int row = (int) sorted[i];
      int before = (int) sorted[i - 1];
      if (size(sorted[i]) == size(sorted[i - 1])
          && Double.isFinite(all[row * costs.length])
              != Double.isFinite(all[before * costs.length])) {
        int[] line = lines.build().toArray();
        throw new InputException(
            String.format(
                "%s, lines %s and %s: one row forbids size %s, and the other gives it a cost;"
                    + " remove one of them",
                table.name(), line[before], line[row], size(sorted[i])));
      }
    }
  }

  private ProblemInFile finish(long[] sorted, List<String> unused) {
    double[] all = values.build().toArray();
    checkBans(sorted, all);
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    for (int i = 0; i < costs.length; i++) {
      int offset = i;
      int width = costs.length;
      if (columns.put(table.header().get(costs[i]), row -> all[row * width + offset]) != null) {
        throw table.error(
            "two columns are named " + table.column(costs[i]) + "; rename or remove one");
      }
    }
    List<String> plain = ProblemInFile.plain(columns.keySet());
    IntToDoubleFunction cost =
        Objects.requireNonNull(
            columns.get(plain.isEmpty() ? table.header().get(costs[0]) : plain.get(0)));
    IntegerPartitionProblem whole =
        IntegerPartitionProblem.of(size(sorted[rows - 1]), items(sorted, cost))
            .withConditions(Conditions.none().withMaximize(maximize));
    return new ProblemInFile(
        ProblemInFile.Origin.TABLE, whole, columns, unused, OptionalDouble.empty());
  }

  /** The rows as items. Each is made when it is asked for, since all at once may not fit. */
  private List<Item> items(long[] sorted, IntToDoubleFunction cost) {
    int[] sizes = new int[rows];
    boolean repeats = size(sorted[0]) == 0;
    for (int i = 0; i < rows; i++) {
      sizes[(int) sorted[i]] = size(sorted[i]);
      repeats |= i > 0 && size(sorted[i]) == size(sorted[i - 1]);
    }
    boolean listsItems = repeats;
    return new AbstractList<>() {
      @Override
      public Item get(int row) {
        Item item = Item.of(sizes[row], cost.applyAsDouble(row));
        // In such a table, the stock of a forbidden row has no part in a stored fingerprint.
        boolean hasStock = item.isAllowed() || !listsItems || item.size() == 0;
        return item.withCount(
                ranges.get(row).min(), hasStock ? ranges.get(row).max() : Conditions.UNLIMITED)
            .withName(names.isEmpty() ? "" : names.get(row));
      }

      @Override
      public int size() {
        return sizes.length;
      }
    };
  }
}
