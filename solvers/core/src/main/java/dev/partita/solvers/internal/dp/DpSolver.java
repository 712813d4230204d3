package dev.partita.solvers.internal.dp;

import dev.partita.solvers.internal.dp.algorithm.Algorithm;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.groups.GroupSearch;
import dev.partita.solvers.internal.dp.table.Bellman;
import dev.partita.solvers.internal.dp.table.EveryTotal;
import dev.partita.solvers.internal.network.PathChooser;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Libraries;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.NetworkBackend;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Dynamic programming, as a list of algorithms. Each that applies is tried in order, until one
 * proves an optimum or that there is none. The early ones are quick, and work in plain doubles. The
 * late ones are slower, and have all the digits that they need. Bellman's recursion, at the end,
 * takes any instance whose table fits in memory.
 */
public final class DpSolver extends NetworkBackend {
  /** All of them, in order. */
  public static final List<Algorithm> ALGORITHMS = List.of(Algorithms.values());

  private final Method method;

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
    super("dp");
    Method.Pausable search = (instance, context) -> new Subproblem(instance, algorithms, context);
    GroupSearch groups = new GroupSearch(isOn, search);
    // Without its two algorithms for choices, it runs Bellman's recursion over their whole network.
    method =
        Method.pausable("", search, Method.EVERY_INSTANCE)
            .withChooser(groups.isAnyOn() ? groups : new PathChooser(Bellman.PATHS))
            .withPaths(Bellman.PATHS)
            .withRanker(new Rankers(isOn))
            .withTabulator(EveryTotal::of)
            .withShortcuts();
  }

  @Override
  public Method method() {
    return method;
  }

  @Override
  public String library() {
    return Libraries.partita();
  }

  @Override
  protected Map<String, Backend> variants() {
    return Map.of("bellman", new DpSolver("bellman"::equals));
  }
}
