package dev.partita.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Split {@link #total()} into parts so that the costs of the parts sum to as little as possible.
 *
 * <p>Implement {@code total} and {@code cost}, or use a factory. An implementation must give the
 * same answers each time it is asked. The factories copy the costs, in time and memory linear in
 * the number of sizes, and throw {@link IllegalArgumentException} for a negative total, a size
 * below 1, a cost of NaN or negative infinity, or more than {@link #MAX_SIZES} sizes.
 */
public interface IntegerPartitionProblem {
  /** The most sizes that a problem can have. */
  int MAX_SIZES = 2_000_000;

  /** The number to partition; zero has the empty partition. */
  long total();

  /** The cost of one part: any finite number, or positive infinity to forbid the size. */
  double cost(int size);

  /** The sizes that may have a cost, ascending; by default 1 to the total. Others are forbidden. */
  default int[] sizes() {
    return TableProblem.upTo(total());
  }

  /** Limits, tie-break and the number of answers wanted. */
  default Conditions conditions() {
    return Conditions.none();
  }

  /** When present, the objective is a minimax over these, and {@link #cost} only forbids sizes. */
  default Optional<Scenarios> scenarios() {
    return Optional.empty();
  }

  /** A problem with every size from 1 to the total. */
  static IntegerPartitionProblem of(long total, IntToDoubleFunction cost) {
    return of(total, TableProblem.upTo(total), cost);
  }

  /** A problem with every size from 1 to {@code maxSize}. */
  static IntegerPartitionProblem of(long total, int maxSize, IntToDoubleFunction cost) {
    return of(total, TableProblem.upTo(Math.min(total, maxSize)), cost);
  }

  /** A problem with the given distinct sizes, in any order. */
  static IntegerPartitionProblem of(long total, int[] sizes, IntToDoubleFunction cost) {
    return TableProblem.of(total, sizes, cost);
  }

  /** A problem whose sizes are the keys of {@code costs}. */
  static IntegerPartitionProblem of(long total, Map<Integer, Double> costs) {
    int[] sizes = costs.keySet().stream().mapToInt(Integer::intValue).toArray();
    return of(total, sizes, size -> costs.getOrDefault(size, Double.POSITIVE_INFINITY));
  }

  /**
   * A problem made of items, of which several may have one size. There may be up to {@link
   * #MAX_SIZES} of them. Their counts hold under any conditions, and {@link #conditions()} shows
   * each size's sum of them. {@link #cost} is that of a size's first part. {@link Item#usedBy} says
   * which items an answer uses.
   *
   * @throws IllegalArgumentException also if an item of size 0 has no greatest count
   */
  static IntegerPartitionProblem of(long total, List<Item> items) {
    return TableProblem.of(total, items);
  }

  /** A validated, immutable copy whose {@code sizes()} all have finite costs in every scenario. */
  static IntegerPartitionProblem copyOf(IntegerPartitionProblem problem) {
    return TableProblem.copyOf(problem);
  }

  /**
   * This problem with its conditions replaced.
   *
   * @throws IllegalArgumentException if they leave it unbounded, as {@link Conditions#withSense}
   *     tells, or ask for a count that its items do not allow
   */
  default IntegerPartitionProblem withConditions(Conditions conditions) {
    return TableProblem.copyOf(this).with(conditions);
  }

  /** This problem with another total, and the same sizes. */
  default IntegerPartitionProblem withTotal(long total) {
    return TableProblem.copyOf(this).with(total);
  }

  /**
   * This problem as a minimax. A size that any scenario forbids is forbidden.
   *
   * @throws IllegalArgumentException if it has items of one size that differ in cost, or an item of
   *     size 0
   */
  default IntegerPartitionProblem withScenarios(Scenarios scenarios) {
    return TableProblem.copyOf(this).with(scenarios);
  }

  /**
   * The sum of the parts' costs, computed exactly and rounded once. It does not check the total or
   * the conditions.
   *
   * @throws IllegalArgumentException if the partition uses a forbidden size
   * @throws ArithmeticException if the sum overflows a double
   */
  default double costOf(Partition partition) {
    return Solution.of(partition, partition.exactCost(this::cost)).cost();
  }
}
