package dev.partita.solvers.internal.lp;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import dev.partita.solvers.internal.numeric.CostShift;
import dev.partita.solvers.internal.numeric.FixedPoint;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a floating-point engine's answer provably optimal, by iterative refinement (after Gleixner,
 * Steffy and Wolter, 2016).
 *
 * <p>The invariant is that {@code reduced} holds exact arc costs under which all paths differ as
 * they do under the given ones. Adding {@code potential(tail) - potential(head)} to each arc keeps
 * that, for any potentials. A round has four steps:
 *
 * <ol>
 *   <li>The engine solves for the reduced costs, scaled to at most 1, and its flow is followed to a
 *       path.
 *   <li>Its duals are applied as potentials. The path's reduced cost, plus the most that negative
 *       arcs could save any path, is the <em>gap</em>: no path is cheaper than this one by more.
 *   <li>If the gap is within the tolerance, the path is the answer.
 *   <li>Otherwise the arcs dearer than the gap are dropped, since no better path uses one.
 * </ol>
 *
 * <p>What remains is small, so the next round scales it up, and gains about as many digits as the
 * engine has. Besides the engine, a round takes O(arcs) exact additions. Nothing here searches for
 * a path, and bad duals can only fail to close the gap.
 */
public final class Refinement {
  /** A round may gain nothing but drop arcs. Three such rounds mean that the duals are bad. */
  private static final int MAX_STALLS = 2;

  /**
   * Four digits below the engines' tolerances of about 1e-7, they misread a cost. The exact check
   * still sees it.
   */
  private static final double NEGLIGIBLE = 1e-11;

  private StoredNetwork arcs;
  private BigInteger[] reduced;
  private final FixedPoint units;

  private Refinement(LiveNetwork network, SolveContext context) {
    arcs = StoredNetwork.of(network, context.deadline());
    units = new FixedPoint(Arrays.stream(arcs.costs()));
    long[] positions = Arrays.stream(arcs.ids()).mapToLong(network::position).toArray();
    long[] amounts =
        IntStream.range(0, arcs.count())
            .mapToLong(arc -> positions[arcs.heads()[arc]] - positions[arcs.tails()[arc]])
            .toArray();
    CostShift shift = CostShift.NONE;
    for (int arc = 0; arc < amounts.length; arc++) {
      shift = amounts[arc] > 0 ? shift.including(arcs.costs()[arc], amounts[arc]) : shift;
    }
    reduced = shift.apply(units, arcs.costs(), arc -> amounts[arc], context.deadline());
  }

  /** The nodes of an optimal path, or null if the network has none. */
  public static int @Nullable [] shortestPath(
      LiveNetwork network, FlowEngine engine, Tolerance tolerance, SolveContext context) {
    return network.hasPath()
        ? new Refinement(network, context).refine(engine, tolerance, context)
        : null;
  }

  private int[] refine(FlowEngine engine, Tolerance tolerance, SolveContext context) {
    int narrowest = Integer.MAX_VALUE;
    int shortest = Integer.MAX_VALUE;
    for (int stalls = 0; stalls <= MAX_STALLS; ) {
      int bits = Arrays.stream(reduced).mapToInt(BigInteger::bitLength).max().orElseThrow();
      double[] scaled =
          Arrays.stream(reduced)
              .mapToDouble(cost -> FixedPoint.over(cost, bits))
              .map(cost -> cost < NEGLIGIBLE ? 0 : cost)
              .toArray();
      context.statistics().model(arcs.nodes(), arcs.count());
      FlowEngine.Flow flow = engine.solve(arcs, scaled, context);
      int[] path = flow.path(arcs);
      apply(flow.potentials(), bits, context);

      BigInteger gap = violation();

      for (int arc : path) {
        gap = gap.add(reduced[arc]);
      }
      if (units.isClosed(
          gap,
          tolerance.plus(Arrays.stream(path).mapToDouble(arc -> arcs.costs()[arc]).toArray()))) {
        return arcs.ids(path);
      }
      // A lucky gap can be far below the costs that remain, so shorter costs are progress too.
      stalls += gap.bitLength() < narrowest || bits < shortest ? 0 : 1;
      shortest = Math.min(shortest, bits);
      narrowest = Math.min(narrowest, gap.bitLength());
      dropDearerThan(gap, context);
      lift();
    }
    throw new UnsolvedException(
        Status.IMPRECISE, "the solver's duals did not prove its answer optimal");
  }

  private void apply(double[] potentials, int bits, SolveContext context) {
    BigInteger[] exact =
        Arrays.stream(potentials)
            .mapToObj(value -> FixedPoint.times(Double.isFinite(value) ? value : 0, bits))
            .toArray(BigInteger[]::new);
    for (int arc = 0; arc < reduced.length; arc++) {
      context.deadline().checkAt(arc);
      reduced[arc] = reduced[arc].add(exact[arcs.tails()[arc]]).subtract(exact[arcs.heads()[arc]]);
    }
  }

  /** No path's reduced cost is below minus this: a path leaves each node at most once. */
  private BigInteger violation() {
    BigInteger sum = BigInteger.ZERO;
    for (int node = 0; node < arcs.nodes(); node++) {
      sum = sum.add(deficit(arcs.first()[node], arcs.first()[node + 1]));
    }
    return sum.min(
        deficit(0, arcs.count()).multiply(BigInteger.valueOf(arcs.depths()[arcs.nodes() - 1])));
  }

  /** How far below zero the lowest of these arcs is. */
  private BigInteger deficit(int from, int to) {
    return Arrays.stream(reduced, from, to).reduce(BigInteger.ZERO, BigInteger::min).negate();
  }

  /** Depth rises along every arc, so as a potential it can lift all costs to zero or above. */
  private void lift() {
    BigInteger step = deficit(0, arcs.count());
    int[] depths = arcs.depths();
    Arrays.setAll(
        reduced,
        arc ->
            reduced[arc].add(
                step.multiply(
                    BigInteger.valueOf(
                        (long) depths[arcs.heads()[arc]] - depths[arcs.tails()[arc]]))));
  }

  private void dropDearerThan(BigInteger gap, SolveContext context) {
    StoredNetwork old = arcs;
    BigInteger[] oldReduced = reduced;
    // Each arc carries its own index as its cost, so that its data can be found after trimming.
    StoredNetwork kept =
        StoredNetwork.of(
            new LiveNetwork(
                old.view(arc -> oldReduced[arc].compareTo(gap) <= 0, arc -> arc),
                LiveNetwork.Footprint.NONE,
                context),
            context.deadline());
    reduced =
        Arrays.stream(kept.costs())
            .mapToObj(arc -> oldReduced[(int) arc])
            .toArray(BigInteger[]::new);
    arcs =
        new StoredNetwork(
            Arrays.stream(kept.ids()).map(node -> old.ids()[node]).toArray(),
            kept.first(),
            kept.tails(),
            kept.heads(),
            Arrays.stream(kept.costs()).map(arc -> old.costs()[(int) arc]).toArray());
  }
}
