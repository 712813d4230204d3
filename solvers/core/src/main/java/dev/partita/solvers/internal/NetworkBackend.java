package dev.partita.solvers.internal;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Formulation;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import org.jspecify.annotations.Nullable;

/** A backend that solves a partition problem as a shortest path, and so takes any network. */
public abstract class NetworkBackend extends Backend implements PathSolver {
  protected NetworkBackend() {}

  /** The nodes of a cheapest path, or null if there is none. */
  protected abstract int @Nullable [] path(Network network, Tolerance tolerance, Run run);

  @Override
  protected @Nullable Partition minimise(Instance instance, Run run) {
    return minimise(instance, run.options().formulation(), run);
  }

  protected final @Nullable Partition minimise(
      Instance instance, Formulation formulation, Run run) {
    PartitionNetwork network = new PartitionNetwork(instance, formulation);
    Partition found = cheapest(network, instance, run);
    return found == null || network.rounding(found) <= instance.tolerance(found).allowed() / 8
        ? found
        : cheapest(PartitionNetwork.unrounded(instance), instance, run);
  }

  private @Nullable Partition cheapest(PartitionNetwork network, Instance instance, Run run) {
    int[] path = path(network, instance.tolerance(), run);
    return path == null ? null : network.partition(path);
  }

  @Override
  public final int[] shortestPath(Network network, SolveOptions options) {
    unavailableReason()
        .ifPresent(
            reason -> {
              throw new UnsolvedException(Status.UNAVAILABLE, reason);
            });
    Run run = new Run(options);
    return run.guarded(
        () -> {
          int[] path = path(network, Tolerance.RELATIVE, run);
          if (path == null) {
            throw new UnsolvedException(
                Status.INFEASIBLE, "no combination of the allowed sizes covers the whole");
          }
          return path;
        });
  }
}
