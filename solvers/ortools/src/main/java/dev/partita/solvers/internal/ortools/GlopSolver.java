package dev.partita.solvers.internal.ortools;

import dev.partita.network.Network;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.lp.Refinement;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.NetworkBackend;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The continuous flow LP, solved by GLOP and proven by {@link Refinement}. */
public final class GlopSolver extends NetworkBackend {
  // Mostly native memory. The heap limit stands in for what the user means the process to have.
  private static final double BYTES_PER_NODE = 1_000;
  private static final double BYTES_PER_ARC = 1_500;

  public GlopSolver() {}

  @Override
  public String name() {
    return "ortools";
  }

  @Override
  public String library() {
    return builtWith() + " GLOP";
  }

  @Override
  public boolean usesNativeCode() {
    return true;
  }

  @Override
  public Optional<String> unavailableReason() {
    return Natives.FAILURE;
  }

  @Override
  protected int @Nullable [] path(Network network, Tolerance tolerance, SolveContext context) {
    return Refinement.shortestPath(
        new LiveNetwork(network, BYTES_PER_NODE, BYTES_PER_ARC, context),
        Glop::solve,
        tolerance,
        context);
  }
}
