package dev.partita.io.internal.table;

import dev.partita.io.source.DecimalMark;
import dev.partita.io.source.Flag;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's numbers. One decimal mark holds for the whole table: the one given, or the one
 * that its cells show. A value such as 1,234 that could go either way is never guessed.
 */
public final class Numbers {
  /** How numbers are spelled under one decimal mark. */
  private enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final String thousands;
    private final Pattern number;

    Mark(char decimal, char thousands) {
      this.decimal = decimal;
      this.thousands = String.valueOf(thousands);
      number =
          Pattern.compile(
              "[+-]?(?=[.,]?\\d)(?:[1-9]\\d{0,2}(?:["
                  + thousands
                  + "]\\d{2})*(?:["
                  + thousands
                  + "]\\d{3})+|\\d*)(?:["
                  + decimal
                  + "]\\d*)?(?:[eE][+-]?\\d{1,4})?");
    }

    private boolean reads(String text) {
      return number.matcher(text).matches();
    }

    private BigDecimal value(String text) {
      return new BigDecimal(text.replace(thousands, "").replace(decimal, '.'));
    }
  }

  private enum Expected {
    ANY_NUMBER,
    WHOLE_NUMBER,
    SIZE
  }

  private static final int LONGEST = 400;
  private static final Pattern SPACED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[ '\u2019]\\d{3})+(?:[.,]\\d*)?");
  private static final Pattern SYMBOLS =
      Pattern.compile("^([+-]?) ?[$\u20AC\u00A3%] ?| ?[$\u20AC\u00A3%]$");

  private final Table table;
  private final BitSet hasPlainIntegers = new BitSet();
  private final BitSet hasPlainHundreds = new BitSet();
  private @Nullable Mark mark;

  /** Looks through the sample of these columns for the mark, unless it is given. */
  public Numbers(Table table, @Nullable DecimalMark given, int... columns) {
    this(table, table.sample(), given, columns);
  }

  /** The same for a sample from which the units have been taken. */
  public Numbers(Table table, List<Row> sample, @Nullable DecimalMark given, int... columns) {
    this.table = table;
    mark = given == null ? null : given == DecimalMark.POINT ? Mark.POINT : Mark.COMMA;
    for (Row row : sample) {
      for (int column : columns) {
        if (column >= 0 && !row.isNumeric(column) && row.cell(column).length() <= LONGEST) {
          String text = bare(row.cell(column));
          if (isDigits(text)) {
            hasPlainIntegers.set(column);
            hasPlainHundreds.set(column, hasPlainHundreds.get(column) || text.length() == 3);
          } else if (mark == null) {
            mark = shownBy(text);
          }
        }
      }
    }
  }

  /** Whether a cell is a number under either decimal mark, with or without a currency sign. */
  public static boolean isNumber(String cell) {
    return readings(cell).findAny().isPresent();
  }

  /** Whether a cell can only be this number. So 1 and 1.0 are 1, and 1,000 is not. */
  public static boolean is(int number, String cell) {
    return isDigits(cell)
        ? cell.equals(String.valueOf(number))
        : isNumber(cell) && readings(cell).allMatch(value -> value.doubleValue() == number);
  }

  private static @Nullable Mark shownBy(String text) {
    boolean point = Mark.POINT.reads(text);
    return point == Mark.COMMA.reads(text) ? null : point ? Mark.POINT : Mark.COMMA;
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Without currency and percent signs, or the spaces and apostrophes that group digits. */
  private static String bare(String cell) {
    if (isDigits(cell)) {
      return cell;
    }
    String text =
        Row.narrow(cell)
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('\u2009', ' ');
    text = SYMBOLS.matcher(text).replaceFirst("$1");
    return SPACED.matcher(text).matches() ? text.replaceAll("[ '\u2019]", "") : text;
  }

  /** A finite number; a percentage is divided by 100. */
  public double decimal(Row row, int column) {
    BigDecimal exact = exact(row, column, Expected.ANY_NUMBER);
    double value = exact.doubleValue();
    if (Double.isInfinite(value) || (value == 0 && exact.signum() != 0)) {
      throw table.error(row, column, "is outside the range of a double");
    }
    return value;
  }

  /** From 0 to 1. It is a percentage if it has the sign, or its column's name says so. */
  public double probability(Row row, int column) {
    double value = decimal(row, column);
    String name = table.header().get(column).toLowerCase(Locale.ROOT);
    if ((name.contains("%") || name.contains("percent") || name.contains("pct"))
        && !row.cell(column).contains("%")) {
      if (row.numeric() != null) {
        throw table.error(
            row,
            column,
            "could be a percentage or a fraction shown as one; store fractions, under a header that"
                + " does not say percent");
      }
      value /= 100;
    }
    if (!(value >= 0 && value <= 1)) {
      throw table.error(
          row, column, "is not a probability from 0 to 1; write a percentage with its % sign");
    }
    return value;
  }

  /** A whole number within bounds, which may be written as 80.0 or 8e1. */
  public long whole(Row row, int column, long least, long greatest) {
    BigDecimal value = exact(row, column, Expected.WHOLE_NUMBER);
    if (!isWhole(value)
        || value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(greatest)) > 0) {
      throw table.error(
          row,
          column,
          String.format(Locale.ROOT, "must be a whole number from %d to %,d", least, greatest));
    }
    return value.longValueExact();
  }

  /** A size, exactly. A workbook stores 8.99 as 8.9900000000000002, and shows only 15 digits. */
  public BigDecimal size(Row row, int column) {
    BigDecimal value = exact(row, column, Expected.SIZE);
    if (value.signum() < 0) {
      throw table.error(row, column, "is negative, and a size cannot be");
    }
    return row.isNumeric(column) ? value.round(new MathContext(15)) : value;
  }

  /** A cell's number under each decimal mark that reads it. */
  public static Stream<BigDecimal> readings(String cell) {
    String text = cell.length() > LONGEST ? "" : bare(cell);
    return Arrays.stream(Mark.values())
        .filter(each -> each.reads(text))
        .map(each -> each.value(text));
  }

  private static boolean isWhole(BigDecimal value) {
    return value.scale() <= 0 || value.stripTrailingZeros().scale() <= 0;
  }

  private BigDecimal exact(Row row, int column, Expected expected) {
    String cell = row.cell(column);
    if (cell.length() < 18 && isDigits(cell)) {
      return BigDecimal.valueOf(Long.parseLong(cell));
    }
    String text = cell.length() > LONGEST ? "" : bare(cell);
    Mark shown = shownBy(text);
    if (shown == null && !Mark.POINT.reads(text)) {
      throw table.error(row, column, "is not a number");
    }
    Mark used = Mark.POINT;
    if (!row.isNumeric(column) && (text.contains(".") || text.contains(","))) {
      mark = mark == null ? shown : mark;
      used = mark != null ? mark : settle(row, column, text, expected);
      if (!used.reads(text)) {
        throw table.error(
            row,
            column,
            String.format(
                "does not fit the decimal mark '%s' of the other numbers; use one mark throughout,"
                    + " or give %s point or comma",
                used.decimal, Flag.DECIMAL));
      }
    }
    return used.value(text).movePointLeft(Row.narrow(cell).contains("%") ? 2 : 0);
  }

  /** For three digits after the only separator, when no other cell shows the mark. */
  private Mark settle(Row row, int column, String text, Expected expected) {
    Mark asDecimal = text.contains(".") ? Mark.POINT : Mark.COMMA;
    boolean mixed = hasPlainIntegers.get(column);
    if (asDecimal == Mark.POINT
        && (table.delimiter() == ','
            || (!mixed && table.delimiter() != ';' && expected != Expected.SIZE))) {
      return Mark.POINT;
    }
    boolean isWhole = isWhole(asDecimal.value(text));
    // A size may have decimals, so it takes more to show thousands, as 500 does beside 1.250.
    boolean thousands =
        expected == Expected.SIZE
            ? hasPlainHundreds.get(column) || (mixed && isWhole)
            : mixed || !isWhole;
    if (expected != Expected.ANY_NUMBER && (thousands || table.delimiter() == ',')) {
      return asDecimal == Mark.POINT ? Mark.COMMA : Mark.POINT;
    }
    throw table.error(
        row,
        column,
        String.format(
            "could be %s or %s; say which mark is the decimal one with %s point or %s comma",
            Mark.POINT.value(text).stripTrailingZeros().toPlainString(),
            Mark.COMMA.value(text).stripTrailingZeros().toPlainString(),
            Flag.DECIMAL,
            Flag.DECIMAL));
  }
}
