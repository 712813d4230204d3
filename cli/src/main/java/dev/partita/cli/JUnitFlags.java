package dev.partita.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command that judges backends reports to a CI server. */
final class JUnitFlags {
  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the verdicts as JUnit XML.")
  @Nullable Path file;
}
