package dev.partita.solvers.internal.dp;

import dev.partita.network.Network;
import dev.partita.solvers.internal.Run;
import dev.partita.solvers.internal.Wide;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bellman's recursion over an acyclic network, in 106 bits, in time linear in the arcs reached. */
final class Bellman implements Network.ArcVisitor {
  static final double BYTES_PER_NODE = 20;

  private final Network network;
  private final double[] high;
  private final double[] low;
  private final int[] previous;
  private final Wide sum = new Wide();
  private int tail;
  private double tailHigh;
  private long arcs;

  Bellman(Network network) {
    this.network = network;
    high = new double[network.nodes()];
    low = new double[high.length];
    previous = new int[high.length];
    Arrays.fill(high, 1, high.length, Double.POSITIVE_INFINITY);
  }

  int @Nullable [] shortestPath(Run run) {
    int sink = high.length - 1;
    long reached = 1;
    for (tail = 0; tail < sink; tail++) {
      tailHigh = high[tail];
      if (tailHigh < Double.POSITIVE_INFINITY) {
        if (reached++ % 256 == 0) {
          run.check();
        }
        network.arcsFrom(tail, this);
      }
    }
    run.model(reached, arcs);
    if (high[sink] == Double.POSITIVE_INFINITY) {
      return null;
    }
    int[] backwards = IntStream.iterate(sink, node -> node > 0, node -> previous[node]).toArray();
    return IntStream.rangeClosed(0, backwards.length)
        .map(i -> i == 0 ? 0 : backwards[backwards.length - i])
        .toArray();
  }

  @Override
  public void arc(int head, double cost) {
    arcs++;
    // Most arcs lose by far more than the low halves could make up.
    if (tailHigh + cost - 0x1p-50 * (Math.abs(tailHigh) + Math.abs(cost)) > high[head]) {
      return;
    }
    sum.setSum(tailHigh, low[tail], cost, 0);
    if (sum.isBelow(high[head], low[head])) {
      high[head] = sum.high;
      low[head] = sum.low;
      previous[head] = tail;
    }
  }
}
