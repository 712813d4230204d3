package dev.partita.io.internal.read.counts;

import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.table.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How often a count rises and falls from one row to the next. Running totals hardly ever fall. */
final class Trend {
  /** Chance puts five separate counts in rising order once in 120 times. */
  private static final int FEWEST_RISES = 4;

  /** Published totals are corrected now and then. */
  private static final int RISES_PER_FALL = 10;

  private long rises;
  private long falls;

  void add(long before, long after) {
    rises += after > before ? 1 : 0;
    falls += after < before ? 1 : 0;
  }

  Trend reversed() {
    Trend reversed = new Trend();
    reversed.rises = falls;
    reversed.falls = rises;
    return reversed;
  }

  boolean mostlyFalls() {
    return falls > rises;
  }

  boolean hardlyFalls() {
    return falls * RISES_PER_FALL <= rises;
  }

  /** Whether it rises too steadily for separate counts, given that a second count does too. */
  boolean runs() {
    return rises >= FEWEST_RISES && hardlyFalls();
  }

  boolean runsEitherWay() {
    return runs() || reversed().runs();
  }

  /** Whether it would run if there were more of the same. */
  boolean mayRun() {
    return rises == FEWEST_RISES - 1 && falls == 0;
  }

  /** Whether it rises too steadily whatever the other counts do. */
  boolean runsAlone() {
    return rises >= 2 * FEWEST_RISES && hardlyFalls();
  }

  /** Whether a column runs in the first rows, downwards or upwards. */
  static boolean seemsToRun(Columns columns, int column) {
    return of(columns.table.sample(), column, -1).runsEitherWay();
  }

  /**
   * A rough look at some rows in the file's order, within each value of a {@code series} column.
   */
  static Trend of(List<Row> rows, int column, int series) {
    Trend trend = new Trend();
    Map<String, Long> last = new HashMap<>();
    for (Row row : rows) {
      String digits = row.cell(column).replaceFirst("[.,]0{1,2}$", "").replaceAll("\\D", "");
      if (!digits.isEmpty() && digits.length() < 18) {
        long value = Long.parseLong(digits);
        trend.add(Objects.requireNonNullElse(last.put(row.cell(series), value), value), value);
      }
    }
    return trend;
  }
}
