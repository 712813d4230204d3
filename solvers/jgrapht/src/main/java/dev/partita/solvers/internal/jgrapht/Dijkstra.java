package dev.partita.solvers.internal.jgrapht;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.ForwardingNetwork;
import dev.partita.solvers.internal.network.ImplicitNetwork;
import dev.partita.solvers.internal.network.LiveNetwork;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jgrapht.traverse.ClosestFirstIterator;
import org.jspecify.annotations.Nullable;

/**
 * One search from source to sink, by Dijkstra's algorithm on shifted costs, which are not negative.
 * It takes O(arcs + nodes log nodes) with JGraphT's pairing heap. JGraphT's iterator form lets the
 * clock be checked between nodes.
 *
 * <p>An arc is made only if it ends within a radius of the source, and no further than the sink is
 * known to be. The search stops once no node is nearer than the sink, so its work follows the nodes
 * that are nearer, and not the whole network.
 */
final class Dijkstra {
  /** JGraphT's map entry, heap node, boxed key and vertex, and the tree edge. */
  static final double BYTES_PER_NODE = 170;

  /** Each of the two paths that are compared is off by 2^-53 of its length for each arc. */
  private static final double ERROR_PER_ARC = 0x1p-52;

  /**
   * An arc's test rests on two distances and their rounded sum. Four errors leave room for them
   * all.
   */
  private static final double TIGHT_WITHIN_ERRORS = 4;

  private static final int NODES_PER_CHECK = 64;

  /** A node may have thousands of arcs, so a limit on work counts those too. */
  private static final int ARCS_PER_STEP = 256;

  /** A pass meets about so many arcs in the time that the search takes for a node. */
  private static final long ARCS_PER_NODE = 64;

  /** A search takes about a second for so many nodes. */
  private static final long MANY_NODES = 1 << 20;

  private final ImplicitNetwork network;
  private final NetworkGraph graph;
  private final ClosestFirstIterator<Integer, NetworkGraph.Edge> iterator;
  private final Deque<NetworkGraph.Edge> edges = new ArrayDeque<>();
  private final int sink;
  private final double radius;

  /** A factor that keeps a path which only rounding takes past a radius. */
  private final double margin;

  /** The sink's distance so far, and that of the node that was settled last. */
  private double length = Double.POSITIVE_INFINITY;

  private double settled;

  /** The nodes that lie on a path, once a pass has found them. */
  private @Nullable LiveNetwork live;

  private long nodesBeforePass = 1 << 13;
  private long nodes;
  private long arcs;

  private Dijkstra(ImplicitNetwork network, double radius, SolveContext context) {
    this.network = network;
    graph = new NetworkGraph(network);
    sink = network.nodes() - 1;
    margin = 1 + TIGHT_WITHIN_ERRORS * ERROR_PER_ARC * (network.depth() + 2);
    this.radius = radius * margin;
    iterator =
        new ClosestFirstIterator<>(graph, 0) {
          @Override
          protected Set<NetworkGraph.Edge> selectOutgoingEdges(Integer vertex) {
            return scan(vertex);
          }

          @Override
          protected void encounterVertex(Integer vertex, NetworkGraph.Edge edge) {
            nodes++;
            super.encounterVertex(vertex, edge);
          }
        };
    context.solving(() -> search(context));
    context.statistics().model(nodes, arcs);
    for (int node = sink; hasPath() && node != 0; node = edges.getFirst().tail) {
      edges.addFirst(iterator.getSpanningTreeEdge(node));
    }
  }

  /** Searches within each of the network's radii in turn, until the sink is within one. */
  static Dijkstra of(ImplicitNetwork network, SolveContext context) {
    double[] radii = network.radii();
    double known = Double.POSITIVE_INFINITY;
    for (int i = 0; ; i++) {
      Dijkstra search = new Dijkstra(network, Math.min(known, radii[i]), context);
      if (search.isShortest() || i == radii.length - 1) {
        return search;
      }
      known = Math.min(known, search.length);
    }
  }

  private double search(SolveContext context) {
    for (long steps = 0; settled < length && iterator.hasNext(); steps++) {
      if (steps % NODES_PER_CHECK == 0 || arcs > steps * NODES_PER_CHECK) {
        context.deadline().check();
        MemoryGuard.reserve(BYTES_PER_NODE * (double) nodes, "part of the network");
        findLiveNodes(context);
      }
      long stepsBefore = arcs / ARCS_PER_STEP;
      iterator.next();
      context.deadline().count(arcs / ARCS_PER_STEP - stepsBefore);
      length = iterator.getShortestPathLength(sink);
    }
    return length;
  }

  /**
   * Most nodes may lie on no path, as near the Frobenius number. So a search that has not met the
   * sink gives a pass as much time as it has taken itself, and keeps to the live nodes if the pass
   * ends. A very long search that may not fit has the pass in any case, which refuses the network
   * in place of filling a large heap slowly.
   */
  private void findLiveNodes(SolveContext context) {
    if (live != null) {
      return;
    }
    if (nodes > MANY_NODES && BYTES_PER_NODE * network.nodes() > MemoryGuard.budget()) {
      live = new LiveNetwork(network, LiveNetwork.Footprint.of(BYTES_PER_NODE, 0), context);
    } else if (nodes > nodesBeforePass && !hasPath()) {
      live = LiveNetwork.ifFewArcs(network, ARCS_PER_NODE * nodes, context);
      nodesBeforePass *= 4;
    }
  }

  private Set<NetworkGraph.Edge> scan(int node) {
    settled = iterator.getShortestPathLength(node);
    Set<NetworkGraph.Edge> made =
        graph.edgesWithin(
            node, Math.max(0, Math.min(length, radius) * margin - settled), this::mayBeLive);
    arcs += made.size();
    return made;
  }

  private boolean mayBeLive(int node) {
    return live == null || live.isLive(node);
  }

  boolean hasPath() {
    return length < Double.POSITIVE_INFINITY;
  }

  /** Whether there is a path within the radius. One that is longer may not be the shortest. */
  boolean isShortest() {
    return hasPath() && length <= radius;
  }

  int[] path() {
    return IntStream.concat(IntStream.of(0), edges.stream().mapToInt(edge -> edge.head)).toArray();
  }

  DoubleStream costs() {
    return edges.stream().mapToDouble(edge -> edge.cost);
  }

  /** How far the path can be from the best. The two extra arcs cover the rounding of the shift. */
  double error() {
    return ERROR_PER_ARC * (network.depth() + 2) * length;
  }

  private double distance(int node) {
    return Math.min(length, iterator.getShortestPathLength(node));
  }

  /** The dual value of a node, for the costs before the shift. */
  double potential(int node) {
    return distance(node) + network.shift().slope() * (double) network.position(node);
  }

  /** The arcs that a path can use and still be within the rounding error of this one. */
  Network nearlyTight() {
    double slack = TIGHT_WITHIN_ERRORS * error();
    return new ForwardingNetwork(network) {
      @Override
      public void arcsFrom(int node, ArcVisitor visitor) {
        double from = distance(node);
        for (NetworkGraph.Edge edge :
            graph.edgesWithin(node, length - from + 2 * slack, Dijkstra.this::mayBeLive)) {
          if (from + edge.weight <= distance(edge.head) + slack) {
            visitor.arc(edge.head, edge.cost);
          }
        }
      }
    };
  }
}
