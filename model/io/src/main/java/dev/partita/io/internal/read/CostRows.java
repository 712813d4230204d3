package dev.partita.io.internal.read;

import dev.partita.io.internal.table.Limits;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.InputException;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads {@code size,cost}, with optional limits on counts and further cost columns. */
final class CostRows {
  private static final Pattern FORBIDDEN =
      Pattern.compile("\\+?(inf|infinity|\u221E)", Pattern.CASE_INSENSITIVE);
  private static final long MAX_COSTS = 5_000_000;
  private static final int MAX_LIMITED_SIZES = 200_000;

  private final Table table;
  private final int size;
  private final int min;
  private final int max;
  private final int[] costs;
  private final Numbers numbers;
  private final Map<Integer, Conditions.CountRange> counts = new HashMap<>();

  /** Each size above its row's number, so that sorting finds repeats without a hash table. */
  private final LongStream.Builder keys = LongStream.builder();

  private final DoubleStream.Builder values = DoubleStream.builder();
  private final IntStream.Builder lines = IntStream.builder();
  private int rows;

  private CostRows(Table table, Header header, ReadSettings options) {
    this.table = table;
    size = header.find(table, Role.SIZE);
    min = header.find(table, Role.MIN_COUNT);
    max = header.find(table, Role.MAX_COUNT);
    int[] named =
        Arrays.stream(header.all(Role.COST))
            .filter(
                column ->
                    Role.words(table.header().get(column)).stream()
                        .anyMatch(word -> word.startsWith("cost")))
            .toArray();
    costs =
        options.costColumn != null
            ? new int[] {header.find(table, options.costColumn, "--cost-column")}
            : named.length > 0 ? named : header.best(Role.COST);
    numbers =
        new Numbers(
            table,
            options.decimal,
            IntStream.concat(Arrays.stream(costs), IntStream.of(size, min, max)).toArray());
  }

  static Contents read(Table table, Header header, Request request) {
    CostRows reader = new CostRows(table, header, request.options());
    table.forEach(reader::add);
    Contents source = reader.finish();
    request
        .notices()
        .add(
            String.format(
                Locale.ROOT,
                "Read %s: a cost table, %s; %s; %,d sizes.",
                table.name(),
                table.description(),
                Header.usage(
                    table,
                    IntStream.concat(
                            IntStream.of(reader.size),
                            IntStream.concat(
                                Arrays.stream(reader.costs), IntStream.of(reader.min, reader.max)))
                        .toArray()),
                reader.rows));
    return source;
  }

  private void add(Row row) {
    if (rows == IntegerPartitionProblem.MAX_SIZES || (rows + 1L) * costs.length > MAX_COSTS) {
      throw Limits.past(table.name(), rows, "sizes");
    }
    table.requireCell(row, size);
    int part = (int) numbers.whole(row, size, 1, Integer.MAX_VALUE);
    keys.add((long) part << Integer.SIZE | rows++);
    lines.add((int) row.line());
    for (int column : costs) {
      if (row.cell(column).isEmpty() || row.cell(column).equalsIgnoreCase("nan")) {
        throw table.error(row, column, "is not a cost; give a number, or inf to forbid the size");
      }
      values.add(
          isInfinite(row.cell(column)) ? Double.POSITIVE_INFINITY : numbers.decimal(row, column));
    }
    long least = count(row, min, 0);
    long greatest = count(row, max, Conditions.UNLIMITED);
    if (least > 0 || greatest < Conditions.UNLIMITED) {
      counts.put(part, new Conditions.CountRange(least, greatest));
      if (counts.size() > MAX_LIMITED_SIZES) {
        throw Limits.past(table.name(), MAX_LIMITED_SIZES, "sizes with a least or greatest count");
      }
    }
  }

  private static boolean isInfinite(String cell) {
    return !Character.isDigit(cell.charAt(cell.length() - 1)) && FORBIDDEN.matcher(cell).matches();
  }

  private long count(Row row, int column, long absent) {
    String cell = row.cell(column);
    boolean none = cell.isEmpty() || cell.equals("NA") || (column == max && isInfinite(cell));
    return none ? absent : numbers.whole(row, column, 0, Long.MAX_VALUE);
  }

  private Contents finish() {
    long[] sorted = keys.build().sorted().toArray();
    int[] sizes = Arrays.stream(sorted).mapToInt(key -> (int) (key >> Integer.SIZE)).toArray();
    for (int i = 1; i < sizes.length; i++) {
      if (sizes[i] == sizes[i - 1]) {
        int[] line = lines.build().toArray();
        throw new InputException(
            table.name()
                + ", line "
                + line[(int) sorted[i]]
                + ", column "
                + table.column(size)
                + ": size "
                + sizes[i]
                + " is repeated from line "
                + line[(int) sorted[i - 1]]
                + "; keep one of them");
      }
    }
    double[] all = values.build().toArray();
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
    return Contents.of(new CostColumns(sizes, columns, counts, sizes[sizes.length - 1]));
  }
}
