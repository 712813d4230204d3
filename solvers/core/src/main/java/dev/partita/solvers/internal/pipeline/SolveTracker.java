package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.problem.internal.CostOverflowException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.instance.Objective;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a solve's best partition and bound, tells its listener, and ends it at its gap. It checks
 * every partition that it is offered, and costs it from the problem. It does nothing until the
 * solve is cut short, unless there is a gap or a listener.
 */
final class SolveTracker implements Tracker {
  /**
   * A poll takes about a tenth of this counted work for each column, so polls add a tenth to a
   * search.
   */
  private static final long NANOS_PER_COLUMN = 1_000;

  private final IntegerPartitionProblem problem;
  private final Instances instances;
  private final Instance root;
  private final Objective objective;
  private final SolveContext context;
  private final double gap;
  private final Progress.@Nullable Listener listener;

  private boolean mayStartGreedily;
  private Runnable offers = SolveTracker::offerNothing;
  private @Nullable Partition lastOffered;
  private Progress best = Progress.NONE;
  private Progress heard = Progress.NONE;
  private long nextPoll;

  /** Whether the bound equals the incumbent's exact cost, and not only its rounded one. */
  private boolean isClosed;

  SolveTracker(
      IntegerPartitionProblem problem,
      Instances instances,
      Instance root,
      Objective objective,
      Method method,
      SolveContext context) {
    this.problem = problem;
    this.instances = instances;
    this.root = root.usable();
    this.objective = objective;
    this.context = context;
    gap = problem.conditions().top() > 1 ? 0 : context.options().gap();
    listener = context.options().listener().orElse(null);
    mayStartGreedily =
        method.hasGreedyStart() && this.root.sizes().length <= GreedyStart.MOST_COLUMNS;
  }

  private static void offerNothing() {}

  private boolean isWatched() {
    return gap > 0 || listener != null;
  }

  /**
   * Follows a method on the whole instance. The other instances of a ranking or a tie-break say
   * nothing of the optimum.
   */
  @SuppressWarnings("ReferenceEquality")
  Minimiser around(Minimiser method) {
    return (instance, given) -> {
      if (instance.usable() != root) {
        return method.minimise(instance, given);
      }
      if (isWatched()) {
        if (mayStartGreedily) {
          context.statistics().started("greedy");
        }
        startGreedily();
        poll();
      }
      Partition optimum = method.minimise(instance, given.with(this));
      offers =
          optimum == null
              ? SolveTracker::offerNothing
              : () -> {
                offer(optimum);
                bound(objective.isMinimax() ? Double.NEGATIVE_INFINITY : root.boundFrom(optimum));
              };
      if (listener != null) {
        offers.run();
        // If nothing is left to do, the answer stands whatever the listener says.
        if (!tell(listener)
            && (problem.conditions().top() > 1 || problem.conditions().fewestParts())) {
          throw stopped();
        }
      }
      return optimum;
    };
  }

  private void startGreedily() {
    if (mayStartGreedily) {
      mayStartGreedily = false;
      // A minimax instance's own costs are those of one scenario at most.
      new GreedyStart(root).reportTo(objective.isMinimax() ? restricted() : this);
    }
  }

  @Override
  public void offer(Partition parts) {
    if (parts.equals(lastOffered)) {
      return;
    }
    lastOffered = parts;
    if (root.sense().admits(parts.total(), root.total()) && root.admits(parts)) {
      try {
        improve(Progress.NONE.withIncumbent(objective.solution(root.fixed().plus(parts))));
      } catch (CostOverflowException e) {
        // A partition whose cost is no double cannot be reported.
      }
    }
  }

  /**
   * Every cost is a multiple of the step, so the bound rises to the next one. Costs that were
   * scaled down get no bound.
   */
  @Override
  public void bound(double least) {
    if (!Double.isFinite(least) || instances.isScaled()) {
      return;
    }
    BigDecimal value = new BigDecimal(least);
    if (!objective.isMinimax()) {
      double step = root.tolerance().step();
      double raised = Math.ceil(least / step) * step;
      value =
          new BigDecimal(Double.isFinite(raised) ? raised : least)
              .add(objective.value(root.fixed()));
    }
    double bound = objective.boundOnCost(value);
    if (Double.isFinite(bound)) {
      improve(Progress.NONE.withBound(bound));
      BigDecimal exact = value;
      isClosed |=
          gap > 0
              && best.incumbent()
                  .filter(
                      found ->
                          found.cost() == bound
                              && objective.value(found.partition()).compareTo(exact) <= 0)
                  .isPresent();
    }
  }

  private void improve(Progress found) {
    best = best.improvedBy(found, problem);
  }

  @Override
  public void follow(Runnable other) {
    offers = other;
  }

  @Override
  public void pollAtStep() {
    long work = context.statistics().work();
    if (isWatched() && work >= nextPoll) {
      nextPoll = work + NANOS_PER_COLUMN * root.sizes().length;
      poll();
    }
  }

  @Override
  public void poll() {
    if (!isWatched()) {
      return;
    }
    offers.run();
    if (listener != null && !tell(listener)) {
      throw stopped();
    }
    if (gap > 0 && best.isWithin(gap)) {
      throw new UnsolvedException(
          Status.IMPRECISE, "the best partition is proven to be within the gap");
    }
  }

  /** Returns whether the solve should go on. */
  private boolean tell(Progress.Listener told) {
    boolean isNews = !best.equals(heard);
    heard = best;
    return !isNews || told.improved(best);
  }

  private static UnsolvedException stopped() {
    return new UnsolvedException(Status.TIME_LIMIT, "the listener stopped the solve");
  }

  @Override
  public Tracker restricted() {
    SolveTracker whole = this;
    return new Tracker() {
      @Override
      public void offer(Partition parts) {
        whole.offer(parts);
      }

      @Override
      public void follow(Runnable other) {
        whole.follow(other);
      }

      @Override
      public void poll() {
        whole.poll();
      }
    };
  }

  /** Whether the solve ended at its gap with an incumbent that is the answer in every respect. */
  boolean hasOptimum() {
    return isClosed && !problem.conditions().fewestParts();
  }

  /** What a solve that was cut short has reached. The listener hears it too. */
  Progress reached() {
    try {
      offers.run();
      if (best.incumbent().isEmpty() || best.bound().isEmpty()) {
        startGreedily();
      }
    } catch (OutOfMemoryError e) {
      // The search that filled the heap is still held here, and what was known before stands.
      offers = SolveTracker::offerNothing;
    }
    if (listener != null) {
      tell(listener);
    }
    return best;
  }
}
