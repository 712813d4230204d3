package example.greedy;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.solvers.backend.PartitionBackend;
import dev.partita.solvers.backend.TimeLimit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Takes as many as fit of the size that is cheapest per unit, then of the next, and calls that
 * optimal. It often is not, which {@code partita crosscheck} shows.
 */
public final class GreedySolver extends PartitionBackend {
  /** For the service loader. */
  public GreedySolver() {
    super("greedy");
  }

  @Override
  public String library() {
    return "example 1.0";
  }

  @Override
  protected Optional<Partition> cheapest(IntegerPartitionProblem problem, TimeLimit limit) {
    Comparator<Integer> perUnit = Comparator.comparingDouble(size -> problem.cost(size) / size);
    Map<Integer, Long> counts = new HashMap<>();
    long left = problem.total();
    for (int size : Arrays.stream(problem.sizes()).boxed().sorted(perUnit).toList()) {
      counts.put(size, left / size);
      left %= size;
    }
    return left == 0 ? Optional.of(Partition.ofCounts(counts)) : Optional.empty();
  }
}
