package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.limits.Deadline;
import dev.partita.solvers.internal.limits.MemoryGuard;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.numeric.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The textbook table over sums, for a small total without a limit on parts. It takes the total
 * times the sizes, at under a nanosecond each, and has nothing to set up. Costs are shifted so that
 * none is negative. A size with stock is split into lots of 1, 2, 4 and so on, each taken or not.
 */
final class SumTable {
  /** The table takes 100 MB at this total, and the lots a bit for each step. */
  private static final int MAX_TOTAL = 1 << 23;

  private static final double MAX_STEPS = 4e8;
  private static final double BYTES_PER_SUM = 12;

  /** A pass this short takes little longer than reading the clock. */
  private static final int SHORT_PASS = 2_000;

  private record Lot(int index, int count) {}

  private final int[] sizes;
  private final double[] prices;
  private final double[] least;

  private SumTable(Instance instance, double[] prices) {
    sizes = instance.sizes();
    this.prices = prices;
    least = new double[(int) instance.total() + 1];
    Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
  }

  /** The steps that it would take at most; infinite for what it does not take. */
  static double steps(Instance instance) {
    if (instance.total() > MAX_TOTAL || instance.maxParts() != Conditions.UNLIMITED) {
      return Double.POSITIVE_INFINITY;
    }
    long passes = instance.sizes().length;
    for (int i = 0; instance.hasCaps() && i < instance.sizes().length; i++) {
      long cap = instance.capAt(i);
      passes += cap == Conditions.UNLIMITED ? 0 : Long.SIZE - 1 - Long.numberOfLeadingZeros(cap);
    }
    double steps = (double) passes * (double) instance.total();
    return steps > MAX_STEPS ? Double.POSITIVE_INFINITY : steps;
  }

  static Outcome solve(Instance instance, SolveContext context) {
    int[] sizes = instance.sizes();
    double step = instance.tolerance().step();
    if (step < Plot.FINEST_STEP) {
      return Outcome.OPEN;
    }
    Plot plot = new Plot(sizes, instance.costs(), step, 0);
    int base = plot.cheapestPerUnit();
    double[] prices = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      prices[i] = plot.above(sizes[i], instance.costs()[i], Plot.ORIGIN, base);
    }
    if (instance.total() > SHORT_PASS) {
      MemoryGuard.reserve(
          BYTES_PER_SUM * (double) instance.total() + steps(instance) / Byte.SIZE, "the table");
    }
    SumTable table = new SumTable(instance, prices);
    context.meter().model(instance.total(), sizes.length);
    Partition found = table.solve(instance, context.deadline());
    // Each part is one addition, and one price that is right to 2^-52.
    double error =
        table.least[table.least.length - 1]
            / sizes[base]
            * 0x1p-52
            * (double) (instance.total() / sizes[0] + 4);
    return new Outcome(found == null || error <= instance.tolerance(found).allowed(), found);
  }

  private @Nullable Partition solve(Instance instance, Deadline deadline) {
    int total = least.length - 1;
    int[] last = new int[total + 1];
    List<Lot> lots = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      long cap = instance.capAt(i);
      if (cap == Conditions.UNLIMITED) {
        check(deadline);
        addUnlimited(i, last);
      }
      for (int count = 1; cap != Conditions.UNLIMITED && cap > 0; cap -= count, count *= 2) {
        lots.add(new Lot(i, (int) Math.min(count, cap)));
      }
    }
    long[][] taken = new long[lots.size()][];
    for (int i = 0; i < taken.length; i++) {
      check(deadline);
      taken[i] = addLot(lots.get(i));
    }
    if (least[total] == Double.POSITIVE_INFINITY) {
      return null;
    }
    long[] counts = new long[sizes.length];
    int sum = total;
    for (int i = taken.length - 1; i >= 0; i--) {
      if (((taken[i][sum >> 6] >>> sum) & 1) != 0) {
        counts[lots.get(i).index] += lots.get(i).count;
        sum -= lots.get(i).count * sizes[lots.get(i).index];
      }
    }
    for (; sum > 0; sum -= sizes[last[sum]]) {
      counts[last[sum]]++;
    }
    return Partition.ofCounts(sizes, counts);
  }

  private void check(Deadline deadline) {
    if (least.length > SHORT_PASS) {
      deadline.check();
    }
  }

  private void addUnlimited(int index, int[] last) {
    int size = sizes[index];
    double price = prices[index];
    if (least[size] <= price) {
      return;
    }
    for (int sum = size; sum < least.length; sum++) {
      double with = least[sum - size] + price;
      if (with < least[sum]) {
        least[sum] = with;
        last[sum] = index;
      }
    }
  }

  private long[] addLot(Lot lot) {
    int size = lot.count * sizes[lot.index];
    double price = lot.count * prices[lot.index];
    long[] taken = new long[(least.length >> 6) + 1];
    for (int sum = least.length - 1; sum >= size; sum--) {
      double with = least[sum - size] + price;
      if (with < least[sum]) {
        least[sum] = with;
        taken[sum >> 6] |= 1L << sum;
      }
    }
    return taken;
  }
}
