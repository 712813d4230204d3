package dev.partita.io.internal.read.results;

import dev.partita.io.internal.read.rows.RowRule;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;

/** Stops where a result is not there at all, since an empty Ct would count as a negative. */
final class MissingCells implements RowRule {
  private final Table table;
  private final Calls calls;
  private final UnusedWells unused;
  private long lastLine;

  MissingCells(Table table, Calls calls, UnusedWells unused) {
    this.table = table;
    this.calls = calls;
    this.unused = unused;
  }

  @Override
  public boolean leavesOut(Row row) {
    if (!unused.isUnused(row)) {
      table.requireCell(row, calls.column);
    }
    if (calls.isByCt() && table.header().size() == 1 && lastLine > 0 && row.line() > lastLine + 1) {
      throw table.error(
          row,
          "the blank line above could be a specimen with no signal, or nothing; write 0 for no"
              + " signal, or remove it");
    }
    lastLine = row.line();
    return false;
  }
}
