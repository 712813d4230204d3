package dev.partita.solvers.internal.jgrapht;

import dev.partita.solvers.internal.network.ImplicitNetwork;
import dev.partita.solvers.internal.numeric.CostShift;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jgrapht.GraphType;
import org.jgrapht.graph.AbstractGraph;
import org.jgrapht.graph.DefaultGraphType;

/**
 * A network as a read-only JGraphT graph with non-negative weights. Edges are made when a node is
 * scanned and dropped after, so memory grows with the nodes reached and not with the arcs. It
 * offers what a forward search needs, and nothing that would take a stored copy.
 */
final class NetworkGraph extends AbstractGraph<Integer, NetworkGraph.Edge> {
  /** An arc, with its cost before and its weight after the shift. */
  static final class Edge {
    final int tail;
    final int head;
    final double cost;
    final double weight;

    Edge(int tail, int head, double cost, double weight) {
      this.tail = tail;
      this.head = head;
      this.cost = cost;
      this.weight = weight;
    }
  }

  private final ImplicitNetwork network;

  NetworkGraph(ImplicitNetwork network) {
    this.network = network;
  }

  @Override
  public Set<Edge> outgoingEdgesOf(Integer vertex) {
    return edgesWithin(vertex, Double.POSITIVE_INFINITY, head -> true);
  }

  /**
   * The edges to some heads that weigh no more than a radius. An edge to the sink may weigh more.
   */
  Set<Edge> edgesWithin(int tail, double radius, IntPredicate heads) {
    long from = network.position(tail);
    CostShift shift = network.shift();
    int sink = network.nodes() - 1;
    List<Edge> edges = new ArrayList<>();
    network.arcsWithin(
        tail,
        radius,
        (head, cost) -> {
          double weight = shift.apply(cost, network.position(head) - from);
          if ((weight <= radius || head == sink) && heads.test(head)) {
            edges.add(new Edge(tail, head, cost, weight));
          }
        });
    return setOf(edges::iterator, edges::size);
  }

  @Override
  public Set<Integer> vertexSet() {
    return setOf(() -> IntStream.range(0, network.nodes()).iterator(), network::nodes);
  }

  private static <T> Set<T> setOf(Supplier<Iterator<T>> elements, Supplier<Integer> size) {
    return new AbstractSet<>() {
      @Override
      public Iterator<T> iterator() {
        return elements.get();
      }

      @Override
      public int size() {
        return size.get();
      }
    };
  }

  @Override
  public boolean containsVertex(Integer vertex) {
    return vertex >= 0 && vertex < network.nodes();
  }

  @Override
  public Integer getEdgeSource(Edge edge) {
    return edge.tail;
  }

  @Override
  public Integer getEdgeTarget(Edge edge) {
    return edge.head;
  }

  @Override
  public double getEdgeWeight(Edge edge) {
    return edge.weight;
  }

  @Override
  public GraphType getType() {
    return DefaultGraphType.dag().asWeighted().asUnmodifiable();
  }

  @Override
  public int outDegreeOf(Integer vertex) {
    return outgoingEdgesOf(vertex).size();
  }

  private static UnsupportedOperationException notOffered() {
    return new UnsupportedOperationException("a read-only view for forward searches");
  }

  @Override
  public Set<Edge> getAllEdges(Integer tail, Integer head) {
    throw notOffered();
  }

  @Override
  public Edge getEdge(Integer tail, Integer head) {
    throw notOffered();
  }

  @Override
  public Supplier<Integer> getVertexSupplier() {
    throw notOffered();
  }

  @Override
  public Supplier<Edge> getEdgeSupplier() {
    throw notOffered();
  }

  @Override
  public Edge addEdge(Integer tail, Integer head) {
    throw notOffered();
  }

  @Override
  public boolean addEdge(Integer tail, Integer head, Edge edge) {
    throw notOffered();
  }

  @Override
  public Integer addVertex() {
    throw notOffered();
  }

  @Override
  public boolean addVertex(Integer vertex) {
    throw notOffered();
  }

  @Override
  public boolean containsEdge(Edge edge) {
    throw notOffered();
  }

  @Override
  public Set<Edge> edgeSet() {
    throw notOffered();
  }

  @Override
  public int degreeOf(Integer vertex) {
    throw notOffered();
  }

  @Override
  public Set<Edge> edgesOf(Integer vertex) {
    throw notOffered();
  }

  @Override
  public int inDegreeOf(Integer vertex) {
    throw notOffered();
  }

  @Override
  public Set<Edge> incomingEdgesOf(Integer vertex) {
    throw notOffered();
  }

  @Override
  public Edge removeEdge(Integer tail, Integer head) {
    throw notOffered();
  }

  @Override
  public boolean removeEdge(Edge edge) {
    throw notOffered();
  }

  @Override
  public boolean removeVertex(Integer vertex) {
    throw notOffered();
  }

  @Override
  public void setEdgeWeight(Edge edge, double weight) {
    throw notOffered();
  }
}
