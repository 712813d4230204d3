package example.greedy;

import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes as many as fit of the size that is cheapest per unit, then of the next, and calls that
 * optimal. It often is not, which {@code partita crosscheck} shows.
 */
public final class GreedySolver implements PartitionSolver {
  /** For the service loader. */
  public GreedySolver() {}

  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public String library() {
    return "example 1.0";
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem given, SolveOptions options) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    Map<Integer, Long> counts = new HashMap<>();
    long left = problem.total();
    for (int size :
        Arrays.stream(problem.sizes())
            .boxed()
            .sorted(Comparator.comparingDouble(size -> problem.cost(size) / size))
            .toList()) {
      counts.put(size, left / size);
      left %= size;
    }
    if (left > 0) {
      return new SolveResult.NoAnswer(Status.FAILED, left + " is left over", Effort.NONE);
    }
    Partition partition = Partition.ofCounts(counts);
    return new SolveResult.Optimal(
        List.of(new Solution(partition, problem.costOf(partition))), Effort.NONE);
  }
}
