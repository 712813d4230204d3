package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Plot;
import org.jspecify.annotations.Nullable;

/**
 * The textbook table over sums, for a small total without a limit on parts. It takes the total
 * times the sizes, and has little to set up. A size with stock is split into lots of 1, 2, 4 and so
 * on, each taken or not.
 *
 * <p>Costs are shifted so that none is negative, and rounded down to whole quanta for {@link
 * SumPasses}. The optimum in quanta is a lower bound, so the answer misses by less than a quantum
 * for each of its parts.
 */
final class SumTable {
  /** The table takes 140 MB at this total, and the passes a bit for each step. */
  private static final int MAX_TOTAL = 1 << 23;

  private static final double MAX_STEPS = 4e8;
  private static final double BYTES_PER_SUM = 24;

  /** A pass this short takes little longer than reading the clock. */
  private static final int SHORT_PASS = 2_000;

  private static final int SUMS_PER_NANO = 4;

  private SumTable() {}

  /** The steps that it would take at most; infinite for what it does not take. */
  static double steps(Instance instance) {
    if (instance.total() > MAX_TOTAL || instance.limits().limitsParts()) {
      return Double.POSITIVE_INFINITY;
    }
    double steps = (double) passes(instance) * (double) instance.total();
    return steps > MAX_STEPS ? Double.POSITIVE_INFINITY : steps;
  }

  static int passes(Instance instance) {
    int passes = instance.sizes().length;
    for (int i = 0; instance.limits().hasStock() && i < instance.sizes().length; i++) {
      long cap = instance.limits().stockAt(i);
      passes += cap == Conditions.UNLIMITED ? 0 : Long.SIZE - 1 - Long.numberOfLeadingZeros(cap);
    }
    return passes;
  }

  /** Minimises the cost plus a charge for each part. */
  static Outcome solve(Instance instance, double charge, SolveContext context) {
    int[] sizes = instance.sizes();
    double step = instance.tolerance().step();
    if (step < Plot.FINEST_STEP) {
      return Outcome.OPEN;
    }
    Plot plot = new Plot(sizes, instance.costs(), step, charge);
    int base = plot.cheapestPerUnit();
    double[] prices = new double[sizes.length];
    double dearest = step;
    for (int i = 0; i < sizes.length; i++) {
      prices[i] = plot.above(sizes[i], instance.costs()[i], Plot.ORIGIN, base);
      dearest = prices[i] > dearest * sizes[i] ? prices[i] / sizes[i] : dearest;
    }
    double quantum =
        Math.scalb(1.0, Math.getExponent(dearest * (double) instance.total()) - SumPasses.BITS + 2);
    if (instance.total() > SHORT_PASS) {
      MemoryGuard.reserve(
          BYTES_PER_SUM * (double) instance.total() + steps(instance) / Byte.SIZE, "the table");
    }
    context.meter().model(instance.total(), sizes.length);
    SumPasses table = new SumPasses((int) instance.total(), sizes, passes(instance));
    Partition found = fill(table, instance, prices, quantum, context.deadline());
    if (found == null) {
      return Outcome.NONE;
    }
    // The prices themselves are right to a relative 2^-49, in the answer and in the optimum.
    double error = ((double) found.partCount() + 0x1p-48 * (double) table.price()) * quantum;
    double allowed =
        charge > 0 ? Incumbent.CHARGE_RESOLUTION * charge : instance.tolerance(found).allowed();
    return new Outcome(error / sizes[base] <= allowed, found);
  }

  private static @Nullable Partition fill(
      SumPasses table, Instance instance, double[] prices, double quantum, Deadline deadline) {
    for (int i = 0; i < prices.length; i++) {
      if (instance.total() > SHORT_PASS) {
        deadline.checkAfter(instance.total() / SUMS_PER_NANO);
      }
      table.add(i, (long) (prices[i] / quantum), instance.limits().stockAt(i));
    }
    return table.partition();
  }
}
