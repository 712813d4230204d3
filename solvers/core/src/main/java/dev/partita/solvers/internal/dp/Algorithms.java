package dev.partita.solvers.internal.dp;

import dev.partita.solvers.internal.dp.algorithm.Algorithm;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.core.ConvexOrConcave;
import dev.partita.solvers.internal.dp.core.ExpandingCore;
import dev.partita.solvers.internal.dp.core.PrimalHeuristic;
import dev.partita.solvers.internal.dp.knapsack.PrimalDual;
import dev.partita.solvers.internal.dp.lagrangian.LagrangianCore;
import dev.partita.solvers.internal.dp.reduction.Aggregation;
import dev.partita.solvers.internal.dp.reduction.DecimalCosts;
import dev.partita.solvers.internal.dp.reduction.DropDearSizes;
import dev.partita.solvers.internal.dp.reduction.DropLimit;
import dev.partita.solvers.internal.dp.reduction.LooseTotal;
import dev.partita.solvers.internal.dp.reduction.Proximity;
import dev.partita.solvers.internal.dp.reduction.RelaxedSizes;
import dev.partita.solvers.internal.dp.reduction.SizeBranching;
import dev.partita.solvers.internal.dp.reduction.Slack;
import dev.partita.solvers.internal.dp.residue.AperySearch;
import dev.partita.solvers.internal.dp.residue.ExactResidueSearch;
import dev.partita.solvers.internal.dp.table.Bellman;
import dev.partita.solvers.internal.dp.table.ChangeTable;
import dev.partita.solvers.internal.dp.table.SumTableSearch;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * The algorithms of {@code dp}, in the order in which they are tried. docs/method.md says what each
 * does, and what it earns. They are cases of switches, and not functions, so that a first solve
 * loads only the classes that it uses.
 */
enum Algorithms implements Algorithm {
  HUGE_PROXIMITY("proximity"),
  TINY_SUM_TABLE("sum-table"),
  SIZES_AS_PARTS("sizes-as-parts"),
  DROP_DEAR_SIZES("drop-dear-sizes"),
  DECIMAL_COSTS("decimal-costs"),
  AGGREGATION("aggregation"),
  SUM_TABLE("sum-table"),
  CHANGE_TABLE("change-table"),
  LAGRANGIAN_CORE(LagrangianCore.NAME),
  LEADING_PRIMAL_DUAL("primal-dual"),
  PRIMAL_DUAL("primal-dual"),
  RELAXED_SIZES("relaxed-sizes"),
  LOOSE_TOTAL("loose-total"),
  SLACK("slack"),
  DROP_PART_LIMIT("drop-part-limit"),
  SIZE_BRANCHING("size-branching"),
  GOMORY_BOUND("gomory-bound"),
  CONVEX_OR_CONCAVE("convex-or-concave"),
  CORE_BEFORE_APERY_SET("expanding-core"),
  APERY_SET("apery-set"),
  EXPANDING_CORE("expanding-core"),
  DROP_LIMITS("drop-limits"),
  EXACT_RESIDUES("exact-residues"),
  PROXIMITY("proximity"),
  BELLMAN("bellman");

  /** The core search may do this much, and more for each arc of the network. */
  private static final double LEAST_CORE_NANOS = 800_000;

  private static final double CORE_NANOS_PER_ARC = 8;

  private final String label;

  Algorithms(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public boolean applies(Subproblem problem) {
    return switch (this) {
      case HUGE_PROXIMITY -> Proximity.isTooLargeForLp(problem);
      case TINY_SUM_TABLE -> SumTableSearch.isTiny(problem);
      case SIZES_AS_PARTS -> SizeBranching.isLimitOnParts(problem);
      case DROP_DEAR_SIZES -> DropDearSizes.applies(problem);
      case DECIMAL_COSTS -> DecimalCosts.applies(problem);
      case AGGREGATION -> Aggregation.applies(problem);
      case SUM_TABLE -> SumTableSearch.applies(problem);
      case CHANGE_TABLE -> ChangeTable.applies(problem);
      case LAGRANGIAN_CORE -> LagrangianCore.applies(problem);
      case LEADING_PRIMAL_DUAL -> PrimalDual.leads(problem);
      case PRIMAL_DUAL -> PrimalDual.follows(problem);
      case RELAXED_SIZES -> RelaxedSizes.applies(problem);
      case LOOSE_TOTAL -> LooseTotal.applies(problem);
      case SLACK -> Slack.applies(problem);
      case DROP_PART_LIMIT -> DropLimit.hasLoosePartLimit(problem);
      case SIZE_BRANCHING -> SizeBranching.applies(problem);
      case GOMORY_BOUND -> problem.hasLp();
      case CONVEX_OR_CONCAVE -> ConvexOrConcave.applies(problem);
      case CORE_BEFORE_APERY_SET -> mayBeatAperySet(problem);
      case APERY_SET -> AperySearch.applies(problem);
      case EXPANDING_CORE -> problem.hasLp();
      case DROP_LIMITS -> DropLimit.isConstrainedEquation(problem);
      case EXACT_RESIDUES -> ExactResidueSearch.applies(problem);
      case PROXIMITY -> Proximity.applies(problem);
      case BELLMAN -> true;
    };
  }

  @Override
  public Search start(Subproblem problem) {
    return switch (this) {
      case HUGE_PROXIMITY -> Proximity.solve(problem);
      case TINY_SUM_TABLE -> SumTableSearch.solve(problem);
      case SIZES_AS_PARTS -> SizeBranching.asLimitOnParts(problem);
      case DROP_DEAR_SIZES -> DropDearSizes.solve(problem);
      case DECIMAL_COSTS -> DecimalCosts.solve(problem);
      case AGGREGATION -> Aggregation.solve(problem);
      case SUM_TABLE -> SumTableSearch.solve(problem);
      case CHANGE_TABLE -> ChangeTable.solve(problem);
      case LAGRANGIAN_CORE -> LagrangianCore.solve(problem);
      case LEADING_PRIMAL_DUAL -> PrimalDual.solve(problem);
      case PRIMAL_DUAL -> PrimalDual.solve(problem);
      case RELAXED_SIZES -> RelaxedSizes.solve(problem);
      case LOOSE_TOTAL -> LooseTotal.solve(problem);
      case SLACK -> Slack.solve(problem);
      case DROP_PART_LIMIT -> DropLimit.withAnyParts(problem);
      case SIZE_BRANCHING -> SizeBranching.solve(problem);
      case GOMORY_BOUND -> PrimalHeuristic.solve(problem);
      case CONVEX_OR_CONCAVE -> ConvexOrConcave.solve(problem);
      case CORE_BEFORE_APERY_SET -> coreUntilAperySet(problem);
      case APERY_SET -> AperySearch.solve(problem);
      case EXPANDING_CORE -> coreUntilTable(problem);
      case DROP_LIMITS -> DropLimit.unconstrained(problem);
      case EXACT_RESIDUES -> ExactResidueSearch.solve(problem);
      case PROXIMITY -> Proximity.solve(problem);
      case BELLMAN -> Bellman.solve(problem);
    };
  }

  @Override
  public Scheduler.@Nullable Share share(Subproblem problem) {
    return switch (this) {
      case SUM_TABLE -> SumTableSearch.share(problem);
      case CHANGE_TABLE -> ChangeTable.share(problem);
      case LAGRANGIAN_CORE -> LagrangianCore.share(problem);
      case PRIMAL_DUAL -> PrimalDual.share(problem);
      case RELAXED_SIZES -> Scheduler.Share.LEADING;
      default -> null;
    };
  }

  private static boolean mayBeatAperySet(Subproblem problem) {
    return AperySearch.applies(problem) && problem.incumbent().exists();
  }

  private static Search coreUntilAperySet(Subproblem problem) {
    return ExpandingCore.solve(problem, AperySearch.nanos(problem.instance));
  }

  /** The core search gives up when Bellman's recursion would have been about as quick. */
  private static Search coreUntilTable(Subproblem problem) {
    Instance instance = problem.instance;
    Limits limits = instance.limits();
    double arcs =
        (double) instance.total()
            * (limits.limitsParts() ? (double) instance.mostParts() : 1)
            * instance.sizes().length;
    return ExpandingCore.solve(problem, LEAST_CORE_NANOS + CORE_NANOS_PER_ARC * arcs);
  }
}
