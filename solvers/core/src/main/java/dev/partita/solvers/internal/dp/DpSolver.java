package dev.partita.solvers.internal.dp;

import dev.partita.network.Network;
import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.Estimating;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.ShippedPathBackend;
import dev.partita.solvers.internal.pipeline.Sweeping;
import dev.partita.solvers.internal.presolve.Dominance;
import dev.partita.solvers.internal.presolve.Presolve;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming. It starts from the LP's optimum and searches the cheapest changes to it
 * ({@link Core}), under every limit. That works in plain doubles and on a budget. Where it cannot
 * prove its answer, slower methods with more digits take over: a search over residues without
 * limits ({@link Periodicity}), and a table over the compact network's states with them ({@link
 * Proximity}, {@link Bellman}). An inequality becomes equations ({@link Slack}), or under a limit
 * on parts gives the search one more move.
 */
public final class DpSolver extends ShippedPathBackend implements Estimating, Sweeping {
  /** The share of the cost that the charges for parts may add up to: half a tie's width. */
  private static final double PART_CHARGE = 2e-13;

  /** A table of so few steps is filled before a search is set up. */
  private static final double TINY_TABLE = 64_000;

  /** A search may take about half as long as the table would, which then takes over. */
  private static final double STEPS_PER_WORK = 64;

  /** Under limits a search may do this much, and then as much as the network's table would. */
  private static final long LEAST_WORK = 100_000;

  /** About 20 ms. A longer search without limits is slower than one that meets in the middle. */
  private static final long FREE_WORK = 2_000_000;

  /** States at which the network's table takes about as long as loading OR-Tools does. */
  private static final double LARGE_TABLE = 2e7;

  private static final Minimiser SURELY = Presolve.UNDER_LIMITS.before(DpSolver::surely);

  private static final PathMethod TABLE = DpSolver::path;

  private static final Minimiser SIFTED_TABLE =
      Presolve.SIFTING.before(
          (instance, context) -> TABLE.cheapestPartition(instance, Formulation.COMPACT, context));

  public DpSolver() {
    super(
        "dp",
        Method.of(DpSolver::cheapest, Method.Takes.LIMITS, Presolve.OWN)
            .withRanker(DpSolver::rank)
            .withShortcut(DpSolver::fewestParts),
        TABLE);
  }

  @Override
  public String library() {
    return ownLibrary();
  }

  /** A limit on parts that a short search does not settle needs a state for each sum and count. */
  @Override
  public Estimate estimate(IntegerPartitionProblem problem, SolveOptions options) {
    long limit = problem.conditions().maxParts();
    boolean large =
        limit != Conditions.UNLIMITED
            && (double) problem.total() * (double) limit > LARGE_TABLE
            && !settlesSoon(problem, options);
    return large
        ? new Estimate(Pace.SLOW, "this limit on parts would need a large table in dp")
        : new Estimate(Pace.FAST, "");
  }

  @Override
  public @Nullable Table sweep(
      Instance instance, IntToDoubleFunction costs, long totals, SolveContext context) {
    return Sweep.of(instance, costs, totals, context);
  }

  private static boolean settlesSoon(IntegerPartitionProblem problem, SolveOptions options) {
    try {
      Instance instance = Instances.of(problem).usable();
      return instance.sizes().length == 0
          || (!instance.isExact() && Slack.takes(instance))
          || shortSearch(
                  instance.with(instance.limits().withAnySizes()),
                  FREE_WORK,
                  SolveContext.start(options))
              .settled();
    } catch (UnsolvedException e) {
      return e.status() != Status.TOO_LARGE;
    }
  }

  private static Outcome shortSearch(Instance instance, long budget, SolveContext context) {
    return instance.isExact()
        ? bounded(instance, 0, budget, context)
        : withFewParts(instance, budget, context);
  }

  private static @Nullable Partition cheapest(Instance instance, SolveContext context) {
    if (instance.isExact()) {
      return equation(instance, context);
    }
    Slack slack = new Slack(DpSolver::equation, context);
    if (Slack.takes(instance)) {
      return slack.solve(instance);
    }
    Instance anySizes = instance.with(instance.limits().withAnySizes());
    Outcome outcome =
        Slack.takes(anySizes)
            ? Outcome.optimal(slack.solve(anySizes))
            : withFewParts(anySizes, budget(anySizes), context);
    if (!answers(outcome, instance) && instance.limits().limitsSizes()) {
      outcome = withAnyParts(instance, context);
    }
    return answers(outcome, instance)
        ? outcome.partition()
        : SIFTED_TABLE.minimise(instance, context);
  }

  /** Whether an outcome for fewer limits settles the instance itself. */
  private static boolean answers(Outcome looser, Instance instance) {
    Partition found = looser.partition();
    return looser.settled() && (found == null || instance.admits(found));
  }

  /** An inequality with a limit on parts, and none on distinct sizes. */
  private static Outcome withFewParts(Instance instance, long budget, SolveContext context) {
    Partition greedy = Slack.greedy(instance);
    if (greedy != null && instance.sense().admits(greedy.total(), instance.total())) {
      return Outcome.optimal(greedy);
    }
    if (!Infeasibility.canReach(instance)) {
      return Outcome.NONE;
    }
    Relaxation relaxation = Relaxation.of(instance, 0);
    if (relaxation == null || relaxation.basis.low() == Plot.ORIGIN) {
      Outcome outcome = withAnyParts(instance, context);
      if (answers(outcome, instance)) {
        return outcome;
      }
    }
    return relaxation == null
        ? Outcome.OPEN
        : context
            .meter()
            .solving(() -> Core.solve(relaxation, Double.POSITIVE_INFINITY, budget, context));
  }

  /** An inequality without its limit on parts, unless that is what bounds a cover's gains. */
  private static Outcome withAnyParts(Instance instance, SolveContext context) {
    return instance.sense() == Sense.AT_LEAST && instance.hasGains()
        ? Outcome.OPEN
        : Outcome.optimal(
            new Slack(DpSolver::equation, context)
                .solve(instance.with(instance.limits().withAnyParts())));
  }

  private static @Nullable Partition equation(Instance instance, SolveContext context) {
    if (instance.total() > Relaxation.MAX_TOTAL) {
      Instance looser = instance.with(instance.limits().withAnyParts().withAnySizes());
      Partition sure = Proximity.surelyUsed(looser);
      if (sure.total() > 0) {
        Partition rest = equation(looser.require(sure).usable(), context);
        if (rest == null || instance.admits(rest.plus(sure))) {
          return rest == null ? null : rest.plus(sure);
        }
      }
    }
    Outcome outcome = context.meter().solving(() -> quickly(instance, context));
    return outcome.settled()
        ? outcome.partition()
        : SURELY.minimise(Objects.requireNonNullElse(outcome.left(), instance), context);
  }

  private static Outcome quickly(Instance instance, SolveContext context) {
    if (instance.limits().limitsSizes()) {
      // Every pair of sizes is soon tried, so a long search for a lucky answer would not pay.
      Outcome anySizes =
          instance.limits().maxNewSizes() <= 2
              ? bounded(instance.with(instance.limits().withAnySizes()), 0, LEAST_WORK, context)
              : searchOrTable(instance.with(instance.limits().withAnySizes()), 0, context);
      return answers(anySizes, instance) ? anySizes : FewSizes.solve(instance, context);
    }
    return searchOrTable(instance, 0, context);
  }

  private static Outcome searchOrTable(Instance instance, double charge, SolveContext context) {
    double steps = SumTable.steps(instance);
    if (steps <= TINY_TABLE) {
      Outcome outcome = SumTable.solve(instance, charge, context);
      return outcome.settled() ? outcome : bounded(instance, charge, budget(instance), context);
    }
    long budget = Math.min(budget(instance), (long) (steps / STEPS_PER_WORK));
    Outcome outcome = bounded(instance, charge, budget, context);
    return outcome.settled() || steps == Double.POSITIVE_INFINITY
        ? outcome
        : SumTable.solve(instance, charge, context);
  }

  private static long budget(Instance instance) {
    if (instance.limits().isUnconstrained()) {
      return FREE_WORK;
    }
    double parts = !instance.limits().limitsParts() ? 1 : (double) instance.limits().maxParts();
    return (long) (LEAST_WORK + (double) instance.total() * parts * instance.sizes().length);
  }

  private static Outcome bounded(
      Instance instance, double charge, long budget, SolveContext context) {
    if (!Infeasibility.canReach(instance)) {
      return Outcome.NONE;
    }
    Relaxation relaxation = Relaxation.of(instance, charge);
    if (relaxation == null) {
      return Outcome.OPEN;
    }
    // A limit on parts that the LP does not feel is likely to be met without asking.
    if (relaxation.limitsParts && relaxation.basis.low() == Plot.ORIGIN) {
      Instance free = instance.with(instance.limits().withAnyParts());
      Outcome outcome = bounded(free, charge, budget(free), context);
      if (answers(outcome, instance)) {
        return outcome;
      }
    }
    return Core.solve(relaxation, Double.POSITIVE_INFINITY, budget, context);
  }

  private static @Nullable Partition surely(Instance instance, SolveContext context) {
    if (!instance.limits().isUnconstrained()) {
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

  private static @Nullable List<Partition> rank(
      Instance instance, int count, SolveContext context) {
    if (!instance.isExact()) {
      Instance equation = Slack.forRanking(instance, count);
      List<Partition> ranked = equation == null ? null : rank(equation, count, context);
      return ranked == null ? null : ranked.stream().map(Slack::withoutSlack).toList();
    }
    Relaxation relaxation =
        instance.total() > 0 && !instance.limits().limitsSizes() && Infeasibility.canReach(instance)
            ? Relaxation.of(instance, 0)
            : null;
    context.meter().given(instance.sizes().length);
    return relaxation == null
        ? null
        : context.meter().solving(() -> RunnersUp.best(relaxation, count, context));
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
    double most =
        tolerance.isExact()
            ? tolerance.allowed() / Math.min(parts, Math.pow(instance.largest(), 2))
            : PART_CHARGE * instance.magnitude(optimum) / parts;
    if (most < Plot.FINEST_STEP) {
      return null;
    }
    double charge = Math.scalb(1.0, Math.getExponent(most));
    Outcome outcome =
        context
            .meter()
            .solving(
                () ->
                    searchOrTable(
                        instance.with(instance.limits().withAnySizes()), charge, context));
    if (outcome.settled()) {
      return outcome.partition();
    }
    Periodicity.Answer answer =
        context
            .meter()
            .solving(() -> Periodicity.solve(instance.with(Limits.NONE), charge, context));
    return answer.error() <= Incumbent.CHARGE_RESOLUTION * charge ? answer.partition() : null;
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
