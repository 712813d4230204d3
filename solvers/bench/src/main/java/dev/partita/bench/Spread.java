package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleFunction;

/** A measured figure, with the low and the high end of its repeats. */
public record Spread(double low, double usual, double high) {
  /** This figure as a multiple of another. */
  public Spread over(Spread other) {
    return new Spread(low / other.high, usual / other.usual, high / other.low);
  }

  /**
   * A value near this figure, with no digit that is finer than half the spread. It keeps one digit
   * at least. It keeps two at most, since another JVM compiles the same code differently.
   */
  public double round(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      return value;
    }
    boolean isWide = Math.floor(Math.log10((high - low) / 2)) >= Math.floor(Math.log10(value));
    return BigDecimal.valueOf(value).round(new MathContext(isWide ? 1 : 2)).doubleValue();
  }

  /** The figure as a time, as in "14 ms". */
  public String time() {
    return Text.time(round(usual));
  }

  /** Both ends in a format, as in "12 ms to 17 ms"; or one figure if they round alike. */
  public String range(DoubleFunction<String> format) {
    return round(low) == round(high)
        ? format.apply(round(usual))
        : format.apply(round(low)) + " to " + format.apply(round(high));
  }

  /** The sum of two figures. */
  public Spread plus(Spread other) {
    return new Spread(low + other.low, usual + other.usual, high + other.high);
  }

  boolean meets(Spread other) {
    return low <= other.high && other.low <= high;
  }
}
