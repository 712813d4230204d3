package dev.partita.io.internal.read.costs;

import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.table.Numbers;
import java.math.BigDecimal;

/**
 * How a column would give the cost per unit of size, if that is what it holds.
 *
 * @param factor 1, or such as 1,000 for a price per kilogram beside sizes in grams
 * @param rounding half of its last decimal, or NaN if the column cannot be such a price
 * @param costRounding half a cent if the cost may have been worked out from this price, and else 0
 */
record UnitPrice(double factor, double rounding, double costRounding) {
  /** The column's first number shows the factor. */
  static UnitPrice of(Columns columns, int column, String cell, double size, double cost) {
    int decimals =
        columns
            .values(column)
            .map(SharedUnits::number)
            .flatMap(Numbers::readings)
            .mapToInt(BigDecimal::scale)
            .max()
            .orElse(0);
    double rounding = 0.5 * Math.pow(10, -decimals);
    double ratio = Numbers.readings(cell).findFirst().orElseThrow().doubleValue() * size / cost;
    // Whole numbers under any other name may be stock, whatever they happen to equal.
    return CostColumns.namesAUnitPrice(columns, column)
        ? new UnitPrice(ratio > 0 ? Math.pow(10, Math.rint(Math.log10(ratio))) : 1, rounding, 0.005)
        : new UnitPrice(1, decimals > 0 ? rounding : Double.NaN, 0);
  }

  boolean agrees(String cell, double size, double cost) {
    double expected = factor * cost / size;
    double slack = rounding + costRounding * factor / size + 2 * Math.ulp(expected);
    return Double.isFinite(expected)
        && Numbers.readings(cell)
            .anyMatch(each -> Math.abs(each.doubleValue() - expected) <= slack);
  }
}
