package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.pipeline.Estimating;
import dev.partita.solvers.internal.pipeline.Pipeline;
import dev.partita.solvers.internal.pipeline.ShippedBackend;
import dev.partita.solvers.internal.portfolio.Portfolio;
import dev.partita.solvers.internal.portfolio.Stepwise;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Several solves under one time limit, each reported with the time that all have taken so far, and
 * with the best partition and bound of them all.
 */
final class Attempts {
  private final SolveOptions options;
  private Duration spent = Duration.ZERO;
  private Duration build = Duration.ZERO;
  private Duration solve = Duration.ZERO;

  private final IntegerPartitionProblem problem;
  private Progress best = Progress.NONE;

  /** Whether an earlier solve's partition or bound, together with this one's, met the gap. */
  private boolean metGap;

  Attempts(IntegerPartitionProblem problem, SolveOptions options) {
    this.problem = problem;
    this.options = options;
  }

  /** The time that an estimate takes counts as building, unless it ends in an answer. */
  Estimating.Estimate estimate(Estimating solver) {
    long start = System.nanoTime();
    Estimating.Estimate estimate = solver.estimate(problem, remaining());
    Duration taken = Duration.ofNanos(System.nanoTime() - start);
    spent = spent.plus(taken);
    build = estimate.answer().isPresent() ? build : build.plus(taken);
    estimate.trial().ifPresent(trial -> best = best.improvedBy(trial.progress(), problem));
    return estimate;
  }

  /** Loading a backend's library comes before the clock starts, as it does for a solve alone. */
  SolveReport solve(PartitionSolver solver, @Nullable Stepwise partner) {
    Optional<SolveResult> refusal = solver.refusal(problem);
    if (refusal.isPresent()) {
      return withAllEffort(SolveReport.of(solver.name(), refusal.get()));
    }
    long start = System.nanoTime();
    SolveReport report;
    if (partner != null
        && solver instanceof ShippedBackend backend
        && solver instanceof Stepwise first) {
      Portfolio portfolio = new Portfolio(first, partner);
      report =
          Pipeline.solve(
              solver, backend.method().withCheapest(portfolio::minimise), problem, remaining());
      if (portfolio.secondAnswered() && partner.refusal(problem).isEmpty()) {
        report =
            report
                .withResult(partner.name(), report.result())
                .withChosenBecause("it finished first, taking turns with " + solver.name());
      }
    } else {
      report = solver.solveAndReport(problem, remaining());
    }
    spent = spent.plusNanos(System.nanoTime() - start);
    return withAllEffort(report);
  }

  /** Adds a report's effort to that of the earlier attempts, and gives it the sum. */
  SolveReport withAllEffort(SolveReport report) {
    SolveResult result = report.result();
    build = build.plus(result.effort().build());
    solve = solve.plus(result.effort().solve());
    Effort effort = new Effort(build, solve, result.effort().rows(), result.effort().columns());
    if (result instanceof SolveResult.Optimal optimal) {
      return report.withResult(report.backend(), new SolveResult.Optimal(optimal.ranked(), effort));
    }
    if (result instanceof SolveResult.Infeasible) {
      return report.withResult(
          report.backend(), new SolveResult.Infeasible(result.reason(), effort));
    }
    best = best.improvedBy(report.progress(), problem);
    // The backend knows only the time that was left for it.
    boolean hasOtherStops =
        options.listener().isPresent() || options.workLimit() != Conditions.UNLIMITED;
    String reason =
        options
            .timeLimit()
            .filter(
                limit ->
                    result.status() == Status.TIME_LIMIT
                        && (!hasOtherStops || spent.compareTo(limit) >= 0)
                        && !Thread.currentThread().isInterrupted())
            .map(Deadline::reason)
            .orElse(result.reason());
    return report
        .withResult(
            report.backend(),
            metGap
                ? new SolveResult.NoAnswer(Status.IMPRECISE, Pipeline.WITHIN_GAP, effort)
                : new SolveResult.NoAnswer(result.status(), reason, effort))
        .withProgress(best);
  }

  /** The user's listener hears only what improves on the earlier solves. */
  private boolean improved(Progress progress) {
    Progress before = best;
    best = best.improvedBy(progress, problem);
    boolean goOn =
        best.equals(before)
            || options.listener().map(listener -> listener.improved(best)).orElse(true);
    // A solve that meets the gap alone ends by itself, and may have the optimum.
    metGap |=
        options.gap() > 0
            && problem.conditions().top() == 1
            && best.isWithin(options.gap())
            && !progress.isWithin(options.gap());
    return goOn && !metGap;
  }

  private SolveOptions remaining() {
    SolveOptions own =
        options.gap() > 0 || options.listener().isPresent()
            ? options.withListener(this::improved)
            : options;
    return own.timeLimit()
        .map(
            limit -> own.withTimeLimit(Duration.ofNanos(Math.max(1, limit.minus(spent).toNanos()))))
        .orElse(own);
  }
}
