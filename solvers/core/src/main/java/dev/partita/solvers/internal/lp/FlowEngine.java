package dev.partita.solvers.internal.lp;

import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.StoredNetwork;
import java.util.stream.IntStream;

/** A floating-point method for sending one unit of flow from source to sink at least cost. */
@FunctionalInterface
public interface FlowEngine {
  /**
   * A claimed optimum.
   *
   * @param values the flow on each arc
   * @param potentials duals, signed so that {@code cost + potential(tail) - potential(head) >= 0}
   */
  record Flow(double[] values, double[] potentials) {
    /**
     * The arcs of a path in the flow. Every path in an optimal flow's support is optimal, so a
     * fractional flow needs no rounding.
     */
    int[] path(StoredNetwork arcs) {
      IntStream.Builder path = IntStream.builder();
      for (int node = 0; node < arcs.nodes() - 1; ) {
        int fullest = arcs.first()[node];
        for (int arc = fullest; arc < arcs.first()[node + 1]; arc++) {
          fullest = values[arc] > values[fullest] ? arc : fullest;
        }
        path.add(fullest);
        node = arcs.heads()[fullest];
      }
      return path.build().toArray();
    }
  }

  /** Solves with these costs, which lie between 0 and 1, in place of the arcs' own. */
  Flow solve(StoredNetwork arcs, double[] costs, SolveContext context);
}
