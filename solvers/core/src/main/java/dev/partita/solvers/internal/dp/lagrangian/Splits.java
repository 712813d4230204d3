package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Splits a case in two where that raises its bound by much, as strong branching does. The LP may
 * take a fraction of a very large part. Or it may take a fractional number of parts, which matters
 * where cost goes with size (Martello and Toth, 1997). Each split that is tried takes two
 * relaxations, and the LP has at most three fractional sizes.
 */
final class Splits {
  /** A split is kept if its cases close this share of the gap on average. */
  private static final double WORTHWHILE = 1.0 / 3;

  /** A rise below this share of the bound is rounding. */
  private static final double NOISE = 0x1p-40;

  /**
   * Almost any split closes a narrower gap on one side, so there each case must close its share.
   */
  private static final double WIDE_GAP = 16;

  private static final int MOST_SIZES = 4;

  private final Lagrangian whole;
  private final Instance instance;
  private final double gap;
  private final SolveContext context;
  private List<Lagrangian> best;
  private double bestRise;

  private Splits(Lagrangian whole, double gap, SolveContext context) {
    this.whole = whole;
    this.gap = gap;
    this.context = context;
    instance = whole.instance;
    best = List.of(whole);
    bestRise = WORTHWHILE * gap;
  }

  /** Cases that share no partition and hold all of this one's. It may be this one alone. */
  static List<Lagrangian> of(Lagrangian whole, double gap, SolveContext context) {
    Splits splits = new Splits(whole, gap, context);
    splits.byParts();
    int[] sizes = whole.instance.sizes();
    for (int first = 0, i = 0, tried = 0; first < sizes.length && tried < MOST_SIZES; first = i) {
      double count = 0;
      boolean isFractional = false;
      for (; i < sizes.length && sizes[i] == sizes[first]; i++) {
        double share = whole.point.shares()[i];
        count += share * (double) whole.most[i];
        isFractional |= share > 0 && share < 1 && whole.most[i] > 0;
      }
      if (isFractional) {
        tried++;
        splits.byCount(first, (long) count);
        if (count >= 1 && whole.instance.limits().limitsSizes()) {
          splits.byCount(first, 0);
        }
      }
    }
    return splits.best;
  }

  private void byParts() {
    Limits limits = instance.limits();
    long fewer = (long) whole.point.parts();
    if (fewer >= limits.minParts() && fewer < limits.maxParts()) {
      offer(
          List.of(
              narrowed(instance.with(limits.withMaxParts(fewer)), whole.most),
              narrowed(instance.with(limits.withMinParts(fewer + 1)), whole.most)));
    }
  }

  /** Into at most so many parts of the size at a column, and more. */
  private void byCount(int column, long count) {
    int[] sizes = instance.sizes();
    long[] fewer = whole.most.clone();
    long[] beyond = whole.most.clone();
    long cost = whole.requiredCost;
    long left = count + 1;
    for (int i = column; i < sizes.length && sizes[i] == sizes[column]; i++) {
      long taken = Math.min(left, whole.most[i]);
      fewer[i] = Math.max(0, Math.min(left - 1, whole.most[i]));
      beyond[i] -= taken;
      cost += taken * whole.costs[i];
      left -= taken;
    }
    Partition parts = Partition.ofCounts(new int[] {sizes[column]}, new long[] {count + 1});
    Instance rest = instance.require(parts);
    if (left > 0
        || rest.limits().maxParts() < 0
        || rest.limits().maxNewSizes() < 0
        || (instance.sense() != Sense.AT_LEAST && parts.total() > instance.total())) {
      offer(List.of(narrowed(instance, fewer)));
    } else {
      offer(
          List.of(
              narrowed(instance, fewer),
              new Lagrangian(
                  rest, whole.costs, beyond, whole.required.plus(parts), cost, context)));
    }
  }

  private Lagrangian narrowed(Instance own, long[] most) {
    return new Lagrangian(own, whole.costs, most, whole.required, whole.requiredCost, context);
  }

  private void offer(List<Lagrangian> cases) {
    DoubleSummaryStatistics rises =
        cases.stream()
            .mapToDouble(each -> each.bound() - whole.bound() - NOISE * Math.abs(whole.bound()))
            .map(rise -> Math.max(0, Math.min(gap, rise)))
            .summaryStatistics();
    double rise = gap > WIDE_GAP ? rises.getAverage() : rises.getMin();
    if (rise > bestRise) {
      best = cases;
      bestRise = rise;
    }
  }
}
