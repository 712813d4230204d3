package dev.partita.cli;

import dev.partita.io.internal.workload.StatedOptimum;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** The exit codes. */
final class Exit {
  static final int DONE = 0;
  static final int WRONG = 1;
  static final int BAD_INPUT = 2;
  static final int INFEASIBLE = 3;
  static final int NO_ANSWER = 4;
  static final int SLOWER = 5;

  private Exit() {}

  /** Several totals are infeasible only if all are, and have no answer if any has none. */
  static int of(List<SolveResult> results) {
    return of(results.stream().mapToInt(result -> of(result.status())).summaryStatistics());
  }

  /** The same from their codes. */
  static int of(IntSummaryStatistics codes) {
    return codes.getCount() == 0 ? DONE : codes.getMax() == NO_ANSWER ? NO_ANSWER : codes.getMin();
  }

  static int of(Status status) {
    return switch (status) {
      case OPTIMAL, WITHIN_GAP -> DONE;
      case INFEASIBLE -> INFEASIBLE;
      default -> NO_ANSWER;
    };
  }

  /**
   * The same, unless the answer and the optimum that its file states show that one of them is
   * wrong.
   */
  static int of(Status status, Optional<StatedOptimum> stated) {
    if (stated.filter(StatedOptimum::showsAWrongAnswer).isPresent()) {
      return WRONG;
    }
    return stated.filter(StatedOptimum::isWrong).isPresent() ? BAD_INPUT : of(status);
  }
}
