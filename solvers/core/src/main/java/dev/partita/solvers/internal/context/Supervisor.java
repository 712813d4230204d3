package dev.partita.solvers.internal.context;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs a library call on a thread of its own, because libraries look at the clock rarely or never.
 */
public final class Supervisor {
  /** Too short for a person to notice, and long beside the cost of waking. */
  private static final long POLL_NANOS = 20_000_000;

  private Supervisor() {}

  /**
   * The call's result. When the deadline passes, its thread is interrupted and {@code stop} is
   * called until it ends. No work outlives this method, so the caller must give only work that can
   * be stopped.
   */
  public static <T> T call(Callable<T> call, Runnable stop, SolveContext context) {
    Deadline deadline = context.deadline();
    deadline.check();
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task, "partita-solve");
    thread.setDaemon(true);
    thread.start();
    try {
      while (true) {
        deadline.checkClock();
        try {
          return task.get(
              Math.min(POLL_NANOS, deadline.remaining().map(Duration::toNanos).orElse(POLL_NANOS)),
              TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
          context.tracker().poll();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
          throw failure(Objects.requireNonNull(e.getCause()));
        }
      }
    } finally {
      end(thread, task.isDone() ? () -> {} : stop);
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

  /** A request to stop is lost if it comes before the library has started, so it is repeated. */
  private static void end(Thread thread, Runnable stop) {
    boolean interrupted = Thread.interrupted();
    while (thread.isAlive()) {
      thread.interrupt();
      stop.run();
      try {
        thread.join(1);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
