package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.numeric.Divisors;
import dev.partita.solvers.internal.numeric.ScaledCosts;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance as a bounded knapsack problem in whole numbers: the greatest profit within a
 * capacity. Its items are the instance's columns, so their weights ascend. An item that brings no
 * profit has no stock.
 *
 * <p>A cover becomes the knapsack of the parts that it leaves out. An equation becomes one if parts
 * of size 1 can fill any room: an item's profit is then what it saves against those.
 */
final class BoundedKnapsack {
  /** All the stock together must weigh less than this. */
  private static final double MOST_WEIGHT = 0x1p60;

  private static final int MOST_MULTIPLE = 8;

  final int[] weights;
  final long[] profits;
  final long[] stock;

  /**
   * It is a multiple of the weights' greatest common divisor, or negative if nothing is feasible.
   */
  final long capacity;

  /** The profits' greatest common divisor, by which any better solution is better at least. */
  final long profitStep;

  /** The profit of all the stock, and its number of items, each by its multiple. */
  final double allProfit;

  final double allItems;

  final ScaledCosts costs;

  /** A partition costs this many units, less its solution's profit. */
  final long costOfNothing;

  /** The profit of the items that were fixed before this knapsack was made. */
  final long fixedProfit;

  /**
   * How many items each one counts for in the {@link CardinalityBound}. That is 1, unless each
   * profit is one rate times the weight plus a small multiple of one charge.
   */
  final int[] multiples;

  final boolean hasMultiples;

  /** The partition for a count of each item. It may change the counts. */
  final Function<long[], Partition> partition;

  private BoundedKnapsack(Instance instance, long[] most, ScaledCosts costs) {
    partition = counts -> partition(instance, counts);
    fixedProfit = 0;
    hasMultiples = false;
    multiples = new int[most.length];
    Arrays.fill(multiples, 1);
    this.costs = costs;
    weights = instance.sizes();
    boolean covers = instance.sense() == Sense.AT_LEAST;
    long filling = instance.isExact() ? costs.at(filler(instance)) : 0;
    profits = new long[weights.length];
    stock = most;
    long room = covers ? -instance.total() : Math.min(instance.total(), (long) MOST_WEIGHT);
    long cost = filling * instance.total();
    long profit = 0;
    long items = 0;
    for (int i = 0; i < weights.length; i++) {
      long each = costs.at(i);
      if (covers) {
        room += stock[i] * weights[i];
        cost += stock[i] * each;
      }
      profits[i] = covers ? each : filling * weights[i] - each;
      if (profits[i] <= 0) {
        stock[i] = 0;
      }
      profit += stock[i] * profits[i];
      items += stock[i];
    }
    costOfNothing = cost;
    allProfit = (double) profit;
    allItems = (double) items;
    long weightStep = 0;
    long step = 0;
    for (int i = 0; i < weights.length && (weightStep != 1 || step != 1); i++) {
      if (stock[i] > 0) {
        weightStep = Divisors.greatest(weightStep, weights[i]);
        step = Divisors.greatest(step, profits[i]);
      }
    }
    profitStep = Math.max(1, step);
    capacity = room - Math.floorMod(room, Math.max(1, weightStep));
  }

  /**
   * What is left to choose in the solutions whose reduced costs are within a gap.
   *
   * @param byCharge whether items may have {@link #multiples} above 1
   */
  BoundedKnapsack(BreakSolution base, double gap, boolean byCharge) {
    BoundedKnapsack whole = base.knapsack;
    int[] items =
        IntStream.range(0, whole.weights.length)
            .filter(i -> whole.stock[i] > 0 && base.reducedCost(i) <= gap)
            .toArray();
    long[] fixed = base.counts.clone();
    weights = new int[items.length];
    profits = new long[items.length];
    stock = new long[items.length];
    long room = base.room;
    long profit = base.profit;
    long count = 0;
    for (int i = 0; i < items.length; i++) {
      long removable = base.copies(-1, items[i], gap);
      weights[i] = whole.weights[items[i]];
      profits[i] = whole.profits[items[i]];
      stock[i] = removable + base.copies(1, items[i], gap);
      fixed[items[i]] -= removable;
      room += removable * weights[i];
      profit -= removable * profits[i];
    }
    multiples = new int[items.length];
    Arrays.fill(multiples, 1);
    hasMultiples = byCharge && findMultiples();
    for (int i = 0; i < items.length; i++) {
      count += stock[i] * multiples[i];
    }
    capacity = room;
    fixedProfit = profit;
    allItems = (double) count;
    allProfit = whole.allProfit;
    profitStep = whole.profitStep;
    costs = whole.costs;
    costOfNothing = whole.costOfNothing;
    partition =
        counts -> {
          long[] all = fixed.clone();
          for (int i = 0; i < items.length; i++) {
            all[items[i]] += counts[i];
          }
          return whole.partition.apply(all);
        };
  }

  /** Sets the multiples, and returns whether the profits have that form. The weights ascend. */
  private boolean findMultiples() {
    int last = weights.length - 1;
    if (last < 0 || weights[last] == weights[0]) {
      return false;
    }
    long rate = Math.round((double) (profits[last] - profits[0]) / (weights[last] - weights[0]));
    if (rate < 1 || rate > profits[last] / weights[last]) {
      return false;
    }
    long charge = 0;
    long greatest = 0;
    for (int i = 0; i <= last; i++) {
      long extra = profits[i] - rate * weights[i];
      charge = extra > 0 ? Divisors.greatest(charge, extra) : 0;
      greatest = Math.max(greatest, extra);
      if (charge == 0 || greatest / charge > MOST_MULTIPLE) {
        return false;
      }
    }
    for (int i = 0; i <= last; i++) {
      multiples[i] = (int) ((profits[i] - rate * weights[i]) / charge);
    }
    return greatest > charge;
  }

  /** Whether an instance has this form. */
  static boolean fits(Instance instance) {
    Limits limits = instance.limits();
    return !limits.limitsParts()
        && !limits.limitsSizes()
        && (!instance.isExact() || filler(instance) >= 0);
  }

  /** The column of size 1 that has no limit, or -1. */
  static int filler(Instance instance) {
    for (int i = 0; i < instance.sizes().length && instance.sizes()[i] == 1; i++) {
      if (instance.limits().stockAt(i) == Conditions.UNLIMITED) {
        return i;
      }
    }
    return -1;
  }

  /** For an instance that {@link #fits}. Null if its numbers are too large or too fine. */
  static @Nullable BoundedKnapsack of(Subproblem problem) {
    Instance instance = problem.instance;
    int[] sizes = instance.sizes();
    double[] costs = instance.costs();
    long[] most = new long[sizes.length];
    double weight = 0;
    double magnitude = 0;
    for (int i = 0; i < sizes.length; i++) {
      most[i] = instance.mostUseful(i);
      weight += (double) most[i] * sizes[i];
      magnitude += (double) most[i] * Math.abs(costs[i]);
    }
    magnitude += instance.isExact() ? weight * Math.abs(costs[filler(instance)]) : 0;
    ScaledCosts whole =
        weight < MOST_WEIGHT ? ScaledCosts.of(costs, most, instance.tolerance(), magnitude) : null;
    return whole == null ? null : new BoundedKnapsack(instance, most, whole);
  }

  private static Partition partition(Instance instance, long[] counts) {
    int[] weights = instance.sizes();
    if (instance.sense() == Sense.AT_LEAST) {
      long spare = -instance.total();
      for (int i = 0; i < counts.length; i++) {
        counts[i] = instance.mostUseful(i) - counts[i];
        spare += counts[i] * weights[i];
      }
      // Parts that cost nothing were all kept, and the cover may not need them.
      for (int i = counts.length - 1; i >= 0; i--) {
        long needless = instance.costs()[i] == 0 ? Math.min(counts[i], spare / weights[i]) : 0;
        counts[i] -= needless;
        spare -= needless * weights[i];
      }
    } else if (instance.isExact()) {
      long room = instance.total();
      for (int i = 0; i < counts.length; i++) {
        room -= counts[i] * weights[i];
      }
      counts[filler(instance)] = room;
    }
    return instance.columns().partition(counts);
  }
}
