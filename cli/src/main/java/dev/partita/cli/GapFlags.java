package dev.partita.cli;

import dev.partita.problem.SolveOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The ways to end a solve early, for the commands that can show what it reached. */
final class GapFlags {
  @Option(
      names = "--gap",
      paramLabel = "G",
      converter = Converters.Share.class,
      description = "Stop once the answer is proven within G of the optimum, as 0.01 or 1%%.")
  double gap;

  @Option(
      names = "--work-limit",
      paramLabel = "STEPS",
      description =
          "Stop after so many steps. Unlike a time limit, it stops at the same point on every run.")
  @Nullable Long workLimit;

  SolveOptions applyTo(SolveOptions options) {
    return (workLimit == null ? options : options.withWorkLimit(workLimit)).withGap(gap);
  }
}
