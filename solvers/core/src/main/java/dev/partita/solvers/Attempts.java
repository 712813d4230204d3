package dev.partita.solvers;

import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.pipeline.Estimating;
import dev.partita.solvers.internal.pipeline.ShippedBackend;
import dev.partita.solvers.internal.race.Race;
import dev.partita.solvers.internal.race.Stepwise;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Several solves under one time limit, each reported with the time that all have taken so far. */
final class Attempts {
  private final SolveOptions options;
  private final @Nullable Stepwise rival;
  private @Nullable Race race;
  private Duration spent = Duration.ZERO;
  private Duration build = Duration.ZERO;
  private Duration solve = Duration.ZERO;

  Attempts(SolveOptions options, @Nullable Stepwise rival) {
    this.options = options;
    this.rival = rival;
  }

  /** Whether the rival, and not the backend that was asked, gave the last answer. */
  boolean rivalWon() {
    return race != null && race.rivalWon();
  }

  /** The time that an estimate takes counts as building. */
  Estimating.Estimate estimate(Estimating solver, IntegerPartitionProblem problem) {
    long start = System.nanoTime();
    Estimating.Estimate estimate = solver.estimate(problem, remaining());
    Duration taken = Duration.ofNanos(System.nanoTime() - start);
    spent = spent.plus(taken);
    build = build.plus(taken);
    return estimate;
  }

  /** Loading a backend's library comes before the clock starts, as it does for a solve alone. */
  SolveResult solve(PartitionSolver solver, IntegerPartitionProblem problem) {
    SolveResult result = solver.refusal(problem).orElse(null);
    if (result == null) {
      long start = System.nanoTime();
      race =
          rival != null && solver instanceof ShippedBackend leader ? new Race(leader, rival) : null;
      result = race == null ? solver.solve(problem, remaining()) : race.solve(problem, remaining());
      spent = spent.plusNanos(System.nanoTime() - start);
    }
    build = build.plus(result.effort().build());
    solve = solve.plus(result.effort().solve());
    Effort effort = new Effort(build, solve, result.effort().rows(), result.effort().columns());
    if (result instanceof SolveResult.Optimal optimal) {
      return new SolveResult.Optimal(optimal.ranked(), effort);
    }
    if (result instanceof SolveResult.Infeasible) {
      return new SolveResult.Infeasible(result.reason(), effort);
    }
    // The backend knows only the time that was left for it.
    boolean late = result.status() == Status.TIME_LIMIT && !Thread.currentThread().isInterrupted();
    String reason =
        options.timeLimit().filter(limit -> late).map(Deadline::reason).orElse(result.reason());
    return new SolveResult.NoAnswer(result.status(), reason, effort);
  }

  private SolveOptions remaining() {
    return options
        .timeLimit()
        .map(
            limit ->
                options.withTimeLimit(Duration.ofNanos(Math.max(1, limit.minus(spent).toNanos()))))
        .orElse(options);
  }
}
