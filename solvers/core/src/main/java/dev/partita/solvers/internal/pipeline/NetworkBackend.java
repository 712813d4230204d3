package dev.partita.solvers.internal.pipeline;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Formulation;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.limits.MemoryGuard;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.network.PartitionNetwork;
import dev.partita.solvers.internal.numeric.Tolerance;
import org.jspecify.annotations.Nullable;

/** A backend that solves a partition problem as a shortest path, and so takes any network. */
public abstract class NetworkBackend extends Backend implements PathSolver {
  protected NetworkBackend() {}

  /** The nodes of a cheapest path, or null if there is none. */
  protected abstract int @Nullable [] path(
      Network network, Tolerance tolerance, SolveContext context);

  @Override
  protected @Nullable Partition minimise(Instance instance, SolveContext context) {
    return minimise(instance, context.options().formulation(), context);
  }

  protected final @Nullable Partition minimise(
      Instance instance, Formulation formulation, SolveContext context) {
    PartitionNetwork network = new PartitionNetwork(instance, formulation);
    Partition found = cheapest(network, instance, context);
    return found == null || network.rounding(found) <= instance.tolerance(found).allowed() / 8
        ? found
        : cheapest(PartitionNetwork.unrounded(instance), instance, context);
  }

  private @Nullable Partition cheapest(
      PartitionNetwork network, Instance instance, SolveContext context) {
    int[] path = path(network, instance.tolerance(), context);
    return path == null ? null : network.partition(path);
  }

  @Override
  public final int[] shortestPath(Network network, SolveOptions options) {
    unavailableReason()
        .ifPresent(
            reason -> {
              throw new UnsolvedException(Status.UNAVAILABLE, reason);
            });
    SolveContext context = SolveContext.start(options);
    context.deadline().check();
    return MemoryGuard.guarded(
        () -> {
          int[] path = path(network, Tolerance.RELATIVE, context);
          if (path == null) {
            throw new UnsolvedException(
                Status.INFEASIBLE, "no combination of the allowed sizes covers the whole");
          }
          return path;
        });
  }
}
