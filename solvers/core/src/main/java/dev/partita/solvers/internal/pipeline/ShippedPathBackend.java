package dev.partita.solvers.internal.pipeline;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.network.PathMethod;

/** A shipped backend that also takes a user's network. */
public abstract class ShippedPathBackend extends ShippedBackend implements PathSolver {
  private final PathMethod paths;

  /** A backend that solves every instance through its network. */
  protected ShippedPathBackend(String name, String algorithm, PathMethod paths) {
    this(name, Method.of(algorithm, paths), paths);
  }

  protected ShippedPathBackend(String name, Method method, PathMethod paths) {
    super(name, method);
    this.paths = paths;
  }

  @Override
  public final int[] shortestPath(Network network, SolveOptions options) {
    return Pipeline.shortestPath(this, paths, network, options);
  }
}
