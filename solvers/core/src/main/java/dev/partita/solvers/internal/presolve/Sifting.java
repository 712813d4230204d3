package dev.partita.solvers.internal.presolve;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.CostShift;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Presolve by sifting. The backend solves with the few sizes of least reduced cost, and again with
 * more, until its own answer rules out the rest.
 *
 * <p>After the {@link CostShift} no cost is negative, so a partition costs at least as much as any
 * one of its parts. A size that alone costs more than a known partition is therefore in no better
 * one, whatever the limits. The number of sizes grows geometrically, so {@code m} sizes take one
 * sort and O(log m) solves. In integer programming this is reduced-cost fixing.
 *
 * <p>Under an inequality what is left over has a reduced cost too, and that must not be negative
 * either. A knapsack is shifted by no more than zero. A cover that can gain is not sifted.
 */
public final class Sifting {
  /** The best size and a few more to make up the remainder are often all that an optimum uses. */
  public static final int FEW_SIZES = 4;

  /** With fourfold growth, all the rounds before the last have a third of its sizes in all. */
  private static final int GROWTH = 4;

  /** A sum of up to 2 million non-negative terms is off by less than a relative 2.3e-10. */
  private static final double MARGIN = 1 + 1e-9;

  private final Instance instance;
  private final CostShift shift;
  private final double[] reduced;
  private final double[] sorted;
  private int count;

  /** Starts from the {@code first} sizes of least reduced cost. */
  public Sifting(Instance instance, int first) {
    this.instance = instance;
    shift = shift(instance);
    reduced = reducedCosts(instance, shift);
    sorted = reduced.clone();
    Arrays.sort(sorted);
    count = applies(instance) ? Math.min(first, sorted.length) : sorted.length;
  }

  /**
   * Takes the optimum of the restricted instance, or null, and adds sizes. Returns false if none is
   * needed.
   */
  public boolean widen(@Nullable Partition found) {
    int needed = sorted.length;
    if (found != null && count < needed) {
      double slack =
          instance.tolerance(found).allowed()
              * Tolerance.MINOR_SHARE
              * Tolerance.shareFor((double) found.partCount());
      double bound = reducedCost(instance, shift, found) * MARGIN - slack;
      for (needed = count; needed < sorted.length && sorted[needed] < bound; ) {
        needed++;
      }
    }
    boolean wider = needed > count;
    count = Math.min(needed, GROWTH * count);
    return wider;
  }

  /** Without the sizes that are in no partition within {@code slack} of the given one. */
  public static Instance near(Instance instance, Partition known, double slack) {
    if (!applies(instance)) {
      return instance;
    }
    CostShift shift = shift(instance);
    double[] reduced = reducedCosts(instance, shift);
    double bound = reducedCost(instance, shift, known) * MARGIN + slack;
    return instance.keep(i -> reduced[i] <= bound);
  }

  /** The instance with only the sizes that are in so far. */
  public Instance restricted() {
    double cut = sorted[count - 1];
    int tied = 0;
    while (tied < count && sorted[count - 1 - tied] == cut) {
      tied++;
    }
    BitSet chosen = new BitSet();
    for (int i = 0; i < reduced.length; i++) {
      if (reduced[i] < cut || (reduced[i] == cut && tied-- > 0)) {
        chosen.set(i);
      }
    }
    return instance.keep(chosen::get);
  }

  private static boolean applies(Instance instance) {
    return instance.sense() != Sense.AT_LEAST || !instance.hasGains();
  }

  private static CostShift shift(Instance instance) {
    CostShift shift = CostShift.of(instance.sizes(), instance.costs());
    return instance.sense() == Sense.AT_MOST ? shift.including(0, 1) : shift;
  }

  private static double[] reducedCosts(Instance instance, CostShift shift) {
    int[] sizes = instance.sizes();
    double[] costs = instance.costs();
    double[] reduced = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      reduced[i] = shift.apply(costs[i], sizes[i]);
    }
    return reduced;
  }

  private static double reducedCost(Instance instance, CostShift shift, Partition partition) {
    double[] sum = {shift.slope() * (double) (partition.total() - instance.total())};
    instance
        .columns()
        .spread(
            partition,
            (i, count) ->
                sum[0] += (double) count * shift.apply(instance.costs()[i], instance.sizes()[i]));
    return sum[0];
  }
}
