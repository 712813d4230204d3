package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * An instance in terms of its Lagrangian relaxation (Fisher, 1981).
 *
 * <p>Under the {@link Multipliers}, each size has a best count of its own. Those counts are the
 * <em>Lagrangian solution</em>, which need not be feasible. A <em>move</em> gives one size another
 * count, at a reduced cost that is not negative. Any partition costs exactly the bound, plus the
 * reduced costs of its moves, plus those of the slack that it leaves in the three rows. So a
 * partition under a cutoff has only moves whose reduced costs add up to the <em>gap</em> at most.
 *
 * <p>Costs are whole numbers, and only the bounds are doubles. Each bound is a few products of a
 * multiplier and an exact sum, and is widened by far more than their rounding.
 */
final class Lagrangian {
  /** A reduced cost below this share of its terms is taken for rounding, and counts as none. */
  private static final double TIE = 0x1p-50;

  /** The multipliers can be off by this share. A move that costs less is ordered as a free one. */
  private static final double NOISE = 0x1p-38;

  private static final double ROUNDING = 0x1p-48;

  /** Another count for a size. */
  record Move(long count, Delta delta, double reducedCost) {}

  /** The moves of the size whose first column is at an index, the cheapest first. */
  record Moves(int column, List<Move> all) {
    double leastCost() {
      return all.get(0).reducedCost;
    }

    /** The least that this size can add to a row, with one of its moves or with none. */
    long least(ToLongFunction<Delta> row) {
      long least = 0;
      for (Move move : all) {
        least = Math.min(least, row.applyAsLong(move.delta));
      }
      return least;
    }

    long greatest(ToLongFunction<Delta> row) {
      return -least(delta -> -row.applyAsLong(delta));
    }
  }

  final Instance instance;
  final RowRange weight;
  final RowRange parts;
  final RowRange sizes;

  /** What the Lagrangian solution costs, with the required parts. */
  final long cost;

  /** The LP's optimum. */
  final Multipliers.Point point;

  /** The cost and the greatest count of each column. */
  final long[] costs;

  final long[] most;

  /** The parts that a {@link Splits split} has fixed, beyond those of the instance being solved. */
  final Partition required;

  final long requiredCost;

  /** At the first column of each size: its best count, and its best count above 0. */
  final long[] counts;

  final long[] countsIfUsed;

  /** By how much the bound is above the cost, less the allowance for rounding. */
  private final double lift;

  Lagrangian(
      Instance instance,
      long[] costs,
      long[] most,
      Partition required,
      long requiredCost,
      SolveContext context) {
    this.instance = instance;
    this.required = required;
    this.requiredCost = requiredCost;
    this.costs = costs;
    this.most = most;
    point = Multipliers.of(instance, costs, most, context);
    int[] all = instance.sizes();
    counts = new long[all.length];
    countsIfUsed = new long[all.length];
    Delta sum = Delta.NONE;
    double magnitude = 0;
    for (int first = 0, i = 0; first < all.length; first = i) {
      double gain = opens(first) ? -point.fee() : 0;
      long count = 0;
      for (; i < all.length && all[i] == all[first]; i++) {
        double paid = point.charge() + point.price() * all[i];
        double each = (double) costs[i] - paid;
        if (each < -TIE * Math.abs((double) costs[i])) {
          count += most[i];
          gain += (double) most[i] * each;
        }
      }
      countsIfUsed[first] = Math.max(1, count);
      counts[first] = gain < 0 ? count : 0;
      Delta own = between(first, 0, counts[first]);
      sum = sum.plus(own);
      magnitude += Math.abs((double) own.cost());
    }
    cost = requiredCost + sum.cost();
    Limits limits = instance.limits();
    long room = instance.total() - sum.weight();
    weight =
        new RowRange(
            instance.sense() == Sense.AT_MOST ? -RowRange.FAR : room,
            instance.sense() == Sense.AT_LEAST ? RowRange.FAR : room,
            point.price());
    parts =
        limits.limitsParts()
            ? new RowRange(
                limits.minParts() - sum.parts(),
                Math.min(RowRange.FAR, limits.maxParts()) - sum.parts(),
                point.charge())
            : RowRange.FREE;
    sizes =
        limits.limitsSizes()
            ? new RowRange(-RowRange.FAR, limits.maxNewSizes() - sum.sizes(), point.fee())
            : RowRange.FREE;
    magnitude +=
        terms(weight, sum.weight()) + terms(parts, sum.parts()) + terms(sizes, sum.sizes());
    lift = -(weight.slackCost(0) + parts.slackCost(0) + sizes.slackCost(0)) - ROUNDING * magnitude;
  }

  /** The size of what a row's multiplier adds, at the Lagrangian solution and at its limit. */
  private static double terms(RowRange row, long sum) {
    return Math.abs(row.multiplier()) * (double) (sum + Math.abs(sum + row.binding()));
  }

  private boolean opens(int column) {
    return instance.limits().limitsSizes() && instance.isNew(instance.sizes()[column]);
  }

  /** The delta from one count of a size to another. Its parts fill its columns in order. */
  private Delta between(int column, long from, long to) {
    int[] all = instance.sizes();
    long change = 0;
    long before = 0;
    for (int i = column; i < all.length && all[i] == all[column]; before += most[i++]) {
      long now = Math.max(0, Math.min(most[i], to - before));
      change += (now - Math.max(0, Math.min(most[i], from - before))) * costs[i];
    }
    return new Delta(
        (to - from) * all[column],
        instance.limits().limitsParts() ? to - from : 0,
        opens(column) ? Long.signum(to) - Long.signum(from) : 0,
        change);
  }

  /** No partition costs less. */
  double bound() {
    return (double) cost + lift;
  }

  /** What the reduced costs of a partition that costs the cutoff add up to, rounded up. */
  double gap(long cutoff) {
    double excess = (double) (cutoff - cost);
    return excess - lift + 0x1p-40 * Math.abs(excess - lift) + ROUNDING * Math.abs(excess);
  }

  /** The greatest cutoff that has about this gap. */
  long cutoff(double gap) {
    return cost + (long) Math.max(-RowRange.FAR, Math.min(RowRange.FAR, Math.floor(lift + gap)));
  }

  /** The sum of the reduced costs of some moves. */
  double reducedCost(long weightDelta, long partsDelta, long sizesDelta, long costDelta) {
    return (double) costDelta
        - weight.multiplier() * (double) weightDelta
        - parts.multiplier() * (double) partsDelta
        - sizes.multiplier() * (double) sizesDelta;
  }

  double reducedCost(Delta delta) {
    return reducedCost(delta.weight(), delta.parts(), delta.sizes(), delta.cost());
  }

  /** The move that gives the size at a column a count. */
  Move move(int column, long count) {
    Delta delta = between(column, counts[column], count);
    double reducedCost = reducedCost(delta);
    return new Move(
        count, delta, reducedCost > NOISE * Math.abs((double) delta.cost()) ? reducedCost : 0);
  }

  /** The least reduced cost of a move that is not free, or infinity. */
  double leastStep() {
    double least = Double.POSITIVE_INFINITY;
    for (int column = 0; column < counts.length; column++) {
      long stock = instance.repeats(column) ? -1 : stock(column);
      for (long count :
          new long[] {0, countsIfUsed[column], counts[column] - 1, counts[column] + 1}) {
        double own = count >= 0 && count <= stock ? move(column, count).reducedCost : 0;
        least = own > 0 ? Math.min(least, own) : least;
      }
    }
    return least;
  }

  /** The greatest count of the size whose first column is at an index. */
  long stock(int column) {
    long stock = most[column];
    for (int i = column + 1; i < most.length && instance.repeats(i); i++) {
      stock += most[i];
    }
    return stock;
  }
}
