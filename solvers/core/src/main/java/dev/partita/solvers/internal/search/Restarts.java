package dev.partita.solvers.internal.search;

import dev.partita.problem.Conditions;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets work that cannot be paused take turns in a {@link Scheduler}. Each turn starts from the
 * beginning, and is four times as long as the one before. So the turns that run out add up to less
 * than 4/3 of the work that the answer needs. A turn is limited by the steps of a {@link Deadline}.
 */
public final class Restarts {
  private static final int GROWTH = 4;

  private final long firstSteps;
  private final long nanosPerStep;
  private long stepsInVain;
  private long lastSteps;

  /** A step counts as so much work, beyond any that the turn counts itself. */
  public Restarts(long firstSteps, long nanosPerStep) {
    this.firstSteps = firstSteps;
    this.nanosPerStep = nanosPerStep;
  }

  /** The work of the turns that did not end. */
  public long nanosInVain() {
    return stepsInVain * nanosPerStep;
  }

  /** The work of the latest turn. */
  public long lastNanos() {
    return lastSteps * nanosPerStep;
  }

  /**
   * Takes a turn, and returns null if that ran out. The last search left has no end to its turn.
   */
  public @Nullable Outcome turn(
      Function<SolveContext, Outcome> work, boolean isLast, SolveContext context) {
    Deadline turn =
        context
            .deadline()
            .forSteps(isLast ? Conditions.UNLIMITED : firstSteps + (GROWTH - 1) * stepsInVain);
    try {
      return work.apply(context.with(turn));
    } catch (UnsolvedException e) {
      if (!turn.isOutOfSteps()) {
        throw e;
      }
      stepsInVain += turn.steps();
      return null;
    } finally {
      lastSteps = turn.steps();
      context.statistics().count(lastNanos());
    }
  }
}
