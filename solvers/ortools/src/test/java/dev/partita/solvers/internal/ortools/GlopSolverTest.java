package dev.partita.solvers.internal.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Comparison;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.Solvers;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GlopSolverTest {
  @Test
  void nearTiesAreRefinedToTheOptimum() {
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(30, size -> size * (1 + 1e-9 * random.nextDouble()));
      SolveOptions whole =
          SolveOptions.defaults().withPresolve(false).withFormulation(Formulation.COMPACT);
      assertThat(
              Comparison.of(problem, List.of(Solvers.named("ortools")), whole, name -> {})
                  .verdict())
          .isEqualTo(Comparison.Verdict.AGREE);
    }
  }

  @Test
  void theVersionIsThatOfTheLoadedLibrary() {
    GlopSolver glop = new GlopSolver();
    assertThat(glop.unavailableReason()).isEmpty();
    assertThat(glop.library())
        .isEqualTo(
            "OR-Tools " + com.google.ortools.init.OrToolsVersion.getVersionString() + " GLOP");
  }
}
