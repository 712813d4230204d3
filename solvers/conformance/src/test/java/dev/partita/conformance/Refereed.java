package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.CheckedSolver;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import java.util.List;

/**
 * A {@link CheckedSolver} turns to the bounded referee sooner than a comparison does, so it is
 * quick.
 */
final class Refereed {
  private Refereed() {}

  /** Whether the referee ruled. Every backend must answer, and rightly. */
  static boolean check(IntegerPartitionProblem problem, List<? extends PartitionSolver> solvers) {
    CheckedSolver checked = CheckedSolver.of(solvers);
    checked.solve(problem);
    assertThat(checked.tally().unanswered()).as("%s", problem).isEmpty();
    return checked.tally().refereed() == 1;
  }

  /** The same, and the referee must rule, so that nothing passes because it declined. */
  static void assertAllRight(
      IntegerPartitionProblem problem, List<? extends PartitionSolver> solvers) {
    assertThat(check(problem, solvers)).as("the referee rules on %s", problem).isTrue();
  }
}
