package dev.partita.solvers.internal.context;

import dev.partita.problem.SolveOptions;

/** What one solve carries to a backend's method. */
public record SolveContext(SolveOptions options, Deadline deadline, SolveStatistics statistics) {
  /** Starts the clock and the statistics. */
  public static SolveContext start(SolveOptions options) {
    return new SolveContext(options, new Deadline(options), new SolveStatistics());
  }
}
