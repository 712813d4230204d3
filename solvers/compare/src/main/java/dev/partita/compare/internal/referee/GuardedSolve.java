package dev.partita.compare.internal.referee;

import dev.partita.internal.CostOverflowException;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Runs a backend that may throw, or ignore its limits, and always gives a result. */
public final class GuardedSolve {
  private static final Duration GRACE = Duration.ofMillis(900);
  private static final Duration GRACE_AFTER_INTERRUPT = Duration.ofMillis(250);

  /**
   * Starting a thread can take a hundred times as long as a small solve, so one that has ended
   * waits a moment for the next.
   */
  private static final ExecutorService THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          200,
          TimeUnit.MILLISECONDS,
          new SynchronousQueue<>(),
          work -> {
            Thread thread = new Thread(null, work, "partita-backend", 0, false);
            thread.setDaemon(true);
            return thread;
          });

  /**
   * Waking a thread takes longer than a small solve too, so the caller waits this long before it
   * sleeps.
   */
  private static final long SPIN_NANOS = 100_000;

  public record Attempt(SolveResult result, @Nullable Throwable thrown) {
    /** What {@link Solution#of} throws: the problem's fault, and not the backend's. */
    public @Nullable ArithmeticException overflow() {
      return thrown instanceof CostOverflowException e ? e : null;
    }
  }

  private GuardedSolve() {}

  /**
   * Solves on a daemon thread, which is interrupted and left behind if it overruns the time limit.
   * A backend is not called for a feature that it does not declare.
   *
   * @throws ArithmeticException if the optimal cost overflows a double
   */
  public static SolveResult solve(
      PartitionSolver solver, IntegerPartitionProblem problem, SolveOptions options) {
    Attempt attempt = attempt(solver, problem, options);
    if (attempt.overflow() != null) {
      throw attempt.overflow();
    }
    return attempt.result();
  }

  public static Attempt attempt(
      PartitionSolver solver, IntegerPartitionProblem problem, SolveOptions options) {
    BlockingQueue<SolveResult> late = new ArrayBlockingQueue<>(1);
    FutureTask<SolveResult> task =
        new FutureTask<>(
            onThisLoader(
                () -> {
                  SolveResult own = solver.solve(problem, options);
                  SolveResult result =
                      Objects.requireNonNull(own, "the backend returned null")
                          .answering(problem, options);
                  late.add(result);
                  return result;
                }));
    long start = System.nanoTime();
    try {
      Optional<SolveResult> refusal = solver.refusal(problem);
      if (refusal.isPresent()) {
        return new Attempt(named(solver, refusal.get()), null);
      }
      start = System.nanoTime();
      THREADS.execute(task);
      while (!task.isDone() && System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      }
      long wait =
          options.timeLimit().map(limit -> limit.plus(GRACE).toNanos()).orElse(Long.MAX_VALUE);
      return new Attempt(named(solver, timed(task.get(wait, TimeUnit.NANOSECONDS), start)), null);
    } catch (TimeoutException e) {
      return none(
          solver, Status.TIME_LIMIT, "it overran the time limit and was left behind", start, null);
    } catch (InterruptedException e) {
      task.cancel(true);
      SolveResult result = afterInterrupt(late);
      return result != null
          ? new Attempt(named(solver, result), null)
          : none(solver, Status.TIME_LIMIT, "the solve was interrupted", start, null);
    } catch (ExecutionException | RuntimeException | LinkageError e) {
      Throwable cause = e instanceof ExecutionException ? Objects.requireNonNull(e.getCause()) : e;
      return none(
          solver,
          cause instanceof OutOfMemoryError ? Status.TOO_LARGE : Status.FAILED,
          described(cause),
          start,
          cause);
    } finally {
      task.cancel(true);
    }
  }

  /**
   * Gives an interrupted backend a moment to hand over its incumbent. The caller's interrupt flag
   * is set again.
   */
  private static @Nullable SolveResult afterInterrupt(BlockingQueue<SolveResult> late) {
    try {
      return late.poll(GRACE_AFTER_INTERRUPT.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException again) {
      return null;
    } finally {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * The work with the caller's context class loader, as it would have on a thread that the caller
   * started.
   */
  private static <T> Callable<T> onThisLoader(Callable<T> work) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return () -> {
      Thread.currentThread().setContextClassLoader(loader);
      try {
        return work.call();
      } finally {
        Thread.currentThread().setContextClassLoader(null);
      }
    };
  }

  /** An exception, with the first place outside the JDK that it passed through. */
  private static String described(Throwable thrown) {
    return thrown
        + Arrays.stream(thrown.getStackTrace())
            .filter(frame -> !frame.getClassName().matches("(java|jdk|sun)\\..*"))
            .findFirst()
            .map(frame -> ", at " + frame)
            .orElse("");
  }

  /** A backend that measures nothing gets its wall time as solving time. */
  private static SolveResult timed(SolveResult result, long start) {
    return result.effort().time().isZero() && result instanceof SolveResult.Optimal
        ? result.withEffort(result.effort().withTimes(Duration.ZERO, since(start).solve()))
        : result;
  }

  private static SolveResult named(PartitionSolver solver, SolveResult result) {
    return result.backend().isEmpty()
        ? result.withEffort(result.effort().withBackend(solver.name()))
        : result;
  }

  private static Attempt none(
      PartitionSolver solver,
      Status status,
      String reason,
      long start,
      @Nullable Throwable thrown) {
    return new Attempt(
        named(solver, new SolveResult.NoAnswer(status, reason, since(start))), thrown);
  }

  private static Effort since(long start) {
    return new Effort(Duration.ZERO, Duration.ofNanos(System.nanoTime() - start), 0, 0);
  }
}
