package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.Sweeping;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The optimum of every total, from one {@link SumPrices} table.
 *
 * <p>Some optimum has fewer other parts than the base is large (Gilmore and Gomory, 1966). So
 * unless the base has stock, the table stops at the base times the largest size, and a greater
 * total only adds base parts.
 *
 * <p>Prices are costs shifted so that none is negative, and are added in plain doubles. A sum of
 * {@code d} of them is right to a relative {@code d * 2^-53}. Each total holds that against its own
 * tolerance, when it is asked for.
 */
final class Sweep implements Sweeping.Table {
  /** The table takes 240 MB at this length. */
  private static final double MAX_SUMS = 1 << 23;

  /** A solve takes about as long as this many steps, and a few more for each size. */
  private static final double STEPS_PER_SOLVE = 10_000;

  private static final double STEPS_PER_SIZE = 32;

  /** For the answer and the optimum, each with the parts that stand in for a dominated size. */
  private static final double ERROR_PER_PART = 0x1p-51;

  /** The prices' own error, counted as parts. */
  private static final int OTHER_PARTS = 16;

  /**
   * Rounding errors add up exactly while a sum's steps of the costs, times its parts, are fewer.
   */
  private static final double EXACT_STEPS = 0x1p105;

  private static final double MOST_EXACT_COUNT = 0x1p53;

  private final Instance instance;
  private final IntToDoubleFunction costs;
  private final SumPrices table;
  private final int base;
  private final double baseCost;

  /** The greatest total in the table, beyond the fixed parts. */
  private final long longest;

  private final long fixed;
  private final double errorPerPrice;

  /** The error that any cost allows, and the share of a cost that it allows if that is more. */
  private final double leastAllowed;

  private final double shareAllowed;

  /** What two doubles lose of a cost's magnitude: nothing, unless the costs are far apart. */
  private final double sumError;

  private Sweep(
      Instance instance,
      IntToDoubleFunction costs,
      Plot plot,
      int index,
      long longest,
      SolveContext context) {
    this.instance = instance;
    this.costs = costs;
    this.longest = longest;
    int[] sizes = instance.sizes();
    base = sizes[index];
    baseCost = instance.costs()[index];
    fixed = instance.fixed().total();
    double[] prices = new double[sizes.length];
    double magnitude = 0;
    for (int i = 0; i < sizes.length; i++) {
      prices[i] = plot.above(sizes[i], instance.costs()[i], Plot.ORIGIN, index);
      magnitude = Math.max(magnitude, Math.abs(instance.costs()[i]) / sizes[i]);
    }
    table = new SumPrices(instance, index, prices, (int) longest, context);
    double sums = (double) longest + instance.largest();
    errorPerPrice = ERROR_PER_PART * (mostPriced(prices, sums) + OTHER_PARTS) / base;
    Tolerance tolerance = instance.tolerance();
    leastAllowed = tolerance.step() / 4;
    shareAllowed = tolerance.kind() == Tolerance.Kind.WHOLE ? 0 : Tolerance.PRECISION;
    double parts = sums + OTHER_PARTS;
    sumError =
        magnitude * (sums + (double) instance.total()) * parts < EXACT_STEPS * tolerance.step()
            ? 0
            : 4 * parts * parts / EXACT_STEPS;
  }

  /**
   * The most parts with a price that any sum's optimum has. Each takes a share of the greatest sum
   * and a share of the greatest price, and all those shares add up to 2 at most.
   */
  private double mostPriced(double[] prices, double sums) {
    double dearest = table.dearest() * (1 + sums * ERROR_PER_PART);
    double most = 0;
    for (int i = 0; i < prices.length; i++) {
      if (prices[i] > 0) {
        most = Math.max(most, 2 / (instance.sizes()[i] / sums + prices[i] / dearest));
      }
    }
    return Math.min(most, sums / instance.sizes()[0]);
  }

  static @Nullable Sweep of(
      Instance given, IntToDoubleFunction costs, long totals, SolveContext context) {
    Instance instance =
        given.sense() == Sense.AT_MOST ? given.keep(i -> given.costs()[i] < 0) : given;
    boolean covers = instance.sense() == Sense.AT_LEAST;
    double step = instance.tolerance().step();
    if (instance.sizes().length == 0
        || step < Plot.FINEST_STEP
        || (covers && instance.hasGains())) {
      return null;
    }
    Plot plot = new Plot(instance.sizes(), instance.costs(), step, 0);
    int index = plot.cheapestPerUnit();
    long base = instance.sizes()[index];
    long longest =
        instance.limits().stockAt(index) == Conditions.UNLIMITED
            ? Math.min(instance.total(), base * (instance.largest() + 1L))
            : instance.total();
    double sums = (double) longest + (covers ? instance.largest() : 0);
    double passes = SumTable.passes(instance);
    return sums > MAX_SUMS
            || sums * passes > (double) totals * (STEPS_PER_SOLVE + STEPS_PER_SIZE * passes)
        ? null
        : new Sweep(instance, costs, plot, index, longest, context);
  }

  /** The base parts that bring what is left of a total into the table. */
  private long bulk(long left) {
    return left <= longest ? 0 : (left - longest - 1) / base + 1;
  }

  @Override
  public void fill(long first, double[] least) {
    int start = (int) Math.min(least.length, Math.max(0, fixed - first));
    if (start > 0) {
      Arrays.fill(
          least,
          0,
          start,
          instance.sense() == Sense.AT_LEAST ? cost(fixed, 0, 0) : Double.POSITIVE_INFINITY);
    }
    long left = Math.max(0, first - fixed);
    long bulk = bulk(left);
    int sum = (int) (left - bulk * base);
    // From 2^53 on this count is not exact, and is not used.
    double count = (double) bulk;
    for (int i = start; i < least.length; i++) {
      least[i] = cost(first + i, sum, count);
      if (++sum > longest) {
        sum -= base;
        count++;
      }
    }
  }

  private double cost(long total, int sum, double bulk) {
    double price = table.price(sum);
    if (price == Double.POSITIVE_INFINITY) {
      return price;
    }
    double cost = Double.NaN;
    if (fixed == 0 && bulk < MOST_EXACT_COUNT) {
      // A part's cost is its price and its size at the base's rate, which bounds the magnitude.
      double doubt =
          sumError == 0
              ? 0
              : sumError
                  * (price + Math.abs(baseCost) * ((double) total + instance.largest()))
                  / base;
      cost = table.cost(sum, bulk, baseCost, doubt);
    }
    if (Double.isNaN(cost)) {
      cost = exactCost(total);
    }
    double error = price * errorPerPrice;
    return Double.isFinite(cost)
            && (error <= leastAllowed || error <= shareAllowed * Math.abs(cost))
        ? cost
        : Double.NaN;
  }

  private double exactCost(long total) {
    ExactSum sum = new ExactSum();
    partition(total)
        .parts()
        .forEach(part -> sum.add(part.count(), costs.applyAsDouble(part.size())));
    return sum.rounded();
  }

  @Override
  public Partition partition(long total) {
    long left = Math.max(0, total - fixed);
    long bulk = bulk(left);
    return table
        .partition((int) (left - bulk * base))
        .plus(Partition.ofCounts(Map.of(base, bulk)))
        .plus(instance.fixed());
  }
}
