package dev.partita.solvers.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnGenerationTest {
  private final SolveContext context = SolveContext.start(SolveOptions.defaults());

  /** Shortest paths as an LP solver that sees only seven digits of each cost. */
  private static FlowEngine.Flow coarse(StoredNetwork arcs, double[] costs, SolveContext context) {
    double[] distances = new double[arcs.nodes()];
    int[] last = new int[arcs.nodes()];
    Arrays.fill(distances, 1, distances.length, Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < arcs.count(); arc++) {
      double distance = distances[arcs.tails()[arc]] + Math.rint(1e7 * costs[arc]) / 1e7;
      if (distance < distances[arcs.heads()[arc]]) {
        distances[arcs.heads()[arc]] = distance;
        last[arcs.heads()[arc]] = arc;
      }
    }
    double[] values = new double[arcs.count()];
    for (int node = arcs.nodes() - 1; node > 0; node = arcs.tails()[last[node]]) {
      values[last[node]] = 1;
    }
    return new FlowEngine.Flow(values, distances);
  }

  private double solve(IntegerPartitionProblem problem) {
    return problem.costOf(
        new FlowMethod(ColumnGenerationTest::coarse, LiveNetwork.Footprint.NONE)
            .cheapestPartition(Instances.of(problem), Formulation.COMPACT, context));
  }

  @Test
  void theSolverSeesFewOfAWideNetworksArcs() {
    // The network has 500,000 arcs. The optimum is 3 x 11 + 97 x 10.
    assertThat(solve(IntegerPartitionProblem.of(1_003, size -> 100.0 + size * size)))
        .isEqualTo(20_063);
    assertThat(context.statistics().effort("", "").columns()).isBetween(1_003L, 8_000L);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e-10})
  void differencesThatTheSolverCannotSeeAreLeftToRefinement(double difference) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 30; i++) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
              61,
              IntStream.rangeClosed(2, 40).toArray(),
              size -> size + size % 2 + difference * random.nextDouble());

      assertThat(solve(problem))
          .isCloseTo(Solvers.named("dp").solve(problem).orElseThrow().cost(), Offset.offset(1e-11));
    }
  }
}
