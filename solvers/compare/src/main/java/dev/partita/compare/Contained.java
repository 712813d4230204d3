package dev.partita.compare;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;

/** The first name of {@link GuardedSolve}. It stays for the programs that use it. */
public final class Contained {
  private Contained() {}

  /** The same as {@link GuardedSolve#solve}. */
  public static SolveResult solve(
      PartitionSolver solver, IntegerPartitionProblem problem, SolveOptions options) {
    return GuardedSolve.solve(solver, problem, options);
  }
}
