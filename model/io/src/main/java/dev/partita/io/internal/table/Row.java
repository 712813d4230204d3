package dev.partita.io.internal.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of trimmed cells.
 *
 * @param numeric the cells that a workbook stores as numbers, whose decimal mark is a point
 */
public record Row(long line, List<String> cells, @Nullable BitSet numeric) {
  /** Stands for a workbook's formula that has no stored value, which is no empty cell. */
  static final String UNCALCULATED = "=(a formula with no stored value)";

  /** Empty past the end, and for the column -1 that stands for none. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Some of the cells, as a key that tells rows apart. */
  public List<String> key(int... columns) {
    return Arrays.stream(columns).mapToObj(this::cell).toList();
  }

  /** The number of cells without the empty ones at the end. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Whether this is a line such as {@code Block Type = 96-Well}, which is no row of a table. */
  public boolean isSetting() {
    String first = cell(0);
    int equals = first.indexOf('=');
    if (equals < 0) {
      return false;
    }
    // A header may explain its codes in brackets, and a Ct may be ">=40".
    String key = first.substring(0, equals);
    return key.chars().anyMatch(Character::isLetter)
        && (first.startsWith("*")
            || (width() == 1
                && key.chars().filter(c -> c == '(').count()
                    == key.chars().filter(c -> c == ')').count()));
  }

  /** Its memory, roughly, in short cells. */
  int weight() {
    int weight = 1;
    for (int i = 0; i < cells.size(); i++) {
      weight += 1 + cells.get(i).length() / 32;
    }
    return weight;
  }

  boolean isNumeric(int column) {
    return numeric != null && numeric.get(column);
  }

  public static String trimmed(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Full-width digits, letters and signs as their ASCII twins. */
  public static String narrow(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] =
          chars[i] > '\uFF00' && chars[i] <= '\uFF5E'
              ? (char) (chars[i] - '\uFF00' + ' ')
              : chars[i];
    }
    return new String(chars);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= '\u00A0' && Character.isSpaceChar(c));
  }
}
