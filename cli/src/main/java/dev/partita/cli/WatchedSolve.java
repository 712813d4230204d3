package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.ProgressView;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A solve that a person is waiting for. On a screen, it shows its progress after a second. Until it
 * is closed, Ctrl-C interrupts the solve, and the process waits for the command to print what that
 * reached.
 */
final class WatchedSolve implements AutoCloseable {
  private static final Duration QUIET = Duration.ofSeconds(1);
  private static final Duration REFRESH = Duration.ofMillis(200);

  /** A backend that ignores the interrupt holds up the end of the process for no longer. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Terminal terminal;
  private final Thread solving = Thread.currentThread();
  private final CountDownLatch solved = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread onSignal = new Thread(this::interrupt, "partita-interrupt");

  /** Only the solving thread writes this. */
  private volatile Progress best = Progress.NONE;

  WatchedSolve(Terminal terminal) {
    this.terminal = terminal;
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  SolveResult solve(PartitionSolver solver, IntegerPartitionProblem problem, SolveOptions options) {
    SolveOptions own = options;
    if (terminal.isScreen()) {
      own =
          options.withListener(
              progress -> {
                best = best.improvedBy(progress, problem);
                return true;
              });
      Thread display = new Thread(this::show, "partita-progress");
      display.setDaemon(true);
      display.start();
    }
    try {
      return solver.solve(problem, own);
    } finally {
      synchronized (this) {
        solved.countDown();
        // An interrupt that is left pending would close the file that -o writes.
        Thread.interrupted();
      }
    }
  }

  private void show() {
    long start = System.nanoTime();
    for (Duration wait = QUIET; !hasPassed(solved, wait); wait = REFRESH) {
      synchronized (this) {
        if (solved.getCount() > 0) {
          terminal.status(
              Duration.ofNanos(System.nanoTime() - start).toSeconds()
                  + " s: "
                  + ProgressView.line(best)
                  + "; Ctrl-C stops");
        }
      }
    }
  }

  private void interrupt() {
    synchronized (this) {
      if (solved.getCount() > 0) {
        solving.interrupt();
      }
    }
    hasPassed(closed, PATIENCE);
  }

  private static boolean hasPassed(CountDownLatch latch, Duration wait) {
    try {
      return latch.await(wait.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException e) {
      // The signal has come, and the hook is ending the process.
    }
  }
}
