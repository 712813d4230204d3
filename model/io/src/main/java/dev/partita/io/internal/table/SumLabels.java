package dev.partita.io.internal.table;

import java.util.regex.Pattern;

/** The labels of rows that sum up other rows. */
public final class SumLabels {
  private static final Pattern LIKELY =
      Pattern.compile(
          "(?i)(?:(?:sub|grand)[ -]?)?(?:totals?|average|avg|mean|median|overall|summe|gesamt)\\b");
  private static final Pattern WHOLE_SERIES = Pattern.compile("(?i)all|totals?|overall");

  private SumLabels() {}

  /** Whether a row that starts with this cell is a sum, whatever else it holds. */
  static boolean isSure(String cell) {
    return cell.equalsIgnoreCase("total")
        || cell.equalsIgnoreCase("sum")
        || cell.equalsIgnoreCase("grand total")
        || cell.equalsIgnoreCase("total:");
  }

  /**
   * Whether a label such as "Mean" or "Total, week 3" marks a sum, if its row is unlike the others.
   */
  public static boolean isLikely(String cell) {
    return cell.length() > 2
        && Character.isLetter(cell.charAt(2))
        && LIKELY.matcher(cell).lookingAt();
  }

  /** Whether the name of a series, such as a region, stands for all of them. */
  public static boolean namesEverySeries(String cell) {
    return !cell.isEmpty() && WHOLE_SERIES.matcher(cell).matches();
  }
}
