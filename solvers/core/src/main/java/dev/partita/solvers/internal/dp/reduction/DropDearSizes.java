package dev.partita.solvers.internal.dp.reduction;

import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;

/**
 * Solves without the columns whose price is meant to forbid them, since the searches in whole
 * numbers would spend their digits on that price. One such part costs more than all the other
 * columns can cost or gain together. So any partition without one beats every partition with one,
 * and they are needed only if there is no other. This takes two passes over the costs.
 */
public final class DropDearSizes {
  /** A column is dear if it costs at least this share of the dearest. */
  private static final double DEAR = 0x1p-10;

  /** Twice would be enough for the proof. A price that is nearer to the others does no harm. */
  private static final double TIMES_THE_OTHERS = 16;

  private DropDearSizes() {}

  private static double leastDear(Instance instance) {
    double dearest = 0;
    for (double cost : instance.costs()) {
      if (cost > dearest) {
        dearest = cost;
      }
    }
    return DEAR * dearest;
  }

  public static boolean applies(Subproblem problem) {
    Instance instance = problem.instance;
    double dear = leastDear(instance);
    double others = 0;
    for (int i = 0; i < instance.sizes().length && TIMES_THE_OTHERS * others < dear; i++) {
      double cost = instance.costs()[i];
      others += cost < dear ? (double) instance.mostUseful(i) * Math.abs(cost) : 0;
    }
    return others > 0 && TIMES_THE_OTHERS * others < dear;
  }

  public static Search solve(Subproblem problem) {
    Instance instance = problem.instance;
    double dear = leastDear(instance);
    return problem
        .solve(instance.keep(i -> instance.costs()[i] < dear))
        .map(outcome -> outcome.partition() == null ? Outcome.GAVE_UP : outcome);
  }
}
