package dev.partita.solvers.internal.lp;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.ForwardingNetwork;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.ScannedNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import dev.partita.solvers.internal.numeric.CostShift;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the flow LP of a wide network by column generation (Ford and Fulkerson, 1958). The solver
 * has every row, and at first only the lightest arc into and out of each node. Each round prices
 * all arcs with the solver's duals, and adds the most negative one into and out of each node. That
 * takes O(arcs) time and O(nodes) memory.
 *
 * <p>Whatever the duals are, no path is cheaper than the solver's by more than the <em>gap</em>:
 * that path's reduced cost, plus the most that negative arcs could save, plus rounding. If the gap
 * is not within the tolerance when no arc is left to add, the arcs that cost no more than the gap
 * go to {@link Refinement}.
 */
final class ColumnGeneration {
  /** The solvers overlook a reduced cost that is a smaller share of the greatest cost than this. */
  private static final double NEGLIGIBLE = 1e-9;

  /**
   * A reduced cost is rounded three times, and its terms are each no more than twice a potential or
   * the path's weight.
   */
  private static final double ERROR_PER_ARC = 0x1p-49;

  private final LiveNetwork network;
  private final FlowMethod method;
  private final SolveContext context;
  private final CostShift shift;
  private final int[] ids;
  private final long[] positions;
  private final IntUnaryOperator numbering;

  /**
   * The arcs that the solver has: for each tail, the cost to each head. Nodes are numbered as in
   * {@link #ids}.
   */
  private final List<Map<Integer, Double>> columns = new ArrayList<>();

  private final double[] potentials;

  /** The most that negative arcs could save any path, which leaves each node at most once. */
  private double violation;

  ColumnGeneration(LiveNetwork network, FlowMethod method, SolveContext context) {
    this.network = network;
    this.method = method;
    this.context = context;
    shift = new ScannedNetwork(network, context.deadline()).shift();
    ids = network.liveNodes().toArray();
    positions = Arrays.stream(ids).mapToLong(network::position).toArray();
    numbering = network.numbering();
    potentials = new double[ids.length];
    Arrays.stream(ids).forEach(node -> columns.add(new TreeMap<>()));
  }

  int @Nullable [] shortestPath(Tolerance tolerance) {
    price(Double.POSITIVE_INFINITY);
    while (true) {
      StoredNetwork arcs = restricted();
      double[] weights =
          IntStream.range(0, arcs.count())
              .mapToDouble(arc -> weight(arcs.tails()[arc], arcs.heads()[arc], arcs.costs()[arc]))
              .toArray();
      double scale = Math.max(Double.MIN_NORMAL, Arrays.stream(weights).max().orElseThrow());
      context.statistics().model(arcs.nodes(), arcs.count());
      FlowEngine.Flow flow =
          method
              .engine()
              .solve(
                  arcs,
                  Arrays.stream(weights)
                      .map(weight -> weight < NEGLIGIBLE / 100 * scale ? 0 : weight / scale)
                      .toArray(),
                  context);
      Arrays.setAll(
          potentials,
          node ->
              Double.isFinite(scale * flow.potentials()[node])
                  ? scale * flow.potentials()[node]
                  : 0);
      boolean added = price(-NEGLIGIBLE * scale);

      int[] path = flow.path(arcs);
      double length = Arrays.stream(path).mapToDouble(arc -> weights[arc]).sum();
      double highest = Arrays.stream(potentials).map(Math::abs).max().orElseThrow();
      double gap =
          length
              + potentials[0]
              - potentials[ids.length - 1]
              + violation
              + ERROR_PER_ARC * ids.length * (length + highest + violation);
      if (gap
          <= tolerance
              .plus(Arrays.stream(path).mapToDouble(arc -> arcs.costs()[arc]).toArray())
              .allowed()) {
        return arcs.ids(path);
      }
      if (!added) {
        return Refinement.shortestPath(
            new LiveNetwork(within(gap), method.footprint(), context),
            method.engine(),
            tolerance,
            context);
      }
    }
  }

  private double weight(int tail, int head, double cost) {
    return shift.apply(cost, positions[head] - positions[tail]);
  }

  private double reducedCost(int tail, int head, double cost) {
    return weight(tail, head, cost) + potentials[tail] - potentials[head];
  }

  /**
   * Adds the cheapest arc into and out of each node, if its reduced cost is below a limit. Returns
   * whether any was new.
   */
  private boolean price(double limit) {
    Cheapest into = new Cheapest(limit);
    Cheapest outOf = new Cheapest(Math.max(limit, 0));
    for (int i = 0; i < ids.length; i++) {
      context.deadline().check();
      int tail = i;
      network.arcsFrom(
          ids[tail],
          (node, cost) -> {
            int head = numbering.applyAsInt(node);
            double reduced = reducedCost(tail, head, cost);
            into.offer(head, tail, reduced, cost);
            outOf.offer(tail, head, reduced, cost);
          });
    }
    violation = -Arrays.stream(outOf.reduced).filter(reduced -> reduced < 0).sum();
    boolean added = false;
    for (int node = 0; node < ids.length; node++) {
      added |=
          into.reduced[node] < limit
              && columns.get(into.other[node]).put(node, into.cost[node]) == null;
      added |=
          outOf.reduced[node] < limit
              && columns.get(node).put(outOf.other[node], outOf.cost[node]) == null;
    }
    return added;
  }

  /** For each node, its arc of least reduced cost so far. */
  private final class Cheapest {
    final double[] reduced = new double[ids.length];
    final double[] cost = new double[ids.length];
    final int[] other = new int[ids.length];

    Cheapest(double limit) {
      Arrays.fill(reduced, limit);
    }

    void offer(int node, int otherEnd, double itsReduced, double itsCost) {
      if (itsReduced < reduced[node]) {
        reduced[node] = itsReduced;
        cost[node] = itsCost;
        other[node] = otherEnd;
      }
    }
  }

  private StoredNetwork restricted() {
    int count = columns.stream().mapToInt(Map::size).sum();
    MemoryGuard.reserve(method.footprint().bytes(ids.length, count), "the LP");
    StoredNetwork arcs =
        new StoredNetwork(
            ids, new int[ids.length + 1], new int[count], new int[count], new double[count]);
    int arc = 0;
    for (int tail = 0; tail < ids.length; tail++) {
      for (Map.Entry<Integer, Double> column : columns.get(tail).entrySet()) {
        arcs.tails()[arc] = tail;
        arcs.heads()[arc] = column.getKey();
        arcs.costs()[arc++] = column.getValue();
      }
      arcs.first()[tail + 1] = arc;
    }
    return arcs;
  }

  /** The arcs that a path can use and be no costlier than the solver's. */
  private Network within(double gap) {
    return new ForwardingNetwork(network) {
      @Override
      public void arcsFrom(int node, ArcVisitor visitor) {
        int tail = numbering.applyAsInt(node);
        network.arcsFrom(
            node,
            (head, cost) -> {
              if (reducedCost(tail, numbering.applyAsInt(head), cost) <= gap) {
                visitor.arc(head, cost);
              }
            });
      }
    };
  }
}
