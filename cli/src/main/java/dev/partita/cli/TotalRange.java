package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Totals;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;

/** What {@code --totals} gives: every total from one to another, in the source's units. */
record TotalRange(BigDecimal from, BigDecimal to) {
  /** Each takes a row of output, and up to a kilobyte until that is printed. */
  static final long MOST = 1_000_000;

  /** For the problem of the last total. */
  List<SolveResult> solve(
      IntegerPartitionProblem problem,
      SizeUnit unit,
      PartitionSolver solver,
      SolveOptions options) {
    long first = unit.steps(from);
    Subcommand.refuse(
        problem.total() - first >= MOST,
        "--totals takes at most "
            + Text.count(MOST, "total")
            + ", and here they go in steps of "
            + unit.text(1));
    Totals totals = Totals.of(problem, first, solver, options);
    return LongStream.rangeClosed(first, problem.total()).mapToObj(totals::result).toList();
  }
}
