package dev.partita.solvers;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.FlowProgram;
import dev.partita.solvers.internal.LinearProgram;
import java.io.IOException;

/**
 * A problem's flow LP as text for other solvers.
 *
 * <p>Column {@code count_H} is the number of parts of size H and carries the cost. Column {@code
 * take_HxM_A} is an arc that takes M parts of size H, and {@code pass_A} one that takes none; A
 * numbers the arcs. Row {@code node_I_sum_S} balances the flow at a node where the parts so far sum
 * to S, and row {@code size_H} ties a count to its arcs. A minimax problem adds the column {@code
 * worst} and a row {@code scenario_I} for each scenario, and its columns are integers.
 */
public final class LpExport {
  private final LinearProgram program;

  private LpExport(LinearProgram program) {
    this.program = program;
  }

  /**
   * Builds the network that the options choose. Presolve drops dominated sizes, if the problem has
   * no limits or scenarios. The solver is used only for the scenarios' own optima under regret.
   *
   * @throws IllegalArgumentException for ranking or fewest parts, which no one LP expresses
   * @throws UnsolvedException if the problem is infeasible or the network too large
   */
  public static LpExport of(
      IntegerPartitionProblem problem, PartitionSolver solver, SolveOptions options) {
    if (problem.conditions().top() > 1 || problem.conditions().fewestParts()) {
      throw new IllegalArgumentException(
          "one LP cannot express ranked alternatives or the fewest parts; export without them");
    }
    return new LpExport(FlowProgram.of(IntegerPartitionProblem.copyOf(problem), solver, options));
  }

  /** The number of constraints. */
  public int rows() {
    return program.rows().size();
  }

  /** The number of variables. */
  public int columns() {
    return program.columns().size();
  }

  /** Writes MPS, in the free format. */
  public void writeMps(Appendable out) throws IOException {
    program.writeMps(out);
  }

  /** Writes the CPLEX LP format. */
  public void writeLp(Appendable out) throws IOException {
    program.writeLp(out);
  }
}
