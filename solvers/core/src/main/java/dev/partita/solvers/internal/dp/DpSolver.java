package dev.partita.solvers.internal.dp;

import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Algorithm;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.groups.GroupSearch;
import dev.partita.solvers.internal.dp.table.Bellman;
import dev.partita.solvers.internal.dp.table.EveryTotal;
import dev.partita.solvers.internal.instance.Chooser;
import dev.partita.solvers.internal.instance.Instance;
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
  /** All of them, in order. */
  public static final List<Algorithm> ALGORITHMS = List.of(Algorithms.values());

  private final List<Algorithm> algorithms;

  public DpSolver() {
    this(ALGORITHMS, name -> true);
  }

  /**
   * With only the algorithms whose names pass a test. The names include {@code k-best}, {@code
   * group-lists} and {@code use-branching}.
   */
  public DpSolver(Predicate<String> isOn) {
    this(ALGORITHMS.stream().filter(algorithm -> isOn.test(algorithm.label())).toList(), isOn);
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
