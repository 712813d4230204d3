package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import java.util.List;

/**
 * Comparisons in which the bounded referee takes over from the exhaustive one within 40 ms of
 * counted work.
 */
public final class Briefly {
  private Briefly() {}

  /** Every backend must answer and the referee must rule, so that nothing passes by declining. */
  public static void assertAllRight(
      IntegerPartitionProblem problem, List<? extends PartitionSolver> solvers) {
    Comparison comparison = compare(problem, solvers, SolveOptions.defaults());
    assertThat(comparison.refereed()).as("the referee rules on %s", problem).isTrue();
    assertThat(comparison.entries())
        .as("%s", problem)
        .allMatch(entry -> entry.answered() && entry.fault().isEmpty());
  }

  public static Comparison compare(
      IntegerPartitionProblem problem,
      List<? extends PartitionSolver> solvers,
      SolveOptions options) {
    return Comparison.briefly(problem, solvers, options);
  }
}
