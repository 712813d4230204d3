package dev.partita.bench;

import dev.partita.problem.IntegerPartitionProblem;

/**
 * One instance of a benchmark.
 *
 * @param name tells it from the benchmark's other instances
 * @param family groups it with others of its kind in the recommendation
 * @param problem what is solved
 */
public record BenchmarkCase(String name, String family, IntegerPartitionProblem problem) {
  /** Validates and copies the problem. */
  public BenchmarkCase {
    problem = IntegerPartitionProblem.copyOf(problem);
  }
}
