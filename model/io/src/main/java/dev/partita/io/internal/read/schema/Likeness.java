package dev.partita.io.internal.read.schema;

import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Whether a row is like the data below it, or names their columns. Each cell votes. It is data if
 * it is a number, a date or a result, or has the form of a cell below it, as S17 has that of S18.
 * It is a name if it is any other word, and the cells below it are such data.
 */
public final class Likeness {
  private static final int LOOKED_AT = 20;
  private static final Pattern DIGITS = Pattern.compile("\\d++");
  private static final Pattern LETTERS = Pattern.compile("\\p{L}++");

  private Likeness() {}

  /** Above 0 for a row of data, below 0 for a header, and 0 if nothing tells. */
  public static int of(List<Row> rows, int at, GivenWords words) {
    Row row = rows.get(at);
    List<Row> below =
        rows.stream()
            .skip(at + 1L)
            .filter(other -> !other.cells().equals(row.cells()))
            .limit(LOOKED_AT)
            .toList();
    Header names = new Header(row.cells(), Map.of());
    int sum = 0;
    boolean hasData = false;
    boolean hasKnownName = false;
    for (int column = 0; column < names.width(); column++) {
      int place = column;
      int vote =
          vote(
              row.cell(column),
              below.stream()
                  .map(other -> other.cell(place))
                  .filter(cell -> !cell.isEmpty())
                  .toList(),
              words);
      boolean isKnown = Arrays.stream(Role.values()).anyMatch(role -> names.isExactly(place, role));
      if (isKnown && vote < 0 && (!hasData || hasKnownName)) {
        // The other names may be numbers, as in "size,2023,2024". But "12,call" is data.
        return -1;
      }
      sum += vote;
      hasData |= vote > 0;
      hasKnownName |= isKnown;
    }
    return hasKnownName && !hasData ? -1 : sum;
  }

  private static int vote(String cell, List<String> below, GivenWords words) {
    if (cell.isEmpty()) {
      return 0;
    }
    // "Detected" above 0 and 1, or above yes and no, is a name, and so is "n" above counts.
    boolean isName =
        !hasDigit(cell)
            && words.find(cell) == null
            && CellMeaning.of(cell).isResult()
            && below.stream().anyMatch(other -> hasDigit(other) || CellMeaning.of(other).isResult())
            && (CellMeaning.isSpeltOut(cell)
                ? below.stream().noneMatch(CellMeaning::isSpeltOut)
                : cell.equalsIgnoreCase("n") && below.stream().allMatch(Likeness::hasDigit));
    if (!isName
        && (isValue(cell, words)
            || below.stream()
                .anyMatch(
                    other ->
                        hasDigit(cell) ? form(other).equals(form(cell)) : other.equals(cell)))) {
      return 1;
    }
    return 2 * below.stream().filter(other -> hasDigit(other) || isValue(other, words)).count()
            > below.size()
        ? -1
        : 0;
  }

  private static boolean isValue(String cell, GivenWords words) {
    return Numbers.isNumber(cell)
        || form(cell).matches("9\\P{L}*")
        || words.meaning(cell) != CellMeaning.UNKNOWN
        || CellMeaning.ofCtWord(cell, 0) != CellMeaning.UNKNOWN;
  }

  private static boolean hasDigit(String cell) {
    return DIGITS.matcher(cell).find();
  }

  /** The cell with "a" for each run of letters, and "9" for each run of digits. */
  private static String form(String cell) {
    return DIGITS.matcher(LETTERS.matcher(cell).replaceAll("a")).replaceAll("9");
  }
}
