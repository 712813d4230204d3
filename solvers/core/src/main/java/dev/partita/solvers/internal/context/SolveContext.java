package dev.partita.solvers.internal.context;

import dev.partita.problem.SolveOptions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one solve carries to a backend's method. */
public record SolveContext(SolveOptions options, Deadline deadline, SolveStatistics statistics) {
  /** Starts the clock and the statistics. */
  public static SolveContext start(SolveOptions options) {
    return new SolveContext(options, new Deadline(options), new SolveStatistics());
  }

  /** Counts the time that some work takes as solving, and not as building. */
  public <T extends @Nullable Object> T solving(Supplier<T> work) {
    return statistics.solving(work);
  }
}
