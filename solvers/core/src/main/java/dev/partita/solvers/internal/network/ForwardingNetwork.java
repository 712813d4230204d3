package dev.partita.solvers.internal.network;

import dev.partita.network.Network;

/** A network with another's nodes, and some of its arcs. */
public abstract class ForwardingNetwork implements Network {
  protected final Network whole;

  protected ForwardingNetwork(Network whole) {
    this.whole = whole;
  }

  @Override
  public final int nodes() {
    return whole.nodes();
  }

  @Override
  public final long position(int node) {
    return whole.position(node);
  }
}
