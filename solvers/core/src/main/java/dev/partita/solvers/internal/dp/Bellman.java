package dev.partita.solvers.internal.dp;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bellman's recursion over an acyclic network: {@code M(0) = 0}, and {@code M(v)} is the least
 * {@code M(u) + cost(u, v)} over the arcs into {@code v}.
 *
 * <p>Every arc leads to a higher node, so {@code M(u)} is final when the scan reaches {@code u}.
 * The time is linear in the arcs reached, and the memory in the nodes. Sums are {@link
 * DoubleDouble}s, and {@link #error} bounds what they lose.
 *
 * <p>The table is made a page at a time: limits leave much of it unreached, and one huge allocation
 * could not be stopped by the clock.
 */
final class Bellman implements Network.ArcVisitor {
  /** Two doubles and the node before. */
  static final double BYTES_PER_NODE = 20;

  /**
   * The low half and one addition's rounding are each within 2^-53 of the terms. This covers both.
   */
  private static final double PLAIN_SUM_ERROR = 0x1p-50;

  /** A relative 2^-104 for each addition, on the path that was found and on the best one. */
  private static final double ERROR_PER_ARC = 0x1p-103;

  private static final int NODES_PER_CHECK = 64;
  private static final long NANOS_PER_ARC = 4;

  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;

  private final Network network;
  private final int sink;
  private final double[][] high;
  private final double[][] low;
  private final int[][] previous;
  private final DoubleDouble sum = new DoubleDouble();
  private int tail;
  private double tailHigh;
  private double tailLow;
  private long arcs;
  private long reached;
  private double greatestGain;

  Bellman(Network network) {
    this.network = network;
    sink = network.nodes() - 1;
    high = new double[sink / PAGE + 1][];
    low = new double[high.length][];
    previous = new int[high.length][];
    open(0)[0] = 0;
  }

  private double[] open(int page) {
    high[page] = new double[PAGE];
    low[page] = new double[PAGE];
    previous[page] = new int[PAGE];
    Arrays.fill(high[page], Double.POSITIVE_INFINITY);
    return high[page];
  }

  int @Nullable [] shortestPath(SolveContext context) {
    long reported = 0;
    for (int page = 0; page < high.length; page++) {
      for (int i = 0; high[page] != null && i < PAGE; i++) {
        if (high[page][i] < Double.POSITIVE_INFINITY) {
          if (reached++ % NODES_PER_CHECK == 0) {
            context.deadline().checkAfter(NANOS_PER_ARC * (arcs - reported));
            reported = arcs;
          }
          tail = page * PAGE + i;
          tailHigh = high[page][i];
          tailLow = low[page][i];
          network.arcsFrom(tail, this);
        }
      }
    }
    context.meter().model(reached, arcs);
    if (tail != sink) {
      return null;
    }
    int[] backwards =
        IntStream.iterate(sink, node -> node > 0, node -> previous[node / PAGE][node % PAGE])
            .toArray();
    return IntStream.rangeClosed(0, backwards.length)
        .map(i -> i == 0 ? 0 : backwards[backwards.length - i])
        .toArray();
  }

  /** The cost of the path that was found. */
  double length() {
    return tailHigh;
  }

  /**
   * How far that path can be from the best. Each of the two has fewer arcs than there are nodes
   * reached, and each arc adds a relative 2^-104 of the sum so far. No such sum differs from zero
   * by more than the path's cost and all that its negative arcs can gain.
   */
  double error() {
    double depth = (double) reached;
    return ERROR_PER_ARC * depth * (Math.abs(length()) + depth * greatestGain);
  }

  @Override
  public void arc(int head, double cost) {
    arcs++;
    if (cost < -greatestGain) {
      greatestGain = -cost;
    }
    int page = head >> PAGE_BITS;
    int i = head & (PAGE - 1);
    double[] known = high[page] == null ? open(page) : high[page];
    // Most arcs lose by far more than the low halves could make up.
    if (tailHigh + cost - PLAIN_SUM_ERROR * (Math.abs(tailHigh) + Math.abs(cost)) > known[i]) {
      return;
    }
    sum.setSum(tailHigh, tailLow, cost, 0);
    if (sum.isBelow(known[i], low[page][i])) {
      known[i] = sum.high;
      low[page][i] = sum.low;
      previous[page][i] = tail;
    }
  }
}
