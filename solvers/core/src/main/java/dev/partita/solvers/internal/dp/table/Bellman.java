package dev.partita.solvers.internal.dp.table;

import dev.partita.network.Network;
import dev.partita.problem.Formulation;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.network.PartitionNetwork;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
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
public final class Bellman implements Network.ArcVisitor {
  /** The recursion as a way to find a shortest path in any network. */
  public static final PathMethod PATHS =
      (network, tolerance, context) ->
          context.<int @Nullable []>solving(() -> shortestPath(network, tolerance, context));

  /** Two doubles and the node before. */
  private static final double BYTES_PER_NODE = 20;

  /**
   * The low half and one addition's rounding are each within 2^-53 of the terms. This covers both.
   */
  private static final double PLAIN_SUM_ERROR = 0x1p-50;

  /** A relative 2^-104 for each addition, on the path that was found and on the best one. */
  private static final double ERROR_PER_ARC = 0x1p-103;

  private static final long NANOS_PER_ARC = 4;

  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;

  private final Network network;
  private final int sink;
  private final double[][] high;
  private final double[][] low;
  private final int[][] previous;
  private final DoubleDouble sum = new DoubleDouble();

  /** The next node to scan, and the last one that was reached. */
  private long next;

  private int tail;
  private double tailHigh;
  private double tailLow;
  private long arcs;
  private long reached;
  private double greatestGain;

  private Bellman(Network network) {
    MemoryGuard.reserve(BYTES_PER_NODE * network.nodes(), "the table");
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

  /** Solves an instance over its compact network. */
  public static Search solve(Subproblem problem) {
    Instance instance = problem.instance;
    SolveContext context = problem.context;
    PartitionNetwork network = new PartitionNetwork(instance, Formulation.COMPACT);
    Bellman table = new Bellman(network);
    PathMethod again = Bellman::shortestPath;
    return () ->
        table.advance(context)
            ? Outcome.proven(
                again.partitionOf(
                    table.provenPath(instance.tolerance(), context), network, instance, context))
            : null;
  }

  private static int @Nullable [] shortestPath(
      Network network, Tolerance tolerance, SolveContext context) {
    Bellman table = new Bellman(network);
    while (!table.advance(context)) {
      context.deadline().check();
    }
    return table.provenPath(tolerance, context);
  }

  /** Scans nodes for one step of a search, and returns whether it has scanned them all. */
  private boolean advance(SolveContext context) {
    long before = arcs + reached;
    for (; next <= sink && NANOS_PER_ARC * (arcs + reached - before) < Search.STEP_NANOS; next++) {
      int node = (int) next;
      double[] page = high[node / PAGE];
      if (page == null) {
        next |= PAGE - 1;
      } else if (page[node % PAGE] < Double.POSITIVE_INFINITY) {
        reached++;
        tail = node;
        tailHigh = page[node % PAGE];
        tailLow = low[node / PAGE][node % PAGE];
        network.arcsFrom(tail, this);
      }
    }
    context.statistics().count(NANOS_PER_ARC * (arcs + reached - before));
    context.statistics().model(reached, arcs);
    return next > sink;
  }

  /**
   * The shortest path, or null. If the costs cancel by more than the sums hold, it is found again
   * exactly.
   */
  private int @Nullable [] provenPath(Tolerance tolerance, SolveContext context) {
    if (tail != sink) {
      return null;
    }
    if (error() > tolerance.plus(tailHigh, error()).allowed()) {
      return ExactBellman.shortestPath(network, context.deadline());
    }
    int[] backwards =
        IntStream.iterate(sink, node -> node > 0, node -> previous[node / PAGE][node % PAGE])
            .toArray();
    return IntStream.rangeClosed(0, backwards.length)
        .map(i -> i == 0 ? 0 : backwards[backwards.length - i])
        .toArray();
  }

  /**
   * How far the path that was found can be from the best. Each of the two has fewer arcs than there
   * are nodes reached, and each arc adds a relative 2^-104 of the sum so far. No such sum differs
   * from zero by more than the path's cost and all that its negative arcs can gain.
   */
  private double error() {
    double depth = (double) reached;
    return ERROR_PER_ARC * depth * (Math.abs(tailHigh) + depth * greatestGain);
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
