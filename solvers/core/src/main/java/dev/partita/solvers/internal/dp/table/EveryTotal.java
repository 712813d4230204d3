package dev.partita.solvers.internal.dp.table;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The optimum of every total, from one {@link SumTable}.
 *
 * <p>Some optimum has fewer other parts than the best size is large (Gilmore and Gomory, 1966). So
 * unless the best size has stock, the table stops at that size times the largest, and a greater
 * total only adds parts of the best size. Each total holds the table's rounding error against its
 * own tolerance when it is asked for.
 */
public final class EveryTotal implements Method.Table {
  /** A solve takes about as long as this many steps, and a few more for each size. */
  private static final double STEPS_PER_SOLVE = 10_000;

  private static final double STEPS_PER_SIZE = 32;

  /** The table's own doubles, and two more for a sum's cost. */
  private static final double BYTES_PER_SUM = 40;

  /**
   * Rounding errors add up exactly while a sum's steps of the costs, times its parts, are fewer.
   */
  private static final double EXACT_STEPS = 0x1p105;

  /** The other roundings of a cost, counted as parts. */
  private static final int OTHER_PARTS = 16;

  private static final double MOST_EXACT_COUNT = 0x1p53;

  private final Instance instance;
  private final IntToDoubleFunction costs;
  private final SumTable table;
  private final int bestSize;
  private final double bestCost;

  /** The greatest total in the table, beyond the fixed parts. */
  private final int longest;

  /**
   * The cost of the parts at each place in the table. The low half collects what each addition
   * rounds off.
   */
  private final double[] high;

  private final double[] low;

  private final long fixed;
  private final double errorPerCost;

  /** The error that any cost allows, and the share of a cost that it allows if that is more. */
  private final double leastAllowed;

  private final double shareAllowed;

  /** What two doubles lose of a cost's magnitude: nothing, unless the costs are far apart. */
  private final double sumError;

  private EveryTotal(
      Instance instance, IntToDoubleFunction costs, int longest, SolveContext context) {
    this.instance = instance;
    this.costs = costs;
    this.longest = longest;
    fixed = instance.fixed().total();
    double sums = (double) longest + instance.largest();
    MemoryGuard.reserve(BYTES_PER_SUM * sums, "the table");
    table = new SumTable(instance, longest, false);
    table.fill(context);
    int[] sizes = instance.sizes();
    bestSize = sizes[table.best];
    bestCost = instance.costs()[table.best];
    high = new double[table.zero + longest + 1];
    low = new double[high.length];
    table.replay(this::addCost);
    double greatest = 0;
    for (int sum = 0; sum <= longest; sum++) {
      double cost = table.reducedCost(sum);
      greatest = cost > greatest && cost < SumTable.UNREACHED ? cost : greatest;
    }
    errorPerCost = table.errorPerCost(greatest);
    double magnitude = 0;
    for (int i = 0; i < sizes.length; i++) {
      magnitude = Math.max(magnitude, Math.abs(instance.costs()[i]) / sizes[i]);
    }
    Tolerance tolerance = instance.tolerance();
    leastAllowed = tolerance.leastAllowed();
    shareAllowed = tolerance.kind() == Tolerance.Kind.WHOLE ? 0 : Tolerance.PRECISION;
    double parts = sums + OTHER_PARTS;
    sumError =
        magnitude * (sums + (double) instance.total()) * parts < EXACT_STEPS * tolerance.step()
            ? 0
            : 4 * parts * parts / EXACT_STEPS;
  }

  private void addCost(int place, int index, int count) {
    int from = place - count * instance.sizes()[index];
    double each = instance.costs()[index];
    double cost = count * each;
    double sum = high[from] + cost;
    low[place] =
        low[from] + Math.fma(count, each, -cost) + DoubleDouble.error(high[from], cost, sum);
    high[place] = sum;
  }

  /** Null if the table does not apply, or solving each of so many totals would be quicker. */
  public static @Nullable EveryTotal of(
      Instance given, IntToDoubleFunction costs, long totals, SolveContext context) {
    Instance instance =
        given.sense() == Sense.AT_MOST ? given.keep(i -> given.costs()[i] < 0) : given;
    if (!SumTable.takes(instance)) {
      return null;
    }
    int best =
        new Plot(instance.sizes(), instance.costs(), instance.tolerance().step()).cheapestPerUnit();
    long longest =
        instance.limits().stockAt(best) == Conditions.UNLIMITED
            ? Math.min(instance.total(), instance.sizes()[best] * (instance.largest() + 1L))
            : instance.total();
    double sums = (double) longest + (double) SumTable.belowZero(instance);
    double passes = SumTable.passes(instance);
    return sums > SumTable.MAX_SUMS
            || sums * passes > (double) totals * (STEPS_PER_SOLVE + STEPS_PER_SIZE * passes)
        ? null
        : new EveryTotal(instance, costs, (int) longest, context);
  }

  /** The parts of the best size that bring what is left of a total into the table. */
  private long bulk(long left) {
    return left <= longest ? 0 : (left - longest - 1) / bestSize + 1;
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
    int sum = (int) (left - bulk * bestSize);
    // From 2^53 on this count is not exact, and is not used.
    double count = (double) bulk;
    for (int i = start; i < least.length; i++) {
      least[i] = cost(first + i, sum, count);
      if (++sum > longest) {
        sum -= bestSize;
        count++;
      }
    }
  }

  private double cost(long total, int sum, double bulk) {
    double reducedCost = table.reducedCost(sum);
    if (reducedCost == SumTable.UNREACHED) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = Double.NaN;
    if (fixed == 0 && bulk < MOST_EXACT_COUNT) {
      // A part costs its reduced cost plus its size at the best rate, which bounds the magnitude.
      double roundOff =
          sumError == 0
              ? 0
              : sumError
                  * (reducedCost + Math.abs(bestCost) * ((double) total + instance.largest()))
                  / bestSize;
      cost = rounded(table.zero + sum, bulk, roundOff);
    }
    if (Double.isNaN(cost)) {
      cost = exactCost(total);
    }
    double error = reducedCost * errorPerCost;
    return Double.isFinite(cost)
            && (error <= leastAllowed || error <= shareAllowed * Math.abs(cost))
        ? cost
        : Double.NaN;
  }

  /**
   * The cost of a place's parts and of a bulk, rounded once; NaN if an error this large could
   * change the rounding.
   */
  private double rounded(int place, double bulk, double error) {
    double more = bulk * bestCost;
    double top = high[place] + more;
    double rest =
        low[place] + Math.fma(bulk, bestCost, -more) + DoubleDouble.error(high[place], more, top);
    return error == 0 || top + (rest - error) == top + (rest + error) ? top + rest : Double.NaN;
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
    Map<Integer, Long> counts = new HashMap<>(Map.of(bestSize, bulk));
    table.forEachPart(
        (int) (left - bulk * bestSize),
        (place, index, count) -> counts.merge(instance.sizes()[index], (long) count, Long::sum));
    return Partition.ofCounts(counts).plus(instance.fixed());
  }
}
