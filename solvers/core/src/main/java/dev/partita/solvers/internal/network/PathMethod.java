package dev.partita.solvers.internal.network;

import dev.partita.network.Network;
import dev.partita.problem.Formulation;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Tolerance;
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
    PartitionNetwork network = new PartitionNetwork(instance, formulation);
    return partitionOf(
        shortestPath(network, instance.tolerance(), context), network, instance, context);
  }

  /** The second half of {@link #cheapestPartition}, given the network's shortest path. */
  default @Nullable Partition partitionOf(
      int @Nullable [] path, PartitionNetwork network, Instance instance, SolveContext context) {
    Partition found = path == null ? null : network.partition(path);
    if (found == null
        || network.rounding(found) <= Tolerance.MINOR_SHARE * instance.tolerance(found).allowed()) {
      return found;
    }
    PartitionNetwork unrounded = PartitionNetwork.unrounded(instance);
    int[] exact = shortestPath(unrounded, instance.tolerance(), context);
    return exact == null ? null : unrounded.partition(exact);
  }
}
