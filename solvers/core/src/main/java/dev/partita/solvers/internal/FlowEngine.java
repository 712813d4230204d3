package dev.partita.solvers.internal;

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
  Flow solve(Arcs arcs, double[] costs, Run run);
}
