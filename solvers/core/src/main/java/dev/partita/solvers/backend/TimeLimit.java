package dev.partita.solvers.backend;

import dev.partita.problem.UnsolvedException;
import java.time.Duration;
import java.util.Optional;

/** The clock of the solve that a backend's method is part of. */
public interface TimeLimit {
  /**
   * Ends the solve if the time is up or the thread is interrupted. Call it in any long loop, and
   * let its {@link UnsolvedException} pass.
   */
  void check();

  /**
   * The time that is left, to hand to a library that keeps its own clock; empty without a limit.
   */
  Optional<Duration> remaining();
}
