package dev.partita.solvers.internal.dp.reduction;

import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.presolve.Sifting;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;

/**
 * Leaves out the sizes whose reduced costs are too high, before an algorithm whose work grows with
 * every size.
 */
public final class DropSizes {
  private DropSizes() {}

  public static boolean hasIncumbent(Subproblem problem) {
    return problem.hasLp() && problem.incumbent().exists();
  }

  /** Reduced-cost fixing: keeps the sizes that a partition as cheap as the incumbent can have. */
  public static Search byIncumbent(Subproblem problem) {
    return problem.handOverNarrowed();
  }

  /**
   * An unconstrained instance is left to the search over residues, which drops sizes as it goes.
   */
  public static boolean canSift(Subproblem problem) {
    return problem.charge == 0 && !problem.instance.limits().isUnconstrained();
  }

  /** Runs the later algorithms on more and more sizes, as {@link Sifting} describes. */
  public static Search bySifting(Subproblem problem) {
    return round(problem, new Sifting(problem.instance, Sifting.FEW_SIZES));
  }

  private static Search round(Subproblem problem, Sifting sifting) {
    return problem
        .handOver(sifting.restricted())
        .map(outcome -> outcome.withBound(Outcome.NO_BOUND))
        .then(
            outcome ->
                outcome.gaveUp() || !sifting.widen(outcome.partition())
                    ? Search.ended(outcome)
                    : round(problem, sifting));
  }
}
