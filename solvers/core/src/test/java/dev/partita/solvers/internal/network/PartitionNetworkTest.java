package dev.partita.solvers.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.network.Network;
import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionNetworkTest {
  private static List<Partition> paths(int total, Conditions conditions, Formulation formulation) {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(total, size -> size * size).withConditions(conditions);
    Instance instance = new Instances(problem).root(problem::cost).usable();
    PartitionNetwork network = new PartitionNetwork(instance, formulation);
    List<Partition> found = new ArrayList<>();
    walk(
        new LiveNetwork(
            network, LiveNetwork.Footprint.NONE, SolveContext.start(SolveOptions.defaults())),
        List.of(0),
        0,
        (path, cost) -> {
          Partition partition = network.partition(path);
          assertThat(cost).isEqualTo(problem.costOf(partition));
          found.add(partition.plus(instance.fixed()));
        });
    return found;
  }

  private static void walk(
      Network network, List<Integer> path, double cost, BiConsumer<int[], Double> end) {
    int node = path.get(path.size() - 1);
    AtomicInteger arcs = new AtomicInteger();
    network.arcsFrom(
        node,
        (head, more) -> {
          arcs.incrementAndGet();
          walk(network, Stream.concat(path.stream(), Stream.of(head)).toList(), cost + more, end);
        });
    if (arcs.get() == 0) {
      assertThat(node).as("no dead end").isEqualTo(network.nodes() - 1);
      end.accept(path.stream().mapToInt(Integer::intValue).toArray(), cost);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "10, 42", "20, 627", "30, 5604"})
  void layeredPathsAreExactlyThePartitions(int total, int partitions) {
    assertThat(paths(total, Conditions.none(), Formulation.LAYERED))
        .hasSize(partitions)
        .doesNotHaveDuplicates()
        .allMatch(partition -> partition.total() == total);
  }

  @Test
  void compactPathsAreTheOrderings() {
    List<Partition> paths = paths(10, Conditions.none(), Formulation.COMPACT);
    assertThat(paths).hasSize(512);
    assertThat(Set.copyOf(paths)).hasSize(42);
  }

  @Test
  void limitsLeaveExactlyThePartitionsThatMeetThem() {
    Conditions none = Conditions.none();
    List<Partition> all = paths(12, none, Formulation.LAYERED);
    for (Conditions limits :
        List.of(
            none.withMaxParts(4),
            none.withMaxDistinctSizes(2),
            none.withCount(1, 0, 6).withCount(3, 1, 2),
            none.withMaxParts(6).withMaxDistinctSizes(2).withCount(2, 1, 4).withCount(1, 0, 3))) {
      List<Partition> admitted = all.stream().filter(limits::admits).toList();
      assertThat(paths(12, limits, Formulation.LAYERED))
          .containsExactlyInAnyOrderElementsOf(admitted);
      assertThat(paths(12, limits, Formulation.COMPACT)).hasSameElementsAs(admitted);
    }
  }
}
