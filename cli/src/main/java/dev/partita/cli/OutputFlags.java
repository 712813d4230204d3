package dev.partita.cli;

import dev.partita.io.internal.write.OutputKind;
import dev.partita.io.internal.write.WholeFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Keeps a command from destroying a file by writing its output there. */
final class OutputFlags {
  @Option(names = "--force", description = "Replace an output file whatever it holds.")
  boolean force;

  /** Refuses a place before any work is done. A null stands for a file that was not named. */
  void check(@Nullable Path file, OutputKind kind, List<String> inputs, @Nullable String... more) {
    if (file == null) {
      return;
    }
    WholeFile.check(
        file,
        Stream.concat(inputs.stream(), Arrays.stream(more)).filter(Objects::nonNull).toList());
    if (!force && !kind.mayReplace(file)) {
      String content =
          switch (kind) {
            case WORKLIST -> "a worklist replaces no file unasked";
            case SIMULATED_HISTORY -> "a simulated history replaces no file unasked";
            default -> "is not an earlier output of this kind";
          };
      throw new IllegalArgumentException(
          "cannot write "
              + file
              + ": it exists, and "
              + content
              + "; choose another name, or give --force to replace it");
    }
  }
}
