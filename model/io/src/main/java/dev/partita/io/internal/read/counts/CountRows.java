package dev.partita.io.internal.read.counts;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.rows.Notes;
import dev.partita.io.internal.read.rows.Omissions;
import dev.partita.io.internal.read.rows.RowRule;
import dev.partita.io.internal.read.rows.Targets;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.GivenWords;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Filters rows of counts, and passes on those that have them all. */
final class CountRows implements RowRule {

  private final Columns columns;
  private final Table table;
  private final int result;
  private final int[] counts;
  private final int positives;
  private final GivenWords given;
  private final Omissions omissions;
  private final Notes notes;
  private final Targets targets;
  private long incomplete;
  private long kept;

  /** The batches or pools that a row stands for, or 0 if no column says; and their sum so far. */
  private ToLongFunction<Row> weight = row -> 0;

  private long keptWeight;

  /** The first row that has tests and an empty cell for positives, and what the others have. */
  private @Nullable Row withoutPositives;

  private boolean hasZero;
  private boolean hasOne;

  /**
   * The last of the counts is the positives. A row whose {@code result} is negative needs none.
   * That column may be -1.
   */
  CountRows(Columns columns, int result, int... counts) {
    this.columns = columns;
    table = columns.table;
    this.result = result;
    this.counts = Arrays.stream(counts).filter(column -> column >= 0).toArray();
    positives = counts[counts.length - 1];
    given = new GivenWords(columns.options);
    targets = new Targets(columns, -1);
    omissions = new Omissions(columns);
    notes = new Notes(table, this::hasCount, row -> false, this.counts);
  }

  /** Says that a column gives the batches or pools in each row. That column may be -1. */
  void weighBy(int column, String noun, Numbers numbers) {
    weight =
        row ->
            CellMeaning.isNumber(row.cell(column)) && !isNegative(row.cell(column))
                ? numbers.whole(row, column, 0, Integer.MAX_VALUE)
                : 0;
    table.ledger.weighRows(noun, weight);
  }

  private boolean hasCount(Row row) {
    for (int column : counts) {
      if (CellMeaning.isNumber(row.cell(column))) {
        return true;
      }
    }
    return false;
  }

  static boolean isNegative(String cell) {
    return CellMeaning.isNumber(cell)
        && !Character.isDigit(cell.charAt(0))
        && Numbers.readings(cell).anyMatch(value -> value.signum() < 0);
  }

  static boolean isBlank(String cell) {
    return !CellMeaning.isNumber(cell) && CellMeaning.isBlank(cell);
  }

  void forEach(Consumer<Row> action) {
    RowRule.apply(
        table,
        List.of(notes, omissions, targets, this),
        row -> {
          kept++;
          hasZero = hasZero || Numbers.is(0, row.cell(positives));
          hasOne = hasOne || Numbers.is(1, row.cell(positives));
          keptWeight += weight.applyAsLong(row);
          targets.count(row, false);
          action.accept(row);
        });
  }

  /** Leaves out the rows that lack a count. */
  @Override
  public boolean leavesOut(Row row) {
    int blanks = 0;
    boolean skipped = false;
    boolean corrects = false;
    for (int column : counts) {
      table.requireCell(row, column);
      blanks += isBlank(row.cell(column)) ? 1 : 0;
      corrects |= isNegative(row.cell(column));
      skipped |= given.find(row.cell(column)) != null;
    }
    CellMeaning said = result < 0 ? CellMeaning.UNKNOWN : CellMeaning.of(row.cell(result));
    if (skipped || said == CellMeaning.INCONCLUSIVE) {
      return table.ledger.leaveOut(row, skipped ? Exclusion.SKIPPED_COUNT : Exclusion.INCONCLUSIVE);
    }
    if (corrects) {
      return table.ledger.leaveOut(row, Exclusion.CORRECTION);
    }
    if (blanks == 0 || (said == CellMeaning.NEGATIVE && !isBlank(row.cell(counts[0])))) {
      return false;
    }
    if (weight.applyAsLong(row) > 0 && !Numbers.is(0, row.cell(counts[0]))) {
      requireTotal(row);
      return table.ledger.leaveOut(row, Exclusion.TOTALS);
    }
    boolean untested =
        Arrays.stream(counts)
            .allMatch(column -> isBlank(row.cell(column)) || Numbers.is(0, row.cell(column)));
    incomplete += untested ? 0 : 1;
    if (!untested && blanks == 1 && withoutPositives == null && row.cell(positives).isEmpty()) {
      withoutPositives = row;
    }
    return table.ledger.leaveOut(row, untested ? Exclusion.NO_TESTS : Exclusion.MISSING_COUNT);
  }

  /**
   * A row that counts batches or pools may stand for most of the file, or for all that had one
   * outcome. To leave it out would change the fit, so only a sum at the foot may lack a count.
   */
  private void requireTotal(Row row) {
    if (kept < 2 || weight.applyAsLong(row) != keptWeight) {
      int blank =
          Arrays.stream(counts)
              .filter(column -> isBlank(row.cell(column)))
              .findFirst()
              .orElseThrow();
      throw table.error(
          row,
          blank,
          "is no count, in a row that counts batches or pools; complete the row or remove it");
    }
  }

  @Override
  public void finish() {
    targets.check(0, kept);
    if (withoutPositives != null && hasOne && !hasZero) {
      throw table.error(
          withoutPositives,
          positives,
          "may mean no positives, since the column has a 1 but never a 0; write 0 for none, or NA"
              + " for a count that is missing");
    }
    if (incomplete > 0) {
      columns.request.warn(
          String.format(
              "left out %s with only some of %s. If an empty cell means none, write 0 in it.",
              Text.count(incomplete, "row"), columns.list(counts)));
    }
  }

  /** Whether a row's labels are unlike the others'. */
  boolean isOdd(Row row) {
    return notes.isOdd(row);
  }
}
