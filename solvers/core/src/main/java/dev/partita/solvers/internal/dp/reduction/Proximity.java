package dev.partita.solvers.internal.dp.reduction;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import dev.partita.solvers.internal.search.Search;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
        && problem.charge == 0
        && !instance.limits().limitsParts()
        && !instance.limits().limitsSizes()
        && instance.total() / instance.largest() >= reach(instance);
  }

  public static Search solve(Subproblem problem) {
    Partition sure = surelyUsed(problem.instance);
    return problem.handOver(problem.instance.require(sure)).map(outcome -> outcome.map(sure::plus));
  }

  private static long reach(Instance instance) {
    return 2L * instance.largest() + 1;
  }

  private static Partition surelyUsed(Instance instance) {
    DoubleDouble difference = new DoubleDouble();
    List<Integer> byRatio =
        Arrays.stream(instance.sizes())
            .boxed()
            .sorted(
                (a, b) -> {
                  difference.setCrossDifference(instance.cost(a), a, instance.cost(b), b);
                  return (int) Math.signum(difference.high);
                })
            .toList();
    Map<Integer, Long> sure = new HashMap<>();
    long left = instance.total();
    for (int size : byRatio) {
      long count = Math.min(instance.stock(size), left / size);
      sure.put(size, Math.max(0, count - reach(instance)));
      left -= count * size;
      if (count < instance.stock(size)) {
        break;
      }
    }
    return Partition.ofCounts(sure);
  }
}
