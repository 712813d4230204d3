package dev.partita.solvers.internal.ojalgo;

import dev.partita.network.Network;
import dev.partita.solvers.internal.NetworkBackend;
import dev.partita.solvers.internal.Refinement;
import dev.partita.solvers.internal.Run;
import dev.partita.solvers.internal.Trimmed;
import org.jspecify.annotations.Nullable;

/** The continuous flow LP, solved by ojAlgo's simplex and proven by {@link Refinement}. */
public final class OjalgoSolver extends NetworkBackend {
  private static final double BYTES_PER_NODE = 2_000;
  private static final double BYTES_PER_ARC = 1_000;

  public OjalgoSolver() {}

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String library() {
    return builtWith();
  }

  @Override
  protected int @Nullable [] path(Network network, Run run) {
    return Refinement.shortestPath(
        new Trimmed(network, BYTES_PER_NODE, BYTES_PER_ARC, run), Simplex::solve, run);
  }
}
