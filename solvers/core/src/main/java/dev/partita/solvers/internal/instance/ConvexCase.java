package dev.partita.solvers.internal.instance;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Usable {@link Choices} as an {@link Instance}, where each required group has one open column. Its
 * least count and its set-up cost are fixed. Any other open column is relaxed: it may have any
 * count up to its most, beside others of its group, and each part pays a share of the set-up cost.
 * Those shares never add up to more than the set-up cost, so the instance's optimum is a lower
 * bound. Columns of size 0 must be closed or required.
 */
public final class ConvexCase {
  /**
   * Whole costs get shares that are multiples of this, so that the instance is still solved
   * exactly.
   */
  private static final double FINEST_SHARE = 0x1p-8;

  /** Null if the least counts break a limit. */
  public final @Nullable Instance instance;

  private final long[] fixed;
  private final ExactSum fixedCost;

  /** For each column of the instance, that of the choices. */
  private final int[] order;

  private final ItemColumns columns;

  public ConvexCase(Choices choices) {
    fixed = new long[choices.sizes.length];
    double[] costs = new double[fixed.length];
    List<Integer> free = new ArrayList<>();
    Map<Integer, Long> parts = new HashMap<>();
    long sum = 0;
    for (int group = 0; group < choices.groups(); group++) {
      for (int i = choices.first[group]; i < choices.first[group + 1]; i++) {
        if (choices.most[i] > 0 && choices.required[group]) {
          fixed[i] = choices.least[i];
          sum = Choices.plus(sum, fixed[i] * choices.sizes[i]);
          parts.merge(choices.sizes[i], fixed[i], Choices::plus);
        }
        if (choices.most[i] > fixed[i]) {
          costs[i] = fixed[i] > 0 ? choices.costs[i] : withShare(choices, i);
          free.add(i);
        }
      }
    }
    parts.remove(0);
    free.sort(
        Comparator.<Integer>comparingInt(i -> choices.sizes[i]).thenComparingDouble(i -> costs[i]));
    order = new int[free.size()];
    columns =
        new ItemColumns(new int[order.length], new double[order.length], new long[order.length]);
    for (int place = 0; place < order.length; place++) {
      int i = free.get(place);
      order[place] = i;
      columns.sizes()[place] = choices.sizes[i];
      columns.costs()[place] = costs[i];
      Objects.requireNonNull(columns.stock())[place] = choices.most[i] - fixed[i];
    }
    fixedCost = choices.cost(fixed);
    Limits limits = choices.limits;
    long count = choices.parts(fixed);
    double cost = fixedCost.rounded();
    instance =
        sum > choices.sums.max() || count > limits.maxParts() || parts.size() > limits.maxNewSizes()
            ? null
            : new Instance(
                Math.max(0, choices.total() - sum),
                choices.sense(),
                columns.sizes(),
                columns.costs(),
                new Limits(
                    columns.stock(),
                    Math.max(0, limits.minParts() - count),
                    Limits.less(limits.maxParts(), count),
                    Limits.less(limits.maxNewSizes(), parts.size())),
                Partition.ofCounts(parts),
                choices.tolerance(cost).and(Tolerance.of(columns.costs())));
  }

  /** A part's cost with its share, rounded down. */
  private static double withShare(Choices choices, int column) {
    double cost = choices.costs[column];
    double share =
        Math.nextDown(Math.nextDown(choices.setups[column] / (double) choices.most[column]));
    share =
        choices.tolerance(0).isExact() ? Math.floor(share / FINEST_SHARE) * FINEST_SHARE : share;
    double sum = cost + Math.max(0, share);
    return share > 0 && DoubleDouble.error(cost, share, sum) < 0 ? Math.nextDown(sum) : sum;
  }

  /** The count of each column of the choices, given the instance's parts. */
  public long[] counts(Partition parts) {
    long[] counts = fixed.clone();
    columns.spread(parts, (index, count) -> counts[order[index]] += count);
    return counts;
  }

  /** What those counts cost in this relaxation, rounded. */
  public double cost(Partition parts) {
    ExactSum sum = fixedCost.times(1);
    columns.spread(parts, (index, count) -> sum.add(count, columns.costs()[index]));
    return sum.rounded();
  }
}
