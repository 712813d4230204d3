package dev.partita.solvers.internal.network;

import dev.partita.network.Network;
import dev.partita.problem.Formulation;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A way to find shortest paths, which also solves instances through their networks. */
@FunctionalInterface
public interface PathMethod {
  /** The nodes of a path that is cheapest to within the tolerance, or null if there is none. */
  int @Nullable [] shortestPath(Network network, Tolerance tolerance, SolveContext context);

  /**
   * The cheapest parts that complete an instance, or null. An arc of several parts has a rounded
   * cost. Where that could have misled the search, it is run again on a network with no such arc.
   */
  default @Nullable Partition cheapestPartition(
      Instance instance, Formulation formulation, SolveContext context) {
    Function<PartitionNetwork, @Nullable Partition> cheapest =
        network -> {
          int[] path = shortestPath(network, instance.tolerance(), context);
          return path == null ? null : network.partition(path);
        };
    PartitionNetwork network = new PartitionNetwork(instance, formulation);
    Partition found = cheapest.apply(network);
    return found == null
            || network.rounding(found)
                <= Tolerance.MINOR_SHARE * instance.tolerance(found).allowed()
        ? found
        : cheapest.apply(PartitionNetwork.unrounded(instance));
  }
}
