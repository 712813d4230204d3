package dev.partita.solvers.internal.portfolio;

import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One solve by several backends that take turns on one thread. No backend can tell beforehand
 * whether it will be the fastest, so each gets a fixed share of the work, and the first to end
 * gives the answer. The solve then takes at most a constant factor more work than the best of them
 * would alone. Work is counted and not timed, so the answer is the same on every run.
 *
 * <p>The backends that can be paused run as {@link Interleaved} searches. They end nearly every
 * instance before the first of the {@link Restarts} is due.
 */
public final class Portfolio {
  private final Stepwise first;
  private final @Nullable Stepwise second;
  private final List<Restartable> others;

  /** Null until an instance needs them. */
  private @Nullable List<Restarts> restarts;

  private PartitionSolver answerer;
  private boolean firstGaveUp;
  private boolean turnAnsweredLast;

  /** The second backend takes part only in unconstrained instances. */
  public Portfolio(Stepwise first, @Nullable Stepwise second, List<Restartable> others) {
    this.first = first;
    this.second = second;
    this.others = others;
    answerer = first;
  }

  /** The last backend but the first that has answered an instance, or else the first. */
  public PartitionSolver answerer() {
    return answerer;
  }

  /** Whether some instance was too large for the first backend. */
  public boolean firstGaveUp() {
    return firstGaveUp;
  }

  /** The first backend's method, with every instance shared among the backends. */
  public Method method() {
    return first.method().withCheapest(this::minimise).withShortcut(this::fewestParts);
  }

  /**
   * The shortcut solves the last instance again, by the first backend alone. So it is left out
   * where that backend was too slow for the instance.
   */
  private @Nullable Partition fewestParts(
      Instance instance, Partition optimum, SolveContext context) {
    Method.Shortcut shortcut = turnAnsweredLast ? null : first.method().shortcut();
    return shortcut == null ? null : shortcut.fewestParts(instance, optimum, context);
  }

  @Nullable Partition minimise(Instance instance, SolveContext context) {
    turnAnsweredLast = false;
    Interleaved searches =
        new Interleaved(
            first, instance.limits().isUnconstrained() ? second : null, instance, context);
    Outcome outcome = restarts == null ? searches.runUntil(leastHeadStart()) : null;
    if (outcome == null || outcome.gaveUp()) {
      outcome = withRestarts(searches, instance, context);
    }
    if (second != null && searches.secondAnswered()) {
      answerer = second;
    }
    return outcome.answer(context);
  }

  private double leastHeadStart() {
    double least = Double.POSITIVE_INFINITY;
    for (Restartable other : others) {
      least = Math.min(least, (double) other.schedule().headStart());
    }
    return least;
  }

  private Outcome withRestarts(Interleaved searches, Instance instance, SolveContext context) {
    restarts = restarts == null ? others.stream().map(Restarts::new).toList() : restarts;
    List<Restarts> left = new ArrayList<>(restarts);
    Deadline deadline = context.deadline();
    while (true) {
      Outcome own =
          searches.runUntil(
              left.stream().mapToDouble(Restarts::due).min().orElse(Double.POSITIVE_INFINITY));
      if (own != null && (!own.gaveUp() || left.isEmpty())) {
        return own;
      }
      Restarts next;
      Outcome outcome = Outcome.GAVE_UP;
      if (own == null) {
        next = Collections.min(left, Comparator.comparingDouble(Restarts::due));
        if (next.hasTime(deadline) && next.backend.unavailableReason().isEmpty()) {
          // The tracker is about to follow the other backend in place of these searches.
          searches.reportToTracker();
          outcome = next.turn(instance, context);
        }
      } else {
        firstGaveUp = true;
        next = Collections.min(left, Comparator.comparingDouble(Restarts::weightedWork));
        if (deadline.offTheClock(next.backend::unavailableReason).isEmpty()) {
          outcome =
              left.size() == 1 ? next.lastTurn(instance, context) : next.turn(instance, context);
        }
      }
      if (outcome != null && !outcome.gaveUp()) {
        answerer = next.backend;
        turnAnsweredLast = true;
        return outcome;
      }
      if (outcome != null) {
        left.remove(next);
      }
    }
  }
}
