package dev.partita.solvers.internal.dp.relaxation;

import dev.partita.problem.Conditions;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.LowerHull;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.numeric.Signs;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The two sizes whose counts the LP relaxation leaves fractional.
 *
 * <p>Size 0 stands for the parts that a limit on parts leaves unused, and a least number of parts
 * is its stock. So there are two equations, on the sum and on the count, and a basis is a line
 * through two points of the {@link Plot}. Sizes under the line are used up, and sizes above it are
 * not used. Points on it count as if the costs were a trifle more convex, so no basis is
 * degenerate.
 *
 * <p>Any line gives a valid bound, so amounts are added in plain doubles. Only sides must be exact.
 */
public record Basis(int low, int high) {
  /** Each turn improves the bound, and a few are usual. */
  private static final int MAX_TURNS = 200;

  /** A slope is rounded twice, by 2^-53 each time. A greater gap than this is real. */
  private static final double CLEAR = 0x1p-50;

  /** The LP must be feasible. Null if the turns do not end. */
  static @Nullable Basis of(Instance instance, Plot plot) {
    Basis basis =
        instance.limits().hasStock()
            ? new Basis(Plot.ORIGIN, turn(instance, plot, Plot.ORIGIN))
            : new Basis(Plot.ORIGIN, plot.cheapestPerUnit());
    if (!instance.limits().limitsParts() || basis.fits(instance, plot, Plot.ORIGIN)) {
      return basis;
    }
    boolean tooFew =
        instance.limits().minParts() > 0 && basis.count(instance, plot, Plot.ORIGIN) > 0;
    basis = hullEdge(instance, plot, tooFew);
    if (basis == null || !instance.limits().hasStock()) {
      return basis;
    }
    // The dual simplex method: the line turns about each basic size whose count breaks its bounds.
    int pivot = basis.high;
    for (int turns = 0; turns < MAX_TURNS; turns++) {
      int met = turn(instance, plot, pivot);
      basis = new Basis(Math.min(pivot, met), Math.max(pivot, met));
      if (basis.fits(instance, plot, pivot)) {
        return basis;
      }
      pivot = met;
    }
    return null;
  }

  /** Whether a point with this distance from the line is used up. */
  boolean isUnder(int point, double side) {
    return side < 0 || (side == 0 && low < point && point < high);
  }

  private static double stock(Instance instance, int point) {
    long stock =
        point == Plot.ORIGIN ? instance.mostUnusedParts() : instance.limits().stockAt(point);
    return stock == Conditions.UNLIMITED
        ? 2.0 * (double) Math.min(instance.total(), instance.mostParts())
        : (double) stock;
  }

  private boolean fits(Instance instance, Plot plot, int basic) {
    double count = count(instance, plot, basic);
    return count >= 0 && count <= stock(instance, basic);
  }

  /** A basic size's count. */
  private double count(Instance instance, Plot plot, int basic) {
    double sum = (double) instance.total();
    double parts = (double) instance.mostParts();
    for (int i = Plot.ORIGIN; instance.limits().hasStock() && i < instance.sizes().length; i++) {
      if (i != low && i != high && isUnder(i, plot.side(i, low, high))) {
        sum -= stock(instance, i) * plot.size(i);
        parts -= stock(instance, i);
      }
    }
    int other = basic == low ? high : low;
    return (sum - parts * plot.size(other)) / (plot.size(basic) - plot.size(other));
  }

  /**
   * The edge of the points' lower hull over the mean size of a part. The mean is for the most
   * parts, or for the least if the LP would otherwise have too few. Null if the hull has no edge.
   */
  private static @Nullable Basis hullEdge(Instance instance, Plot plot, boolean tooFew) {
    int[] points =
        IntStream.range(tooFew ? 0 : Plot.ORIGIN, instance.sizes().length)
            .filter(i -> !instance.repeats(i))
            .toArray();
    int[] hull = LowerHull.of(points, (left, middle, right) -> plot.side(middle, left, right) > 0);
    long mean = instance.total() / (tooFew ? instance.limits().minParts() : instance.mostParts());
    int edge = 1;
    while (edge < hull.length - 1 && plot.size(hull[edge]) <= mean) {
      edge++;
    }
    return hull.length < 2 ? null : new Basis(hull[edge - 1], hull[edge]);
  }

  /**
   * The point at which a line that turns upward about the pivot has taken in enough to reach the
   * total. It is a weighted median of the slopes, found in linear time without a sort (Balas and
   * Zemel, 1980).
   */
  private static int turn(Instance instance, Plot plot, int pivot) {
    int[] points = new int[instance.sizes().length];
    double[] slopes = new double[points.length];
    double[] rooms = new double[points.length];
    double lacking = (double) instance.total();
    if (pivot != Plot.ORIGIN) {
      lacking -= (double) instance.mostParts() * plot.size(pivot);
    }
    int to = 0;
    for (int i = 0; i < points.length; i++) {
      int point = point(i, pivot);
      int run = plot.size(point) - plot.size(pivot);
      // No line through the pivot meets another column of its own size.
      if (run != 0) {
        points[to++] = i;
        slopes[i] = (plot.cost(point) - plot.cost(pivot)) / run;
        rooms[i] = stock(instance, point) * Math.abs(run);
        lacking += run < 0 ? rooms[i] : 0;
      }
    }
    int from = 0;
    for (int round = 1; ; round++) {
      // A fixed scramble, so that no order of the costs is slow and answers repeat.
      int place = from + (int) ((Integer.toUnsignedLong(round * 0x9E3779B9) * (to - from)) >>> 32);
      int trial = points[place];
      points[place] = points[--to];
      double slope = slopes[trial];
      double roundOff = CLEAR * Math.abs(slope);
      int split = from;
      double before = 0;
      for (int i = from; i < to; i++) {
        int other = points[i];
        double excess = slopes[other] - slope;
        if (Math.abs(excess) <= roundOff) {
          excess = isFlatter(plot, pivot, point(other, pivot), point(trial, pivot)) ? -1 : 1;
        }
        int flatter = Signs.oneIfNegative(excess);
        points[i] = points[split];
        points[split] = other;
        split += flatter;
        before += flatter * rooms[other];
      }
      if (split > from && before >= lacking) {
        to = split;
      } else {
        lacking -= before + rooms[trial];
        from = split;
        if (lacking <= 0 || from == to) {
          return point(trial, pivot);
        }
      }
    }
  }

  /** The point at a place in the list of all but the pivot. */
  private static int point(int place, int pivot) {
    return place <= pivot ? place - 1 : place;
  }

  /** Compares two points' slopes from the pivot, exactly. */
  private static boolean isFlatter(Plot plot, int pivot, int point, int trial) {
    double side = plot.side(point, Math.min(pivot, trial), Math.max(pivot, trial));
    return side == 0 ? point < trial : (side < 0) == (point > pivot);
  }
}
