package dev.partita.solvers.internal.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.LiveNetwork;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DijkstraTest {
  /**
   * Node 2 is a dead end. The negative arc is the one that a search on the raw costs would miss.
   */
  private static Network diamond(double direct) {
    double[][] arcs = {{0, 1, 5}, {0, 2, -9}, {0, 3, direct}, {1, 3, -4}};
    return new Network() {
      @Override
      public int nodes() {
        return 4;
      }

      @Override
      public long position(int node) {
        return node;
      }

      @Override
      public void arcsFrom(int node, ArcVisitor visitor) {
        Arrays.stream(arcs)
            .filter(arc -> arc[0] == node)
            .forEach(arc -> visitor.arc((int) arc[1], arc[2]));
      }
    };
  }

  private final SolveContext context = SolveContext.start(SolveOptions.defaults());

  @Test
  void theGraphHasOnlyLiveNodesAndNoNegativeWeight() {
    NetworkGraph graph =
        new NetworkGraph(new LiveNetwork(diamond(2), 0, 0, context), context.deadline());
    assertThat(graph.vertexSet()).containsExactly(0, 1, 3);
    assertThat(graph.slope()).isEqualTo(-2);
    assertThat(graph.outgoingEdgesOf(0)).extracting(graph::getEdgeWeight).containsExactly(7.0, 8.0);
    assertThat(graph.outgoingEdgesOf(1)).extracting(graph::getEdgeWeight).containsExactly(0.0);
  }

  @Test
  void theSearchTakesANegativeArcAndItsPotentialIsTheCost() {
    Dijkstra search = new Dijkstra(new LiveNetwork(diamond(2), 0, 0, context), context);
    assertThat(search.path()).containsExactly(0, 1, 3);
    assertThat(search.potential(3)).isEqualTo(1);
  }

  @Test
  void aNearTieIsToldApartEitherWay() {
    PathSolver graph = (PathSolver) Solvers.named("graph");
    assertThat(graph.shortestPath(diamond(1 + 1e-12), SolveOptions.defaults()))
        .containsExactly(0, 1, 3);
    assertThat(graph.shortestPath(diamond(1 - 1e-12), SolveOptions.defaults()))
        .containsExactly(0, 3);
  }
}
