package dev.partita.solvers.internal.dp.reduction;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shrinks a large total under limits on counts or none, in the time of one sort.
 *
 * <p>The LP relaxation fills the total with sizes in order of cost per unit. Some integer optimum
 * differs from it by at most {@code 2 * largest + 1} parts (Eisenbrand and Weismantel, 2019, for
 * one row). The reason is that the parts added and removed can be ordered so that their running sum
 * stays within the largest size of zero. With more parts that sum repeats, and undoing the parts in
 * between gives an optimum nearer to the LP's. So all but that many of the LP's parts of each size
 * can be fixed.
 */
public final class Proximity {
  private Proximity() {}

  public static boolean isTooLargeForLp(Subproblem problem) {
    return problem.instance.total() > LpRelaxation.MAX_TOTAL && applies(problem);
  }

  public static boolean applies(Subproblem problem) {
    Instance instance = problem.instance;
    return instance.isExact()
        && !instance.limits().limitsParts()
        && !instance.limits().limitsSizes()
        && instance.total() / instance.largest() >= reach(instance);
  }

  public static Search solve(Subproblem problem) {
    Partition sure = surelyUsed(problem.instance);
    return sure.total() == 0 ? Search.ended(Outcome.GAVE_UP) : problem.solveWith(sure);
  }

  private static long reach(Instance instance) {
    return 2L * instance.largest() + 1;
  }

  private static Partition surelyUsed(Instance instance) {
    DoubleDouble difference = new DoubleDouble();
    int[] sizes = instance.sizes();
    double[] costs = instance.costs();
    List<Integer> byRatio =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(
                (a, b) -> {
                  difference.setCrossDifference(costs[a], sizes[a], costs[b], sizes[b]);
                  return (int) Math.signum(difference.high);
                })
            .toList();
    long[] sure = new long[sizes.length];
    long left = instance.total();
    for (int index : byRatio) {
      long count = Math.min(instance.limits().stockAt(index), left / sizes[index]);
      sure[index] = Math.max(0, count - reach(instance));
      left -= count * sizes[index];
      if (count < instance.limits().stockAt(index)) {
        break;
      }
    }
    return instance.columns().partition(sure);
  }
}
