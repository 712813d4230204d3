package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns distributions into problems and plans, under one assay, protocol and set of limits.
 * Immutable. Its methods throw {@link UnsolvedException} when the backend gives no optimum, and
 * {@link IllegalArgumentException} for input past a limit.
 *
 * <p>Pools are never larger than an empirical distribution's size. The total may be.
 */
public final class Planner {
  final PartitionSolver solver;
  final SolveOptions options;
  final PoolSizes sizes;
  private final Testing testing;
  private final Conditions conditions;

  private Planner(
      PartitionSolver solver,
      SolveOptions options,
      Testing testing,
      PoolSizes sizes,
      Conditions conditions) {
    this.solver = solver;
    this.options = options;
    this.testing = testing;
    this.sizes = sizes;
    this.conditions = conditions;
  }

  /** Dorfman pools of any size with a perfect assay, solved by this backend. */
  public static Planner using(PartitionSolver solver) {
    return new Planner(
        solver,
        SolveOptions.defaults(),
        new Testing(Assay.PERFECT, Protocol.DORFMAN),
        PoolSizes.any(),
        Conditions.none());
  }

  /** Replaces the options of each solve. */
  public Planner withOptions(SolveOptions other) {
    return new Planner(solver, other, testing, sizes, conditions);
  }

  private Planner with(Testing other) {
    return new Planner(solver, options, other, sizes, conditions);
  }

  /** Replaces the assay. */
  public Planner withAssay(Assay other) {
    return with(new Testing(other, protocol()));
  }

  /** Replaces the protocol. Three-stage takes one solve for each pool size, up to 2,000. */
  public Planner withProtocol(Protocol other) {
    return with(new Testing(assay(), other));
  }

  /** Replaces the sizes of first-stage pools. Sub-pools may have any smaller size. */
  public Planner withSizes(PoolSizes other) {
    return new Planner(solver, options, testing, other, conditions);
  }

  /** Replaces the conditions on first-stage pools, which cannot have another sense or maximise. */
  public Planner withConditions(Conditions other) {
    if (other.needsSenses()) {
      throw new IllegalArgumentException(
          "a plan pools exactly its specimens, for the fewest tests");
    }
    return new Planner(solver, options, testing, sizes, other);
  }

  /** The sizes of first-stage pools. */
  public PoolSizes sizes() {
    return sizes;
  }

  /** The assay. */
  public Assay assay() {
    return testing.assay();
  }

  /** The protocol. */
  public Protocol protocol() {
    return testing.protocol();
  }

  /** The problem whose cost for each pool size is its expected number of tests. */
  public IntegerPartitionProblem problem(SymmetricDistribution distribution, long total) {
    int largest = largest(distribution, total);
    PoolFigures figures = new PoolFigures(testing, covering(distribution, largest), largest);
    return IntegerPartitionProblem.of(
            total, sizes.upTo(largest), size -> figures.tests(size, split(figures, size)))
        .withConditions(conditions);
  }

  /**
   * The minimax problem over named distributions.
   *
   * @throws IllegalArgumentException under the three-stage protocol, where each scenario would be
   *     scored with splits of its own that no single plan could follow
   */
  public IntegerPartitionProblem problem(
      Scenarios.Criterion criterion, Map<String, SymmetricDistribution> scenarios, long total) {
    if (protocol() == Protocol.THREE_STAGE) {
      throw new IllegalArgumentException(
          "a robust plan needs the dorfman protocol, or sterrett: the best three-stage split"
              + " differs between scenarios");
    }
    Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>();
    scenarios.forEach((name, law) -> costs.put(name, new LazyCosts(() -> problem(law, total))));
    Scenarios minimax = Scenarios.of(criterion, costs);
    return problem(scenarios.values().iterator().next(), total).withScenarios(minimax);
  }

  /** Defers a scenario's table until the problem has checked that all of them fit its limit. */
  private static final class LazyCosts implements IntToDoubleFunction {
    private final Supplier<IntegerPartitionProblem> source;
    private @Nullable IntegerPartitionProblem table;

    LazyCosts(Supplier<IntegerPartitionProblem> source) {
      this.source = source;
    }

    @Override
    public double applyAsDouble(int size) {
      if (table == null) {
        table = source.get();
      }
      return table.cost(size);
    }
  }

  /** The plan with the fewest expected tests for a batch of {@code total}, 1 or more. */
  public Plan plan(SymmetricDistribution distribution, long total) {
    return score(
        distribution,
        solve(problem(distribution, total).withConditions(conditions.withTop(1))).partition());
  }

  /** Solves a problem with this planner's backend and options. */
  public SolveResult.Optimal solve(IntegerPartitionProblem problem) {
    SolveResult.Optimal result =
        solver.refusal(problem).orElseGet(() -> solver.solve(problem, options)).orElseThrow();
    if (!problem.conditions().sense().admits(result.partition().total(), problem.total())
        || !problem.conditions().admits(result.partition())) {
      throw new UnsolvedException(
          Status.FAILED,
          solver.name() + " gave " + result.partition() + ", which is no answer to the problem");
    }
    return result;
  }

  /** The plan with the given pools, whatever the limits, and with the best splits for them. */
  public Plan score(SymmetricDistribution distribution, Partition pools) {
    if (pools.total() < 1) {
      throw new IllegalArgumentException("a plan needs at least one specimen");
    }
    int largest = pools.parts().get(0).size();
    SymmetricDistribution law = covering(distribution, largest);
    Map<Integer, Partition> splits = new HashMap<>();
    if (protocol() == Protocol.THREE_STAGE) {
      PoolFigures figures = new PoolFigures(testing, law, largest);
      pools
          .parts()
          .forEach(part -> splits.computeIfAbsent(part.size(), size -> split(figures, size)));
    }
    return new Plan(pools, splits, testing, law);
  }

  /** Pools of one size, and one smaller pool for any remainder, whatever the limits. */
  public Plan fixedSize(SymmetricDistribution distribution, long total, int size) {
    if (size < 1) {
      throw new IllegalArgumentException("the pool size is " + size + "; it must be at least 1");
    }
    Partition whole = Partition.ofCounts(Map.of(size, total / size));
    return score(
        distribution, total % size == 0 ? whole : whole.plus(Partition.of((int) (total % size))));
  }

  /**
   * The allowed size, up to {@code largest}, with the fewest expected tests for each specimen.
   * Under an IID distribution this is Dorfman's size for an infinite population.
   */
  public int bestSize(SymmetricDistribution distribution, long largest) {
    IntegerPartitionProblem costs = problem(distribution, largest);
    return Arrays.stream(costs.sizes())
        .boxed()
        .min(Comparator.comparingDouble(size -> costs.cost(size) / size))
        .orElseThrow(
            () ->
                new UnsolvedException(
                    Status.INFEASIBLE, "no allowed size is " + largest + " or less"));
  }

  private int largest(SymmetricDistribution distribution, long total) {
    int largest =
        sizes.largest(distribution.isExtendable() ? total : Math.min(total, distribution.size()));
    if (largest > testing.limit()) {
      throw new IllegalArgumentException(
          "pools could hold "
              + sizes.largest(total)
              + " specimens or more, and the limit for "
              + protocol()
              + " pools is "
              + testing.limit()
              + "; give a largest size");
    }
    return largest;
  }

  private static SymmetricDistribution covering(SymmetricDistribution distribution, int size) {
    return size > distribution.size() && distribution.isExtendable()
        ? distribution.resized(size)
        : distribution;
  }

  private @Nullable Partition split(PoolFigures figures, int size) {
    if (protocol() != Protocol.THREE_STAGE || size == 1) {
      return null;
    }
    return solve(IntegerPartitionProblem.of(size, size - 1, sub -> figures.subPoolTests(size, sub)))
        .partition();
  }

  /** Finds a path for the planners whose pools are not told apart by size alone. */
  int[] shortestPath(Supplier<Network> network, String what) {
    if (protocol() != Protocol.DORFMAN || !conditions.equals(Conditions.none())) {
      throw new IllegalArgumentException(
          "a plan by "
              + what
              + " takes size limits and an assay, but no other protocol or condition");
    }
    if (!(solver instanceof PathSolver paths)) {
      throw new UnsolvedException(
          Status.UNSUPPORTED,
          solver.name() + " does not take a network, which a plan by " + what + " needs");
    }
    return paths.shortestPath(network.get(), options);
  }
}
