package dev.partita.io.internal.read.results;

import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells whether a row with a result is one specimen, or stands for several. */
public final class PoolRowCheck {
  private static final Set<String> AMOUNTS = Names.words("size n num count number no");

  /** What has a number that counts nothing, though prevalence may well follow it. */
  private static final Set<String> NUMBERED =
      Names.words(
          "week day month year well run plate batch tube row sample specimen test dose doses"
              + " symptoms");

  private static final Pattern WHOLE = Pattern.compile("\\d{1,12}(?:[.,]0+|(?:[,. ]\\d{3}){0,3})");

  /** Chance goes this far about once in 30,000 times. */
  private static final double STANDARD_ERRORS = 4;

  /** Less than this is the rounding of sizes that are all alike. */
  private static final double LEAST_SPREAD = 1e-6;

  private PoolRowCheck() {}

  /** Whether a column gives each row's pool size, and the rows are not the pools' members. */
  public static boolean arePools(Columns columns) {
    if (columns.isSettled(Role.POOL_SIZE)) {
      return columns.isNamed(Role.POOL_SIZE);
    }
    return Arrays.stream(columns.header.all(Role.POOL_SIZE))
        .anyMatch(
            column ->
                columns.someValue(column, cell -> !isOne(cell))
                    && members(columns, column).isEmpty());
  }

  private static boolean isOne(String cell) {
    return CellMeaning.isMissing(cell) || CellMeaning.of(cell) == CellMeaning.POSITIVE;
  }

  /**
   * The first rows by pool or by batch, if the column just says how many rows each of those has.
   */
  private static Collection<List<Row>> members(Columns columns, int size) {
    Header header = columns.header;
    int[] scope =
        Stream.of(Role.BATCH, Role.DATE, Role.TARGET)
            .flatMapToInt(role -> Arrays.stream(header.all(role)))
            .toArray();
    int[] pools =
        IntStream.range(0, columns.table.header().size())
            .filter(column -> header.suggests(column, Role.POOL_ID))
            .toArray();
    for (int[] key :
        List.of(
            IntStream.concat(Arrays.stream(pools), Arrays.stream(scope)).toArray(), pools, scope)) {
      Collection<List<Row>> groups =
          columns.table.sample().stream()
              .filter(row -> !isOne(row.cell(size)))
              .collect(Collectors.groupingBy(row -> row.key(key)))
              .values();
      long whole =
          groups.stream()
              .filter(
                  rows ->
                      rows.size() > 1
                          && rows.stream()
                              .allMatch(row -> row.cell(size).equals(String.valueOf(rows.size()))))
              .count();
      // A day may well have as many pools as each has members.
      boolean names =
          key != scope
              ? pools.length > 0
              : pools.length == 0
                  && (header.has(Role.BATCH) || !header.suggests(size, Role.POOL_SIZE));
      if (names && key.length > 0 && 2 * whole > groups.size()) {
        return groups;
      }
    }
    return List.of();
  }

  /** Stops a reading as specimens that an unused column speaks against. */
  static void doubtSpecimens(Columns columns, ResultRows rows) {
    if (columns.isSettled(Role.POOL_SIZE) || columns.isSettled(Role.BATCH_SIZE)) {
      return;
    }
    int size = -1;
    for (int column : columns.unused(column -> mayCount(columns, column, rows)).toArray()) {
      if (members(columns, column).isEmpty()) {
        int result = rows.resultColumn();
        String asCount = columns.advice(Role.BATCH_SIZE, column);
        String asTested =
            String.format(
                "; if it counts those tested, and %s the positives among them, %s %s",
                columns.table.column(result), asCount, columns.advice(Role.POSITIVES, result));
        throw columns.table.columnError(
            String.format(
                "column %s may say that a row is more than one specimen. If it is the size of the"
                    + " pool that gave the result, give %s; if it counts the specimens with that"
                    + " result, %s%s; otherwise %s none",
                columns.table.column(column),
                columns.advice(Role.POOL_SIZE, column),
                asCount,
                columns.header.suggests(result, Role.POSITIVES) ? asTested : "",
                ColumnRole.POOL_SIZE.flag()));
      }
      size = column;
    }
    for (int pool : columns.header.all(Role.POOL_ID)) {
      doubtPools(columns, rows, pool, size);
    }
  }

  private static boolean mayCount(Columns columns, int column, ResultRows rows) {
    Header header = columns.header;
    List<String> words = header.words(column);
    if (words.isEmpty()
        || header.suggests(column, Role.POOL_ID)
        || !columns.mostly(column, cell -> WHOLE.matcher(cell).matches())
        || columns.everyValue(column, cell -> isOne(cell) || Numbers.is(0, cell))
        || numbersRows(columns, column)) {
      return false;
    }
    // With one row a day and no ids, "positive" is likelier a count that never passed 1.
    boolean daily =
        rows.id < 0
            && rows.batch < 0
            && header.suggests(rows.resultColumn(), Role.POSITIVES)
            && columns.holdsNumbers(rows.resultColumn())
            && columns.options.get(Flag.BATCHING) != Batching.SEQUENTIAL
            && columns.distinct(rows.timeline.column) == columns.table.sample().size();
    return daily
        || header.count(column).isBare()
        || header.suggests(column, Role.POOL_SIZE)
        || (words.contains("pool") && (words.contains("size") || words.contains("count")))
        || (header.has(Role.POOL_ID) && words.size() > 1 && AMOUNTS.contains(words.get(0)))
        || (words.stream().anyMatch(AMOUNTS::contains)
            && words.stream().noneMatch(NUMBERED::contains)
            && raisesPositives(columns, column, rows));
  }

  /**
   * Larger pools are positive more often, whatever their column is called. This is the test for a
   * trend in proportions: the correlation times the root of the number of rows is about normal.
   */
  private static boolean raisesPositives(Columns columns, int column, ResultRows rows) {
    List<Row> sample =
        columns.table.sample().stream()
            .filter(row -> row.cell(column).matches("[1-9]\\d{0,4}"))
            .toList();
    double[] sizes =
        sample.stream().mapToDouble(row -> Math.log(Integer.parseInt(row.cell(column)))).toArray();
    double mean = Arrays.stream(sizes).average().orElse(0);
    double variance =
        Arrays.stream(sizes).map(size -> (size - mean) * (size - mean)).average().orElse(0);
    double[] positive =
        IntStream.range(0, sizes.length)
            .filter(i -> rows.hasSignal(sample.get(i)))
            .mapToDouble(i -> sizes[i] - mean)
            .toArray();
    double spread =
        Math.sqrt(variance * positive.length * (1 - (double) positive.length / sizes.length));
    return spread > LEAST_SPREAD && Arrays.stream(positive).sum() > STANDARD_ERRORS * spread;
  }

  /** Where rows name their pools, the results may be the pools' own. {@code size} may be -1. */
  private static void doubtPools(Columns columns, ResultRows rows, int pool, int size) {
    Table table = columns.table;
    Collection<List<Row>> pools =
        table.sample().stream()
            .filter(row -> !row.cell(pool).isEmpty())
            .collect(
                Collectors.groupingBy(
                    row -> row.key(pool, rows.batch, rows.timeline.column, rows.targets.column)))
            .values();
    List<List<Row>> positive =
        pools.stream()
            .filter(members -> members.size() > 1 && members.stream().anyMatch(rows::hasSignal))
            .toList();
    boolean shared =
        positive.stream().mapToInt(List::size).sum() > 2
            && positive.stream().allMatch(members -> members.stream().allMatch(rows::hasSignal));
    if (shared
        || (rows.id < 0
            && pools.size() > 1
            && pools.stream().allMatch(members -> members.size() == 1))) {
      String sign =
          shared
              ? "every member of each positive pool in column "
                  + table.column(pool)
                  + " is positive"
              : "each row has its own pool in column " + table.column(pool);
      String sizes =
          size < 0
              ? "name the column of their sizes with "
                  + ColumnRole.POOL_SIZE.flag()
                  + ", adding one if need be, and give"
              : "give " + columns.advice(Role.POOL_SIZE, size);
      throw table.columnError(
          String.format(
              "%s, so the results may be of whole pools. If so, %s %s; if each row was tested"
                  + " alone, give %s none",
              sign, sizes, columns.advice(Role.ID, pool), ColumnRole.POOL_SIZE.flag()));
    }
  }

  /** A column called "N" may only number the rows. */
  private static boolean numbersRows(Columns columns, int column) {
    long[] numbers =
        columns
            .values(column)
            .filter(cell -> cell.matches("\\d{1,18}"))
            .mapToLong(Long::parseLong)
            .toArray();
    return numbers.length > 2
        && 2
                * IntStream.range(1, numbers.length)
                    .filter(i -> numbers[i] == numbers[i - 1] + 1)
                    .count()
            > numbers.length;
  }
}
