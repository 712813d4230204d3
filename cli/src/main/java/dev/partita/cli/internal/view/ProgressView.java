package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.problem.Progress;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** An incumbent and a bound, for people. */
public final class ProgressView {
  private ProgressView() {}

  /** A percentage of two digits, rounded up so that it never promises too much. */
  static String gap(OptionalDouble share) {
    return share.isEmpty()
        ? "-"
        : BigDecimal.valueOf(share.getAsDouble())
                .movePointRight(2)
                .round(new MathContext(2, RoundingMode.UP))
                .stripTrailingZeros()
                .toPlainString()
            + "%";
  }

  /** The incumbent's cost, the bound and the gap. */
  static Stream<String> cells(Progress progress) {
    return Stream.of(
        progress.incumbent().map(best -> Text.cost(best.cost())).orElse("-"),
        bound(progress),
        gap(progress.relativeGap()));
  }

  static String bound(Progress progress) {
    return progress.bound().isPresent() ? Text.cost(progress.bound().getAsDouble()) : "-";
  }

  /** The same on one line. */
  public static String line(Progress progress) {
    return String.format("best %s, bound %s, gap %s", cells(progress).toArray());
  }
}
