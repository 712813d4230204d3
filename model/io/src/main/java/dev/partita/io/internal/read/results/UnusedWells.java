package dev.partita.io.internal.read.results;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.rows.RowRule;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Row;
import dev.partita.io.source.ColumnRole;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Leaves out the empty wells that an instrument reports on too. They have no id; or, in a file
 * without ids, no signal and nothing in a column that is filled in for every well with one.
 */
final class UnusedWells implements RowRule {
  static final Pattern WELL = Pattern.compile("[A-Za-z]{0,2} ?\\d{1,4}(?:\\.0)?");

  private final Columns columns;
  private final Calls calls;
  private final int id;
  private final int well;
  private final boolean needsId;
  private final int[] setUp;
  private long signals;

  /** {@code labels} are the columns that may be filled in only for the wells in use. */
  UnusedWells(Columns columns, Calls calls, int id, int well, int... labels) {
    this.columns = columns;
    this.calls = calls;
    this.id = id;
    this.well = well;
    needsId = well >= 0 || (calls.isByCt() && calls.reported < 0);
    List<Row> used = columns.table.sample().stream().filter(calls::hasSignal).toList();
    setUp =
        IntStream.of(labels)
            .filter(
                column ->
                    well >= 0
                        && !used.isEmpty()
                        && used.stream().noneMatch(row -> row.cell(column).isEmpty()))
            .toArray();
  }

  boolean isUnused(Row row) {
    if (id >= 0) {
      return Ids.isUnnamed(row.cell(id)) && (needsId || (calls.isByCt() && !calls.hasResult(row)));
    }
    return Arrays.stream(setUp).anyMatch(column -> row.cell(column).isEmpty())
        && !calls.hasSignal(row);
  }

  /** Whether a row is such a well and says which, so that it is no note. */
  boolean isPlaced(Row row) {
    return isUnused(row) && WELL.matcher(row.cell(well)).matches();
  }

  @Override
  public boolean leavesOut(Row row) {
    if (!isUnused(row)) {
      return false;
    }
    signals += calls.hasSignal(row) ? 1 : 0;
    return columns.table.ledger.leaveOut(row, Exclusion.UNUSED_WELL);
  }

  @Override
  public void finish() {
    if (signals > 0) {
      columns.request.warn(
          String.format(
              "%s with no id in %s would be positive, and all such rows are left out. If every row"
                  + " is a specimen, give %s none.",
              Text.count(signals, "row"), columns.table.column(id), ColumnRole.ID.flag()));
    }
  }
}
