package dev.partita.solvers.internal;

import dev.partita.problem.Effort;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve's clock, limits and measurements. A limit ends it with an {@link UnsolvedException}.
 */
public final class Run {
  private static final double USABLE_HEAP = 0.6;
  private static final long POLL_MILLIS = 20;

  private final SolveOptions options;
  private final long start = System.nanoTime();
  private final long limit;
  private long solveNanos;
  private long solvingSince = -1;
  private long rows;
  private long columns;

  public Run(SolveOptions options) {
    this.options = options;
    this.limit = options.timeLimit().map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }

  public SolveOptions options() {
    return options;
  }

  private long elapsed() {
    return System.nanoTime() - start;
  }

  /** Stops if the time is up or the thread is interrupted. */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new UnsolvedException(Status.TIME_LIMIT, "the solve was interrupted");
    }
    if (elapsed() > limit) {
      throw new UnsolvedException(Status.TIME_LIMIT, lateness(Duration.ofNanos(limit)));
    }
  }

  /** The reason given when a time limit passes. */
  public static String lateness(Duration limit) {
    return "no answer within "
        + BigDecimal.valueOf(limit.toNanos(), 9).stripTrailingZeros().toPlainString()
        + " s";
  }

  /** The memory that one model may take. */
  public static double budget() {
    return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory();
  }

  /** Refuses a model whose estimated size is over the budget. */
  public static void reserve(double bytes, String model) {
    if (bytes > budget()) {
      throw new UnsolvedException(
          Status.TOO_LARGE,
          String.format(
              Locale.ROOT,
              "%s needs about %,.0f MB and %,.0f MB can be used; allow fewer sizes or a larger"
                  + " heap",
              model,
              bytes / 1e6,
              budget() / 1e6));
    }
  }

  /** Records a model's size; the largest is reported. */
  public synchronized void model(long modelRows, long modelColumns) {
    if (modelRows + modelColumns > rows + columns) {
      rows = modelRows;
      columns = modelColumns;
    }
  }

  /** Counts the work as solving. All other time counts as building. */
  public <T extends @Nullable Object> T solving(Supplier<T> work) {
    mark(true);
    try {
      return work.get();
    } finally {
      mark(false);
    }
  }

  private synchronized void mark(boolean solving) {
    long now = elapsed();
    solveNanos += solvingSince < 0 ? 0 : now - solvingSince;
    solvingSince = solving ? now : -1;
  }

  synchronized Effort effort() {
    mark(false);
    return new Effort(
        Duration.ofNanos(elapsed() - solveNanos), Duration.ofNanos(solveNanos), rows, columns);
  }

  /** Estimates can be wrong, and other threads share the heap. */
  public <T> T guarded(Supplier<T> work) {
    check();
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw new UnsolvedException(
          Status.TOO_LARGE, "the heap ran out; allow fewer sizes or a larger heap");
    }
  }

  /**
   * Runs a library call on its own thread, because libraries look at the clock rarely or never.
   * When a limit is reached the thread is interrupted, and {@code stop} is called until it ends. So
   * no work outlives the solve, and the caller must give only work that can be stopped.
   */
  public <T> T supervised(Callable<T> call, Runnable stop) {
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task, "partita-solve");
    thread.setDaemon(true);
    thread.start();
    try {
      while (true) {
        check();
        try {
          return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          // Time to look at the limits again.
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
          throw failure(Objects.requireNonNull(e.getCause()));
        }
      }
    } finally {
      if (!task.isDone()) {
        end(thread, stop);
      }
    }
  }

  private static UnsolvedException failure(Throwable cause) {
    if (cause instanceof OutOfMemoryError memory) {
      throw memory;
    }
    return cause instanceof UnsolvedException unsolved
        ? unsolved
        : new UnsolvedException(Status.FAILED, cause.toString());
  }

  private static void end(Thread thread, Runnable stop) {
    boolean interrupted = Thread.interrupted();
    thread.interrupt();
    while (thread.isAlive()) {
      stop.run();
      try {
        thread.join(POLL_MILLIS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
