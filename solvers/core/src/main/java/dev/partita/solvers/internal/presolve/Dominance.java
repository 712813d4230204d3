package dev.partita.solvers.internal.presolve;

import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.DoubleDouble;

/**
 * Presolve by dominance: drops size {@code h} when {@code c(a) + c(h - a) <= c(h)} for two allowed
 * sizes. The sum is compared exactly.
 *
 * <p>By induction on the size, every dropped part can be replaced by kept ones at no more cost.
 * That changes the counts and the number of parts, so it holds only without limits. Two pointers
 * find the pairs for one size, so {@code m} sizes take O(m^2). This is the simplest case of Gilmore
 * and Gomory's (1966) dominance between knapsack items.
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
      if (sum == sizes[index] && costNoMore(costs[low], costs[high], costs[index])) {
        return true;
      }
      if (sum <= sizes[index]) {
        low++;
      } else {
        high--;
      }
    }
    return false;
  }

  /** Whether two parts together cost no more than a third, exactly. */
  public static boolean costNoMore(double one, double other, double third) {
    double cost = one + other;
    return cost < third || (cost == third && DoubleDouble.error(one, other, cost) <= 0);
  }
}
