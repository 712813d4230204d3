package dev.partita.compare.internal.referee.value;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The exact value of any partition of a problem, and the tolerance of "optimal". The least value is
 * best, so what is maximised is negated.
 */
public final class Valuation {
  private static final BigDecimal TOLERANCE = BigDecimal.valueOf(PartitionSolver.TOLERANCE);

  /** Each scenario's costs, or just the problem's. */
  public final List<IntToDoubleFunction> costs;

  /** What each scenario's cost is measured from: its own optimum for regret, and else nothing. */
  public final List<Partition> baselines;

  /** Whether a result reports minus the value. A regret is a shortfall, and keeps its sign. */
  private final boolean negated;

  public Valuation(List<IntToDoubleFunction> costs, List<Partition> baselines, boolean negated) {
    this.negated = negated;
    this.costs = costs;
    this.baselines = baselines;
  }

  public static Valuation ignoringRegret(IntegerPartitionProblem problem) {
    List<IntToDoubleFunction> costs =
        problem
            .scenarios()
            .map(scenarios -> scenarios.names().stream().map(scenarios::costs).toList())
            .orElse(List.of(problem::cost));
    boolean negated = problem.conditions().maximize();
    return new Valuation(
        negated
            ? costs.stream()
                .<IntToDoubleFunction>map(cost -> size -> 0 - cost.applyAsDouble(size))
                .toList()
            : costs,
        Collections.nCopies(costs.size(), Partition.of()),
        negated);
  }

  /** Whether a part of this size lowers the value in some scenario. */
  public boolean gains(int size) {
    return costs.stream().anyMatch(cost -> cost.applyAsDouble(size) < 0);
  }

  /** The cost that a result gives for a partition. */
  public BigDecimal reported(Partition partition) {
    return negated ? value(partition).negate() : value(partition);
  }

  public BigDecimal value(Partition partition) {
    return IntStream.range(0, costs.size())
        .mapToObj(
            i ->
                partition
                    .exactCost(costs.get(i))
                    .subtract(baselines.get(i).exactCost(costs.get(i))))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** How far apart two partitions' values may be and still agree. */
  public BigDecimal tolerance(Partition one, Partition other) {
    return magnitude(one, other).multiply(TOLERANCE);
  }

  /** What a tolerance between two partitions is relative to. */
  public BigDecimal magnitude(Partition one, Partition other) {
    BigDecimal magnitude = BigDecimal.ZERO;
    for (int i = 0; i < costs.size(); i++) {
      IntToDoubleFunction cost = costs.get(i);
      for (Partition partition : List.of(one, other, baselines.get(i))) {
        magnitude = magnitude.max(partition.exactCost(size -> Math.abs(cost.applyAsDouble(size))));
      }
    }
    return magnitude;
  }

  /** By value, then by number of parts. */
  public Comparator<Partition> order() {
    return Comparator.comparing(this::value).thenComparingLong(Partition::partCount);
  }
}
