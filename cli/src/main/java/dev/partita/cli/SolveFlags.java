package dev.partita.cli;

import dev.partita.problem.Formulation;
import dev.partita.problem.SolveOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to solve. */
final class SolveFlags {
  @Option(
      names = "--formulation",
      paramLabel = "layered|compact",
      description = "The network for graph and the LPs. Default: layered.")
  @Nullable Formulation formulation;

  @Option(
      names = "--no-presolve",
      description = "Give the backends every size and the whole total.")
  boolean noPresolve;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each solve, building included.")
  @Nullable Duration timeLimit;

  @Mixin PluginFlags plugins;

  SolveOptions options() {
    SolveOptions options =
        SolveOptions.defaults()
            .withPresolve(!noPresolve)
            .withFormulation(formulation == null ? Formulation.LAYERED : formulation);
    return timeLimit == null ? options : options.withTimeLimit(timeLimit);
  }

  SolveOptions options(Duration defaultLimit) {
    return options().withTimeLimit(timeLimit == null ? defaultLimit : timeLimit);
  }
}
