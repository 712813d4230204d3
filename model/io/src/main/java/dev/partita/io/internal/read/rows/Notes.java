package dev.partita.io.internal.read.rows;

import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.SumLabels;
import dev.partita.io.internal.table.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells units, footers and the like from rows whose result is merely missing. A note seldom has a
 * result, and its other cells do not look like those above them: they are empty where the others
 * are filled, or are words where the others are codes. One such cell is enough after a blank row or
 * under the header, where notes are usual. Elsewhere it takes more.
 */
public final class Notes implements RowRule {

  /** The share of the first rows that must agree for a look to be usual. */
  private static final double USUAL = 2.0 / 3;

  private static final int FILLED = 1;
  private static final int DIGIT = 2;
  private static final int LETTER = 4;
  private static final int SPACE = 8;
  private static final int COLON = 16;

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|[-\\u2212\\u2013#]+|n|no\\.|counts?|cycles?|units?|number");

  /**
   * How one column looks.
   *
   * @param steady the traits on which most rows agree
   * @param usual which of those they have
   * @param proven the looks of rows that have a result, one bit each
   */
  private record Look(int column, int steady, int usual, long proven) {
    boolean isUnusual(Row row) {
      return ((traits(row.cell(column)) ^ usual) & steady) != 0;
    }

    /** The traits in which a cell is unusual, unless a row with a result shares them. */
    int oddity(Row row) {
      int traits = traits(row.cell(column));
      return (proven >> traits & 1) != 0 ? 0 : (traits ^ usual) & steady;
    }
  }

  private final Table table;
  private final Predicate<Row> isData;
  private final List<Look> looks;

  private final long firstLine;
  private long lastLine;
  private boolean followsANote;
  private @Nullable Row heading;

  /**
   * Looks at the columns in use and at the first, but for those that hold the result. A row that
   * {@code isWell} is data without a result.
   */
  public Notes(Table table, Predicate<Row> hasResult, Predicate<Row> isWell, int... results) {
    this.table = table;
    isData = hasResult.or(isWell);
    BitSet skipped = new BitSet();
    Arrays.stream(results).filter(column -> column >= 0).forEach(skipped::set);
    List<Row> rows = table.sample();
    firstLine = rows.get(0).line();
    List<Row> proven = rows.stream().filter(hasResult).toList();
    IntStream first =
        IntStream.range(0, table.header().size())
            .filter(
                column ->
                    !table.countsRows(column)
                        && rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
            .limit(1);
    looks =
        IntStream.concat(first, table.roles().keySet().stream().mapToInt(Integer::intValue))
            .distinct()
            .filter(column -> !skipped.get(column))
            .mapToObj(column -> look(column, rows, proven))
            .filter(look -> (look.usual & FILLED) != 0)
            .toList();
  }

  /** A short table can be half footer, so the rows down to the last result set the look. */
  private static Look look(int column, List<Row> all, List<Row> proven) {
    long first = proven.isEmpty() ? 0 : proven.get(0).line();
    long last = proven.isEmpty() ? Long.MAX_VALUE : proven.get(proven.size() - 1).line();
    List<Row> rows = all.stream().filter(row -> row.line() >= first && row.line() <= last).toList();
    int[] seen =
        rows.stream()
            .mapToInt(row -> traits(row.cell(column)))
            .filter(traits -> traits != 0)
            .toArray();
    int steady = 0;
    int usual = 0;
    for (int trait : new int[] {FILLED, DIGIT, LETTER, SPACE, COLON}) {
      double share =
          (double) Arrays.stream(seen).filter(traits -> (traits & trait) != 0).count()
              / Math.max(1, seen.length);
      steady |= share >= USUAL || share <= 1 - USUAL ? trait : 0;
      usual |= share >= USUAL ? trait : 0;
    }
    return new Look(
        column,
        steady,
        usual,
        proven.stream()
            .mapToLong(row -> 1L << traits(row.cell(column)))
            .reduce(0, (a, b) -> a | b));
  }

  private static int traits(String cell) {
    int traits = cell.isEmpty() ? 0 : FILLED;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      traits |=
          Character.isDigit(c)
              ? DIGIT
              : Character.isLetter(c)
                  ? LETTER
                  : c == ' ' ? SPACE : c == ':' || c == '=' ? COLON : 0;
    }
    return traits;
  }

  /** Whether the first row holds only units, such as "(cycles)", or dashes in their place. */
  private boolean isUnits(Row row) {
    if (row.line() != firstLine || !table.hasHeader()) {
      return false;
    }
    List<String> cells = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return cells.stream().allMatch(cell -> UNIT.matcher(cell).matches())
        && cells.stream()
            .anyMatch(
                cell -> cell.length() > 2 || (cells.size() > 1 && !cell.equalsIgnoreCase("n")));
  }

  /** Whether a row's labels are unlike the others', whatever its result. */
  public boolean isOdd(Row row) {
    return looks.stream().anyMatch(look -> look.isUnusual(row));
  }

  @Override
  public boolean leavesOut(Row row) {
    boolean hasResult = isData.test(row);
    boolean isSetApart = followsANote || row.line() > lastLine + 1;
    lastLine = row.line();
    if (hasResult && isSummary(row)) {
      return table.ledger.leaveOut(row, Exclusion.TOTALS);
    }
    // Dashes may be negatives, unless they stand in place of the labels too.
    boolean units = isUnits(row) && (!hasResult || !looks.isEmpty());
    followsANote =
        units
            || (hasResult
                ? isSetApart && row.line() != firstLine && isSetting(row)
                : isNote(row, isSetApart));
    if (followsANote) {
      table.ledger.leaveOut(row, Exclusion.NOTE);
      heading = row.line() != firstLine && isHeading(row) ? row : heading;
      // What follows units is the table itself.
      followsANote = row.line() != firstLine;
      return true;
    }
    if (heading != null) {
      throw table.error(
          heading,
          "this looks like the header of another table; keep one table in a file, or put a title"
              + " such as [Results] above each");
    }
    return false;
  }

  /** A row such as "Mean" or "Total, week 3" has numbers, but they sum up other rows. */
  private boolean isSummary(Row row) {
    for (Look look : looks) {
      String label = row.cell(look.column);
      if (!label.isEmpty()) {
        return SumLabels.isLikely(label) && isOdd(row);
      }
    }
    return false;
  }

  /** Below a table, "Cycles, 40" looks like a result. It has words in place of every code. */
  private boolean isSetting(Row row) {
    return !looks.isEmpty()
        && (looks.get(0).usual & DIGIT) != 0
        && (traits(row.cell(looks.get(0).column)) & (DIGIT | LETTER)) == LETTER
        && looks.stream().allMatch(look -> look.isUnusual(row));
  }

  private boolean isNote(Row row, boolean isSetApart) {
    int odd = 0;
    boolean prose = false;
    for (Look look : looks) {
      int oddity = look.oddity(row);
      odd += oddity == 0 ? 0 : 1;
      prose |=
          (oddity & FILLED) == 0
              && ((oddity & COLON) != 0 || (oddity & (DIGIT | SPACE)) == (DIGIT | SPACE));
    }
    return odd > 0 && 2 * odd >= looks.size() && (isSetApart || odd > 1 || prose);
  }

  private boolean isHeading(Row row) {
    return row.width() >= Math.min(3, Math.max(2, table.header().size()))
        && new Header(row.cells(), Map.of()).known() > 1
        && row.cells().stream().noneMatch(CellMeaning::isNumber);
  }
}
