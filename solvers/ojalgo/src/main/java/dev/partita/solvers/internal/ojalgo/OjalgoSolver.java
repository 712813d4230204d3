package dev.partita.solvers.internal.ojalgo;

import dev.partita.solvers.internal.lp.FlowMethod;
import dev.partita.solvers.internal.lp.Refinement;
import dev.partita.solvers.internal.pipeline.Libraries;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.NetworkBackend;

/** The continuous flow LP, solved by ojAlgo's simplex and proven by {@link Refinement}. */
public final class OjalgoSolver extends NetworkBackend {
  // Estimates for the exact costs, the substitution's lists and ojAlgo's sparse rows.
  private static final double BYTES_PER_NODE = 2_000;
  private static final double BYTES_PER_ARC = 1_000;

  /** Substitution seldom does better than this on a network of any size. */
  private static final double MOST_NODES_PER_ROW = 16;

  // A method reference would load the library's classes whenever the backends are listed.
  private static final Method METHOD =
      Method.of(
          "simplex",
          new FlowMethod(
              (arcs, costs, context) -> Simplex.solve(arcs, costs, context), OjalgoSolver::bytes));

  public OjalgoSolver() {
    super("ojalgo");
  }

  @Override
  public Method method() {
    return METHOD;
  }

  @Override
  public String library() {
    return Libraries.installed("ojAlgo", "org.ojalgo/ojalgo", this);
  }

  /**
   * The tableau is checked again once its rows are known. Counting it here spares building a
   * hopeless one.
   */
  private static double bytes(double nodes, double arcs) {
    double rows = nodes / MOST_NODES_PER_ROW;
    return Math.max(
        nodes * BYTES_PER_NODE + arcs * BYTES_PER_ARC, Simplex.BYTES_PER_ENTRY * rows * rows);
  }
}
