package dev.partita.solvers.internal.portfolio;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * The turns of one {@link Restartable} backend in one solve. Each turn is four times as long as the
 * one before, so the turns that run out add up to less than 4/3 of the work that the answer needs.
 *
 * <p>A ranking or a tie-break has many instances that are alike, so what one shows carries over to
 * the next. Work that was in vain puts the backend's turns off. Once it has answered, the first
 * backend's head start is no longer than that answer took.
 */
final class Restarts {
  private static final int GROWTH = 4;

  /** Loading a library, or its presolve of many sizes, cannot be cut short by a time limit. */
  private static final int FIRST_TURNS_LEFT = 3;

  final Restartable backend;
  private final Restartable.Schedule schedule;
  private long headStart;
  private long stepsInVain;

  Restarts(Restartable backend) {
    this.backend = backend;
    schedule = backend.schedule();
    headStart = schedule.headStart();
  }

  /** Its share of the next instance. */
  Scheduler.Share share() {
    double inVain = (double) stepsInVain * (double) schedule.nanosPerStep() * schedule.ratio();
    return new Scheduler.Share((double) headStart + inVain, schedule.ratio());
  }

  /** Whether a turn can start without much risk of ending long after the time limit. */
  boolean hasTime(Deadline deadline) {
    long needed = FIRST_TURNS_LEFT * schedule.steps() * schedule.nanosPerStep();
    return deadline.remaining().map(left -> left.toNanos() > needed).orElse(true);
  }

  /**
   * Takes a turn, and returns null if that ran out. The last backend left has no end to its turn.
   */
  @Nullable Outcome turn(Instance instance, SolveContext context, boolean isLast) {
    long steps = isLast ? Conditions.UNLIMITED : schedule.steps() + (GROWTH - 1) * stepsInVain;
    Method method = backend.method();
    Minimiser cheapest = method.presolved(method.cheapest(), context.options());
    Deadline turn = context.deadline().forSteps(steps);
    try {
      Partition optimum = cheapest.minimise(instance, context.with(turn));
      headStart = Math.min(headStart, turn.steps() * schedule.nanosPerStep());
      return Outcome.proven(optimum).withNote(method.algorithm());
    } catch (UnsolvedException e) {
      if (e.status() == Status.TIME_LIMIT && !turn.isOutOfSteps()) {
        throw e;
      }
      // If the turn ended because the gap was met, this ends the solve.
      context.tracker().poll();
      stepsInVain += turn.steps();
      context.statistics().count(turn.steps() * schedule.nanosPerStep());
      return turn.isOutOfSteps() ? null : Outcome.GAVE_UP;
    }
  }
}
