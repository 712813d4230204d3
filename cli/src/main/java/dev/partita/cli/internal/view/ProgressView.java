package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What a solve reached, under the gap that the user asked for, or 0. */
public record ProgressView(SolveReport report, double gap) {
  public boolean isWithinGap() {
    return gap > 0 && report.progress().isWithin(gap);
  }

  String status() {
    return isWithinGap() ? "within-gap" : report.result().status().toString();
  }

  /** Empty text for a solve that gave what was asked for. */
  String reason() {
    return isWithinGap() ? "" : report.result().reason();
  }

  /** The optimum, or else the incumbent. */
  public Optional<Solution> best() {
    return report.result() instanceof SolveResult.Optimal optimal
        ? Optional.of(optimal.ranked().get(0))
        : report.progress().incumbent();
  }

  /** The same, if it is as good as was asked for. */
  Optional<Solution> answer() {
    return isWithinGap() || report.result() instanceof SolveResult.Optimal
        ? best()
        : Optional.empty();
  }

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
