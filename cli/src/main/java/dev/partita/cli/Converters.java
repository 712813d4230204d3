package dev.partita.cli;

import dev.partita.analysis.ModelKind;
import dev.partita.analysis.internal.Text;
import dev.partita.io.source.ItemOrder;
import dev.partita.io.source.SizeUnit;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Conditions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import picocli.CommandLine;

/** How flag values are read. Each message says what would do. */
final class Converters {
  private Converters() {}

  static void register(CommandLine line) {
    line.registerConverter(Protocol.class, text -> named(text, Protocol.values()));
    line.registerConverter(ModelKind.class, text -> named(text, ModelKind.values()));
    line.registerConverter(ItemOrder.class, text -> named(text, ItemOrder.values()));
    line.registerConverter(Charset.class, Converters::codePage);
    line.registerConverter(TotalRange.class, Converters::totals);
    line.registerConverter(BigDecimal.class, Converters::size);
    line.registerConverter(Long.class, text -> whole(text, Long.MAX_VALUE));
    line.registerConverter(Integer.class, text -> (int) whole(text, Integer.MAX_VALUE));
    line.registerConverter(int.class, text -> (int) whole(text, Integer.MAX_VALUE));
    line.registerConverter(
        Duration.class,
        text -> {
          String expected = "a number of seconds above 0 and below 1e9";
          BigDecimal seconds = number(text, expected);
          return Duration.ofNanos(
              checked(seconds.signum() > 0 && seconds.doubleValue() < 1e9, seconds, text, expected)
                  .movePointRight(9)
                  .setScale(0, RoundingMode.CEILING)
                  .longValueExact());
        });
  }

  private static <T> T checked(boolean valid, T value, String text, String expected) {
    if (!valid) {
      throw new CommandLine.TypeConversionException(Text.quote(text) + " is not " + expected);
    }
    return value;
  }

  private static <E extends Enum<E>> E named(String text, E[] values) {
    Optional<E> found =
        Arrays.stream(values).filter(value -> value.toString().equalsIgnoreCase(text)).findFirst();
    return checked(found.isPresent(), found, text, "one of " + Arrays.toString(values))
        .orElseThrow();
  }

  private static BigDecimal number(String text, String expected) {
    String plain = text.strip().replace("_", "").replaceFirst("^10\\^", "1e");
    return new BigDecimal(
        checked(
            plain.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?"),
            plain,
            text,
            expected));
  }

  private static long whole(String text, long greatest) {
    String expected = "a whole number from 0 to " + greatest;
    BigDecimal value = number(text, expected).stripTrailingZeros();
    return checked(
            value.scale() <= 0
                && value.signum() >= 0
                && value.compareTo(BigDecimal.valueOf(greatest)) <= 0,
            value,
            text,
            expected)
        .longValueExact();
  }

  /** A size or a total, which may have decimals if a table's sizes can. */
  private static BigDecimal size(String text) {
    String expected =
        "a whole number from 0 to " + Long.MAX_VALUE + ", or one with decimals such as 12.5";
    BigDecimal value = number(text, expected).stripTrailingZeros();
    checked(
        value.signum() >= 0
            && value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) <= 0
            && value.scale() <= SizeUnit.MOST_DECIMALS,
        value,
        text,
        expected);
    return value.setScale(Math.max(0, value.scale()));
  }

  /** Such a flag's value in the steps of its source. */
  static long steps(String flag, BigDecimal value, SizeUnit unit) {
    try {
      return unit.steps(value);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(flag + ": " + e.getMessage(), e);
    }
  }

  private static TotalRange totals(String text) {
    String[] ends = text.split("\\.\\.", -1);
    checked(
        ends.length == 2 && !text.contains("..."), ends, text, "a range of totals such as 1..96");
    BigDecimal first = size(ends[0]);
    BigDecimal last = size(ends[1]);
    checked(
        first.compareTo(last) <= 0 && last.signum() > 0,
        ends,
        text,
        "a range from a smaller total to a greater one");
    return checked(
        last.subtract(first).doubleValue() < TotalRange.MOST,
        new TotalRange(first, last),
        text,
        "a range of at most " + Text.count(TotalRange.MOST, "total"));
  }

  /** A probability, as 0.02 or 2%. */
  static final class Chance implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return share(text, "a probability from 0 to 1, such as 0.02 or 2%");
    }
  }

  /** A share that is no probability. */
  static final class Share implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return share(text, "a share from 0 to 1, such as 0.01 or 1%");
    }
  }

  private static double share(String text, String expected) {
    double value =
        number(text.replaceFirst("%$", ""), expected)
            .movePointLeft(text.endsWith("%") ? 2 : 0)
            .doubleValue();
    return checked(value >= 0 && value <= 1, value, text, expected);
  }

  /** A number that is not negative. */
  static final class Amount implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      String expected = "a number of 0 or more, such as 100";
      double value = number(text, expected).doubleValue();
      return checked(value >= 0, value, text, expected);
    }
  }

  /** A greatest count, or inf for none. */
  static final class Stock implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      if (text.matches("(?i)inf|unlimited")) {
        return Conditions.UNLIMITED;
      }
      return checked(text.matches("0*[1-9].*"), text, text, "a whole number from 1 up, or inf")
          .transform(digits -> whole(digits, Long.MAX_VALUE));
    }
  }

  private static Charset codePage(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(
          Text.quote(text)
              + " is no known code page; give one such as windows-1250, windows-1251, GBK or"
              + " Shift_JIS");
    }
  }
}
