package dev.partita.solvers.internal.network;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A view of a network with only its <em>live</em> nodes: those on some path from source to sink. A
 * forward pass marks what the source reaches, and a backward pass keeps what reaches the sink. That
 * takes O(arcs), and two bits for each node.
 */
public final class LiveNetwork extends ForwardingNetwork {
  /** Checking the clock and the heap takes about as long as scanning a node. */
  private static final int NODES_PER_CHECK = 64;

  private final BitSet live = new BitSet();
  private long arcs;

  /**
   * Two passes over the arcs. The first stops as too large as soon as what it has reached would,
   * even if half were dead, need more memory than there is.
   */
  public LiveNetwork(
      Network network, double bytesPerNode, double bytesPerArc, SolveContext context) {
    super(network);
    int sink = network.nodes() - 1;
    MemoryGuard.reserve(sink / 2.0, "the network");
    BitSet reached = new BitSet();
    reached.set(0);
    ArcVisitor reach =
        (head, cost) -> {
          reached.set(head);
          arcs++;
        };
    long nodes = 0;
    for (int node = 0; node >= 0; node = reached.nextSetBit(node + 1)) {
      if (nodes++ % NODES_PER_CHECK == 0) {
        context.deadline().check();
        MemoryGuard.reserve(
            ((double) nodes * bytesPerNode + (double) arcs * bytesPerArc) / 2,
            "part of the network");
      }
      network.arcsFrom(node, reach);
    }
    arcs = 0;
    live.set(sink, reached.get(sink));
    ArcVisitor count = (head, cost) -> arcs += live.get(head) ? 1 : 0;
    for (int node = reached.previousSetBit(sink - 1);
        node >= 0;
        node = reached.previousSetBit(node - 1)) {
      context.deadline().checkAt(nodes--);
      long before = arcs;
      network.arcsFrom(node, count);
      live.set(node, arcs > before);
    }
    context.statistics().model(live.cardinality(), arcs);
    MemoryGuard.reserve(
        live.cardinality() * bytesPerNode + (double) arcs * bytesPerArc, "the network");
  }

  public boolean hasPath() {
    return live.get(0);
  }

  public boolean isLive(int node) {
    return live.get(node);
  }

  /** The nodes that remain, ascending. */
  public IntStream liveNodes() {
    return live.stream();
  }

  public long arcs() {
    return arcs;
  }

  @Override
  public void arcsFrom(int node, ArcVisitor visitor) {
    whole.arcsFrom(
        node,
        (head, cost) -> {
          if (live.get(head)) {
            visitor.arc(head, cost);
          }
        });
  }
}
