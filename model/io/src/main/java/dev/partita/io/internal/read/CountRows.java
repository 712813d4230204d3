package dev.partita.io.internal.read;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import java.util.Arrays;
import java.util.function.Consumer;

/** Sifts rows of counts, and passes on those that have them all. */
final class CountRows {
  static final String NO_TESTS = "rows with no tests";

  private final Columns columns;
  private final Table table;
  private final int result;
  private final int[] counts;
  private final GivenWords given;
  private final Omissions omissions;
  private final Notes notes;
  private long incomplete;

  /** A row whose {@code result} is negative needs no count of positives. That column may be -1. */
  CountRows(Columns columns, int result, int... counts) {
    this.columns = columns;
    table = columns.table;
    this.result = result;
    this.counts = Arrays.stream(counts).filter(column -> column >= 0).toArray();
    given = new GivenWords(columns.options);
    omissions = new Omissions(columns);
    notes = new Notes(table, this::hasCount, this.counts);
  }

  private boolean hasCount(Row row) {
    for (int column : counts) {
      if (CellMeaning.isNumber(row.cell(column))) {
        return true;
      }
    }
    return false;
  }

  static boolean isBlank(String cell) {
    return !CellMeaning.isNumber(cell) && CellMeaning.isBlank(cell);
  }

  void forEach(Consumer<Row> action) {
    table.forEach(
        row -> {
          if (notes.take(row, hasCount(row)) || omissions.take(row)) {
            return;
          }
          int blanks = 0;
          boolean skipped = false;
          for (int column : counts) {
            table.requireCell(row, column);
            blanks += isBlank(row.cell(column)) ? 1 : 0;
            skipped |= given.find(row.cell(column)) != null;
          }
          CellMeaning said = result < 0 ? CellMeaning.UNKNOWN : CellMeaning.of(row.cell(result));
          if (skipped || said == CellMeaning.INCONCLUSIVE) {
            table
                .ledger()
                .leaveOut(
                    row,
                    skipped ? "with a count given to --skip" : "inconclusive, invalid or void");
          } else if (blanks == 0
              || (said == CellMeaning.NEGATIVE && !isBlank(row.cell(counts[0])))) {
            action.accept(row);
          } else if (Arrays.stream(counts)
              .allMatch(column -> isBlank(row.cell(column)) || row.cell(column).equals("0"))) {
            table.ledger().leaveOut(row, NO_TESTS);
          } else {
            incomplete++;
            table.ledger().leaveOut(row, "rows with a count missing");
          }
        });
    if (incomplete > 0) {
      columns.request.warn(
          "left out "
              + Text.count(incomplete, "row")
              + " with only some of "
              + columns.list(counts)
              + ". If an empty cell means none, write 0 in it.");
    }
  }

  /** Whether a row's labels are unlike the others'. */
  boolean isOdd(Row row) {
    return notes.isOdd(row);
  }
}
