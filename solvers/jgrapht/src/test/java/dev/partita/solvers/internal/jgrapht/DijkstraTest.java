package dev.partita.solvers.internal.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Effort;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.ScannedNetwork;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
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

  private ScannedNetwork scanned(Network network) {
    return new ScannedNetwork(
        new LiveNetwork(network, LiveNetwork.Footprint.NONE, context), context.deadline());
  }

  @Test
  void theSearchMakesOnlyTheArcsThatAreNearerThanTheSink() {
    // The whole network has 50 million arcs, and sizes near 10 are the cheapest.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(10_007, size -> 100.0 + size * size);
    SolveResult result =
        Solvers.named("graph")
            .solve(
                problem,
                SolveOptions.defaults().withPresolve(false).withFormulation(Formulation.COMPACT));

    assertThat(result.orElseThrow().cost()).isEqualTo(200_143);
    assertThat(result.effort().columns()).isBetween(10_007L, 200_000L);
  }

  @Test
  void aPathOfArcsBeyondTheFirstRadiiIsStillFound() {
    // Only the costliest of 101 sizes is odd.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            401,
            IntStream.concat(IntStream.rangeClosed(1, 100).map(i -> 2 * i), IntStream.of(201))
                .toArray(),
            size -> (double) size * size);
    SolveResult result =
        Solvers.named("graph")
            .solve(
                problem,
                SolveOptions.defaults().withPresolve(false).withFormulation(Formulation.COMPACT));

    assertThat(result.orElseThrow().partition())
        .isEqualTo(Partition.ofCounts(Map.of(201, 1L, 2, 100L)));
  }

  @Test
  void theGraphOfAUsersNetworkHasOnlyLiveArcsAndNoNegativeWeight() {
    NetworkGraph graph = new NetworkGraph(scanned(diamond(2)));
    assertThat(graph.outgoingEdgesOf(0)).extracting(graph::getEdgeWeight).containsExactly(7.0, 8.0);
    assertThat(graph.outgoingEdgesOf(1)).extracting(graph::getEdgeWeight).containsExactly(0.0);
  }

  @Test
  void theSearchTakesANegativeArcAndItsPotentialIsTheCost() {
    Dijkstra search = Dijkstra.of(scanned(diamond(2)), context);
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

  @Test
  void presolveIsAPartOfBuildingAndTakesNoTimeWhenItIsOff() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(1_009, size -> 100.0 + size * size);
    Effort on = Solvers.named("graph").solve(problem).effort();
    assertThat(on.presolve()).isPositive().isLessThan(on.build());
    assertThat(Solvers.named("graph:no-presolve").solve(problem).effort().presolve()).isZero();
    assertThat(Solvers.named("dp").solve(problem).effort().presolve()).isZero();
  }

  @Test
  void theVersionIsReadFromTheLibrarysJar() {
    String jar =
        org.jgrapht.Graph.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    assertThat(jar)
        .endsWith(Solvers.named("graph").library().replace("JGraphT ", "jgrapht-core-") + ".jar");
  }
}
