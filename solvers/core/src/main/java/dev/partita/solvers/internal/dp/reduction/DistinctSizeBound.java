package dev.partita.solvers.internal.dp.reduction;

import dev.partita.solvers.internal.instance.Instance;
import java.util.Arrays;

/**
 * A lower bound for an equation with stock and a limit on distinct sizes, which the plain LP knows
 * nothing of.
 *
 * <p>The total is relaxed by a price for each unit. Every size then gains on its own, by all its
 * stock that costs less than that price, and the relaxation takes the new sizes that gain most.
 * This Lagrangian bound holds at any price, and is concave in it. The price is found by Kelley's
 * cutting-plane method, with a sort for each step.
 */
final class DistinctSizeBound {
  private static final int MOST_STEPS = 24;

  private final Instance instance;
  private final double price;

  /**
   * What each size adds to the bound if it is chosen, at the index of its first column. None is
   * positive.
   */
  private final double[] gains;

  /** The least gain among the new sizes that are chosen. */
  private final double threshold;

  private final boolean[] chosen;
  private double cost;
  private double weight;
  private double magnitude;

  private DistinctSizeBound(Instance instance, double price) {
    this.instance = instance;
    this.price = price;
    int[] sizes = instance.sizes();
    double[] costs = instance.costs();
    gains = new double[sizes.length];
    chosen = new boolean[sizes.length];
    double[] ofNewSizes = new double[sizes.length];
    int count = 0;
    for (int i = 0, first = 0; i < sizes.length; i++) {
      first = instance.repeats(i) ? first : i;
      gains[first] += (double) instance.mostUseful(i) * Math.min(0, reducedCost(i));
      magnitude +=
          (double) instance.mostUseful(i) * (Math.abs(costs[i]) + Math.abs(price) * sizes[i]);
      if ((i + 1 == sizes.length || !instance.repeats(i + 1))
          && gains[first] < 0
          && instance.isNew(sizes[i])) {
        ofNewSizes[count++] = gains[first];
      }
    }
    Arrays.sort(ofNewSizes, 0, count);
    int allowed = (int) instance.limits().maxNewSizes();
    threshold = count < allowed ? 0 : ofNewSizes[allowed - 1];
    int ties = 0;
    while (threshold < 0 && ties < allowed && ofNewSizes[allowed - 1 - ties] == threshold) {
      ties++;
    }
    for (int i = 0; i < sizes.length; i++) {
      chosen[i] =
          instance.repeats(i)
              ? chosen[i - 1]
              : !instance.isNew(sizes[i])
                  || gains[i] < threshold
                  || (gains[i] == threshold && ties-- > 0);
      if (chosen[i] && reducedCost(i) < 0) {
        cost += (double) instance.mostUseful(i) * costs[i];
        weight += (double) instance.mostUseful(i) * sizes[i];
      }
    }
  }

  /** For a usable instance with such a limit, starting from the plain LP's price or any other. */
  static DistinctSizeBound of(Instance instance, double start) {
    double total = (double) instance.total();
    DistinctSizeBound best = new DistinctSizeBound(instance, start);
    DistinctSizeBound last = best;
    // The lines of the nearest relaxed solutions that fall short of the total and that reach it.
    double[] under = {0, 0};
    double[] over = null;
    for (int step = 0; step < MOST_STEPS && instance.limits().hasStock(); step++) {
      if (last.weight < total) {
        under = new double[] {last.cost, last.weight};
      } else {
        over = new double[] {last.cost, last.weight};
      }
      double next =
          over == null
              ? last.price + (Math.abs(last.price) + last.magnitude / total)
              : (over[0] - under[0]) / (over[1] - under[1]);
      if (!(Math.abs(next) < 0x1p900) || next == last.price) {
        break;
      }
      last = new DistinctSizeBound(instance, next);
      best = last.value() > best.value() ? last : best;
    }
    return best;
  }

  private double reducedCost(int index) {
    return instance.costs()[index] - price * instance.sizes()[index];
  }

  /**
   * No partition costs less. It is lowered by more than the sums and the choice of sizes can be off
   * by rounding.
   */
  double value() {
    double total = (double) instance.total();
    return cost
        + price * (total - weight)
        - (gains.length + 8) * 0x1p-50 * (magnitude + Math.abs(price) * total);
  }

  /** The same for the partitions that have the new size whose first column is at an index. */
  double valueWith(int index) {
    return value() + Math.max(0, gains[index] - threshold) + Math.max(0, reducedCost(index));
  }

  /** Whether the relaxation takes the size of the column at an index, or it is in use already. */
  boolean isChosen(int index) {
    return chosen[index];
  }

  /** Whether the relaxation had to leave out a size that gains, or nearly so. */
  boolean binds() {
    return threshold < 0 && instance.limits().hasStock();
  }

  double gain(int index) {
    return gains[index];
  }
}
