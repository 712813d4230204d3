package dev.partita.io.internal.read.counts;

import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Phrase;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Counts;
import dev.partita.io.source.Flag;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The columns of batch counts. A table often has several pairs, such as daily and running, or staff
 * and visitors, and the two that are read must belong together.
 *
 * @param size the number tested, or -1 if that is the positives and the negatives
 * @param negatives -1 if there are none, or they are not needed
 * @param batches how many such batches there were, or -1
 */
public record CountColumns(int size, int positives, int negatives, int batches) {
  /** Whether a header could be that of counts. */
  public static boolean areIn(Header header) {
    return header.has(Role.POSITIVES)
        && Stream.of(Role.BATCH_SIZE, Role.NEGATIVES, Role.POOL_SIZE).anyMatch(header::has);
  }

  /**
   * Whether the cells bear that out, and the rows are not specimens or pools with a result each.
   */
  public static boolean fit(Columns columns) {
    Header header = columns.header;
    boolean exact = header.hasExactly(Role.BATCH_SIZE) && header.hasExactly(Role.POSITIVES);
    int[] positives =
        columns.candidates(
            Role.POSITIVES,
            column ->
                columns.holdsNumbers(column)
                    || (exact
                        && !columns.someValue(column, cell -> CellMeaning.of(cell).isResult())));
    if (!areIn(header) || positives.length == 0) {
      return false;
    }
    boolean pooled = header.has(Role.POOL_SIZE);
    Predicate<String> isResult =
        cell -> CellMeaning.of(cell).isResult() || Phrase.of(cell).meaning().isResult();
    List<Role> counts = List.of(Role.POSITIVES, Role.NEGATIVES, Role.BATCH_SIZE);
    boolean results =
        Arrays.stream(header.all(Role.RESULT))
            .filter(column -> counts.stream().noneMatch(role -> header.suggests(column, role)))
            .anyMatch(column -> columns.someValue(column, isResult));
    if (results && !pooled) {
      return false;
    }
    // A column called "positive" that holds only 0 and 1 may be each row's result.
    boolean marks = header.suggests(positives[0], Role.RESULT) && areMarks(columns, positives[0]);
    int[] amounts =
        Stream.of(Role.BATCH_SIZE, Role.NEGATIVES)
            .flatMapToInt(role -> Arrays.stream(header.all(role)))
            .filter(columns::holdsNumbers)
            .toArray();
    if (exact) {
      return !(marks && header.has(Role.POOL_ID) && !columns.isSettled(Role.POOL_SIZE));
    }
    return (amounts.length > 0 || (pooled && !marks))
        && !columns.options.has(Flag.CT_CUTOFF)
        && !BatchRowSearch.isSeries(columns.table.header())
        && !(header.has(Role.ID) && header.has(Role.CT))
        && !(marks
            && (header.has(Role.ID)
                || header.has(Role.POOL_ID)
                || Arrays.stream(amounts).allMatch(column -> areMarks(columns, column))));
  }

  private static boolean areMarks(Columns columns, int column) {
    return columns.everyValue(
        column, cell -> !CellMeaning.isNumber(cell) || CellMeaning.of(cell).isResult());
  }

  static CountColumns of(Columns columns) {
    Header header = columns.header;
    int[] sizes = narrow(columns, Role.BATCH_SIZE, candidates(columns, Role.BATCH_SIZE), -1);
    int[] found =
        narrow(
            columns,
            Role.POSITIVES,
            candidates(columns, Role.POSITIVES),
            sizes.length == 1 ? sizes[0] : -1);
    sizes =
        narrow(
            columns,
            Role.BATCH_SIZE,
            candidates(columns, Role.BATCH_SIZE),
            found.length == 1 ? found[0] : -1);
    if (sizes.length > 1
        && found.length > 1
        && columns.header.count(sizes[0]).of() != null
        && !header.words(sizes[0]).equals(header.words(sizes[1]))) {
      throw columns.table.columnError(
          String.format(
              "there are several counts of tests (%s) and of positives (%s); choose a pair with %s"
                  + " and %s",
              columns.list(sizes),
              columns.list(found),
              ColumnRole.SIZE.flag(),
              ColumnRole.POSITIVES.flag()));
    }
    int size = columns.use(Role.BATCH_SIZE, columns.pick(Role.BATCH_SIZE, sizes));
    int positives = columns.use(Role.POSITIVES, columns.pick(Role.POSITIVES, found));
    if (positives < 0) {
      throw columns.table.columnError(
          "no column counts the positives; name one with " + ColumnRole.POSITIVES.flag());
    }
    int[] clear =
        Arrays.stream(candidates(columns, Role.NEGATIVES))
            .filter(
                column ->
                    columns.isNamed(Role.NEGATIVES)
                        || (!columns.isNamed(Role.BATCH_SIZE)
                            && column != size
                            && match(header, column, positives)))
            .toArray();
    int negatives =
        columns.use(
            Role.NEGATIVES,
            columns.pick(Role.NEGATIVES, narrow(columns, Role.NEGATIVES, clear, positives)));
    if (size < 0 && negatives < 0) {
      // Pools whose positives were found by retesting are batches.
      int pool =
          columns.isSettled(Role.BATCH_SIZE)
              ? -1
              : columns.pick(
                  Role.POOL_SIZE, columns.candidates(Role.POOL_SIZE, columns::holdsNumbers));
      if (pool < 0) {
        throw columns.table.columnError(
            "no column counts the specimens tested; name one with "
                + ColumnRole.SIZE.flag()
                + ", or the negatives with "
                + ColumnRole.NEGATIVES.flag());
      }
      return new CountColumns(
          columns.use(Role.BATCH_SIZE, pool), positives, -1, columns.find(Role.BATCHES));
    }
    if (size >= 0) {
      doubtPools(columns, size, positives);
    }
    return new CountColumns(size, positives, negatives, columns.find(Role.BATCHES));
  }

  private static int[] candidates(Columns columns, Role role) {
    Header header = columns.header;
    int[] named = columns.candidates(role, column -> false);
    return columns.isSettled(role)
        ? named
        : Arrays.stream(header.all(role))
            .filter(
                column ->
                    columns.holdsNumbers(column)
                        || (header.isExactly(column, role) && header.all(role).length == 1))
            .toArray();
  }

  private static boolean match(Header header, int column, int other) {
    return header.count(column).subject().equals(header.count(other).subject())
        && header.count(column).isRunning() == header.count(other).isRunning();
  }

  /**
   * Keeps the columns that go with a partner, then those best named, then those that do not run.
   */
  private static int[] narrow(Columns columns, Role role, int[] all, int partner) {
    Header header = columns.header;
    boolean running = columns.options.get(Flag.COUNTS) == Counts.RUNNING;
    int[] kept =
        Columns.prefer(
            all,
            column ->
                partner >= 0
                    && !header.count(partner).subject().isEmpty()
                    && header.count(column).subject().equals(header.count(partner).subject()));
    if (partner >= 0) {
      kept =
          Columns.prefer(
              kept,
              column -> header.count(column).isRunning() == header.count(partner).isRunning());
      kept =
          Columns.prefer(
              kept,
              column -> Trend.seemsToRun(columns, column) == Trend.seemsToRun(columns, partner));
    } else {
      kept = Columns.prefer(kept, column -> header.count(column).isRunning() == running);
    }
    return Columns.prefer(
        header.best(role, kept), column -> Trend.seemsToRun(columns, column) == running);
  }

  /** Beside a pool size, a bare count of tests may be of pools, and the other way round. */
  private static void doubtPools(Columns columns, int size, int positives) {
    Header header = columns.header;
    int[] counts = header.all(Role.POOLS);
    if (counts.length > 0
        && !columns.isNamed(Role.BATCH_SIZE)
        && !columns.isSettled(Role.BATCHES)
        && header.count(size).of() == null) {
      throw columns.table.columnError(
          String.format(
              "beside the count of pools in %s, %s may be each pool's size; give %s if so, or %s if"
                  + " it and %s count all the row's specimens",
              columns.table.column(counts[0]),
              columns.table.column(size),
              columns.advice(Role.POOL_SIZE, size),
              columns.advice(Role.BATCH_SIZE, size),
              columns.table.column(positives)));
    }
    int[] pools = header.all(Role.POOL_SIZE);
    if (pools.length > 0
        && !columns.isNamed(Role.BATCH_SIZE)
        && header.words(size).stream()
            .noneMatch(Set.of("size", "samples", "specimens", "people", "individuals")::contains)) {
      throw columns.table.columnError(
          String.format(
              "beside the pool size in %s, %s may count pools; give %s %s if so, or %s none if they"
                  + " count specimens",
              columns.table.column(pools[0]),
              columns.list(size, positives),
              columns.advice(Role.BATCHES, size),
              columns.advice(Role.POOL_SIZE, pools[0]),
              ColumnRole.POOL_SIZE.flag()));
    }
  }
}
