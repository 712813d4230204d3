package dev.partita.solvers.internal.lp;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.OrderedArcs;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.numeric.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Finds shortest paths with an LP solver: by {@link ColumnGeneration} if the network has many arcs
 * for each node, and otherwise by {@link Refinement} alone.
 *
 * @param footprint the memory that the solver takes for an LP
 */
public record FlowMethod(FlowEngine engine, LiveNetwork.Footprint footprint) implements PathMethod {
  /** Column generation ends with fewer arcs than this for each node. */
  private static final int WIDE = 8;

  @Override
  public int @Nullable [] shortestPath(Network network, Tolerance tolerance, SolveContext context) {
    Network ordered =
        network instanceof OrderedArcs.Unordered shared && shared.hasSharedLayer()
            ? new OrderedArcs(shared, context.deadline())
            : network;
    LiveNetwork live =
        new LiveNetwork(
            ordered,
            (nodes, arcs) -> footprint.bytes(nodes, Math.min(arcs, WIDE * nodes)),
            context);
    return live.arcs() > (long) WIDE * live.liveCount()
        ? new ColumnGeneration(live, this, context).shortestPath(tolerance)
        : Refinement.shortestPath(live, engine, tolerance, context);
  }
}
