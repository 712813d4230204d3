package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.instance.Objective;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The tracker of a solve by partitions. It checks every partition that it is offered, and costs it
 * from the problem.
 */
final class PartitionTracker extends SolveTracker {
  private final Instances instances;
  private final Instance root;
  private final Objective objective;
  private boolean mayStartGreedily;
  private @Nullable Partition lastOffered;

  PartitionTracker(
      IntegerPartitionProblem problem,
      Instances instances,
      Instance root,
      Objective objective,
      Method method,
      SolveContext context) {
    super(problem, root.usable().sizes().length, context);
    this.instances = instances;
    this.root = root.usable();
    this.objective = objective;
    mayStartGreedily =
        method.hasGreedyStart && this.root.sizes().length <= GreedyStart.MOST_COLUMNS;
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
      ended(
          () -> {
            if (optimum != null) {
              offer(optimum);
              bound(objective.isMinimax() ? Double.NEGATIVE_INFINITY : root.boundFrom(optimum));
            }
          });
      return optimum;
    };
  }

  @Override
  void startGreedily() {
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
      improve(() -> objective.solution(root.fixed().plus(parts)));
    }
  }

  /** Costs that were scaled down get no bound. */
  @Override
  public void bound(double least) {
    if (!Double.isFinite(least) || instances.isScaled()) {
      return;
    }
    BigDecimal value = new BigDecimal(least);
    if (!objective.isMinimax()) {
      value = new BigDecimal(root.tolerance().raised(least)).add(objective.value(root.fixed()));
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
}
