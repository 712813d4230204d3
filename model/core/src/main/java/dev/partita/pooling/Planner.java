package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private final Aim aim;

  private Planner(
      PartitionSolver solver,
      SolveOptions options,
      Testing testing,
      PoolSizes sizes,
      Conditions conditions,
      Aim aim) {
    this.solver = solver;
    this.options = options;
    this.testing = testing;
    this.sizes = sizes;
    this.conditions = conditions;
    this.aim = aim;
  }

  /** Dorfman pools of any size with a perfect assay, solved by this backend. */
  public static Planner using(PartitionSolver solver) {
    return new Planner(
        solver,
        SolveOptions.defaults(),
        new Testing(Assay.PERFECT, Protocol.DORFMAN, null),
        PoolSizes.any(),
        Conditions.none(),
        Aim.FEWEST_TESTS);
  }

  /** Replaces the options of each solve. */
  public Planner withOptions(SolveOptions other) {
    return new Planner(solver, other, testing, sizes, conditions, aim);
  }

  private Planner with(Testing other) {
    return new Planner(solver, options, other, sizes, conditions, aim);
  }

  /** Replaces the assay. */
  public Planner withAssay(Assay other) {
    return with(new Testing(other, protocol(), testing.dilution()));
  }

  /** Replaces the protocol. Three-stage takes one solve for each pool size, up to 2,000. */
  public Planner withProtocol(Protocol other) {
    return with(new Testing(assay(), other, testing.dilution()));
  }

  /**
   * Takes each pool's sensitivity from a dilution. The protocol must be Dorfman's, and the assay's
   * own sensitivity 1.
   */
  public Planner withDilution(Dilution dilution) {
    return with(new Testing(assay(), protocol(), dilution));
  }

  /** Counts each missed positive as so many tests. Above 0, the protocol must be Dorfman's. */
  public Planner withMissCost(double tests) {
    return new Planner(
        solver, options, testing, sizes, conditions, new Aim(tests, aim.minSensitivity()));
  }

  /**
   * Allows only plans that find this share of positives; 0 allows all. That is no partition
   * problem, so {@link #plan} then uses no backend. It takes Dorfman pools, up to 10,000 specimens,
   * and no conditions.
   */
  public Planner withMinSensitivity(double share) {
    return new Planner(solver, options, testing, sizes, conditions, new Aim(aim.missCost(), share));
  }

  /**
   * The same sizes and conditions, as if no test missed a positive. Its plans gain nothing from
   * misses.
   */
  public Planner withoutMisses() {
    return new Planner(
        solver,
        options,
        new Testing(new Assay(1, assay().specificity()), protocol(), null),
        sizes.withMax(Math.min(sizes.max(), testing.largestAllowed())),
        conditions,
        Aim.FEWEST_TESTS);
  }

  /** Replaces the sizes of first-stage pools. Sub-pools may have any smaller size. */
  public Planner withSizes(PoolSizes other) {
    return new Planner(solver, options, testing, other, conditions, aim);
  }

  /** Replaces the conditions on first-stage pools, which cannot have another sense or maximise. */
  public Planner withConditions(Conditions other) {
    if (other.maximize() || other.sense() != Sense.EXACTLY) {
      throw new IllegalArgumentException(
          "a plan pools exactly its specimens, for the fewest tests");
    }
    return new Planner(solver, options, testing, sizes, other, aim);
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

  /** The dilution, if there is one. */
  public Optional<Dilution> dilution() {
    return Optional.ofNullable(testing.dilution());
  }

  /** Whether a test can miss a positive, by the assay's own error or by dilution. */
  public boolean canMiss() {
    return assay().sensitivity() < 1 || testing.dilution() != null;
  }

  /** Whether a miss has a cost, or the sensitivity a limit. */
  public boolean weighsMisses() {
    return aim.weighsMisses();
  }

  /**
   * The problem whose cost for each pool size is its expected number of tests, with the cost of its
   * misses.
   *
   * @throws IllegalArgumentException under a least sensitivity
   */
  public IntegerPartitionProblem problem(SymmetricDistribution distribution, long total) {
    if (aim.minSensitivity() > 0) {
      throw new IllegalArgumentException(
          "a least sensitivity limits a second sum, so it makes no partition problem for a backend;"
              + " make a plan, or put a cost on a miss");
    }
    int largest = largest(distribution, total);
    return problem(figures(distribution, largest), sizes.upTo(largest), total);
  }

  private IntegerPartitionProblem problem(PoolFigures figures, int[] allowed, long total) {
    return IntegerPartitionProblem.of(
            total,
            allowed,
            size ->
                figures.tests(size, split(figures, size)) + aim.missCost() * figures.missed(size))
        .withConditions(conditions);
  }

  private PoolFigures figures(SymmetricDistribution distribution, int largest) {
    if (aim.weighsMisses()) {
      requireDorfman();
    }
    return new PoolFigures(testing, distribution.extendedTo(largest), largest);
  }

  private void requireDorfman() {
    if (protocol() != Protocol.DORFMAN) {
      throw new IllegalArgumentException(
          "weighing tests against misses needs the dorfman protocol: no formula here does so for "
              + protocol());
    }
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
    scenarios.forEach(
        (name, distribution) -> costs.put(name, new LazyCosts(() -> problem(distribution, total))));
    Scenarios minimax = Scenarios.of(criterion, costs);
    return problem(scenarios.values().iterator().next(), total).withScenarios(minimax);
  }

  /**
   * The plan with the least cost for a batch of {@code total}, 1 or more. Unless a miss has a cost,
   * that is the fewest expected tests.
   */
  public Plan plan(SymmetricDistribution distribution, long total) {
    return score(
        distribution,
        aim.minSensitivity() > 0
            ? tradeOff(distribution, total).cheapest(aim)
            : solve(problem(distribution, total).withConditions(conditions.withTop(1)))
                .partition());
  }

  /**
   * Every efficient plan, from the fewest tests to the greatest sensitivity. It needs Dorfman pools
   * and no conditions. Beyond some hundreds of specimens there can be too many, which throws {@link
   * UnsolvedException}.
   */
  public List<EfficientPlan> frontier(SymmetricDistribution distribution, long total) {
    return tradeOff(distribution, total).frontier();
  }

  /**
   * The even plans that trade expected tests for the chance of needing more than a capacity, from
   * the fewest tests to the least chance. In an even plan, pool sizes differ by at most one. Other
   * plans may do better. They keep to the limits on sizes and the conditions, and use no backend.
   *
   * @throws IllegalArgumentException as {@link Plan#testDistribution} does, under a least
   *     sensitivity, or if all the plans together would take over 2 billion steps
   */
  public List<Plan> evenPlans(SymmetricDistribution distribution, long total, long capacity) {
    testing.requireTestDistribution();
    if (aim.minSensitivity() > 0) {
      throw new IllegalArgumentException("they are not listed under a least sensitivity");
    }
    double[] alpha = PositivePools.positives(distribution, total);
    return EvenPlans.efficient(
            withMissCost(0).problem(distribution, total), assay(), alpha, capacity)
        .stream()
        .map(pools -> score(distribution, pools))
        .toList();
  }

  private TradeOff tradeOff(SymmetricDistribution distribution, long total) {
    requireDorfman();
    if (total < 1) {
      throw new IllegalArgumentException("a plan needs at least one specimen");
    }
    if (!conditions.withTop(1).equals(Conditions.none())) {
      throw new IllegalArgumentException(
          "tests are weighed against misses exactly under limits on sizes alone, and not on parts"
              + " or distinct sizes; a cost on a miss takes any limit");
    }
    int largest = largest(distribution, total);
    return new TradeOff(figures(distribution, largest), sizes.upTo(largest), total);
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
    SymmetricDistribution covered = distribution.extendedTo(largest);
    Map<Integer, Partition> splits = new HashMap<>();
    if (protocol() == Protocol.THREE_STAGE) {
      PoolFigures figures = new PoolFigures(testing, covered, largest);
      pools
          .parts()
          .forEach(part -> splits.computeIfAbsent(part.size(), size -> split(figures, size)));
    }
    return new Plan(pools, splits, testing, covered);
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
   * The allowed size, up to {@code largest}, with the least cost for each specimen, among those
   * that meet any least sensitivity. Under an IID distribution this is Dorfman's size for an
   * infinite population.
   */
  public int bestSize(SymmetricDistribution distribution, long largest) {
    int limit = largest(distribution, largest);
    PoolFigures figures = figures(distribution, limit);
    IntegerPartitionProblem costs = problem(figures, sizes.upTo(limit), largest);
    String sensitive = aim.minSensitivity() > 0 ? " and meets the least sensitivity" : "";
    String reason = "no allowed size is " + largest + " or less" + sensitive;
    return Arrays.stream(costs.sizes())
        .filter(size -> figures.missRate(size) <= aim.allowedMissRate())
        .boxed()
        .min(Comparator.comparingDouble(size -> costs.cost(size) / size))
        .orElseThrow(() -> new UnsolvedException(Status.INFEASIBLE, reason));
  }

  private int largest(SymmetricDistribution distribution, long total) {
    int known = distribution.isExtendable() ? Integer.MAX_VALUE : distribution.size();
    int largest = sizes.largest(Math.min(total, Math.min(known, testing.largestAllowed())));
    if (largest > testing.limit()) {
      throw new IllegalArgumentException(
          String.format(
              "pools could hold %s specimens or more, and the limit for %s pools is %s; give a"
                  + " largest size",
              sizes.largest(total),
              testing.dilution() == null ? protocol() : "diluted",
              testing.limit()));
    }
    return largest;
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
    if (testing.dilution() != null || aim.weighsMisses()) {
      throw new IllegalArgumentException(
          "a plan by "
              + what
              + " takes no dilution, and does not weigh misses: the formulas here are for specimens"
              + " that are alike");
    }
    if (!(solver instanceof PathSolver paths)) {
      throw new UnsolvedException(
          Status.UNSUPPORTED,
          solver.name() + " does not take a network, which a plan by " + what + " needs");
    }
    return paths.shortestPath(network.get(), options);
  }
}
