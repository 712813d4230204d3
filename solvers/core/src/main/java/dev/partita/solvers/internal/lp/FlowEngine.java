package dev.partita.solvers.internal.lp;

import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.StoredNetwork;

/** A floating-point method for sending one unit of flow from source to sink at least cost. */
@FunctionalInterface
public interface FlowEngine {
  /**
   * A claimed optimum.
   *
   * @param values the flow on each arc
   * @param potentials duals, signed so that {@code cost + potential(tail) - potential(head) >= 0}
   */
  record Flow(double[] values, double[] potentials) {}

  /** Solves with these costs, which lie between 0 and 1, in place of the arcs' own. */
  Flow solve(StoredNetwork arcs, double[] costs, SolveContext context);
}
