package dev.partita.analysis.internal;

import dev.partita.problem.Partition;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers and phrases for people, the same in every locale. */
public final class Text {
  private static final int RANGES_SHOWN = 40;
  private static final int LONGEST_QUOTE = 60;

  /** Below this a number is shown with an exponent, and not behind a row of zeros. */
  private static final double SMALLEST_PLAIN = 1e-4;

  /** Every whole number below this is exact in a double, and is shown in full. */
  private static final double LARGEST_PLAIN = 1e15;

  private Text() {}

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  public static String fixed(OptionalDouble value, int decimals) {
    return value.isPresent() ? fixed(value.getAsDouble(), decimals) : "n/a";
  }

  /** Six decimals, or eight digits if that is more. A cost that is not whole never looks whole. */
  public static String cost(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value)
        || (value != 0 && (size < SMALLEST_PLAIN || size >= LARGEST_PLAIN))) {
      return significant(value, 9);
    }
    BigDecimal rounded =
        (size >= 10
                ? new BigDecimal(value).setScale(6, RoundingMode.HALF_EVEN)
                : new BigDecimal(value).round(new MathContext(8)))
            .stripTrailingZeros();
    return rounded.scale() <= 0 ? significant(value, 15) : rounded.toPlainString();
  }

  /** A finite number that reads back exactly, with no ".0" after a whole one. */
  public static String exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }

  /** Never shows as 100% what is not. */
  public static String percent(double share) {
    return significant(100 * share, share > 0.999 ? 6 : share > 0.99 ? 4 : 3) + "%";
  }

  public static String percent(OptionalDouble share) {
    return share.isPresent() ? percent(share.getAsDouble()) : "n/a";
  }

  public static double seconds(Duration duration) {
    return (double) duration.toNanos() / 1e9;
  }

  public static String time(Duration duration) {
    return time(seconds(duration));
  }

  public static String time(double seconds) {
    return seconds < 1
        ? significant(1000 * seconds, seconds < 0.01 ? 2 : 3) + " ms"
        : significant(seconds, 3) + " s";
  }

  /** As in "1 pool" and "8 pools". */
  public static String count(long count, String noun) {
    return count(count, noun, noun + (noun.endsWith("ch") ? "es" : "s"));
  }

  /** As in "1 batch has" and "8 batches have". */
  public static String count(long count, String singular, String plural) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? singular : plural);
  }

  /** As in "1 pool of 10 and 3 pools of 9". */
  public static String pools(Partition pools) {
    return list(
        pools.parts().stream()
            .map(
                part ->
                    part.size() == 1
                        ? count(part.count(), "single test")
                        : count(part.count(), "pool") + " of " + part.size())
            .toList());
  }

  /** As in "week1.csv and 3 more files". */
  public static String files(String first, int count) {
    return first + (count > 1 ? " and " + count(count - 1, "more file") : "");
  }

  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Ascending numbers as in "2, 3 and 15 to 80". A long list is cut short, and says so. */
  public static String ranges(int[] numbers) {
    List<String> ranges = new ArrayList<>();
    int from = 0;
    while (from < numbers.length && ranges.size() < RANGES_SHOWN) {
      int to = from;
      while (to + 1 < numbers.length && numbers[to + 1] == numbers[to] + 1) {
        to++;
      }
      boolean span = to > from + 1;
      ranges.add(numbers[from] + (span ? " to " + numbers[to] : ""));
      from = span ? to + 1 : from + 1;
    }
    if (from < numbers.length) {
      ranges.add(count(numbers.length - from, "other"));
    }
    return list(ranges);
  }

  /**
   * Whether a terminal acts on a character: a control, or a mark that reverses the text after it.
   */
  public static boolean isUnprintable(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** Text on one line, with a space for each such character. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = isUnprintable(chars[i]) ? ' ' : chars[i];
    }
    return new String(chars);
  }

  /** A user's text, safe to show on a terminal. */
  public static String quote(String text) {
    return "\""
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
            .replaceAll("\\p{Cc}", "?")
        + "\"";
  }
}
