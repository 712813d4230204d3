package dev.partita.solvers.internal.dp;

import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Algorithm;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.core.ConvexOrConcave;
import dev.partita.solvers.internal.dp.core.ExpandingCore;
import dev.partita.solvers.internal.dp.core.PrimalHeuristic;
import dev.partita.solvers.internal.dp.groups.GroupSearch;
import dev.partita.solvers.internal.dp.knapsack.PrimalDual;
import dev.partita.solvers.internal.dp.lagrangian.LagrangianCore;
import dev.partita.solvers.internal.dp.reduction.Aggregation;
import dev.partita.solvers.internal.dp.reduction.DecimalCosts;
import dev.partita.solvers.internal.dp.reduction.DropDearSizes;
import dev.partita.solvers.internal.dp.reduction.DropLimit;
import dev.partita.solvers.internal.dp.reduction.LooseTotal;
import dev.partita.solvers.internal.dp.reduction.Proximity;
import dev.partita.solvers.internal.dp.reduction.SizeBranching;
import dev.partita.solvers.internal.dp.reduction.Slack;
import dev.partita.solvers.internal.dp.residue.AperySearch;
import dev.partita.solvers.internal.dp.residue.ExactResidueSearch;
import dev.partita.solvers.internal.dp.table.Bellman;
import dev.partita.solvers.internal.dp.table.ChangeTable;
import dev.partita.solvers.internal.dp.table.EveryTotal;
import dev.partita.solvers.internal.dp.table.SumTableSearch;
import dev.partita.solvers.internal.instance.Chooser;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.network.PathChooser;
import dev.partita.solvers.internal.pipeline.HasVariants;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.ShippedPathBackend;
import dev.partita.solvers.internal.pipeline.SolvesEveryTotal;
import dev.partita.solvers.internal.portfolio.Stepwise;
import dev.partita.solvers.internal.presolve.Presolve;
import dev.partita.solvers.internal.search.Search;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming, as a list of algorithms. Each that applies is tried in order, until one
 * proves an optimum or that there is none. The early ones are quick, and work in plain doubles. The
 * late ones are slower, and have all the digits that they need. Bellman's recursion, at the end,
 * takes any instance whose table fits in memory.
 */
public final class DpSolver extends ShippedPathBackend
    implements SolvesEveryTotal, Stepwise, HasVariants {
  /** To add an algorithm, add a line. docs/method.md says what each does, and what it earns. */
  public static final List<Algorithm> ALGORITHMS =
      List.of(
          new Algorithm("proximity", Proximity::isTooLargeForLp, Proximity::solve),
          new Algorithm("sum-table", SumTableSearch::isTiny, SumTableSearch::solve),
          new Algorithm(
              "sizes-as-parts", SizeBranching::isLimitOnParts, SizeBranching::asLimitOnParts),
          new Algorithm("drop-dear-sizes", DropDearSizes::applies, DropDearSizes::solve),
          new Algorithm("decimal-costs", DecimalCosts::applies, DecimalCosts::solve),
          new Algorithm("aggregation", Aggregation::applies, Aggregation::solve),
          new Algorithm("sum-table", SumTableSearch::applies, SumTableSearch::solve, SumTableSearch::share),
new Algorithm("change-table", ChangeTable::applies, ChangeTable::solve, ChangeTable::share),
          new Algorithm(
              LagrangianCore.NAME,
              LagrangianCore::applies,
              LagrangianCore::solve,
              LagrangianCore::share),
          new Algorithm("primal-dual", PrimalDual::leads, PrimalDual::solve),
          new Algorithm("primal-dual", PrimalDual::follows, PrimalDual::solve, PrimalDual::share),
          new Algorithm("loose-total", LooseTotal::applies, LooseTotal::solve),
          new Algorithm("slack", Slack::applies, Slack::solve),
          new Algorithm("drop-size-limit", DropLimit::hasSizeLimit, DropLimit::withAnySizes),
          new Algorithm("drop-part-limit", DropLimit::hasLoosePartLimit, DropLimit::withAnyParts),
          new Algorithm("size-branching", SizeBranching::applies, SizeBranching::solve),
          new Algorithm("gomory-bound", Subproblem::hasLp, PrimalHeuristic::solve),
          new Algorithm("convex-or-concave", ConvexOrConcave::applies, ConvexOrConcave::solve),
          new Algorithm("expanding-core", DpSolver::mayBeatAperySet, DpSolver::coreUntilAperySet),
          new Algorithm("apery-set", AperySearch::applies, AperySearch::solve),
          new Algorithm("expanding-core", Subproblem::hasLp, DpSolver::coreUntilTable),
          
          new Algorithm("drop-limits", DropLimit::isConstrainedEquation, DropLimit::unconstrained),
          new Algorithm("exact-residues", ExactResidueSearch::applies, ExactResidueSearch::solve),
          new Algorithm("proximity", Proximity::applies, Proximity::solve),
          new Algorithm("bellman", any -> true, Bellman::solve));

  /** The core search may do this much, and more for each arc of the network. */
  private static final double LEAST_CORE_NANOS = 800_000;

  private static final double CORE_NANOS_PER_ARC = 8;

  private final List<Algorithm> algorithms;

  public DpSolver() {
    this(name -> true);
  }

  /**
   * With only the algorithms whose names pass a test. The names include {@code k-best}, {@code
   * group-lists} and {@code use-branching}.
   */
  public DpSolver(Predicate<String> isOn) {
    this(ALGORITHMS.stream().filter(algorithm -> isOn.test(algorithm.name())).toList(), isOn);
  }

  private DpSolver(List<Algorithm> algorithms, Predicate<String> isOn) {
    super(
        "dp",
        Method.of(
                "",
                (instance, context) ->
                    new Subproblem(instance, algorithms, context).run(context).answer(context),
                Method.EVERY_INSTANCE,
                Presolve.NONE)
            .withGreedyStart()
            .withChooser(chooser(algorithms, isOn))
            .withRanker(new Rankers(isOn))
            .withShortcuts(),
        Bellman.PATHS);
    this.algorithms = algorithms;
  }

  /**
   * Without its two algorithms for choices, it runs Bellman's recursion over their whole network.
   */
  private static Chooser chooser(List<Algorithm> algorithms, Predicate<String> isOn) {
    GroupSearch search =
        new GroupSearch(isOn, (instance, context) -> new Subproblem(instance, algorithms, context));
    return search.isAnyOn() ? search : new PathChooser(Bellman.PATHS);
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
    return ExpandingCore.solve(
        problem,
        LEAST_CORE_NANOS + CORE_NANOS_PER_ARC * arcs);
  }

  @Override
  public String library() {
    return ownLibrary();
  }

  @Override
  public Set<String> variants() {
    return Set.of("bellman");
  }

  @Override
  public PartitionSolver variant(String algorithm) {
    return new DpSolver(algorithm::equals);
  }

  @Override
  public Search start(Instance instance, SolveContext context) {
    return new Subproblem(instance, algorithms, context);
  }

  @Override
  public @Nullable Table everyTotal(
      Instance instance, IntToDoubleFunction costs, long totals, SolveContext context) {
    return EveryTotal.of(instance, costs, totals, context);
  }
}
