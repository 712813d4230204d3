package dev.partita.cli;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The most tests that a lab can run for one batch. */
final class CapacityFlag {
  @Option(
      names = "--capacity",
      paramLabel = "TESTS",
      description = "The most tests that one batch may take. Shows how often it would take more.")
  @Nullable Long tests;

  OptionalLong tests() {
    Subcommand.refuse(
        tests != null && tests < 1, "--capacity is " + tests + "; it must be at least 1");
    return tests == null ? OptionalLong.empty() : OptionalLong.of(tests);
  }
}
