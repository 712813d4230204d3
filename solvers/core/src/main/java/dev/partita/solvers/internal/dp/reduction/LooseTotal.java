package dev.partita.solvers.internal.dp.reduction;

import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.Greedy;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;

/** Ends an instance whose total is out of reach, or does not hold back the parts that gain. */
public final class LooseTotal {
  private LooseTotal() {}

  /** An inequality without a limit on parts is left to {@link Slack}, which needs no sort. */
  public static boolean applies(Subproblem problem) {
    Instance instance = problem.instance;
    if (instance.isExact()) {
      return instance.total() % instance.divisor() != 0 || !problem.totalBinds();
    }
    return instance.limits().limitsParts()
        && !instance.limits().limitsSizes()
        && !problem.totalBinds();
  }

  public static Search solve(Subproblem problem) {
    return Search.ended(
        Outcome.proven(problem.instance.isExact() ? null : Greedy.optimum(problem.instance)));
  }
}
