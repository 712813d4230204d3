package dev.partita.solvers.internal.jgrapht;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.ForwardingNetwork;
import dev.partita.solvers.internal.network.LiveNetwork;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jgrapht.traverse.ClosestFirstIterator;

/**
 * One search from source to sink, by Dijkstra's algorithm on shifted costs, which are not negative.
 * It takes O(arcs + nodes log nodes) with JGraphT's pairing heap, and stops at the sink. JGraphT's
 * iterator form lets the clock be checked between nodes.
 */
final class Dijkstra {
  /** Each of the two paths that are compared is off by 2^-53 of its length for each arc. */
  private static final double ERROR_PER_ARC = 0x1p-52;

  /**
   * An arc's test rests on two distances and their rounded sum. Four errors leave room for them
   * all.
   */
  private static final double TIGHT_WITHIN_ERRORS = 4;

  private final LiveNetwork network;
  private final NetworkGraph graph;
  private final ClosestFirstIterator<Integer, NetworkGraph.Edge> iterator;
  private final Deque<NetworkGraph.Edge> edges = new ArrayDeque<>();
  private final double length;

  Dijkstra(LiveNetwork network, SolveContext context) {
    this.network = network;
    graph = new NetworkGraph(network, context.deadline());
    iterator = new ClosestFirstIterator<>(graph, 0);
    int sink = network.nodes() - 1;
    length =
        context.solving(
            () -> {
              while (iterator.next() != sink) {
                context.deadline().check();
              }
              return iterator.getShortestPathLength(sink);
            });
    for (int node = sink; node != 0; node = edges.getFirst().tail) {
      edges.addFirst(iterator.getSpanningTreeEdge(node));
    }
  }

  int[] path() {
    return IntStream.concat(IntStream.of(0), edges.stream().mapToInt(edge -> edge.head)).toArray();
  }

  DoubleStream costs() {
    return edges.stream().mapToDouble(edge -> edge.cost);
  }

  /** How far the path can be from the best. The two extra arcs cover the rounding of the shift. */
  double error() {
    return ERROR_PER_ARC * (graph.depth() + 2) * length;
  }

  private double distance(int node) {
    return Math.min(length, iterator.getShortestPathLength(node));
  }

  /** The dual value of a node, for the costs before the shift. */
  double potential(int node) {
    return distance(node) + graph.slope() * (double) network.position(node);
  }

  /** The arcs that a path can use and still be within the rounding error of this one. */
  Network nearlyTight() {
    double margin = TIGHT_WITHIN_ERRORS * error();
    return new ForwardingNetwork(network) {

      @Override
      public void arcsFrom(int node, ArcVisitor visitor) {
        for (NetworkGraph.Edge edge : graph.outgoingEdgesOf(node)) {
          if (distance(node) + edge.weight <= distance(edge.head) + margin) {
            visitor.arc(edge.head, edge.cost);
          }
        }
      }
    };
  }
}
