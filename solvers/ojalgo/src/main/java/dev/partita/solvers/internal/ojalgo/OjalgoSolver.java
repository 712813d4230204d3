package dev.partita.solvers.internal.ojalgo;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.lp.Refinement;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.ShippedPathBackend;
import org.jspecify.annotations.Nullable;

/** The continuous flow LP, solved by ojAlgo's simplex and proven by {@link Refinement}. */
public final class OjalgoSolver extends ShippedPathBackend {
  // Estimates for the exact costs, the substitution's lists and ojAlgo's sparse rows.
  private static final double BYTES_PER_NODE = 2_000;
  private static final double BYTES_PER_ARC = 1_000;

  /** Substitution seldom does better than this on a network of any size. */
  private static final double MOST_NODES_PER_ROW = 16;

  public OjalgoSolver() {
    super("ojalgo", "simplex", OjalgoSolver::path);
  }

  @Override
  public String library() {
    return text(OjalgoSolver.class.getResourceAsStream("library.txt"));
  }

  private static int @Nullable [] path(Network network, Tolerance tolerance, SolveContext context) {
    LiveNetwork live = new LiveNetwork(network, BYTES_PER_NODE, BYTES_PER_ARC, context);
    // The tableau is checked again once its rows are known. This spares building a hopeless one.
    double rows = (double) live.liveNodes().count() / MOST_NODES_PER_ROW;
    MemoryGuard.reserve(Simplex.BYTES_PER_ENTRY * rows * rows, "ojAlgo's tableau");
    return Refinement.shortestPath(live, Simplex::solve, tolerance, context);
  }
}
