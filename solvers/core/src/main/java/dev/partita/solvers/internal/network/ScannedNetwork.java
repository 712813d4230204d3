package dev.partita.solvers.internal.network;

import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.numeric.CostShift;

/**
 * Any network as an implicit one. One pass over its live nodes finds the shift and the shortest
 * step.
 */
public final class ScannedNetwork extends ForwardingNetwork implements ImplicitNetwork {
  private CostShift shift = CostShift.NONE;
  private long shortestStep = Long.MAX_VALUE;

  public ScannedNetwork(LiveNetwork network, Deadline deadline) {
    super(network);
    network
        .liveNodes()
        .forEach(
            node -> {
              deadline.check();
              long from = network.position(node);
              network.arcsFrom(
                  node,
                  (head, cost) -> {
                    long step = network.position(head) - from;
                    if (step > 0) {
                      shift = shift.including(cost, step);
                      shortestStep = Math.min(shortestStep, step);
                    }
                  });
            });
  }

  @Override
  public CostShift shift() {
    return shift;
  }

  @Override
  public double depth() {
    return (double) position(nodes() - 1) / (double) shortestStep;
  }

  @Override
  public void arcsWithin(int node, double radius, ArcVisitor visitor) {
    whole.arcsFrom(node, visitor);
  }
}
