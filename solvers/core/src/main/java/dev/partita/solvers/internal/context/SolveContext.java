package dev.partita.solvers.internal.context;

import dev.partita.problem.SolveOptions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one solve carries to a backend's method. */
public record SolveContext(
    SolveOptions options, Deadline deadline, SolveStatistics statistics, Tracker tracker) {
  /** Starts the clock and the statistics. */
  public static SolveContext start(SolveOptions options) {
    return new SolveContext(options, new Deadline(options), new SolveStatistics(), Tracker.NONE);
  }

  public SolveContext with(Tracker other) {
    return new SolveContext(options, deadline, statistics, other);
  }

  public SolveContext with(Deadline other) {
    return new SolveContext(options, other, statistics, tracker);
  }

  /**
   * Between two steps of a search: ends the solve if a limit has passed, its gap is met, or its
   * listener says so.
   */
  public void step() {
    tracker.pollAtStep();
    deadline.check();
  }

  /** Counts the time that some work takes as solving, and not as building. */
  public <T extends @Nullable Object> T solving(Supplier<T> work) {
    return statistics.solving(work);
  }
}
