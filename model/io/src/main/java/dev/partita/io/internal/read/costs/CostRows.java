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
import dev.partita.io.source.InputException;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Reads {@code size,cost} or {@code weight,profit}, with optional limits on counts and further cost
 * columns.
 */
public final class CostRows {
  private static final Pattern FORBIDDEN =
      Pattern.compile("\\+?(inf|infinity|\u221E)", Pattern.CASE_INSENSITIVE);
  private static final Pattern WORTHLESS =
      Pattern.compile("[-\u2212](inf|infinity|\u221E)", Pattern.CASE_INSENSITIVE);
  private static final long MAX_COSTS = 5_000_000;
  private static final int MAX_LIMITED_SIZES = 200_000;

  /** Sizes with more decimals than this would pass the largest size once they were made whole. */
  private static final int MOST_DECIMALS = 8;

  private final Table table;
  private final int size;
  private final int min;
  private final int max;
  private final int[] costs;
  private final boolean maximize;

  /** Whether the columns are called values, so that only minus infinity can forbid a size. */
  private final boolean ofValues;

  private final Numbers numbers;
  private final Map<Integer, Conditions.CountRange> counts = new HashMap<>();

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
    costs = at.costs();
    maximize = options.maximize;
    ofValues = maximize && columns.header.sounds(costs[0], Role.VALUE);
    numbers =
        new Numbers(
            table,
            options.decimal,
            IntStream.concat(Arrays.stream(costs), IntStream.of(size, min, max)).toArray());
  }

  public static Contents read(Columns columns) {
    Table table = columns.table;
    CostRows reader = new CostRows(columns);
    table.forEach(reader::add);
    if (reader.rows == 0) {
      throw table.error("it has a header and no rows");
    }
    TableOfCosts source = reader.finish(CostColumns.unusedNumbers(columns));
    String layout = (reader.maximize ? "a value" : "a cost") + " table, " + table.description();
    String sizes = Text.count(source.sizes().length, "size");
    columns.request.report(
        String.format("Read %s: %s; %s; %s.", table.name(), layout, columns.usage(), sizes));
    if (source.sizes().length < reader.rows) {
      columns.request.note(
          "Left out "
              + Text.count(reader.rows - source.sizes().length, "row")
              + " whose size another row has at no less value.");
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
    int part = (int) numbers.whole(row, size, 1, Integer.MAX_VALUE);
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
    long least = count(row, min, 0);
    long greatest = count(row, max, Conditions.UNLIMITED);
    if (least > 0 || greatest < Conditions.UNLIMITED) {
      counts.put(part, new Conditions.CountRange(least, greatest));
      if (counts.size() > MAX_LIMITED_SIZES) {
        throw InputLimits.past(
            table.name(), MAX_LIMITED_SIZES, "sizes with a least or greatest count");
      }
    }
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
    boolean none = cell.isEmpty() || cell.equals("NA") || (column == max && isInfinite(cell));
    return none ? absent : numbers.whole(row, column, 0, Long.MAX_VALUE);
  }

  /**
   * Where any number of an item can be taken, only the most valuable of each size can be needed.
   */
  private static long[] mostValuable(long[] sorted, double[] all) {
    int kept = 0;
    for (long key : sorted) {
      if (kept == 0 || key >> Integer.SIZE != sorted[kept - 1] >> Integer.SIZE) {
        sorted[kept++] = key;
      } else if (worth(all[(int) key]) > worth(all[(int) sorted[kept - 1]])) {
        sorted[kept - 1] = key;
      }
    }
    return Arrays.copyOf(sorted, kept);
  }

  private static double worth(double value) {
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  private TableOfCosts finish(List<String> unused) {
    double[] all = values.build().toArray();
    long[] listed = keys.build().sorted().toArray();
    long[] sorted =
        ofValues && costs.length == 1 && counts.isEmpty() ? mostValuable(listed, all) : listed;
    int[] sizes = Arrays.stream(sorted).mapToInt(key -> (int) (key >> Integer.SIZE)).toArray();
    for (int i = 1; i < sizes.length; i++) {
      if (sizes[i] == sizes[i - 1]) {
        int[] line = lines.build().toArray();
        throw new InputException(
            String.format(
                "%s, line %s, column %s: size %s is repeated from line %s; keep one of them",
                table.name(),
                line[(int) sorted[i]],
                table.column(size),
                sizes[i],
                line[(int) sorted[i - 1]]));
      }
    }
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    for (int i = 0; i < costs.length; i++) {
      int offset = i;
      int width = costs.length;
      if (columns.put(
              table.header().get(costs[i]),
              part -> all[(int) sorted[Arrays.binarySearch(sizes, part)] * width + offset])
          != null) {
        throw table.error(
            "two columns are named " + table.column(costs[i]) + "; rename or remove one");
      }
    }
    return new TableOfCosts(
        sizes,
        columns,
        Conditions.none().withCounts(counts).withMaximize(maximize),
        sizes[sizes.length - 1],
        unused);
  }
}
