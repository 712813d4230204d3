package dev.partita.solvers.internal.window;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.ItemColumns;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fixes the one part that is larger than half the total, by probing (Savelsbergh, 1994).
 *
 * <p>Under a tight limit on parts, the LP may take a fraction of a huge part. That is a poor guide,
 * and leaves a window as wide as the total. But a partition has one such part at most. So there is
 * a case for each large size, and one for none. A case's bound is its part's cost plus the LP's
 * optimum for the rest, which is read off the lower convex hull of the small sizes. All the bounds
 * together take one pass.
 *
 * <p>The backend solves the rest of each case, least bound first, until the bounds rule out the
 * others. If a few cases do not settle it, the backend gets the instance as it was.
 */
final class LargePart {
  /** Each case is a whole solve. If the bounds leave more than this, they are too weak to help. */
  private static final int MOST_CASES = 8;

  /** A bound is a few products and sums, and is off by less than this share of its terms. */
  private static final double ROUNDING = 0x1p-49;

  private final LpColumns columns;
  private final Instance instance;
  private final int firstLarge;

  /**
   * A lower bound for each large size, and last for the case with none. It is infinite once the
   * case is solved.
   */
  private final double[] bounds;

  private @Nullable Partition incumbent;

  LargePart(LpColumns columns) {
    this.columns = columns;
    instance = columns.instance;
    firstLarge = ItemColumns.first(instance.sizes(), instance.total() / 2 + 1);
    bounds = new double[columns.spareParts - firstLarge + 1];
    int[] hull =
        columns.lowerHull(
            IntStream.concat(IntStream.of(columns.spareParts), IntStream.range(0, firstLarge)));
    long parts = instance.limits().maxParts();
    int edge = 0;
    for (int j = columns.spareParts - 1; j >= firstLarge; j--) {
      long rest = instance.total() - columns.amount(j);
      edge = edge(hull, edge, rest, parts - 1);
      bounds[j - firstLarge] = bound(columns.cost(j), hull, edge, rest, parts - 1);
    }
    bounds[bounds.length - 1] =
        bound(0, hull, edge(hull, 0, instance.total(), parts), instance.total(), parts);
  }

  /** Whether the LP mixes a small size with a fraction of a large one, to meet a limit on parts. */
  static boolean applies(Vertex vertex) {
    LpColumns columns = vertex.columns;
    Instance instance = columns.instance;
    Limits limits = instance.limits();
    long one = columns.amount(vertex.tight.column);
    long other = columns.amount(vertex.loose.column);
    return instance.isExact()
        && limits.hasMaxParts()
        && !limits.hasStock()
        && Math.min(one, other) > 0
        && Math.min(one, other) <= instance.total() / 2
        && Math.max(one, other) > instance.total() / 2;
  }

  /**
   * The first edge of the hull, from a given one on, whose sizes can make a sum in so many parts.
   */
  private int edge(int[] hull, int from, long sum, long parts) {
    int edge = from;
    while (edge + 1 < hull.length && columns.amount(hull[edge + 1]) * parts < sum) {
      edge++;
    }
    return edge;
  }

  /** A part's cost plus the LP's optimum on an edge of the hull, rounded down. */
  private double bound(double cost, int[] hull, int edge, long sum, long parts) {
    if (edge + 1 == hull.length) {
      return Double.POSITIVE_INFINITY;
    }
    int smaller = hull[edge];
    int larger = hull[edge + 1];
    double width = (double) columns.determinant(smaller, larger);
    double low = columns.cost(smaller) * ((double) (columns.amount(larger) * parts - sum) / width);
    double high = columns.cost(larger) * ((double) (sum - columns.amount(smaller) * parts) / width);
    double terms = Math.abs(cost) + Math.abs(low) + Math.abs(high);
    return cost + low + high - (ROUNDING * terms + Double.MIN_NORMAL);
  }

  /** The optimum, or null if there is none. The given method must not probe again. */
  @Nullable Partition minimise(Minimiser method, SolveContext context) {
    double least = bounds[next()];
    context
        .tracker()
        .follow(
            () -> {
              if (incumbent != null) {
                context.tracker().offer(incumbent);
              }
              context.tracker().bound(least);
            });
    for (int solved = 0; solved < MOST_CASES; solved++) {
      context.tracker().poll();
      int next = next();
      if (bounds[next] >= cutoff()) {
        return incumbent;
      }
      solve(firstLarge + next, method, context.with(Tracker.NONE));
      bounds[next] = Double.POSITIVE_INFINITY;
    }
    return method.minimise(instance, context);
  }

  private int next() {
    int next = 0;
    for (int i = 1; i < bounds.length; i++) {
      next = bounds[i] < bounds[next] ? i : next;
    }
    return next;
  }

  /**
   * A case whose bound is this or more cannot improve on the incumbent, or can only by a negligible
   * amount. Costs differ by whole steps, so half a step is nothing.
   */
  private double cutoff() {
    if (incumbent == null) {
      return Double.POSITIVE_INFINITY;
    }
    Tolerance tolerance = instance.tolerance(incumbent);
    double gain = Math.max(tolerance.step() / 2, tolerance.allowed() * Tolerance.MINOR_SHARE);
    double cost = instance.costAtLeast(incumbent);
    return cost - gain + 4 * Math.ulp(Math.abs(cost) + gain);
  }

  private void solve(int column, Minimiser method, SolveContext context) {
    Partition part =
        columns.isSize(column) ? Partition.of(instance.sizes()[column]) : Partition.of();
    Instance rest = instance.require(part).keep(j -> j < firstLarge);
    Partition found = method.minimiseUnlessSettled(rest, context);
    if (found != null && (incumbent == null || instance.isCheaper(part.plus(found), incumbent))) {
      incumbent = part.plus(found);
    }
  }
}
