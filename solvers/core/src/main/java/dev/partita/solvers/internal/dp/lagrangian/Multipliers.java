package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Finds the Lagrangian multipliers of the total, the number of parts and the number of new sizes.
 *
 * <p>With a price on each unit of weight and a charge on each part, every size gains on its own, by
 * all its stock whose cost is less. The relaxation takes the new sizes that gain most, so their
 * multiplier is the gain at which it stops. The bound is concave and piecewise linear in the other
 * two. Each is found by Kelley's cutting-plane method, the price inside the search for the charge.
 * Any multipliers of the right signs give a valid bound, so either search may stop anywhere. Each
 * of the few hundred steps takes a pass over the columns, and a sort if the sizes are limited.
 */
final class Multipliers {
  private static final int GROWTH = 8;
  private static final int MOST_GROWTHS = 16;
  private static final int MOST_CUTS = 40;
  private static final long NANOS_PER_COLUMN = 4;
  private static final long NANOS_PER_GAIN = 30;

  /**
   * Multipliers, and a solution that is best under them, with its sums. It may be fractional.
   *
   * @param shares how much of each column's greatest count it takes
   */
  record Point(
      double price,
      double charge,
      double fee,
      double[] shares,
      double cost,
      double weight,
      double parts) {
    Point withSolutionBetween(Point one, Point other, double share) {
      double[] mixed = new double[shares.length];
      for (int i = 0; i < mixed.length; i++) {
        mixed[i] = one.shares[i] + share * (other.shares[i] - one.shares[i]);
      }
      return new Point(
          price,
          charge,
          fee,
          mixed,
          one.cost + share * (other.cost - one.cost),
          one.weight + share * (other.weight - one.weight),
          one.parts + share * (other.parts - one.parts));
    }
  }

  private final Instance instance;
  private final long[] costs;
  private final long[] most;
  private final SolveContext context;

  /** What each new size gains, at the index of its first column. None is positive. */
  private final double[] gains;

  private final double[] sorted;
  private double dearest = 1;
  private double dearestPerUnit;

  /** Whether some row cannot be met at any multiplier, so that further search is useless. */
  private boolean isOutOfReach;

  private Multipliers(Instance instance, long[] costs, long[] most, SolveContext context) {
    this.instance = instance;
    this.costs = costs;
    this.most = most;
    this.context = context;
    gains = new double[costs.length];
    sorted = new double[costs.length];
    for (int i = 0; i < costs.length; i++) {
      dearest = Math.max(dearest, Math.abs((double) costs[i]));
      dearestPerUnit = Math.max(dearestPerUnit, Math.abs((double) costs[i]) / instance.sizes()[i]);
    }
  }

  /** For a usable instance, with its costs in whole units and the greatest count of each column. */
  static Point of(Instance instance, long[] costs, long[] most, SolveContext context) {
    Multipliers search = new Multipliers(instance, costs, most, context);
    Limits limits = instance.limits();
    return search.best(
        search::withBestPrice,
        Point::parts,
        Point::cost,
        new double[] {(double) limits.minParts(), (double) limits.maxParts()},
        search.dearest / GROWTH);
  }

  private Point withBestPrice(double charge) {
    double total = (double) instance.total();
    return best(
        price -> relaxed(price, charge),
        Point::weight,
        point -> point.cost - charge * point.parts,
        new double[] {
          instance.sense() == Sense.AT_MOST ? 0 : total,
          instance.sense() == Sense.AT_LEAST ? Double.POSITIVE_INFINITY : total
        },
        dearestPerUnit + (1 + Math.abs(charge)) / instance.largest());
  }

  /**
   * The best multiplier of one row, with a mix of two solutions that meets the row.
   *
   * @param value a solution's cost, with the other multipliers but without this one
   * @param range the least and the greatest that the row allows
   * @param guess the size of a multiplier that is likely to be large enough
   */
  private Point best(
      DoubleFunction<Point> relaxed,
      ToDoubleFunction<Point> row,
      ToDoubleFunction<Point> value,
      double[] range,
      double guess) {
    Point near = relaxed.apply(0);
    double goal = Math.max(range[0], Math.min(range[1], row.applyAsDouble(near)));
    double sign = Math.signum(goal - row.applyAsDouble(near));
    if (sign == 0) {
      return near;
    }
    Predicate<Point> fallsShort = point -> sign * (goal - row.applyAsDouble(point)) > 0;
    Point far = near;
    double nearAt = 0;
    double farAt = 0;
    for (int step = 0; fallsShort.test(far); step++) {
      if (step == MOST_GROWTHS || isOutOfReach) {
        isOutOfReach = true;
        return far;
      }
      near = far;
      nearAt = farAt;
      farAt = step == 0 ? guess : GROWTH * farAt;
      far = relaxed.apply(sign * farAt);
    }
    Point last = far;
    for (int step = 0; step < MOST_CUTS; step++) {
      // The two solutions are equally good here. If no other is better, the multiplier is the best.
      double run = row.applyAsDouble(far) - row.applyAsDouble(near);
      double at = (value.applyAsDouble(far) - value.applyAsDouble(near)) / Math.abs(run);
      last = relaxed.apply(sign * Math.max(nearAt, Math.min(farAt, at)));
      double share = (row.applyAsDouble(last) - row.applyAsDouble(near)) / run;
      if (!(at > nearAt && at < farAt && share > 1e-12 && share < 1 - 1e-12)) {
        break;
      }
      if (fallsShort.test(last)) {
        near = last;
        nearAt = at;
      } else {
        far = last;
        farAt = at;
      }
    }
    double before = row.applyAsDouble(near);
    return last.withSolutionBetween(near, far, (goal - before) / (row.applyAsDouble(far) - before));
  }

  private Point relaxed(double price, double charge) {
    int[] sizes = instance.sizes();
    context.deadline().checkClock();
    context.statistics().count(NANOS_PER_COLUMN * sizes.length);
    boolean limitsSizes = instance.limits().limitsSizes();
    double fee = limitsSizes ? fee(price, charge) : 0;
    long ties = instance.limits().maxNewSizes();
    for (int i = 0; limitsSizes && i < sizes.length; i++) {
      ties -= gains[i] < fee ? 1 : 0;
    }
    double cost = 0;
    double weight = 0;
    double parts = 0;
    double[] shares = new double[sizes.length];
    boolean isChosen = true;
    for (int i = 0; i < sizes.length; i++) {
      if (limitsSizes && !instance.repeats(i)) {
        isChosen = gains[i] == 0 || gains[i] < fee || (gains[i] == fee && ties-- > 0);
      }
      if (isChosen && (double) costs[i] - charge - price * sizes[i] < 0) {
        shares[i] = 1;
        cost += (double) most[i] * (double) costs[i];
        weight += (double) most[i] * sizes[i];
        parts += (double) most[i];
      }
    }
    return new Point(price, charge, fee, shares, cost, weight, parts);
  }

  /** The multiplier of the new sizes: between the last gain that is taken and the next. */
  private double fee(double price, double charge) {
    int[] sizes = instance.sizes();
    int count = 0;
    for (int first = 0, i = 0; first < sizes.length; first = i) {
      double gain = 0;
      for (; i < sizes.length && sizes[i] == sizes[first]; i++) {
        gain += (double) most[i] * Math.min(0, (double) costs[i] - charge - price * sizes[i]);
      }
      gains[first] = gain < 0 && instance.isNew(sizes[first]) ? gain : 0;
      if (gains[first] < 0) {
        sorted[count++] = gain;
      }
    }
    int allowed = (int) instance.limits().maxNewSizes();
    if (count <= allowed) {
      return 0;
    }
    context.statistics().count(NANOS_PER_GAIN * count);
    Arrays.sort(sorted, 0, count);
    return allowed == 0 ? sorted[0] : (sorted[allowed - 1] + sorted[allowed]) / 2;
  }
}
