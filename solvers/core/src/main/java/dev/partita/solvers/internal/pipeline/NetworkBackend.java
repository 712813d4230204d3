package dev.partita.solvers.internal.pipeline;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Objects;
import java.util.Optional;

/** A backend whose method finds shortest paths, so that it also takes a user's network. */
public abstract class NetworkBackend extends Backend implements PathSolver {
  protected NetworkBackend(String name) {
    super(name);
  }

  @Override
  public final int[] shortestPath(Network network, SolveOptions options) {
    Optional<String> unavailable = unavailableReason();
    if (unavailable.isPresent()) {
      throw new UnsolvedException(Status.UNAVAILABLE, unavailable.get());
    }
    PathMethod paths = Objects.requireNonNull(method().paths, "the method finds no paths");
    SolveContext context = SolveContext.start(options);
    context.deadline().check();
    return MemoryGuard.guarded(
        () -> {
          int[] path = paths.shortestPath(network, Tolerance.RELATIVE, context);
          if (path == null) {
            throw new UnsolvedException(
                Status.INFEASIBLE, "no combination of the allowed sizes covers the whole");
          }
          return path;
        });
  }
}
