package dev.partita.solvers.internal.ortools;

import dev.partita.solvers.internal.lp.FlowMethod;
import dev.partita.solvers.internal.lp.Refinement;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.pipeline.Libraries;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.NetworkBackend;

/** The continuous flow LP, solved by GLOP and proven by {@link Refinement}. */
public final class GlopSolver extends NetworkBackend implements OrToolsBackend {
  // Mostly native memory. The heap limit stands in for what the user means the process to have.
  private static final double BYTES_PER_NODE = 1_000;
  private static final double BYTES_PER_ARC = 1_500;

  // A method reference could load the library's classes whenever the backends are listed.
  private static final Method METHOD =
      Method.of(
          "simplex",
          new FlowMethod(
              (arcs, costs, context) -> Glop.solve(arcs, costs, context),
              LiveNetwork.Footprint.of(BYTES_PER_NODE, BYTES_PER_ARC)));

  public GlopSolver() {
    super("ortools");
  }

  @Override
  public Method method() {
    return METHOD;
  }

  @Override
  public String library() {
    return Libraries.installed("OR-Tools", ARTIFACT, this) + " GLOP";
  }
}
