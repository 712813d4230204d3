package dev.partita.io.internal.table;

import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.DateOrder;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table's dates. Day and month are read both ways until some cell, or the user, tells. */
public final class Dates {

  /** A moment in seconds under each order; {@link #NONE} where that order makes no date. */
  public record Moment(long dayFirst, long monthFirst) {}

  public static final long NONE = Long.MIN_VALUE;

  private static final int DAY = 86_400;
  private static final int SERIAL_OF_1970 = 25_569;
  private static final int SERIAL_OF_1904 = 1_462;
  private static final int CACHED = 10_000;
  private static final int LONGEST = 60;

  /**
   * Year, month and day, with the month as a number or three letters. A two-digit year is after
   * 2000.
   */
  private static final DateTimeFormatter DATE =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendValueReduced(ChronoField.YEAR, 2, 4, 2000)
          .appendPattern("-[M][MMM]-d")
          .toFormatter(Locale.ENGLISH)
          .withResolverStyle(ResolverStyle.STRICT);

  private static final Map<String, String> GERMAN =
      Map.of("m\u00E4r", "mar", "mrz", "mar", "mai", "may", "okt", "oct", "dez", "dec");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:,? +(?:at )?|t|^)(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:[.,]\\d+)?)? ?([ap]m)?"
              + " ?(?:z|utc|gmt)? ?([+-]\\d{2}(?::?\\d{2})?)?$");
  private static final Pattern PARTS =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{1,4}|\\p{L}{3,9})(?:st|nd|rd|th)?[-/.,"
              + " ]+(\\d{1,2}|\\p{L}{3,9})(?:st|nd|rd|th)?[-/., ]+(\\d{1,4})\\.?");
  private static final Pattern JOINED =
      Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})|(\\d{1,2})([a-z]{3})(\\d{2,4})");
  private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}(?:[.,]\\d*)?");

  private final Table table;
  private final int dateColumn;
  private final int clockColumn;
  private final Map<String, Moment> cache = new HashMap<>();
  private String lastKey = "";
  private @Nullable Moment last;
  private @Nullable DateOrder order;
  private @Nullable Row undecided;

  /** {@code clockColumn} is a separate time of day, or -1. */
  public Dates(Table table, int dateColumn, int clockColumn, @Nullable DateOrder given) {
    this.table = table;
    this.dateColumn = dateColumn;
    this.clockColumn = clockColumn;
    order = given;
  }

  /** Whether a cell is a time of day alone, as text or as a workbook's fraction of a day. */
  public static boolean isClock(String cell) {
    return CLOCK.matcher(cell.toLowerCase(Locale.ROOT)).matches() || cell.matches("0[.,]\\d+");
  }

  /** Whether a cell could be a spreadsheet's number for a day, which any count could be too. */
  public static boolean isSerial(String cell) {
    return SERIAL.matcher(cell).matches();
  }

  /** The moment in a cell, or null if it holds none. */
  public @Nullable Moment recognise(String cell) {
    if (cell.length() > LONGEST) {
      return null;
    }
    try {
      Moment moment = parse(plain(cell), 0);
      return moment.dayFirst == NONE && moment.monthFirst == NONE ? null : moment;
    } catch (DateTimeException | NumberFormatException e) {
      return null;
    }
  }

  public Moment read(Row row) {
    String key =
        clockColumn < 0
            ? row.cell(dateColumn)
            : row.cell(dateColumn) + "\n" + row.cell(clockColumn);
    // The commonest form is parsed faster than it is looked up.
    Moment moment = key.equals(lastKey) ? last : isIso(key) ? parse(row) : cache.get(key);
    if (moment == null) {
      moment = parse(row);
      if (cache.size() == CACHED) {
        cache.clear();
      }
      cache.put(key, moment);
    }
    lastKey = key;
    last = moment;
    return moment;
  }

  private Moment parse(Row row) {
    Moment moment;
    try {
      String date = row.cell(dateColumn);
      moment =
          isIso(date) && clockColumn < 0
              ? parse(date, 0)
              : parse(plain(date), clock(plain(row.cell(clockColumn))));
    } catch (DateTimeException | NumberFormatException e) {
      moment = new Moment(NONE, NONE);
    }
    if (moment.dayFirst == NONE && moment.monthFirst == NONE) {
      throw table.columnError(
          row,
          dateColumn,
          String.format(
              "is not a date%s; write it as 2020-04-19, or choose another column with %s (none for"
                  + " no dates)",
              clockColumn < 0 ? "" : " and time", ColumnRole.DATE.flag()));
    }
    if (order == null && (moment.dayFirst == NONE || moment.monthFirst == NONE)) {
      order = moment.dayFirst == NONE ? DateOrder.MDY : DateOrder.DMY;
    }
    if (order != null && (order == DateOrder.DMY ? moment.dayFirst : moment.monthFirst) == NONE) {
      throw table.error(
          row,
          dateColumn,
          String.format(
              "is no date in the order %s, which the other dates or %s give",
              order.name().toLowerCase(Locale.ROOT), Flag.DATE_ORDER));
    }
    undecided = undecided == null && moment.dayFirst != moment.monthFirst ? row : undecided;
    return moment;
  }

  private static String plain(String cell) {
    return cell.toLowerCase(Locale.ROOT).replace('\u00A0', ' ').replace('\u202F', ' ');
  }

  private Moment parse(String text, long clock) {
    if (isIso(text)) {
      long seconds =
          LocalDateTime.of(
                  digits(text, 0, 4),
                  digits(text, 5, 7),
                  digits(text, 8, 10),
                  digits(text, 11, 13),
                  digits(text, 14, 16),
                  digits(text, 17, 19))
              .toEpochSecond(ZoneOffset.UTC);
      return new Moment(seconds, seconds);
    }
    if (SERIAL.matcher(text).matches()) {
      long seconds =
          Math.round(
                  (Double.parseDouble(text.replace(',', '.'))
                          - SERIAL_OF_1970
                          + (table.from1904() ? SERIAL_OF_1904 : 0))
                      * DAY)
              + clock;
      return new Moment(seconds, seconds);
    }
    Matcher time = CLOCK.matcher(text);
    boolean timed = time.find(Math.max(0, text.indexOf(':') - 8));
    long seconds = timed ? seconds(time) : clock;
    String date = timed ? text.substring(0, time.start()) : text;
    Matcher joined = JOINED.matcher(date);
    Matcher parts = PARTS.matcher(joined.matches() ? joined.replaceFirst("$1$4-$2$5-$3$6") : date);
    if (!parts.matches()) {
      return new Moment(NONE, NONE);
    }
    String first = parts.group(1);
    String second = parts.group(2);
    String third = parts.group(3);
    if (Character.isLetter(first.charAt(0))
        || Character.isLetter(second.charAt(0))
        || first.length() == 4) {
      long only =
          Character.isLetter(first.charAt(0))
              ? at(third, first, second, seconds)
              : first.length() == 4
                  ? at(first, second, third, seconds)
                  : at(third, second, first, seconds);
      return new Moment(only, only);
    }
    return new Moment(at(third, second, first, seconds), at(third, first, second, seconds));
  }

  /**
   * The commonest form, which can differ on each of millions of rows. Its digits are read by place:
   * with a DateTimeFormatter, such a file takes about 40% longer in all.
   */
  private static boolean isIso(String text) {
    return text.length() == 19
        && text.charAt(4) == '-'
        && text.charAt(7) == '-'
        && text.charAt(13) == ':'
        && text.charAt(16) == ':';
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }

  private static long clock(String text) {
    Matcher time = CLOCK.matcher(text);
    return text.isEmpty()
        ? 0
        : time.matches()
            ? seconds(time)
            : Math.round(Double.parseDouble(text.replace(',', '.')) % 1 * DAY);
  }

  private static long seconds(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    String half = time.group(4);
    hour = half == null ? hour : hour % 12 + (half.equals("pm") ? 12 : 0);
    return (long)
            LocalTime.of(
                    hour,
                    Integer.parseInt(time.group(2)),
                    Integer.parseInt(Objects.toString(time.group(3), "0")))
                .toSecondOfDay()
        - ZoneOffset.of(Objects.toString(time.group(5), "Z")).getTotalSeconds();
  }

  private static long at(String year, String month, String day, long seconds) {
    String name = month.substring(0, Math.min(3, month.length()));
    try {
      return year.length() % 2 == 1
          ? NONE
          : LocalDate.parse(year + "-" + GERMAN.getOrDefault(name, name) + "-" + day, DATE)
                      .toEpochDay()
                  * DAY
              + seconds;
    } catch (DateTimeException e) {
      return NONE;
    }
  }

  /**
   * The order that holds for everything read; empty if nothing tells, and some date depends on it.
   */
  public Optional<DateOrder> order() {
    return order == null && undecided == null
        ? Optional.of(DateOrder.DMY)
        : Optional.ofNullable(order);
  }

  /** The order that a flag gave, or that some date has shown. */
  public @Nullable DateOrder settledOrder() {
    return order;
  }

  /** The request for an order, once {@link #order} has come back empty. */
  public InputException ambiguity() {
    return table.error(
        Objects.requireNonNull(undecided),
        dateColumn,
        String.format(
            "could be day first or month first, and the order of the batches depends on it; give %s"
                + " dmy or %s mdy",
            Flag.DATE_ORDER, Flag.DATE_ORDER));
  }
}
