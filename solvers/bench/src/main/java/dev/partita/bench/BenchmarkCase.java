package dev.partita.bench;

import dev.partita.io.internal.workload.Workloads;
import dev.partita.io.source.InputException;
import dev.partita.problem.IntegerPartitionProblem;
import java.nio.file.Path;
import java.util.List;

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

  /**
   * The problems of a problem file, or of each {@code .json} and {@code .jsonl} file in a folder,
   * in the order of their names. A problem without a name, or with one that is taken, is named by
   * its file and line.
   *
   * @throws InputException if there is none, one is not valid, or they have more than 5 million
   *     items in all
   */
  public static List<BenchmarkCase> readAll(Path fileOrFolder) {
    return Workloads.read(fileOrFolder).entrySet().stream()
        .map(each -> new BenchmarkCase(each.getKey(), "workload", each.getValue()))
        .toList();
  }
}
