package dev.partita.solvers.internal.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import org.junit.jupiter.api.Test;

class SubstitutionTest {
  /** Two long chains, with a rung from each node of the first to the second. */
  private static Network ladder(int length) {
    return new Network() {
      @Override
      public int nodes() {
        return 2 * length;
      }

      @Override
      public long position(int node) {
        return node;
      }

      @Override
      public void arcsFrom(int node, ArcVisitor visitor) {
        if (node % length < length - 1) {
          visitor.arc(node + 1, 1);
        }
        if (node < length) {
          visitor.arc(node + length, node == length / 3 ? 1 : 2);
        }
      }
    };
  }

  /** In the nodes' own order this would make 400 million columns. */
  @Test
  void aLongChainIsSubstitutedInLittleMemory() {
    int length = 20_000;
    int[] path =
        ((PathSolver) Solvers.named("ojalgo"))
            .shortestPath(ladder(length), SolveOptions.defaults());
    assertThat(path).hasSize(length + 1).containsSequence(length / 3, length / 3 + length);
  }

  @Test
  void aTableauTooLargeIsRefused() {
    SolveResult result =
        Solvers.named("ojalgo")
            .solve(
                IntegerPartitionProblem.of(40_000, 6, size -> 1),
                SolveOptions.defaults().withPresolve(false).withFormulation(Formulation.COMPACT));
    assertThat(result.status()).isEqualTo(Status.TOO_LARGE);
    assertThat(result.reason()).contains("tableau needs about");
  }

  @Test
  void theVersionIsThatOfTheLoadedLibrary() {
    assertThat(Solvers.named("ojalgo").library())
        .isEqualTo("ojAlgo " + org.ojalgo.OjAlgoUtils.getVersion());
  }
}
