package dev.partita.cli;

import dev.partita.compare.CheckedSolver;
import dev.partita.compare.Comparison;
import dev.partita.compare.DisagreementException;
import dev.partita.compare.internal.referee.GuardedSolve;
import dev.partita.network.ForwardingSolver;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.AutoSolver;
import java.util.List;
import java.util.Optional;

/** A backend that may be a plug-in: it cannot throw or hang, and its answers must be feasible. */
final class FlawChecked extends ForwardingSolver {
  private final PartitionSolver solver;

  FlawChecked(PartitionSolver solver) {
    super(solver);
    this.solver = solver;
  }

  /** Throws a {@link DisagreementException} for a result that is wrong on its face. */
  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    // These two keep their own time limits, and their exceptions are meant for the user.
    SolveResult result =
        solver instanceof CheckedSolver || solver instanceof AutoSolver
            ? solver.solve(problem, options)
            : GuardedSolve.solve(solver, problem, options);
    Optional<String> flaw = Comparison.flaw(problem, result);
    if (flaw.isPresent()) {
      throw new DisagreementException(List.of(result.backend() + ": " + flaw.get()));
    }
    return result;
  }
}
