package dev.partita.io.internal.workload;

import dev.partita.analysis.internal.Text;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveResult;
import java.util.Optional;
import java.util.OptionalDouble;

/** The best profit that a knapsack file states, held against a feasible answer. */
public record StatedOptimum(double profit, SolveResult result) {
  /** Empty if the file states none. */
  public static Optional<StatedOptimum> of(OptionalDouble profit, SolveResult result) {
    return profit.stream().mapToObj(own -> new StatedOptimum(own, result)).findFirst();
  }

  private double excess() {
    if (!(result instanceof SolveResult.Optimal optimal)) {
      return result instanceof SolveResult.Infeasible ? Double.NEGATIVE_INFINITY : 0;
    }
    double excess = optimal.cost() - profit;
    return Math.abs(excess) <= PartitionSolver.TOLERANCE * Math.abs(profit)
            && profit != Math.rint(profit)
        ? 0
        : excess;
  }

  /** Whether the answer falls short of what the file states. */
  public boolean showsAWrongAnswer() {
    return excess() < 0;
  }

  /** Whether the answer is better, so that what the file states is not the optimum. */
  public boolean isWrong() {
    return excess() > 0;
  }

  /** For people, after the stated profit. */
  public String verdict() {
    if (!result.isProven()) {
      return "which was not checked, since there is no answer";
    }
    return showsAWrongAnswer()
        ? "and the answer falls short of it"
        : isWrong() ? "which is wrong, since the answer is better" : "which the answer matches";
  }

  @Override
  public String toString() {
    return "the file states an optimum of " + Text.exact(profit) + ", " + verdict();
  }
}
