package dev.partita.io.internal.read.counts;

import dev.partita.history.History;
import dev.partita.io.internal.read.results.ResultRows;
import dev.partita.io.internal.read.rows.Timeline;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.Kind;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.read.schema.TextHash;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.SumLabels;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** Reads rows that count a batch's specimens and positives, or the specimens with each result. */
public final class BatchCounts {

  private final Table table;
  private final CountColumns at;
  private final Numbers numbers;
  private final int series;
  private final CountRows rows;
  private final CountedBatches batches;
  private final WholePoolCheck wholePools = new WholePoolCheck();

  /** What the rows so far add up to, by which a row of totals is known. */
  private long rowsKept;

  private long allWithResult;
  private long allFound;

  private BatchCounts(Columns columns) {
    table = columns.table;
    at = CountColumns.of(columns);
    columns.refuseRates(at.size(), at.positives(), at.negatives(), at.batches());
    int result =
        columns.header.has(Role.POOL_SIZE)
            ? columns.find(Role.RESULT, column -> !table.roles().containsKey(column))
            : -1;
    numbers =
        new Numbers(
            table,
            columns.options.get(Flag.DECIMAL),
            at.size(),
            at.positives(),
            at.negatives(),
            at.batches());
    Timeline timeline = new Timeline(columns);
    int tested = at.size() < 0 ? at.negatives() : at.size();
    series = findSeries(columns, timeline.column, tested);
    // Where there is a size, the negatives only correct it, and a row can do without them.
    rows = new CountRows(columns, result, tested, at.positives());
    batches = new CountedBatches(columns, timeline, tested, at.positives(), series);
    rows.weighBy(at.batches(), "batch", numbers);
  }

  public static Contents read(Columns columns) {
    BatchCounts reader = new BatchCounts(columns);
    reader.rows.forEach(reader::add);
    reader.wholePools.check(columns, reader.at);
    return reader.batches.finish(Kind.BATCH_COUNTS);
  }

  private void add(Row row) {
    if (CountRows.isNegative(row.cell(at.negatives()))) {
      table.ledger.leaveOut(row, Exclusion.CORRECTION);
      return;
    }
    long found =
        CountRows.isBlank(row.cell(at.positives()))
            ? 0
            : numbers.whole(row, at.positives(), 0, Integer.MAX_VALUE);
    long specimens =
        at.size() < 0 ? Integer.MAX_VALUE : numbers.whole(row, at.size(), 0, Integer.MAX_VALUE);
    long withResult =
        specimens == 0 || CountRows.isBlank(row.cell(at.negatives()))
            ? specimens
            : found + numbers.whole(row, at.negatives(), 0, Integer.MAX_VALUE - found);
    if (withResult > specimens) {
      throw table.columnError(
          row,
          at.negatives(),
          String.format(
              "and the positives are more than the %s tested; give %s none to go by their"
                  + " sum, or %s none to go by the number tested",
              specimens, ColumnRole.SIZE.flag(), ColumnRole.NEGATIVES.flag()));
    }
    if ((rowsKept > 1 && withResult == allWithResult && found == allFound && rows.isOdd(row))
        || SumLabels.namesEverySeries(row.cell(series))) {
      table.ledger.leaveOut(row, Exclusion.TOTALS);
      return;
    }
    allWithResult += withResult;
    allFound += found;
    rowsKept++;
    int times =
        at.batches() < 0 ? 1 : (int) numbers.whole(row, at.batches(), 0, History.MAX_BATCHES);
    batches.add(row, (int) withResult, (int) found, times);
    wholePools.add(withResult, found, times);
    batches.addUnresolved(at.size() < 0 ? 0 : specimens - withResult);
  }

  /** The column that tells interleaved series apart, such as a region, or -1. */
  private static int findSeries(Columns columns, int date, int size) {
    List<Row> rows = columns.table.sample();
    // With dates, no two rows of a series share a date. Without them, each series must hold
    // running totals.
    IntPredicate separates =
        date >= 0
            ? column -> columns.distinctRows(date, column) == rows.size()
            : column ->
                !columns.holdsNumbers(column) && Trend.of(rows, size, column).runsEitherWay();
    boolean single =
        date >= 0
            ? columns.distinct(date) == columns.values(date).count()
            : Trend.seemsToRun(columns, size);
    return single
        ? -1
        : columns
            .unused(
                column ->
                    columns.distinct(column) > 1 && 2 * columns.distinct(column) <= rows.size())
            .filter(column -> columns.header.count(column).of() == null)
            .filter(separates)
            .boxed()
            .min(Comparator.comparingLong(columns::distinct))
            .orElse(-1);
  }

  /** Reads rows such as {@code 2024-05-01,negative,58}. */
  public static Contents readByResult(Columns columns) {
    Table table = columns.table;
    int count = columns.find(Role.BATCH_SIZE);
    columns.refuseRates(count);
    ResultRows rows = new ResultRows(columns, null);
    Numbers numbers = new Numbers(table, columns.options.get(Flag.DECIMAL), count);
    CountedBatches batches = new CountedBatches(columns, rows.timeline, count, count, -1);
    Long2IntOpenHashMap runs = new Long2IntOpenHashMap();
    rows.forEach(
        (row, positive) -> {
          int specimens = (int) numbers.whole(row, count, 0, Integer.MAX_VALUE);
          int run =
              runs.computeIfAbsent(
                  TextHash.of(
                      0, Names.key(row.cell(rows.batch >= 0 ? rows.batch : rows.timeline.column))),
                  (long key) -> runs.size());
          batches.addTo(run, row, specimens, positive ? specimens : 0);
          table.ledger.recordMeaning(
              row.line(), specimens + (positive ? " positive" : " negative"));
        });
    rows.check(0);
    return batches.finish(Kind.RESULT_COUNTS);
  }
}
