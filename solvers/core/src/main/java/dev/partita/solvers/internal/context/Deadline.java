package dev.partita.solvers.internal.context;

import dev.partita.problem.Conditions;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One solve's clock. It starts when it is made. */
public final class Deadline {
  private static final int STEPS_PER_CHECK = 64;

  /** The deadline that this one is a part of, if any. */
  private final @Nullable Deadline whole;

  private final long limitNanos;
  private final long workLimit;
  private long start;
  private long steps;

  public Deadline(SolveOptions options) {
    this(
        null,
        System.nanoTime(),
        options.timeLimit().map(Duration::toNanos).orElse(Long.MAX_VALUE),
        options.workLimit());
  }

  private Deadline(@Nullable Deadline whole, long start, long limitNanos, long workLimit) {
    this.whole = whole;
    this.start = start;
    this.limitNanos = limitNanos;
    this.workLimit = workLimit;
  }

  /** A deadline that passes with this one, or sooner after so many steps, which count here too. */
  public Deadline forSteps(long most) {
    return new Deadline(this, start, limitNanos, most);
  }

  /**
   * Counts a step, and ends the solve with an {@link UnsolvedException} if a limit has passed or
   * the thread is interrupted.
   */
  public void check() {
    count(1);
    checkClock();
  }

  /** Counts steps that a library has taken, and ends the solve if they pass the limit on work. */
  public void count(long taken) {
    if (whole != null) {
      whole.count(taken);
    }
    steps += taken;
    if (isOutOfSteps()) {
      throw new UnsolvedException(
          Status.TIME_LIMIT,
          "no answer within " + workLimit + (workLimit == 1 ? " step" : " steps"));
    }
  }

  public long steps() {
    return steps;
  }

  public boolean isOutOfSteps() {
    return steps > workLimit;
  }

  /** The steps that may still be taken; empty without a limit on work. */
  public OptionalLong stepsLeft() {
    OptionalLong outer = whole == null ? OptionalLong.empty() : whole.stepsLeft();
    return workLimit == Conditions.UNLIMITED
        ? outer
        : OptionalLong.of(Math.min(workLimit - steps, outer.orElse(Long.MAX_VALUE)));
  }

  /** Stops the clock for some work, as it does not run while a library loads. */
  public <T> T offTheClock(Supplier<T> work) {
    long since = System.nanoTime();
    T result = work.get();
    start += System.nanoTime() - since;
    return result;
  }

  /**
   * The same without the step, for a caller that only waits or whose steps are too short to count.
   */
  public void checkClock() {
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
  private static String reason(Duration limit) {
    return "no answer within "
        + BigDecimal.valueOf(limit.toNanos(), 9).stripTrailingZeros().toPlainString()
        + " s";
  }
}
