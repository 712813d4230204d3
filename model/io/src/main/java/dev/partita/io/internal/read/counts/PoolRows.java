package dev.partita.io.internal.read.counts;

import dev.partita.analysis.PoolResults;
import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.internal.read.results.Repeats;
import dev.partita.io.internal.read.results.ResultRows;
import dev.partita.io.internal.read.results.Specimens;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.Kind;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.read.schema.Summary;
import dev.partita.io.internal.read.schema.TextHash;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the results of whole pools: one pool a row, or the number of pools of each size. */
public final class PoolRows {
  private final Columns columns;
  private final Table table;
  private final int size;

  /** The pools and the positive pools of each size. */
  private final SortedMap<Integer, int[]> tallies = new TreeMap<>();

  public PoolRows(Columns columns) {
    this.columns = columns;
    table = columns.table;
    size = columns.find(columns.isNamed(Role.POOL_TOTAL) ? Role.POOL_TOTAL : Role.POOL_SIZE);
    if (size < 0) {
      throw table.columnError(
          "it counts pools, which give a prevalence only with the size of each; name that column"
              + " with "
              + ColumnRole.POOL_SIZE.flag()
              + ", or that of the specimens in all of a row's pools with "
              + ColumnRole.POOL_TOTAL.flag());
    }
    if (columns.isNamed(Role.POOL_TOTAL) && columns.isNamed(Role.POOL_SIZE)) {
      throw table.error(
          "give " + Role.POOL_SIZE.flag() + " or " + Role.POOL_TOTAL.flag() + ", not both");
    }
  }

  public Contents readResults() {
    ResultRows rows = new ResultRows(columns, Role.POOL_ID);
    Numbers numbers = new Numbers(table, columns.options.get(Flag.DECIMAL), size);
    Specimens pools = new Specimens(columns, rows);
    int[] counts =
        columns
            .unused(
                column ->
                    columns.header.suggests(column, Role.POOLS) && !columns.isSettled(Role.BATCHES))
            .toArray();
    rows.forEach(
        (row, positive) -> {
          for (int column : counts) {
            if (CellMeaning.isNumber(row.cell(column))
                && CellMeaning.of(row.cell(column)) != CellMeaning.POSITIVE) {
              throw table.columnError(
                  row,
                  column,
                  String.format(
                      "pools cannot share one result. Give a row to each pool, or add a column of"
                          + " positive pools; or %s if each row is one pool",
                      columns.advice(Flag.IGNORE_COLUMNS, column)));
            }
          }
          int members = (int) numbers.whole(row, size, 1, History.MAX_BATCH_SIZE);
          if (table.ledger.shows(row.line())) {
            table.ledger.recordMeaning(
                row.line(), (positive ? "a positive" : "a negative") + " pool of " + members);
          }
          // The size takes the place of the run, which only tells the pools' ids apart here.
          pools.add(row.line(), members, positive, 0);
          pools.identify(
              row.cell(rows.id),
              TextHash.of(
                  TextHash.of(members, Names.key(row.cell(rows.batch))),
                  row.cell(rows.timeline.column)),
              Repeats.Scope.MAYBE_SEEN);
        });
    pools.mergeRepeats();
    pools.forEach((members, positive, group) -> add(members, 1, positive ? 1 : 0));
    return finish(Kind.POOL_ROWS);
  }

  public Contents readCounts() {
    int positives =
        columns.find(
            columns.header.has(Role.POSITIVE_POOLS) ? Role.POSITIVE_POOLS : Role.POSITIVES);
    int pools = columns.find(columns.header.has(Role.POOLS) ? Role.POOLS : Role.BATCHES);
    if (positives < 0 || pools < 0) {
      throw table.columnError(
          "counts of pools need the number tested and the number positive; name them with "
              + ColumnRole.BATCHES.flag()
              + " and "
              + ColumnRole.POSITIVES.flag());
    }
    Numbers numbers = new Numbers(table, columns.options.get(Flag.DECIMAL), size, pools, positives);
    columns.refuseRates(pools, positives);
    CountRows rows = new CountRows(columns, -1, size, pools, positives);
    rows.weighBy(pools, "pool", numbers);
    rows.forEach(
        row -> {
          int tested = (int) numbers.whole(row, pools, 0, Integer.MAX_VALUE);
          int found = (int) numbers.whole(row, positives, 0, tested);
          if (tested == 0) {
            table.ledger.leaveOut(row, Exclusion.NO_TESTS);
          } else {
            long specimens = specimens(row, numbers, tested);
            table.ledger.recordMeaning(
                row.line(),
                found
                    + " of "
                    + Text.count(tested, "pool")
                    + " of "
                    + Text.significant((double) specimens / tested, 6)
                    + " positive");
            // Where they do not divide evenly, some pools have one more, and their share of the
            // positives.
            int larger = (int) (specimens % tested);
            int largerFound = (int) Math.round((double) found * larger / tested);
            add((int) (specimens / tested), tested - larger, found - largerFound);
            add((int) (specimens / tested) + 1, larger, largerFound);
          }
        });
    if (columns.isNamed(Role.POOL_TOTAL)) {
      columns.request.note("Each row's specimens were taken to be spread evenly over its pools.");
    }
    return finish(Kind.POOL_COUNTS);
  }

  /**
   * Those of all a row's pools. Beside a count of pools, a "number of mosquitoes" may be either.
   */
  private long specimens(Row row, Numbers numbers, int pools) {
    if (columns.isNamed(Role.POOL_TOTAL)) {
      return numbers.whole(row, size, pools, (long) pools * History.MAX_BATCH_SIZE);
    }
    if (pools > 1
        && !columns.isNamed(Role.POOL_SIZE)
        && !String.join("", columns.header.words(size)).matches(".*(size.*|pool)")) {
      throw table.columnError(
          row,
          size,
          String.format(
              "may be the specimens in each of the row's pools, or in all of them together. Give %s"
                  + " if it is each pool's size, or %s if it is the row's total",
              columns.advice(Role.POOL_SIZE, size), columns.advice(Role.POOL_TOTAL, size)));
    }
    return pools * numbers.whole(row, size, 1, History.MAX_BATCH_SIZE);
  }

  private void add(int members, int pools, int positives) {
    if (pools == 0) {
      return;
    }
    int[] tally = tallies.computeIfAbsent(members, unused -> new int[2]);
    if (pools > Integer.MAX_VALUE - tally[0]) {
      throw InputLimits.past(table.name(), Integer.MAX_VALUE, "pools of one size");
    }
    tally[0] += pools;
    tally[1] += positives;
  }

  private Contents finish(Kind kind) {
    if (tallies.isEmpty()) {
      throw table.error("no row has a pool (" + table.ledger.summary() + ")");
    }
    PoolResults results =
        PoolResults.of(
            tallies.entrySet().stream()
                .map(
                    tally ->
                        new PoolResults.Tally(
                            tally.getKey(), tally.getValue()[0], tally.getValue()[1]))
                .toList());
    Summary.report(columns, kind, results);
    return Contents.of(results);
  }
}
