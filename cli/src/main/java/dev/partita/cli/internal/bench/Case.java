package dev.partita.cli.internal.bench;

import dev.partita.problem.IntegerPartitionProblem;
import java.io.File;
import java.util.List;

/** One instance of a benchmark. */
public record Case(String name, String family, IntegerPartitionProblem problem) {
  /** Named after its file, or its whole path if another file has the same name. */
  public static Case ofFile(String path, List<String> all, IntegerPartitionProblem problem) {
    String name = new File(path).getName();
    return new Case(
        all.stream().distinct().filter(other -> new File(other).getName().equals(name)).count() > 1
            ? path
            : name,
        "files",
        problem);
  }
}
