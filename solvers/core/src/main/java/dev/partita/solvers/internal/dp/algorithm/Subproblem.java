package dev.partita.solvers.internal.dp.algorithm;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.relaxation.Greedy;
import dev.partita.solvers.internal.dp.relaxation.Incumbent;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.search.Attempt;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An instance, with what the algorithms have learnt about it so far. As a {@link Search}, it tries
 * each {@link Algorithm} that applies, in order, until one does not give up. An algorithm that has
 * a share takes turns with the rest of the list. An algorithm that makes a simpler instance hands
 * it to {@link #solve}.
 */
public final class Subproblem implements Search {
  /** The algorithms that are taking turns with this search, on an instance that it comes from. */
  private record AtWork(String name, @Nullable AtWork outer) {}

  /** It has no size that cannot be used, and no limit that cannot bind. */
  public final Instance instance;

  public final SolveContext context;

  /** Which sums the sizes can make, once an algorithm has found that out. */
  public @Nullable LongPredicate makesSum;

  /** The algorithms for simpler instances, and those that are still to try on this one. */
  private final List<Algorithm> algorithms;

  private List<Algorithm> untried;
  private @Nullable AtWork atWork;
  private @Nullable Search running;
  private String runningName = "";

  /** The best partition and bound of the algorithms that gave up. */
  private Outcome reached = Outcome.GAVE_UP;

  private @Nullable Incumbent incumbent;
  private boolean lpTried;
  private @Nullable Boolean totalBinds;

  public Subproblem(Instance instance, List<Algorithm> algorithms, SolveContext context) {
    this.instance = instance.usable();
    this.algorithms = algorithms;
    this.context = context;
    untried = algorithms;
  }

  @Override
  public @Nullable Outcome advance() {
    if (running == null && instance.isSettled()) {
      return Outcome.proven(instance.isMet() ? Partition.of() : null);
    }
    for (Outcome outcome = step(); outcome != null; outcome = step()) {
      if (!outcome.gaveUp()) {
        return outcome.note().isEmpty() ? outcome.withNote(runningName) : outcome;
      }
      reached = bestOf(reached, outcome);
      running = null;
      if (untried.isEmpty()) {
        return soFar();
      }
    }
    return null;
  }

  private @Nullable Outcome step() {
    if (running == null) {
      running = new Attempt(this::startNext);
    }
    return running.advance();
  }

  private Search startNext() {
    for (int i = 0; i < untried.size(); i++) {
      Algorithm algorithm = untried.get(i);
      if (!isAtWork(algorithm) && algorithm.applies(this)) {
        untried = untried.subList(i + 1, untried.size());
        runningName = algorithm.label();
        Scheduler.Share share = algorithm.share(this);
        return share == null ? start(algorithm) : inTurns(algorithm, share);
      }
    }
    untried = List.of();
    return Search.ended(Outcome.GAVE_UP);
  }

  private boolean isAtWork(Algorithm algorithm) {
    for (AtWork each = atWork; each != null; each = each.outer) {
      if (each.name.equals(algorithm.label())) {
        return true;
      }
    }
    return false;
  }

  private Search start(Algorithm algorithm) {
    context.statistics().started(algorithm.label());
    return algorithm.start(this);
  }

  /** The rest of the list does not start the same algorithm again on its simpler instances. */
  private Search inTurns(Algorithm algorithm, Scheduler.Share share) {
    Subproblem rest = solve(instance);
    rest.atWork = new AtWork(algorithm.label(), atWork);
    rest.untried = untried;
    rest.makesSum = makesSum;
    untried = List.of();
    return new Scheduler(this::bestOf, context.statistics())
        .add(() -> rest, Scheduler.Share.FULL)
        .add(() -> start(algorithm), share);
  }

  private Outcome bestOf(Outcome one, Outcome later) {
    return one.and(later, instance::isCheaper);
  }

  @Override
  public Outcome soFar() {
    Outcome own =
        incumbent == null
            ? reached
            : bestOf(reached, Outcome.givenUp(best(), incumbent.boundOnCost()));
    return running == null ? own : bestOf(own, running.soFar());
  }

  /** The best partition that is known, if any. */
  public @Nullable Partition best() {
    return incumbent != null && incumbent.exists() ? incumbent.partition() : reached.partition();
  }

  /**
   * Whether the total is what limits the parts: the largest parts can reach it, and under an
   * inequality the parts that gain most do not meet it.
   */
  public boolean totalBinds() {
    if (totalBinds == null) {
      totalBinds =
          Infeasibility.canReach(instance)
              && (instance.isExact() || Greedy.optimum(instance) == null);
    }
    return totalBinds;
  }

  /** Whether there is an LP to search from. The first call solves it. */
  public boolean hasLp() {
    if (!lpTried) {
      lpTried = true;
      Limits limits = instance.limits();
      LpRelaxation lp =
          !limits.limitsSizes() && (instance.isExact() || limits.limitsParts()) && totalBinds()
              ? LpRelaxation.of(instance)
              : null;
      incumbent = lp == null ? null : new Incumbent(lp, Double.POSITIVE_INFINITY);
    }
    return incumbent != null;
  }

  /** The state of the search from the LP's optimum, for a subproblem that {@link #hasLp()}. */
  public Incumbent incumbent() {
    return Objects.requireNonNull(incumbent);
  }

  /** The search of a simpler instance. */
  public Subproblem solve(Instance simpler) {
    Subproblem other = new Subproblem(simpler, algorithms, context);
    other.atWork = atWork;
    return other;
  }

  /**
   * The same by the later algorithms, for an instance whose LP is solved. It may be called
   * infeasible if no partition is under the cutoff.
   */
  public Subproblem solve(LpRelaxation lp, double cutoff) {
    Subproblem simpler = solve(lp.instance);
    simpler.untried = untried;
    simpler.incumbent = new Incumbent(lp, cutoff);
    simpler.lpTried = true;
    return simpler;
  }

  /** The search of the partitions that have these parts. */
  public Search solveWith(Partition parts) {
    Subproblem rest = solve(instance.require(parts));
    rest.makesSum = makesSum;
    double cost = instance.costAtLeast(parts);
    return rest.map(
        outcome -> outcome.map(parts::plus).withBound(Math.nextDown(outcome.bound() + cost)));
  }
}
