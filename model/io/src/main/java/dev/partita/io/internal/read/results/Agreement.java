package dev.partita.io.internal.read.results;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Memo;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Row;
import dev.partita.io.source.Flag;
import org.jspecify.annotations.Nullable;

/**
 * Holds the calls that a cutoff makes against the lab's own results. A stricter cutoff than the
 * lab's is a choice, and is only warned of. Any other difference stops the reading, unless a flag
 * says that the Ct decides.
 */
final class Agreement {
  private final Columns columns;
  private final int ct;
  private final int reported;

  /** Whether the lab spells out its negatives, so that a row with no result is not one. */
  private final boolean complete;

  private final Memo<Boolean> blanks = new Memo<>(CellMeaning::isBlank);
  private double lowestNegative = Double.POSITIVE_INFINITY;
  private double highestPositive;
  private @Nullable Row weakest;
  private long overruled;
  private long withoutCt;

  Agreement(Columns columns, int ct, int reported) {
    this.columns = columns;
    this.ct = ct;
    this.reported = reported;
    complete =
        columns.someValue(
                reported,
                cell -> CellMeaning.of(cell) == CellMeaning.NEGATIVE && !CellMeaning.isDash(cell))
            && columns.mostly(reported, CellMeaning::isSpeltOut);
  }

  /** {@code value} is the Ct, or NaN if the cell holds no number. */
  CellMeaning settle(Row row, CellMeaning byCt, CellMeaning lab, double value) {
    boolean blank = Double.isNaN(value) && blanks.of(row.cell(ct));
    if (!lab.isResult()) {
      if (complete
          && blank
          && lab == CellMeaning.UNKNOWN
          && !CellMeaning.isDash(row.cell(reported))) {
        throw columns.table.columnError(
            row,
            reported,
            String.format(
                "is not a known result, and the row has no Ct; say what it means with %s, %s or %s",
                Flag.POSITIVE, Flag.NEGATIVE, Flag.SKIP));
      }
      return complete && blank ? CellMeaning.EMPTY : byCt;
    }
    if (lab == CellMeaning.POSITIVE && blank) {
      withoutCt++;
      return lab;
    }
    if (lab == CellMeaning.NEGATIVE && value > 0) {
      lowestNegative = Math.min(lowestNegative, value);
    }
    if (lab != byCt) {
      overruled++;
      if (lab == CellMeaning.NEGATIVE || !(value > 0)) {
        refuse(row);
      } else if (value > highestPositive) {
        highestPositive = value;
        weakest = row;
      }
    }
    return byCt;
  }

  private void refuse(Row row) {
    if (!columns.isNamed(Role.RESULT)) {
      throw columns.table.columnError(
          row,
          reported,
          String.format(
              "disagrees with %s in column %s at this cutoff; leave out %s to go by the results, or"
                  + " add %s to go by the Ct",
              row.cell(ct).isEmpty() ? "the empty cell" : Text.quote(row.cell(ct)),
              columns.table.column(ct),
              Flag.CT_CUTOFF,
              columns.advice(Role.RESULT, ct)));
    }
  }

  void finish() {
    if (weakest != null && highestPositive >= lowestNegative) {
      refuse(weakest);
    }
    String name = columns.table.column(reported);
    if (overruled > 0) {
      columns.request.warn(
          String.format(
              "the cutoff overrules the result in %s on %s.", name, Text.count(overruled, "row")));
    }
    if (withoutCt > 0) {
      columns.request.warn(
          String.format(
              "kept %s in %s with no Ct, which the cutoff cannot judge.",
              Text.count(withoutCt, "positive"), name));
    }
  }
}
