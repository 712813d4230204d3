package dev.partita.solvers.backend;

import dev.partita.network.Network;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.NetworkBackend;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A backend that finds shortest paths. It supports every condition but scenarios. */
@SuppressWarnings("exports")
public abstract class PathBackend extends NetworkBackend {
  /** The stored network, and a few numbers for each node and arc in the subclass's own search. */
  private static final double BYTES_PER_NODE = 100;

  private static final double BYTES_PER_ARC = 50;

  private final Method method = Method.of("", this::path);

  /** A backend that this name selects. */
  protected PathBackend(String name) {
    super(name);
  }

  /**
   * The nodes of a cheapest path from the first node to the last. Every node lies on some such
   * path. Arcs may cost less than zero.
   */
  protected abstract int[] cheapestPath(Network network, TimeLimit limit);

  /** For Partita's own use. */
  @Override
  public final Method method() {
    return method;
  }

  private int @Nullable [] path(Network network, Tolerance tolerance, SolveContext context) {
    LiveNetwork live =
        new LiveNetwork(network, LiveNetwork.Footprint.of(BYTES_PER_NODE, BYTES_PER_ARC), context);
    if (!live.hasPath()) {
      return null;
    }
    StoredNetwork stored = StoredNetwork.of(live, context.deadline());
    context.statistics().model(stored.nodes(), stored.count());
    int[] path = Clock.timed(limit -> cheapestPath(stored.renumbered(network), limit), context);
    if (!stored.isPath(path)) {
      throw new UnsolvedException(
          Status.FAILED, name() + " gave no path from the source to the sink");
    }
    return Arrays.stream(path).map(node -> stored.ids()[node]).toArray();
  }
}
