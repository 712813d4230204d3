package dev.partita.io.internal.read.knapsack;

import dev.partita.io.source.Flag;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The layouts of knapsack files, as their first lines show them. */
public enum KnapsackLayout {
  /**
   * PYAsUKP's: fields such as {@code c: 1000}, and a weight and a profit on each line after {@code
   * begin data}.
   */
  PYASUKP,
  /** The count and the capacity on a line each, and then two columns. */
  PLAIN,
  /**
   * The count and the capacity on one line, in either order, and then two columns. The answer may
   * follow.
   */
  ONE_LINE,
  /**
   * Pisinger's: blocks of a name, {@code n}, {@code c}, {@code z}, and rows of number, profit,
   * weight and answer.
   */
  PISINGER,
  /** Jooken's: the count, rows of number, profit and weight, and the capacity last. */
  JOOKEN;

  static final Pattern BEGIN =
      Pattern.compile(
          "^[ \t]*begin[ \t]+data[ \t]*$", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);

  /** A field of Pisinger's. */
  static final Pattern FIELD = Pattern.compile("(n|c|z|time)[ \t]+(" + KnapsackLines.NUMBER + ")");

  /** A sample of this many characters may be only the start of its file. */
  private static final int LONG_SAMPLE = 60_000;

  /** Whether the layout itself says that each item is taken once or not at all. */
  public boolean isZeroOne() {
    return this == PISINGER || this == JOOKEN;
  }

  /**
   * The layout of a file that starts with a sample, if it is a knapsack.
   *
   * @param isMeant whether a flag says that it is one
   */
  public static Optional<KnapsackLayout> of(String sample, boolean isMeant) {
    if (BEGIN.matcher(sample).find()) {
      return Optional.of(PYASUKP);
    }
    List<String> lines =
        sample.lines().map(KnapsackLines::bare).filter(line -> !line.isEmpty()).toList();
    if (lines.size() > 3 && isField(lines.get(1), "n") && isField(lines.get(2), "c")) {
      return Optional.of(PISINGER);
    }
    List<List<String>> first = lines.stream().limit(3).map(KnapsackLines::numbers).toList();
    List<Integer> widths = first.stream().map(List::size).toList();
    // Rows of 0 and 1 can start in the same ways, but not with a number above 1.
    if (widths.equals(List.of(1, 1, 2)) && (isMeant || number(first, 1, 0) > 1)) {
      return Optional.of(PLAIN);
    }
    if ((widths.equals(List.of(1, 3, 3))
            && number(first, 0, 0) > 1
            && number(first, 2, 0) == number(first, 1, 0) + 1)
        || (widths.equals(List.of(1, 3, 1))
            && number(first, 0, 0) == 1
            && number(first, 2, 0) > 1)) {
      return Optional.of(JOOKEN);
    }
    if (widths.size() < 2 || widths.get(0) != 2 || widths.get(1) != 2) {
      return Optional.empty();
    }
    // Any table of two columns starts in this way, so the first line must count the rest.
    long items =
        lines.stream().skip(1).filter(line -> KnapsackLines.numbers(line).size() == 2).count();
    double most = Math.max(number(first, 0, 0), number(first, 0, 1));
    boolean counts =
        sample.length() >= LONG_SAMPLE
            ? most >= items
            : number(first, 0, 0) == items || number(first, 0, 1) == items;
    return isMeant || (counts && most > 1) ? Optional.of(ONE_LINE) : Optional.empty();
  }

  private static boolean isField(String line, String name) {
    return FIELD.matcher(line).matches() && line.startsWith(name);
  }

  private static double number(List<List<String>> lines, int line, int column) {
    return Double.parseDouble(lines.get(line).get(column));
  }

  /** For a file of two bare columns that was not recognised, a sentence to add to its refusal. */
  public static String hint(String sample) {
    return of(sample, true).isPresent()
        ? ". A knapsack's first line has the number of items and the capacity, and neither of these"
            + " is the number of lines that follow. If every line is an item, give "
            + Flag.TOTAL
            + ", "
            + Flag.ITEM_ORDER
            + " and "
            + Flag.MAX_COUNT
        : "";
  }
}
