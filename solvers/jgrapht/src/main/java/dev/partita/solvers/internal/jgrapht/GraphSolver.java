package dev.partita.solvers.internal.jgrapht;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.lp.FlowEngine;
import dev.partita.solvers.internal.lp.Refinement;
import dev.partita.solvers.internal.network.ImplicitNetwork;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.ScannedNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.Libraries;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.NetworkBackend;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shortest path by JGraphT's Dijkstra search, on shifted costs. Sums of non-negative doubles have
 * a known rounding error. Where that is too large for the tolerance, the arcs within it are stored
 * and searched again under {@link Refinement}.
 */
public final class GraphSolver extends NetworkBackend {
  /**
   * In {@code auto}, the first turn takes about 0.2 s, which is enough to presolve a million sizes.
   * Where this backend beats {@code dp}, it is nearly always by presolve, so later turns are rare.
   */
  private static final Method.Schedule SCHEDULE =
      new Method.Schedule(50_000_000, 6_000, 30_000, 60);

  private static final double BYTES_PER_STORED_ARC = 200;

  private static final Method METHOD =
      Method.of("dijkstra", GraphSolver::path).withSchedule(SCHEDULE);

  public GraphSolver() {
    super("graph");
  }

  @Override
  public String library() {
    return Libraries.installed("JGraphT", "org.jgrapht/jgrapht-core", this);
  }

  @Override
  public Method method() {
    return METHOD;
  }

  private static int @Nullable [] path(Network network, Tolerance tolerance, SolveContext context) {
    Dijkstra search = search(network, context);
    if (!search.hasPath()) {
      return null;
    }
    return !search.isShortest()
            || search.error() <= tolerance.plus(search.costs().toArray()).allowed()
        ? search.path()
        : Refinement.shortestPath(
            new LiveNetwork(
                search.nearlyTight(),
                LiveNetwork.Footprint.of(Dijkstra.BYTES_PER_NODE, BYTES_PER_STORED_ARC),
                context),
            GraphSolver::flow,
            tolerance,
            context);
  }

  private static Dijkstra search(Network network, SolveContext context) {
    return Dijkstra.of(
        network instanceof ImplicitNetwork implicit
            ? implicit
            : new ScannedNetwork(
                new LiveNetwork(
                    network, LiveNetwork.Footprint.of(Dijkstra.BYTES_PER_NODE, 0), context),
                context.deadline()),
        context);
  }

  private static FlowEngine.Flow flow(StoredNetwork arcs, double[] costs, SolveContext context) {
    Dijkstra search = search(arcs.view(arc -> true, arc -> costs[arc]), context);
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
