package dev.partita.solvers.internal.dp;

import dev.partita.network.Network;
import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.limits.MemoryGuard;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.Estimating;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.ShippedPathBackend;
import dev.partita.solvers.internal.presolve.Dominance;
import dev.partita.solvers.internal.presolve.Presolve;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming. Without limits it searches residues ({@link Periodicity}), in work that does
 * not grow with the total. With limits it fixes the parts that are certain ({@link Proximity}) and
 * fills a table over the compact network's states ({@link Bellman}).
 */
public final class DpSolver extends ShippedPathBackend implements Estimating {
  /** The share of the cost that the charges for parts may add up to: half a tie's width. */
  private static final double PART_CHARGE = 2e-13;

  /** A search whose error is this share of one charge cannot have taken a part too many. */
  private static final double CHARGE_RESOLUTION = 0.25;

  /** States at which the table takes about as long as loading OR-Tools does. */
  private static final double LARGE_TABLE = 2e7;

  private static final PathMethod TABLE = DpSolver::path;

  public DpSolver() {
    super(
        "dp",
        Method.of(DpSolver::cheapest, Method.Takes.LIMITS, Presolve.UNDER_LIMITS)
            .withShortcut(DpSolver::fewestParts),
        TABLE);
  }

  @Override
  public String library() {
    return text(DpSolver.class.getResourceAsStream("library.txt"));
  }

  /** A limit on parts needs a state for each sum and count, unless the free optimum meets it. */
  @Override
  public Estimate estimate(IntegerPartitionProblem problem, SolveOptions options) {
    long limit = problem.conditions().maxParts();
    boolean large =
        limit != Conditions.UNLIMITED
            && (double) problem.total() * (double) limit > LARGE_TABLE
            && solve(problem.withConditions(Conditions.none()), options)
                instanceof SolveResult.Optimal free
            && free.partition().partCount() > limit;
    return large
        ? new Estimate(Pace.SLOW, "this limit on parts would need a large table in dp")
        : new Estimate(Pace.FAST, "");
  }

  private static @Nullable Partition cheapest(Instance instance, SolveContext context) {
    if (!instance.isFree()) {
      Partition sure = Proximity.surelyUsed(instance);
      Partition rest =
          TABLE.cheapestPartition(instance.require(sure).usable(), Formulation.COMPACT, context);
      return rest == null ? null : rest.plus(sure);
    }
    Periodicity.Answer answer =
        context.meter().solving(() -> Periodicity.solve(instance, 0, context));
    Partition found = answer.partition();
    // Costs that cancel by more than 17 digits defeat the shift, but not the plain recursion.
    return found == null || answer.error() <= instance.tolerance(found).allowed()
        ? found
        : TABLE.cheapestPartition(
            Dominance.apply(instance, context.deadline()), Formulation.COMPACT, context);
  }

  /**
   * Minimises the cost plus a small charge for each part. The answer costs no less than an exact
   * optimum and no more with the charges, so it has no more parts.
   */
  private static @Nullable Partition fewestParts(
      Instance instance, Partition optimum, SolveContext context) {
    double parts = (double) optimum.partCount();
    // With whole costs the charges must differ by less than the least step in cost. Two optima
    // differ by fewer parts than the square of the largest size, whatever the total.
    Tolerance tolerance = instance.tolerance(optimum);
    double charge =
        tolerance.isExact()
            ? tolerance.allowed() / Math.min(parts, Math.pow(instance.largest(), 2))
            : PART_CHARGE * instance.magnitude(optimum) / parts;
    Periodicity.Answer answer =
        context.meter().solving(() -> Periodicity.solve(instance, charge, context));
    return charge > 0 && answer.error() <= CHARGE_RESOLUTION * charge ? answer.partition() : null;
  }

  private static int @Nullable [] path(Network network, Tolerance tolerance, SolveContext context) {
    MemoryGuard.reserve(Bellman.BYTES_PER_NODE * network.nodes(), "the table");
    Bellman table = new Bellman(network);
    int[] path = context.meter().solving(() -> table.shortestPath(context));
    return path == null || table.error() <= tolerance.plus(table.length(), table.error()).allowed()
        ? path
        : context.meter().solving(() -> ExactBellman.shortestPath(network, context.deadline()));
  }
}
