package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.SolveStatistics;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.presolve.ItemFixing;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a solve: validate, rank, break ties, presolve, call the backend's method, and cost
 * exactly. Each of the middle steps wraps the one after it, and may call it many times.
 */
public final class Pipeline {
  /**
   * Costs are scaled down if they might overflow, which can take digits from those below 2^-1022.
   * On 2^63 parts that loses at most 2^-1011, which is nothing beside a total cost above this.
   */
  private static final double FAINTEST_SCALED_COST = 0x1p-700;

  /** A core that is not solved within so many steps is a hard one, and is left. */
  private static final long CORE_STEPS = 24;

  private final IntegerPartitionProblem problem;
  private final Method method;
  private final SolveContext context;

  /** Null until the objective is known. A regret's takes a solve for each scenario. */
  private @Nullable SolveTracker tracker;

  private Pipeline(IntegerPartitionProblem problem, Method method, SolveContext context) {
    this.problem = problem;
    this.method = method;
    this.context = context;
  }

  /**
   * The problem as far as a method must support it. The pipeline ranks the items of a size itself,
   * so a ranking asks no more of the method than one answer does.
   */
  public static IntegerPartitionProblem asked(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    return conditions.top() == 1 ? problem : problem.withConditions(conditions.withTop(1));
  }

  /** Solves a checked problem that the backend has not refused. */
  public static SolveResult run(
      String backend, Method method, IntegerPartitionProblem problem, SolveOptions options) {
    SolveContext context = SolveContext.start(options);
    // A gap and a listener are about the whole problem, so they keep all its items.

    boolean isWatched = options.gap() > 0 || options.listener().isPresent();
    ItemFixing fixing = method.takesShortcuts && !isWatched ? ItemFixing.of(problem) : null;
    return fixing == null
        ? new Pipeline(problem, method, context).result(backend)
        : afterFixing(fixing, backend, method, context);
  }

  private static SolveResult afterFixing(
      ItemFixing fixing, String backend, Method method, SolveContext context) {
    ItemFixing.Rest core = fixing.core();
    if (core != null) {
      SolveContext brief = context.with(context.deadline().forSteps(CORE_STEPS));
      SolveResult result = new Pipeline(core.problem(), method, brief).result(backend);
      result.progress().incumbent().ifPresent(best -> fixing.offer(core, best, false));
      context.statistics().forgetAlgorithm();
    }
    if (fixing.isSolved()) {
      return new SolveResult.Optimal(
          List.of(fixing.solution()), context.statistics().effort(backend, "item-fixing"));
    }
    ItemFixing.Rest rest = fixing.rest();
    SolveResult result = new Pipeline(rest.problem(), method, context).result(backend);
    if (result instanceof SolveResult.Optimal best) {
      fixing.offer(rest, best.ranked().get(0), true);
      return new SolveResult.Optimal(List.of(fixing.solution()), best.effort());
    }
    Progress ofRest = result.progress();
    ofRest.incumbent().ifPresent(best -> fixing.offer(rest, best, false));
    Progress whole =
        ofRest.bound().isEmpty()
            ? Progress.NONE
            : Progress.NONE.withBound(fixing.bound(rest, ofRest.bound().getAsDouble()));
    return new SolveResult.NoAnswer(
        result.status(), result.reason(), whole.withIncumbent(fixing.solution()), result.effort());
  }

  private SolveResult result(String backend) {
    SolveStatistics statistics = context.statistics();
    try {
      List<Solution> ranked = MemoryGuard.guarded(this::ranked);
      return new SolveResult.Optimal(ranked, effort(backend, statistics.algorithm()));
    } catch (UnsolvedException e) {
      if (e.status() == Status.INFEASIBLE) {
        return new SolveResult.Infeasible(e.reason(), effort(backend, statistics.algorithm()));
      }
      Progress progress = tracker == null ? Progress.NONE : tracker.reached();
      if (tracker != null && tracker.hasOptimum()) {
        return new SolveResult.Optimal(
            List.of(progress.incumbent().orElseThrow()),
            effort(backend, statistics.algorithm().or(() -> Optional.of("closed-gap"))));
      }
      Effort effort = effort(backend, statistics.lastStarted());
      return new SolveResult.NoAnswer(e.status(), e.reason(), progress, effort)
          .answering(problem, context.options());
    }
  }

  /** If the method was never given a size, the solve ended in the steps before it. */
  private Effort effort(String backend, Optional<String> algorithm) {
    SolveStatistics statistics = context.statistics();
    return statistics.effort(
        backend, algorithm.orElse(statistics.sizes() == 0 ? "presolve" : method.algorithm()));
  }

  private List<Solution> ranked() {
    // The backend's method, behind presolve.
    Minimiser cheapest =
        settlingTrivial(
            checkingDigits(method.presolved(counted(method.cheapest()), context.options())),
            Instance::hasGains);
    if (problem.hasChoices()) {
      ChoiceSteps steps = new ChoiceSteps(problem, method, cheapest, context);
      tracker = steps;
      return steps.ranked();
    }

    // Validate: take the least counts off the total, and look for a simple reason to be infeasible.
    // A regret needs each scenario's own optimum first.
    Instances instances = new Instances(problem);
    Instance root = instances.root();
    Objective objective =
        Objective.of(instances, costs -> optimum(instances.root(costs), cheapest));
    PartitionTracker own =
        new PartitionTracker(problem, instances, root, objective, method, context);
    tracker = own;
    context.deadline().check();
    Minimiser best =
        own.around(
            objective.isMinimax()
                ? settlingTrivial(counted(minimax(method, objective)), any -> true)
                : cheapest);

    // Break ties among the optima of each part of the ranking.
    Minimiser tieBroken =
        problem.conditions().fewestParts() ? new FewestParts(best, objective, method) : best;

    // Rank, and cost each partition exactly from the problem's own doubles.
    List<Partition> ranked =
        Ranking.best(root, tieBroken, objective, problem.conditions(), method, context);
    if (ranked.isEmpty()) {
      throw Infeasibility.unexplained(problem);
    }
    if (problem.conditions().top() == 1) {
      return List.of(objective.solution(ranked.get(0)));
    }

    // Rank the ways to make those partitions from the items.
    List<Solution> solutions = ranked.stream().map(objective::solution).toList();
    return ItemRanking.best(problem, solutions, objective, context.deadline());
  }

  private Partition optimum(Instance instance, Minimiser cheapest) {
    Partition rest = cheapest.minimise(instance, context);
    if (rest == null) {
      throw Infeasibility.unexplained(problem);
    }
    return instance.fixed().plus(rest);
  }

  private static Minimiser minimax(Method method, Objective objective) {
    Method.Minimax minimax =
        Objects.requireNonNull(method.minimax, "the method takes no scenarios");
    return (instance, context) -> minimax.minimise(instance, objective, context);
  }

  private static Minimiser counted(Minimiser method) {
    return (instance, context) -> {
      context.statistics().given(instance.sizes().length);
      return method.minimise(instance, context);
    };
  }

  /**
   * Drops what cannot be used, and answers for the method if no part is needed and none can gain,
   * or no size is left.
   */
  private static Minimiser settlingTrivial(Minimiser next, Predicate<Instance> canGain) {
    return (given, context) -> {
      context.deadline().check();
      Instance instance = given.usable();
      if (instance.isMet() && (instance.sizes().length == 0 || !canGain.test(instance))) {
        return Partition.of();
      }
      return instance.sizes().length == 0 ? null : next.minimise(instance, context);
    };
  }

  private static Minimiser checkingDigits(Minimiser next) {
    return (instance, context) -> {
      Partition rest = next.minimise(instance, context);
      if (rest != null
          && instance.tolerance().kind() == Tolerance.Kind.BLURRED
          && instance.tolerance(rest).scale() < FAINTEST_SCALED_COST) {
        throw new UnsolvedException(
            Status.IMPRECISE,
            "the costs span more than 500 orders of magnitude; forbid the costliest sizes instead");
      }
      return rest;
    };
  }
}
