package dev.partita.io.internal.read.costs;

import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * Stops at a number in a column that a cost table does not use, since it may be stock, a charge or
 * a second limit under any name. Only what cannot matter is passed over: row numbers, ids, and a
 * price per unit that agrees with the cost and the size.
 */
final class UnusedColumns {
  /** The last word in the name of a column whose numbers only tell things apart. */
  private static final Set<String> IDS =
      Names.words("id code sku barcode ean upc gtin isbn index row");

  /** No count is written with a leading zero, or is as long as a barcode. */
  private static final Pattern CODE = Pattern.compile("0\\d+|\\d{12,14}");

  private final Columns columns;
  private final Table table;
  private final CostColumns at;
  private final BitSet passed = new BitSet();

  /** The columns whose numbers have units. Elsewhere, a cell such as "3M" is a word. */
  private final BitSet withUnits = new BitSet();

  private final Map<Integer, UnitPrice> prices = new HashMap<>();

  UnusedColumns(Columns columns, CostColumns at) {
    this.columns = columns;
    table = columns.table;
    this.at = at;
    table.roles().keySet().forEach(passed::set);
    columns.unused(column -> isLabel(column) || isOtherScenario(column)).forEach(passed::set);
    columns.unused(column -> columns.mostly(column, SharedUnits::isAmount)).forEach(withUnits::set);
    decline(Role.MAX_COUNT);
    decline(Role.MIN_COUNT);
    decline(Role.MIN_ORDER);
    decline(Role.SETUP_COST);
  }

  private boolean isLabel(int column) {
    List<String> words = columns.header.words(column);
    String name = String.join("", words);
    boolean isIndex = column == 0 && (name.isEmpty() || name.matches("unnamed\\d*"));
    return (!words.isEmpty() && IDS.contains(words.get(words.size() - 1)))
        || name.matches("(item|part|article|product|serial)(no|nr|number)")
        || (columns.hasValues(column) && columns.everyValue(column, CODE.asMatchPredicate()))
        // A data frame's index has gaps once rows have been filtered out.
        || (isIndex
            && table.hasHeader()
            && columns.distinct(column) == table.sample().size()
            && columns.everyValue(column, cell -> cell.matches("\\d+")))
        // Stock may happen to be 1, 2 and 3.
        || (table.countsRows(column)
            && (isIndex
                || name.matches("no|nr|item")
                || (column == 0 && table.sample().size() >= 10)));
  }

  /**
   * A flag that picks "cost low" has passed over "cost high". It says nothing of "shipping cost".
   */
  private boolean isOtherScenario(int column) {
    List<String> chosen = columns.header.words(at.costs()[0]);
    List<String> words = columns.header.words(column);
    return columns.isNamed(Role.COST)
        && chosen.size() > 1
        && words.size() > 1
        && words.get(0).equals(chosen.get(0))
        && words.get(0).matches("cost|value");
  }

  /**
   * With {@code none}, a flag declines the column of its own name, or else the only possible stock.
   */
  private void decline(Role role) {
    if (columns.isSettled(role) && !columns.isNamed(role)) {
      IntPredicate isNamedSo = column -> columns.header.suggests(column, role);
      IntPredicate mayBeStock =
          column ->
              role == Role.MAX_COUNT
                  && withUnits.get(column)
                  && columns.everyValue(column, cell -> cell.matches("\\d+"))
                  && !columns.header.suggests(column, Role.COST);
      int[] meant =
          Columns.prefer(
              columns
                  .unused(isNamedSo.or(mayBeStock))
                  .filter(
                      column ->
                          !passed.get(column)
                              && (role == Role.MIN_ORDER
                                  || !CostColumns.isMinimumOrder(columns, column)))
                  .toArray(),
              isNamedSo);
      if (meant.length == 1) {
        passed.set(meant[0]);
      }
    }
  }

  /** Takes each row with its size in the table's units, and its cost. */
  void check(Row row, double size, double cost) {
    for (int column = passed.nextClearBit(0);
        column < row.cells().size();
        column = passed.nextClearBit(column + 1)) {
      String cell = withUnits.get(column) ? SharedUnits.number(row.cell(column)) : row.cell(column);
      if (!cell.isEmpty()
          && !Character.isLetter(cell.charAt(0))
          && Numbers.isNumber(cell)
          && !isUnitPrice(column, cell, size, cost)) {
        throw refusal(row, column);
      }
    }
  }

  private boolean isUnitPrice(int column, String cell, double size, double cost) {
    return prices
        .computeIfAbsent(column, any -> UnitPrice.of(columns, column, cell, size, cost))
        .agrees(cell, size, cost);
  }

  private InputException refusal(Row row, int column) {
    String ignore = columns.advice(Flag.IGNORE_COLUMNS, column);
    return table.columnError(
        row,
        column,
        CostColumns.isMinimumOrder(columns, column)
            ? String.format(
                "may be a minimum order. If it is the fewest packs that can be ordered, give %s; an"
                    + " amount of money must be converted to that. To solve the problem without it,"
                    + " give %s",
                columns.advice(Role.MIN_ORDER, column), ignore)
            : String.format(
                "is a number that the answer would take no account of. If the column is the stock,"
                    + " give %s; if it is the %s, %s; a minimum order is named with %s, and a"
                    + " number that every answer must have with %s. If it is a charge that is paid"
                    + " once, name it with %s; if for each part, add it to the cost. If it has no"
                    + " part in the problem, give %s",
                columns.advice(Role.MAX_COUNT, column),
                columns.options.get(Flag.MAXIMIZE, false) ? "value" : "cost",
                columns.advice(Role.COST, column),
                Role.MIN_ORDER.flag(),
                Role.MIN_COUNT.flag(),
                Role.SETUP_COST.flag(),
                ignore));
  }

  /** A column that has words, and so may name the rows; or -1. */
  int ofWords() {
    return columns
        .unused(
            column ->
                !withUnits.get(column)
                    && columns.mostly(column, cell -> cell.chars().anyMatch(Character::isLetter)))
        .findFirst()
        .orElse(-1);
  }
}
