package dev.partita.solvers.internal.dp.reduction;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.function.Predicate;

/**
 * Solves without a limit. An optimum that happens to meet the limit is optimal with it too, and if
 * there is no partition without the limit, there is none with it.
 */
public final class DropLimit {
  private DropLimit() {}

  /**
   * A limit on parts that the LP's optimum meets is likely to be met by the optimum too. An
   * inequality, or a least number of parts, is also tried if it has no LP. A cover that can gain
   * may have no optimum without the limit.
   */
  public static boolean hasLoosePartLimit(Subproblem problem) {
    Instance instance = problem.instance;
    if (!instance.limits().limitsParts()
        || (instance.sense() == Sense.AT_LEAST && instance.hasGains())) {
      return false;
    }
    return problem.hasLp()
        ? problem.incumbent().relaxation.basis.low() == Plot.ORIGIN
        : !instance.isExact() || instance.limits().minParts() > 0;
  }

  public static Search withAnyParts(Subproblem problem) {
    Instance instance = problem.instance;
    return under(instance.with(instance.limits().withAnyParts()), instance::admits, problem);
  }

  public static boolean isConstrainedEquation(Subproblem problem) {
    return problem.instance.isExact() && !problem.instance.limits().isUnconstrained();
  }

  public static Search unconstrained(Subproblem problem) {
    return under(problem.instance.unconstrained(), problem.instance::matchesUnconstrained, problem);
  }

  private static Search under(Instance relaxed, Predicate<Partition> holds, Subproblem problem) {
    return problem
        .solve(relaxed)
        .map(
            outcome -> {
              Partition found = outcome.partition();
              if (found == null || holds.test(found)) {
                return outcome.gaveUp() ? outcome.withNote("") : outcome;
              }
              // A relaxation's optimum, or its bound, is a bound.
              return Outcome.givenUp(
                  null, outcome.gaveUp() ? outcome.bound() : relaxed.boundFrom(found));
            });
  }
}
