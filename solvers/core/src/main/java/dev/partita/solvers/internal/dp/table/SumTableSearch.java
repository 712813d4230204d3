package dev.partita.solvers.internal.dp.table;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.knapsack.PrimalDual;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;

/** Solves a small total by a {@link SumTable}, which has little to set up and no bad cases. */
public final class SumTableSearch {
  /** A table of so few steps is filled in less time than a search takes to set up. */
  private static final double TINY_STEPS = 64_000;

  /** The same beside a list of states, which has less to set up. */
  private static final double TINY_STEPS_FOR_LISTS = 6_000;

  private static final double MAX_STEPS = 4e8;

  private SumTableSearch() {}

  public static boolean isTiny(Subproblem problem) {
    double steps = steps(problem.instance);
    return steps <= TINY_STEPS_FOR_LISTS || (steps <= TINY_STEPS && !PrimalDual.isZeroOne(problem));
  }

  public static boolean applies(Subproblem problem) {
    return steps(problem.instance) <= MAX_STEPS;
  }

  /** A step takes about a nanosecond once the table has outgrown the cache. */
  public static Scheduler.Share share(Subproblem problem) {
    return Scheduler.Share.ofKnownWork(steps(problem.instance));
  }

  /** The most steps that the table would take; infinite if it does not apply. */
  private static double steps(Instance instance) {
    double sums = (double) instance.total() + (double) SumTable.belowZero(instance);
    if (sums > SumTable.MAX_SUMS
        || instance.limits().limitsParts()
        || instance.limits().limitsSizes()
        || !SumTable.takes(instance)) {
      return Double.POSITIVE_INFINITY;
    }
    double steps = sums * SumTable.passes(instance);
    return steps > MAX_STEPS ? Double.POSITIVE_INFINITY : steps;
  }

  public static Search solve(Subproblem problem) {
    Instance instance = problem.instance;
    SumTable table = new SumTable(instance, (int) instance.total(), true);
    problem.context.statistics().model(instance.total(), instance.sizes().length);
    table.fill(problem.context);
    return Search.ended(outcome(problem, table));
  }

  private static Outcome outcome(Subproblem problem, SumTable table) {
    Instance instance = problem.instance;
    int total = (int) instance.total();
    double reducedCost = table.reducedCost(total);
    if (reducedCost == SumTable.UNREACHED) {
      return Outcome.INFEASIBLE;
    }
    long[] counts = new long[instance.sizes().length];
    table.forEachPart(total, (place, index, count) -> counts[index] += count);
    Partition found = instance.columns().partition(counts);
    double allowed = instance.tolerance(found).allowed();
    return reducedCost == 0 || reducedCost * table.errorPerCost(reducedCost) <= allowed
        ? Outcome.proven(found)
        : Outcome.GAVE_UP;
  }
}
