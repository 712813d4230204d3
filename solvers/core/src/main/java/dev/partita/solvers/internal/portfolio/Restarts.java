package dev.partita.solvers.internal.portfolio;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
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

  /** The first backend's counted work on an instance, at which the next turn comes. */
  double due() {
    return (double) headStart + weighted(stepsInVain);
  }

  /** Once the first backend has given up, the backend with the least of this goes next. */
  double weightedWork() {
    return weighted(schedule.steps() + stepsInVain);
  }

  private double weighted(long steps) {
    return (double) steps * (double) schedule.nanosPerStep() * schedule.ratio();
  }

  /** Whether a turn can start without much risk of ending long after the time limit. */
  boolean hasTime(Deadline deadline) {
    long needed = FIRST_TURNS_LEFT * schedule.steps() * schedule.nanosPerStep();
    return deadline.remaining().map(left -> left.toNanos() > needed).orElse(true);
  }

  /** Takes a turn, and returns null if that ran out. */
  @Nullable Outcome turn(Instance instance, SolveContext context) {
    return run(instance, context, schedule.steps() + (GROWTH - 1) * stepsInVain);
  }

  /** Takes a turn that has no end, for a backend that is the last one left. */
  @Nullable Outcome lastTurn(Instance instance, SolveContext context) {
    return run(instance, context, Conditions.UNLIMITED);
  }

  private @Nullable Outcome run(Instance instance, SolveContext context, long steps) {
    Method method = backend.method();
    Minimiser cheapest = method.presolved(method.cheapest(), context.options());
    Deadline turn = context.deadline().forSteps(steps);
    try {
      Partition optimum =
          MemoryGuard.<@Nullable Partition>guarded(
              () -> cheapest.minimise(instance, context.with(turn)));
      headStart = Math.min(headStart, turn.steps() * schedule.nanosPerStep());
      return Outcome.proven(optimum).withNote(method.algorithm());
    } catch (UnsolvedException e) {
      if (e.status() == Status.TIME_LIMIT && !turn.isOutOfSteps()) {
        throw e;
      }
      // If the turn ended because the gap was met, this ends the solve.
      context.tracker().poll();
      stepsInVain += turn.steps();
      return turn.isOutOfSteps() ? null : Outcome.GAVE_UP;
    }
  }
}
