package dev.partita.bench;

import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.workload.Workloads;
import dev.partita.io.source.InputException;
import dev.partita.problem.IntegerPartitionProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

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
   * The problems of a problem file or of a knapsack file in Pisinger's or Jooken's layout, or of
   * each such file in a folder, in the order of their names. In a folder, a problem file's name
   * must end in {@code .json} or {@code .jsonl}. A problem without a name, or with one that is
   * taken, is named by its file and line.
   *
   * @throws InputException if there is none, one is not valid, or they have more than 5 million
   *     items in all
   */
  public static List<BenchmarkCase> readAll(Path fileOrFolder) {
    return of(Workloads.read(fileOrFolder, null));
  }

  static List<BenchmarkCase> of(Map<String, NamedProblem> workload) {
    return workload.entrySet().stream()
        .map(each -> new BenchmarkCase(each.getKey(), "workload", each.getValue().problem()))
        .toList();
  }
}
