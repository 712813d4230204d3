package dev.partita.io.internal.workload;

import dev.partita.io.internal.read.ProblemFile;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.source.InputException;
import dev.partita.problem.IntegerPartitionProblem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds and reads the problem files of a workload. */
public final class Workloads {
  private static final int MOST_ITEMS = 5_000_000;
  private static final int MOST_PROBLEMS = 200_000;

  private Workloads() {}

  /** The file itself, or a folder's problem files in the order of their names. */
  public static List<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> all = Files.list(path)) {
      return all.filter(
              file ->
                  Files.isRegularFile(file)
                      && String.valueOf(file.getFileName()).matches("(?is)[^.].*\\.jsonl?(\\.gz)?"))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(path + ": the folder cannot be read");
    }
  }

  /** Each problem under a name of its own, in order. */
  public static Map<String, IntegerPartitionProblem> read(Path path) {
    Map<String, IntegerPartitionProblem> problems = new LinkedHashMap<>();
    long[] items = {0};
    for (Path file : files(path)) {
      Input.read(
          file,
          input -> {
            ProblemFile.readEach(
                input,
                next -> {
                  items[0] += next.problem().sizes().length;
                  if (items[0] > MOST_ITEMS || problems.size() == MOST_PROBLEMS) {
                    throw items[0] > MOST_ITEMS
                        ? InputLimits.past(path.toString(), MOST_ITEMS, "items; record a sample")
                        : InputLimits.past(
                            path.toString(), MOST_PROBLEMS, "problems; record a sample");
                  }
                  String place = file.getFileName() + ":" + next.line();
                  String name =
                      next.name()
                          .map(own -> problems.containsKey(own) ? own + " (" + place + ")" : own)
                          .orElse(place);
                  problems.put(
                      problems.containsKey(name) ? name + " #" + (problems.size() + 1) : name,
                      next.problem());
                });
            return file;
          });
    }
    if (problems.isEmpty()) {
      throw new InputException(
          path
              + (Files.isDirectory(path)
                  ? ": the folder has no problem in a .json or .jsonl file"
                  : ": the file has no problem"));
    }
    return problems;
  }
}
