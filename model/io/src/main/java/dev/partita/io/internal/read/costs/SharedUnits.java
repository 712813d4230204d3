package dev.partita.io.internal.read.costs;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes from a cost table's numbers the unit that their whole column shares, as in "125g" or "CHF
 * 4.50". Nothing is converted, so a column with two units stops the reading.
 */
final class SharedUnits {
  private static final Pattern AMOUNT =
      Pattern.compile(
          "([-+\\u2212]?)(\\p{Lu}{0,3}\\p{Sc}|\\p{Lu}{3})?\\h?([-+\\u2212]?[.,]?\\d(?:[\\d.,'\\u2019\\h]{0,40}\\d)?(?:[eE][-+]?\\d+)?)\\h?(\\p{L}[\\p{L}\\p{No}.]{0,11}|\\p{L}?m[23]|[\\p{Sc}%\"\\u2033])?");

  /** A count in any other unit, such as "2 dozen" or "500g", is no count of parts. */
  private static final Pattern PIECES = Pattern.compile("pc|piece|unit|item|ea|each|x");

  /** A cost in one of these is a share, or is for one unit of the size. */
  private static final Pattern NO_MONEY = Pattern.compile("%|ea|each");

  private final Table table;
  private final CostColumns at;
  private final int[] columns;

  /** Each column's unit, and the first cell that has it. */
  private final Map<Integer, Amount> shared = new HashMap<>();

  private record Amount(String cell, String number, String unit) {
    /** A plural and a capital make no other unit. */
    String key() {
      return unit.toLowerCase(Locale.ROOT).replace(".", "").replaceFirst("(?<=..)s$", "");
    }

    /** People leave out a currency's sign here and there. */
    boolean isSign() {
      return unit.matches("\\p{Sc}");
    }
  }

  SharedUnits(Table table, CostColumns at) {
    this.table = table;
    this.at = at;
    columns = at.numbers().toArray();
  }

  /** Whether a cell is a number, with or without a unit. */
  static boolean isAmount(String cell) {
    return Numbers.isNumber(number(cell));
  }

  /** A cell without any unit. */
  static String number(String cell) {
    return parse(cell).number;
  }

  private static Amount parse(String cell) {
    Matcher amount = cell.isEmpty() || hasNoUnit(cell) ? null : AMOUNT.matcher(cell);
    return amount == null || !amount.matches()
        ? new Amount(cell, cell, "")
        : new Amount(
            cell,
            amount.group(1) + amount.group(3),
            Objects.toString(amount.group(2), "") + Objects.toString(amount.group(4), ""));
  }

  private static boolean hasNoUnit(String cell) {
    return Character.isDigit(cell.charAt(0))
        && Character.isDigit(cell.charAt(cell.length() - 1))
        && cell.indexOf('m') < 0;
  }

  private Amount amount(Row row, int column) {
    Amount amount = parse(row.cell(column));
    boolean fits =
        amount.unit.isEmpty()
            || column == at.size()
            || ((column == at.min() || column == at.max() || column == at.order())
                ? PIECES.matcher(amount.key()).matches()
                : !NO_MONEY.matcher(amount.key()).matches());
    return fits ? amount : new Amount(amount.cell, amount.cell, "");
  }

  /** The row with bare numbers. */
  Row strip(Row row) {
    return strip(row, column -> amount(row, column));
  }

  private Row strip(Row row, IntFunction<Amount> amounts) {
    List<String> cells = new ArrayList<>(row.cells());
    for (int column : columns) {
      if (column < cells.size()) {
        cells.set(column, amounts.apply(column).number);
      }
    }
    return new Row(row.line(), cells, row.numeric());
  }

  /** The same for each row in turn. It refuses one that has another unit than those before it. */
  Row take(Row row) {
    return strip(row, column -> checked(row, column));
  }

  private Amount checked(Row row, int column) {
    Amount amount = amount(row, column);
    Amount first = shared.get(column);
    if ((first != null && first.unit.equals(amount.unit)) || !Numbers.isNumber(amount.number)) {
      return amount;
    }
    if (first == null || (first.unit.isEmpty() && amount.isSign())) {
      shared.put(column, amount);
    } else if (!first.key().equals(amount.key()) && !(amount.unit.isEmpty() && first.isSign())) {
      throw table.error(
          row,
          column,
          "is not a number in the unit of "
              + Text.quote(first.cell)
              + " above it; write the whole column in one unit");
    }
    return amount;
  }

  /** The unit of the sizes, in which the total must be too; or empty text. */
  String ofSizes() {
    return shared.getOrDefault(at.size(), parse("")).unit;
  }
}
