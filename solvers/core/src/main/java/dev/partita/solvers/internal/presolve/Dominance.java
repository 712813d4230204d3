package dev.partita.solvers.internal.presolve;

import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.limits.Deadline;
import dev.partita.solvers.internal.numeric.DoubleDouble;

/**
 * Presolve by dominance: drops a size when two smaller ones make it up for no more. By induction on
 * size, every dropped part can be replaced by kept ones. That changes the number of parts and the
 * counts, so it holds only without limits.
 */
public final class Dominance {
  private Dominance() {}

  public static Instance apply(Instance instance, Deadline deadline) {
    return instance.keep(
        index -> {
          deadline.checkAt(index);
          return !isDominated(instance.sizes(), instance.costs(), index);
        });
  }

  private static boolean isDominated(int[] sizes, double[] costs, int index) {
    int low = 0;
    int high = index - 1;
    while (low <= high) {
      long sum = (long) sizes[low] + sizes[high];
      if (sum == sizes[index]) {
        double cost = costs[low] + costs[high];
        if (cost < costs[index]
            || (cost == costs[index] && DoubleDouble.error(costs[low], costs[high], cost) <= 0)) {
          return true;
        }
      }
      if (sum <= sizes[index]) {
        low++;
      } else {
        high--;
      }
    }
    return false;
  }
}
