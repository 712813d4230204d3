package dev.partita.io.source;

import java.math.BigDecimal;

/**
 * What a size of 1 in a problem stands for in its file. A problem's sizes are whole, so a table
 * with sizes of 2.4 and 3 becomes one with 24 and 30 steps of 0.1, and nothing is rounded.
 *
 * @param decimals the places that a step has after the decimal mark
 */
public record SizeUnit(int decimals) {
  /** For a file of whole sizes. */
  public static final SizeUnit WHOLE = new SizeUnit(0);

  /** With more, a total of 1 would overflow. */
  public static final int MOST_DECIMALS = 18;

  /** So many steps in the file's units, with no needless zeros. */
  public BigDecimal of(long steps) {
    BigDecimal value = BigDecimal.valueOf(steps, decimals).stripTrailingZeros();
    return value.setScale(Math.max(0, value.scale()));
  }

  /** The same for people. */
  public String text(long steps) {
    return of(steps).toPlainString();
  }

  /**
   * The steps that make an amount in the file's units.
   *
   * @throws IllegalArgumentException if they are not whole, or are too many for a long
   */
  public long steps(BigDecimal amount) {
    try {
      return amount.movePointRight(decimals).longValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          amount
              + " is not a whole number"
              + (decimals == 0 ? "" : " of steps of " + text(1) + ",")
              + " up to "
              + text(Long.MAX_VALUE),
          e);
    }
  }
}
