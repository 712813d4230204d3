package dev.partita.solvers.internal.network;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;

/**
 * A view of a network in which a shared layer's arcs are taken longest first. An arc leaves a node
 * only if one as long enters it, or if paths enter the layer there (Valério de Carvalho, 1999).
 * Every set of arcs still has a path, in that order, so the optimum is kept. It takes one pass over
 * the arcs, and an int for each node of a page that is reached.
 */
public final class OrderedArcs extends ForwardingNetwork {
  /**
   * A network that may have layers whose arcs a path can take in any order. The length of such an
   * arc is {@code head - tail}.
   */
  public interface Unordered extends Network {
    /** Whether there is such a layer with arcs of several lengths. */
    boolean hasSharedLayer();

    /** Whether an arc stays in such a layer. */
    boolean isInSharedLayer(int tail, int head);
  }

  private static final int PAGE = 1 << 10;

  private final Unordered network;

  /** The longest arc that may leave each node within its layer, or 0 if no arc reaches the node. */
  private final int[][] longest;

  private int pages;

  /** Makes the pass. */
  public OrderedArcs(Unordered network, Deadline deadline) {
    super(network);
    this.network = network;
    longest = new int[nodes() / PAGE + 1][];
    enter(0, Integer.MAX_VALUE);
    for (int page = 0; page < longest.length; page++) {
      for (int i = 0; longest[page] != null && i < PAGE; i++) {
        int tail = page * PAGE + i;
        if (longest[page][i] > 0) {
          deadline.check();
          arcsFrom(
              tail,
              (head, cost) ->
                  enter(
                      head, network.isInSharedLayer(tail, head) ? head - tail : Integer.MAX_VALUE));
        }
      }
    }
  }

  private void enter(int node, int length) {
    if (longest[node / PAGE] == null) {
      MemoryGuard.reserve((double) ++pages * PAGE * Integer.BYTES, "part of the network");
      longest[node / PAGE] = new int[PAGE];
    }
    longest[node / PAGE][node % PAGE] = Math.max(longest[node / PAGE][node % PAGE], length);
  }

  @Override
  public void arcsFrom(int node, ArcVisitor visitor) {
    int most = longest[node / PAGE][node % PAGE];
    network.arcsFrom(
        node,
        (head, cost) -> {
          if (head - node <= most || !network.isInSharedLayer(node, head)) {
            visitor.arc(head, cost);
          }
        });
  }
}
