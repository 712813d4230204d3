package dev.partita.solvers.internal.context;

import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/** One solve's clock. It starts when it is made. */
public final class Deadline {
  private static final int STEPS_PER_CHECK = 64;

  private final long start = System.nanoTime();
  private final long limitNanos;
  private final long workLimit;
  private long steps;

  public Deadline(SolveOptions options) {
    workLimit = options.workLimit();
    limitNanos = options.timeLimit().map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }

  /**
   * Counts a step, and ends the solve with an {@link UnsolvedException} if a limit has passed or
   * the thread is interrupted.
   */
  public void check() {
    if (++steps > workLimit) {
      throw new UnsolvedException(
          Status.TIME_LIMIT,
          "no answer within " + workLimit + (workLimit == 1 ? " step" : " steps"));
    }
    checkClock();
  }

  /** The same without the step, for a caller that only waits. */
  void checkClock() {
    if (Thread.currentThread().isInterrupted()) {
      throw new UnsolvedException(Status.TIME_LIMIT, "the solve was interrupted");
    }
    if (System.nanoTime() - start > limitNanos) {
      throw new UnsolvedException(Status.TIME_LIMIT, reason(Duration.ofNanos(limitNanos)));
    }
  }

  /** Checks at every 64th step of a loop. Reading the clock takes as long as a short step does. */
  public void checkAt(long step) {
    if (step % STEPS_PER_CHECK == 0) {
      check();
    }
  }

  /** The time that is left, at least a nanosecond; empty without a limit. */
  public Optional<Duration> remaining() {
    return limitNanos == Long.MAX_VALUE
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(Math.max(1, limitNanos - (System.nanoTime() - start))));
  }

  /** What the user is told when a limit passes. */
  public static String reason(Duration limit) {
    return "no answer within "
        + BigDecimal.valueOf(limit.toNanos(), 9).stripTrailingZeros().toPlainString()
        + " s";
  }
}
