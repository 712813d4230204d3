package dev.partita.cli;

import dev.partita.compare.CheckedSolver;
import dev.partita.compare.Comparison;
import dev.partita.compare.DisagreementException;
import dev.partita.compare.GuardedSolve;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.AutoSolver;
import java.util.List;
import java.util.Optional;

/** A backend that may be a plug-in: it cannot throw or hang, and its answers must be feasible. */
record FlawChecked(PartitionSolver solver) implements PartitionSolver {

  @Override
  public String name() {
    return solver.name();
  }

  @Override
  public Optional<SolveResult> refusal(IntegerPartitionProblem problem) {
    return solver.refusal(problem);
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return solveAndReport(problem, options).result();
  }

  /** Throws a {@link DisagreementException} for a result that is wrong on its face. */
  @Override
  public SolveReport solveAndReport(IntegerPartitionProblem problem, SolveOptions options) {
    // These two keep their own time limits, and their exceptions are meant for the user.
    SolveReport report =
        solver instanceof CheckedSolver || solver instanceof AutoSolver
            ? solver.solveAndReport(problem, options)
            : GuardedSolve.solveAndReport(solver, problem, options);
    Optional<String> flaw = Comparison.flawIn(problem, report);
    if (flaw.isPresent()) {
      throw new DisagreementException(List.of(report.backend() + ": " + flaw.get()));
    }
    return report;
  }
}
