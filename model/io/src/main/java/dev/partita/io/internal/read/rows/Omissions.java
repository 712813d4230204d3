package dev.partita.io.internal.read.rows;

import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Memo;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** The rows that a column marks as not to be used. */
public final class Omissions implements RowRule {
  private static final Set<String> YES = Names.words("true yes y t x 1 1.0 wahr");
  private static final Set<String> NO = Names.words("false no n f 0 0.0 falsch");

  private static final Set<String> ORDERS = Set.of("omit", "omitted", "exclude", "excluded");
  private static final Set<String> FAULTS = Set.of("fail", "failed", "invalid", "rejected", "void");

  /** Words in the name of a column whose "failed" would be about the test. */
  private static final Set<String> CHECKS =
      Names.words(
          "qc flag flags quality valid validity control ic comment comments note notes remark"
              + " remarks");

  private enum Mark {
    YES,
    NO,
    BLANK,
    OTHER
  }

  private final Memo<Mark> marks = new Memo<>(Omissions::mark);
  private final Memo<Boolean> faults = new Memo<>(Omissions::isVerdict);
  private final Columns columns;
  private final int omit;
  private final int include;

  /** Whether the rows to keep are ticked, and the others left blank. */
  private final boolean ticked;

  /** Whether the omit column has verdicts such as "fail", so that its other words are no marks. */
  private final boolean verdicts;

  /** Columns that may be such marks, such as "QC valid", with the role that each would have. */
  private final Map<Integer, Role> suspects = new LinkedHashMap<>();

  /** Columns that are not read, and that have such verdicts. */
  private final List<Integer> judges = new ArrayList<>();

  public Omissions(Columns columns) {
    this.columns = columns;
    omit = find(Role.OMIT);
    include = find(Role.INCLUDE);
    verdicts = columns.someValue(omit, Omissions::isVerdict);
    if (!columns.isSettled(Role.OMIT)) {
      for (int column : columns.unused(any -> true).toArray()) {
        boolean isCheck = columns.header.words(column).stream().anyMatch(CHECKS::contains);
        if (columns.someValue(
            column, cell -> isCheck ? isVerdict(cell) : ORDERS.contains(lower(cell)))) {
          judges.add(column);
        }
      }
    }
    ticked = !columns.someValue(include, cell -> NO.contains(lower(cell)));
  }

  private int find(Role role) {
    // Numbers above 1 count something, such as a day's rejected specimens.
    IntPredicate noCounts =
        column ->
            !columns.someValue(
                column, cell -> CellMeaning.isNumber(cell) && !CellMeaning.of(cell).isResult());
    int found =
        columns.find(
            role,
            column ->
                columns.header.isExactly(column, role)
                    && noCounts.test(column)
                    && (role == Role.OMIT || columns.hasValues(column)));
    if (!columns.isSettled(role)) {
      Header header = columns.header;
      IntPredicate isNamedSo =
          column ->
              header.suggests(column, role)
                  || (role == Role.INCLUDE
                      && String.join(" ", header.words(column)).matches("use|keep"));
      columns
          .unused(isNamedSo.and(column -> !header.isExactly(column, role)).and(noCounts))
          .filter(column -> columns.everyValue(column, Omissions::isMarkOrMissing))
          .forEach(column -> suspects.put(column, role));
    }
    return found;
  }

  private static Mark mark(String cell) {
    String word = lower(cell);
    return YES.contains(word)
        ? Mark.YES
        : NO.contains(word) ? Mark.NO : CellMeaning.isBlank(word) ? Mark.BLANK : Mark.OTHER;
  }

  private static boolean isMarkOrMissing(String cell) {
    return YES.contains(lower(cell)) || NO.contains(lower(cell)) || CellMeaning.isMissing(cell);
  }

  private static boolean isVerdict(String cell) {
    return ORDERS.contains(lower(cell)) || FAULTS.contains(lower(cell));
  }

  private static String lower(String cell) {
    return cell.toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean leavesOut(Row row) {
    boolean omitted =
        (omit >= 0 && says(row, omit, Role.OMIT, false))
            || (include >= 0 && !says(row, include, Role.INCLUDE, !ticked));
    if (omitted) {
      columns.table.ledger.leaveOut(row, Exclusion.OMITTED);
    }
    return omitted;
  }

  private boolean says(Row row, int column, Role role, boolean ifBlank) {
    String cell = row.cell(column);
    Mark mark = marks.of(cell);
    if (mark != Mark.OTHER) {
      return mark == Mark.BLANK ? ifBlank : mark == Mark.YES;
    }
    if (role == Role.OMIT && verdicts) {
      return faults.of(cell);
    }
    // A column that a flag names may give a reason in place of a mark.
    if (role == Role.OMIT && columns.isNamed(role)) {
      return true;
    }
    String remedy =
        role == Role.OMIT
            ? "give "
                + columns.advice(role, column)
                + " to leave out every row with such a remark, or"
            : "correct it, or give";
    throw columns.table.columnError(
        row,
        column,
        String.format(
            "is neither true nor false; %s %s none to keep all rows", remedy, role.flag()));
  }

  /** Stops at a row that is about to be used, if an unused column seems to speak against it. */
  public void check(Row row) {
    if (suspects.isEmpty() && judges.isEmpty()) {
      return;
    }
    suspects.forEach(
        (column, role) ->
            refuse(
                marks.of(row.cell(column)) == (role == Role.OMIT ? Mark.YES : Mark.NO),
                row,
                column,
                role));
    judges.forEach(column -> refuse(faults.of(row.cell(column)), row, column, Role.OMIT));
  }

  private void refuse(boolean marked, Row row, int column, Role role) {
    if (marked) {
      throw columns.table.columnError(
          row,
          column,
          String.format(
              "may mark a row to leave out; give %s if so, or %s none if not",
              columns.advice(role, column), role.flag()));
    }
  }
}
