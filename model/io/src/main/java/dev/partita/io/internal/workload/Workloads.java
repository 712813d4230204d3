package dev.partita.io.internal.workload;

import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.read.ProblemFile;
import dev.partita.io.internal.read.knapsack.KnapsackFile;
import dev.partita.io.internal.read.knapsack.KnapsackLayout;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds and reads the files of a workload: problem files, and knapsack files whose layout says all
 * that a problem needs.
 */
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
                      && !String.valueOf(file.getFileName()).startsWith(".")
                      && (String.valueOf(file.getFileName()).matches("(?is).*\\.jsonl?(\\.gz)?")
                          || holdsKnapsacks(file)))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(path + ": the folder cannot be read");
    }
  }

  /** Whether a regular file is in Pisinger's or Jooken's layout. */
  public static boolean holdsKnapsacks(Path file) {
    try {
      return Files.isRegularFile(file) && Input.read(file, Workloads::layout).isPresent();
    } catch (InputException e) {
      // What is no text, or has a line too long for a knapsack, is some other kind of file.
      return false;
    }
  }

  private static Optional<KnapsackLayout> layout(Input input) throws IOException {
    return input.start().stripLeading().startsWith("{")
        ? Optional.empty()
        : KnapsackLayout.of(input.start(), false).filter(KnapsackLayout::isZeroOne);
  }

  /** Hands over each problem of a file, until the receiver returns false. */
  public static void readEach(Path file, @Nullable Charset encoding, Predicate<NamedProblem> each) {
    Input.read(
        file,
        input -> {
          input.decodeAs(encoding);
          Optional<KnapsackLayout> layout = layout(input);
          if (layout.isPresent()) {
            KnapsackFile.readEach(input, layout.get(), each);
          } else {
            ProblemFile.readEach(input, each);
          }
          return file;
        });
  }

  /** Each problem under a name of its own, in order. */
  public static Map<String, NamedProblem> read(Path path, @Nullable Charset encoding) {
    Map<String, NamedProblem> problems = new LinkedHashMap<>();
    long[] items = {0};
    for (Path file : files(path)) {
      readEach(
          file,
          encoding,
          next -> {
            items[0] += next.problem().items().size();
            if (items[0] > MOST_ITEMS || problems.size() == MOST_PROBLEMS) {
              throw items[0] > MOST_ITEMS
                  ? InputLimits.past(path.toString(), MOST_ITEMS, "items; record a sample")
                  : InputLimits.past(path.toString(), MOST_PROBLEMS, "problems; record a sample");
            }
            String place = file.getFileName() + ":" + next.line();
            String name =
                next.name()
                    .map(own -> problems.containsKey(own) ? own + " (" + place + ")" : own)
                    .orElse(place);
            problems.put(
                problems.containsKey(name) ? name + " #" + (problems.size() + 1) : name, next);
            return true;
          });
    }
    if (problems.isEmpty()) {
      throw new InputException(
          path
              + (Files.isDirectory(path)
                  ? ": the folder has no problem in a .json or .jsonl file, and no knapsack in"
                      + " Pisinger's or Jooken's layout"
                  : ": the file has no problem"));
    }
    return problems;
  }
}
