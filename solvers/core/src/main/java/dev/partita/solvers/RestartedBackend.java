package dev.partita.solvers;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Restarts;
import dev.partita.solvers.internal.search.Scheduler;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The turns of a backend that cannot be paused, in one solve. A ranking or a tie-break has many
 * instances that are alike, so what one shows carries over to the next. Work that was in vain puts
 * the backend's turns off. Once it has answered, its delay is no longer than that answer took.
 */
final class RestartedBackend {
  /** Loading a library, or its presolve of many sizes, cannot be cut short by a time limit. */
  private static final int FIRST_TURNS_LEFT = 3;

  final Backend backend;
  private final Method.Schedule schedule;
  private final Restarts restarts;
  private long delay;

  RestartedBackend(Backend backend) {
    this.backend = backend;
    schedule = Objects.requireNonNull(backend.method().schedule());
    restarts = new Restarts(schedule.steps(), schedule.nanosPerStep());
    delay = schedule.delay();
  }

  /** Its share of the next instance. */
  Scheduler.Share share() {
    return new Scheduler.Share(
        (double) delay + (double) restarts.nanosInVain() * schedule.ratio(), schedule.ratio());
  }

  /** Whether a turn can start without much risk of ending long after the time limit. */
  boolean hasTime(Deadline deadline) {
    long needed = FIRST_TURNS_LEFT * schedule.steps() * schedule.nanosPerStep();
    return deadline.remaining().map(left -> left.toNanos() > needed).orElse(true);
  }

  /** Takes a turn, and returns null if that ran out. A backend that fails gives up. */
  @Nullable Outcome turn(Instance instance, SolveContext context, boolean isLast) {
    Method method = backend.method();
    Minimiser cheapest = method.presolved(method.cheapest(), context.options());
    try {
      Outcome outcome =
          restarts.turn(
              turn ->
                  Outcome.proven(cheapest.minimise(instance, turn)).withNote(method.algorithm()),
              isLast,
              context);
      delay = outcome == null ? delay : Math.min(delay, restarts.lastNanos());
      return outcome;
    } catch (UnsolvedException e) {
      if (e.status() == Status.TIME_LIMIT) {
        throw e;
      }
      // If the turn ended because the gap was met, this ends the solve.
      context.tracker().poll();
      return Outcome.GAVE_UP;
    }
  }
}
