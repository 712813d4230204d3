package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem's answer for each total from a first one up to its own. Immutable.
 *
 * <p>{@code dp} and {@code auto} fill one table for all of them, under any sense and any limits on
 * counts. A total is solved on its own, each time that it is asked for, if the table's answer
 * breaks another limit or cannot be proved optimal. So is every total for another backend, and with
 * a tie-break, a ranking, scenarios, groups, minimum orders, set-up costs, or items of one size
 * that differ in cost. The time limit is for the table, and for each such solve.
 */
public final class Totals {
  private final IntegerPartitionProblem problem;
  private final long first;
  private final PartitionSolver solver;
  private final SolveOptions options;
  private final Method.@Nullable Table table;

  /** Whether there is a limit that the table knows nothing of. */
  private final boolean limited;

  private final double sign;
  private final Effort fromTable;

  private Totals(
      IntegerPartitionProblem problem, long first, PartitionSolver solver, SolveOptions options) {
    this.problem = problem;
    this.first = first;
    this.solver = solver;
    this.options = options;
    Conditions conditions = problem.conditions();
    limited =
        conditions.minParts() > 0
            || Math.min(conditions.maxParts(), conditions.maxDistinctSizes())
                != Conditions.UNLIMITED;
    sign = conditions.maximize() ? -1 : 1;
    PartitionSolver usual = solver instanceof AutoSolver auto ? auto.usual() : solver;
    fromTable = Effort.NONE.withBackend(usual.name()).withMethod("every-total");
    Method.Tabulator tabulator = usual instanceof Backend own ? own.method().tabulator() : null;
    table =
        tabulator != null
                && conditions.top() == 1
                && !conditions.fewestParts()
                && problem.scenarios().isEmpty()
                && !problem.hasChoices()
            ? tabulate(tabulator)
            : null;
  }

  /**
   * The totals from {@code first} to the problem's own.
   *
   * @throws IllegalArgumentException if {@code first} is negative or above that
   */
  public static Totals of(
      IntegerPartitionProblem problem, long first, PartitionSolver solver, SolveOptions options) {
    checkWithin(first, 0, problem.total());
    return new Totals(IntegerPartitionProblem.copyOf(problem), first, solver, options);
  }

  private static void checkWithin(long total, long least, long greatest) {
    if (total < least || total > greatest) {
      throw new IllegalArgumentException(
          "the total " + total + " is not from " + least + " to " + greatest);
    }
  }

  private Method.@Nullable Table tabulate(Method.Tabulator tabulator) {
    try {
      Instances instances = new Instances(problem);
      Instance whole = instances.unchecked();
      Instance instance = whole.with(whole.limits().withAnyParts().withAnySizes()).usable();
      // Costs near overflow were scaled down, and the table's would be too.
      if (instances.isScaled()) {
        return null;
      }
      // The table has one cost for each size.
      if (whole.columns().repeatsASize() || instances.constant().signum() != 0) {
        return null;
      }
      long totals = problem.total() - first + 1;
      return MemoryGuard.<Method.@Nullable Table>guarded(
          () -> tabulator.everyTotal(instance, whole::cost, totals, SolveContext.start(options)));
    } catch (UnsolvedException e) {
      // Each total's own solve gives its own answer or reason.
      return null;
    }
  }

  /**
   * The result for one total, as a solve would give it. Among equal optima it may pick another.
   *
   * @throws IllegalArgumentException if the total is out of the range
   */
  public SolveResult result(long total) {
    checkWithin(total, first, problem.total());
    double[] found = {Double.NaN};
    if (table != null) {
      table.fill(total, found);
    }
    double cost = found[0];
    if (table != null && Double.isFinite(cost)) {
      Partition partition = table.partition(total);
      if (!limited || problem.conditions().admits(partition)) {
        return new SolveResult.Optimal(
            List.of(new Solution(partition, 0.0 + sign * cost).withItemsOf(problem)), fromTable);
      }
    }
    IntegerPartitionProblem one = problem.withTotal(total);
    return cost == Double.POSITIVE_INFINITY
        ? new SolveResult.Infeasible(Infeasibility.unexplained(one).reason(), fromTable)
        : solver.refusal(one).orElseGet(() -> solver.solve(one, options).answering(one, options));
  }

  /**
   * The optimal cost of each total from the first on, with NaN where it is infeasible.
   *
   * @throws UnsolvedException if the backend gives no answer, or the array would not fit
   */
  public double[] costs() {
    double length = (double) (problem.total() - first) + 1;
    if (length >= Integer.MAX_VALUE) {
      throw new UnsolvedException(Status.TOO_LARGE, "the totals are more than an array holds");
    }
    MemoryGuard.reserve(Double.BYTES * length, "the array of costs");
    double[] costs = new double[(int) length];
    if (table == null || limited) {
      Arrays.fill(costs, Double.NaN);
    } else {
      table.fill(first, costs);
    }
    for (int i = 0; i < costs.length; i++) {
      double cost = costs[i];
      costs[i] =
          Double.isFinite(cost)
              ? 0.0 + sign * cost
              : Double.isNaN(cost) ? solvedCost(first + i) : Double.NaN;
    }
    return costs;
  }

  private double solvedCost(long total) {
    SolveResult result = result(total);
    return result instanceof SolveResult.Infeasible ? Double.NaN : result.orElseThrow().cost();
  }
}
