package dev.partita.solvers.internal.dp.reduction;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.IntegerCosts;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.Objects;

/** Solves an instance whose costs are short decimals in {@link IntegerCosts}. */
public final class DecimalCosts {
  private DecimalCosts() {}

  public static boolean applies(Subproblem problem) {
    return IntegerCosts.isDecimal(problem.instance);
  }

  public static Search solve(Subproblem problem) {
    IntegerCosts whole = Objects.requireNonNull(IntegerCosts.of(problem.instance));
    return problem
        .solve(whole.instance())
        .map(
            outcome -> {
              Partition found = outcome.partition();
              if (outcome.gaveUp()) {
                return outcome.withBound(whole.bound(outcome.bound()));
              }
              return found == null || IntegerCosts.holds(problem.instance, found)
                  ? outcome
                  : Outcome.givenUp(found, Outcome.NO_BOUND);
            });
  }
}
