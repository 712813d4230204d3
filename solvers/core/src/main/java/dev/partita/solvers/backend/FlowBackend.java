package dev.partita.solvers.backend;

import dev.partita.network.Network;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.lp.FlowEngine;
import dev.partita.solvers.internal.lp.FlowMethod;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.NetworkBackend;
import org.jspecify.annotations.Nullable;

/**
 * A backend that solves a flow LP in floating point. It supports every condition but scenarios. Its
 * word is not taken: the base checks its duals in exact arithmetic, calls it again for finer costs
 * until they prove a path optimal, and says {@link Status#IMPRECISE} if they never do.
 */
@SuppressWarnings("exports")
public abstract class FlowBackend extends NetworkBackend {
  /** What GLOP takes, as a guide to any LP solver. */
  private static final double BYTES_PER_NODE = 1_000;

  private static final double BYTES_PER_ARC = 1_500;

  /**
   * Send one unit from node 0 to the last node at least cost. That is always possible. The arrays
   * have an entry for each arc, and are the method's own.
   *
   * @param nodes the number of nodes
   * @param tails where each arc starts, ascending
   * @param heads where each arc ends, which is above its start
   * @param costs from 0 to 1
   */
  public record FlowProblem(int nodes, int[] tails, int[] heads, double[] costs) {}

  /**
   * An optimum of the LP and of its dual.
   *
   * @param values the flow on each arc
   * @param potentials one for each node, with {@code cost + potential(tail) - potential(head) >= 0}
   */
  public record Flow(double[] values, double[] potentials) {}

  private final Method method = Method.of("", this::path);

  /** A backend that this name selects. */
  protected FlowBackend(String name) {
    super(name);
  }

  /** A cheapest flow, to the few digits that the solver has. */
  protected abstract Flow cheapestFlow(FlowProblem problem, TimeLimit limit);

  /** For Partita's own use. */
  @Override
  public final Method method() {
    return method;
  }

  private int @Nullable [] path(Network network, Tolerance tolerance, SolveContext context) {
    return new FlowMethod(this::flow, LiveNetwork.Footprint.of(BYTES_PER_NODE, BYTES_PER_ARC))
        .shortestPath(network, tolerance, context);
  }

  private FlowEngine.Flow flow(StoredNetwork arcs, double[] costs, SolveContext context) {
    FlowProblem problem =
        new FlowProblem(arcs.nodes(), arcs.tails().clone(), arcs.heads().clone(), costs);
    Flow flow = Clock.timed(limit -> cheapestFlow(problem, limit), context);
    if (flow.values.length != arcs.count() || flow.potentials.length != arcs.nodes()) {
      throw new UnsolvedException(
          Status.FAILED, name() + " must give a value for each arc and a potential for each node");
    }
    return new FlowEngine.Flow(flow.values, flow.potentials);
  }
}
