package dev.partita.bench;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveOptions;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A worker's replay of a workload. It first goes round the problems untimed, by one rule for every
 * backend. Then it times them a block at a time. Each repeat is a pass over the block, so that a
 * solve never follows one of the same problem, which would flatter it.
 */
final class WorkloadReplay {
  /**
   * The warm-up ends when the compiler has been quiet for so many windows in a row. One long
   * compilation can make a window look quiet.
   */
  private static final int QUIET_WINDOWS = 3;

  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(15);

  /**
   * A program's compiler cannot be seen, so it gets about as long as Partita's own backends take.
   */
  private static final Duration PROGRAM_WARM_UP = Duration.ofSeconds(4);

  /**
   * A block ends at any of these. It is held in memory, and is timed again if the worker dies in
   * it.
   */
  private static final int BLOCK_PROBLEMS = 500;

  private static final long BLOCK_SIZES = 200_000;
  private static final Duration BLOCK_TIME = Duration.ofMillis(500);

  private final Worker worker;
  private final Path problems;

  WorkloadReplay(Worker worker, Path problems) {
    this.worker = worker;
    this.problems = problems;
  }

  void run() throws IOException {
    worker.load();
    warmUp();
    SolveOptions options = worker.settings.options();
    try (DataInputStream in = WorkerProtocol.open(problems)) {
      for (int first = 0; in.available() > 0; ) {
        List<Timings> block = new ArrayList<>();
        long start = System.nanoTime();
        for (long sizes = 0;
            in.available() > 0
                && block.size() < BLOCK_PROBLEMS
                && sizes < BLOCK_SIZES
                && System.nanoTime() - start < BLOCK_TIME.toNanos(); ) {
          IntegerPartitionProblem problem = WorkerProtocol.problem(in);
          sizes += problem.sizes().length;
          block.add(new Timings(worker.solver, problem));
          solve(block.get(block.size() - 1), first + block.size() - 1, options);
        }
        for (int repeat = 1; repeat < worker.settings.repeats(); repeat++) {
          for (int i = 0; i < block.size(); i++) {
            solve(block.get(i), first + i, options);
          }
        }
        worker.report(block);
        first += block.size();
      }
    }
  }

  private void solve(Timings timings, int index, SolveOptions options) {
    if (!timings.hasEnded()) {
      worker.beat(index);
      timings.solve(options);
    }
  }

  /** A solve gets no longer than a window, so that one hard problem does not take all the time. */
  private void warmUp() throws IOException {
    Duration limit = worker.settings.timeLimit();
    boolean isProgram = Recipe.base(worker.solver) instanceof ExternalSolver;
    // Stopping a program would lose all that it has warmed.
    SolveOptions options =
        worker
            .settings
            .options()
            .withTimeLimit(
                isProgram ? limit : Collections.min(List.of(limit, Worker.WARM_UP_WINDOW)));
    long start = System.nanoTime();
    long windowStart = start;
    long compiling = Worker.compilerMillis();
    int quiet = 0;
    while (true) {
      try (DataInputStream in = WorkerProtocol.open(problems)) {
        for (int index = 0; in.available() > 0; index++) {
          solve(new Timings(worker.solver, WorkerProtocol.problem(in)), index, options);
          long now = System.nanoTime();
          if (now - windowStart > Worker.WARM_UP_WINDOW.toNanos()) {
            quiet = worker.isQuietSince(compiling) ? quiet + 1 : 0;
            if (quiet == QUIET_WINDOWS
                || now - start > (isProgram ? PROGRAM_WARM_UP : LONGEST_WARM_UP).toNanos()) {
              return;
            }
            windowStart = now;
            compiling = Worker.compilerMillis();
          }
        }
      }
    }
  }
}
