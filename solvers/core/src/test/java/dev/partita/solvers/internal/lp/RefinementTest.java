package dev.partita.solvers.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.PartitionNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RefinementTest {
  private static Partition solve(FlowEngine engine) {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            7,
            size ->
                size == 7 ? 1e18 : size + (size == 3 || size == 4 ? 1e-10 : size == 2 ? 0 : 1e-9));
    PartitionNetwork network =
        new PartitionNetwork(new Instances(problem).root(problem::cost), Formulation.COMPACT);
    SolveContext context = SolveContext.start(SolveOptions.defaults());
    return network.partition(
        Refinement.shortestPath(
            new LiveNetwork(network, LiveNetwork.Footprint.NONE, context),
            engine,
            Tolerance.RELATIVE,
            context));
  }

  /** A shortest path that sees only three digits of each cost. */
  private static FlowEngine.Flow coarse(StoredNetwork arcs, double[] costs, SolveContext context) {
    double[] distance = new double[arcs.nodes()];
    int[] via = new int[arcs.nodes()];
    Arrays.fill(distance, 1, distance.length, Double.MAX_VALUE);
    for (int arc = 0; arc < arcs.count(); arc++) {
      double reach = distance[arcs.tails()[arc]] + Math.rint(1000 * costs[arc]) / 1000;
      if (reach < distance[arcs.heads()[arc]]) {
        distance[arcs.heads()[arc]] = reach;
        via[arcs.heads()[arc]] = arc;
      }
    }
    double[] flow = new double[arcs.count()];
    IntStream.iterate(arcs.nodes() - 1, node -> node > 0, node -> arcs.tails()[via[node]])
        .forEach(node -> flow[via[node]] = 1);
    context.deadline().check();
    return new FlowEngine.Flow(flow, distance);
  }

  @Test
  void aCoarseEngineIsRefinedToTheOptimum() {
    assertThat(solve(RefinementTest::coarse)).isEqualTo(Partition.of(3, 2, 2));
  }

  @Test
  void anEngineWhoseDualsProveNothingIsImprecise() {
    assertThatThrownBy(
            () ->
                solve(
                    (arcs, costs, context) ->
                        new FlowEngine.Flow(new double[arcs.count()], new double[arcs.nodes()])))
        .isInstanceOfSatisfying(
            UnsolvedException.class, e -> assertThat(e.status()).isEqualTo(Status.IMPRECISE));
  }
}
