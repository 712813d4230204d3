package dev.partita.solvers.internal.jgrapht;

import dev.partita.network.Network;
import dev.partita.solvers.internal.Arcs;
import dev.partita.solvers.internal.FlowEngine;
import dev.partita.solvers.internal.NetworkBackend;
import dev.partita.solvers.internal.Refinement;
import dev.partita.solvers.internal.Run;
import dev.partita.solvers.internal.Tolerance;
import dev.partita.solvers.internal.Trimmed;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shortest path by JGraphT's Dijkstra search, on shifted costs. Sums of non-negative doubles have
 * a known rounding error. Where that is too large for the tolerance, the arcs within it are stored
 * and searched again under {@link Refinement}.
 */
public final class GraphSolver extends NetworkBackend {
  /** JGraphT's map entry, heap node, boxed key and vertex, and the tree edge. */
  private static final double BYTES_PER_NODE = 170;

  private static final double BYTES_PER_STORED_ARC = 200;

  public GraphSolver() {}

  @Override
  public String name() {
    return "graph";
  }

  @Override
  public String library() {
    return builtWith();
  }

  @Override
  protected int @Nullable [] path(Network network, Tolerance tolerance, Run run) {
    Trimmed trimmed = new Trimmed(network, BYTES_PER_NODE, 0, run);
    if (!trimmed.hasPath()) {
      return null;
    }
    Dijkstra search = new Dijkstra(trimmed, run);
    return search.error() <= tolerance.plus(search.costs()).allowed()
        ? search.path()
        : Refinement.shortestPath(
            new Trimmed(search.nearlyTight(), BYTES_PER_NODE, BYTES_PER_STORED_ARC, run),
            GraphSolver::flow,
            tolerance,
            run);
  }

  private static FlowEngine.Flow flow(Arcs arcs, double[] costs, Run run) {
    Dijkstra search =
        new Dijkstra(new Trimmed(arcs.view(arc -> true, arc -> costs[arc]), 0, 0, run), run);
    int[] path = search.path();
    int[] next = new int[arcs.nodes()];
    for (int i = 1; i < path.length; i++) {
      next[path[i - 1]] = path[i];
    }
    return new FlowEngine.Flow(
        IntStream.range(0, arcs.count())
            .mapToDouble(arc -> next[arcs.tails()[arc]] == arcs.heads()[arc] ? 1 : 0)
            .toArray(),
        IntStream.range(0, arcs.nodes()).mapToDouble(search::potential).toArray());
  }
}
