package dev.partita.solvers.internal.network;

import dev.partita.network.Network;
import dev.partita.solvers.internal.numeric.CostShift;

/**
 * A network that a search can explore without a pass over all its arcs, because it knows what such
 * a pass would find.
 */
public interface ImplicitNetwork extends Network {
  /**
   * A shift that leaves no arc's cost negative. An arc's <em>weight</em> is its cost after the
   * shift.
   */
  CostShift shift();

  /** The most arcs with a weight that a path can have. */
  double depth();

  /**
   * Path lengths within which it is worth searching first, ascending. A path that is longer than
   * the last need not be the shortest.
   */
  default double[] radii() {
    return new double[] {Double.POSITIVE_INFINITY};
  }

  /** Reports a node's arcs, but may leave out any that weigh more than the radius. */
  void arcsWithin(int node, double radius, ArcVisitor visitor);

  @Override
  default void arcsFrom(int node, ArcVisitor visitor) {
    arcsWithin(node, Double.POSITIVE_INFINITY, visitor);
  }
}
