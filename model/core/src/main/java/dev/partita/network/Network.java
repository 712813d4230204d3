package dev.partita.network;

/**
 * An acyclic network whose arcs are produced on demand. Node 0 is the source and the last node is
 * the sink. Every arc leads to a higher node, and no two arcs join the same pair. Nodes that no arc
 * reaches are allowed.
 */
public interface Network {
  /** Receives the arcs that leave one node. */
  @FunctionalInterface
  interface ArcVisitor {
    /** An arc to {@code head} at a finite cost. */
    void arc(int head, double cost);
  }

  /** The number of nodes, at least 2. */
  int nodes();

  /** Reports the same arcs in the same order on every call. */
  void arcsFrom(int node, ArcVisitor visitor);

  /**
   * How much of the whole has been placed on reaching a node. It is 0 at the source, never falls
   * along an arc, and stays below 2^53; an arc that does not raise it costs nothing. Backends use
   * it to make all costs non-negative.
   */
  long position(int node);
}
