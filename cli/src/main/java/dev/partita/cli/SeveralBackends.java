package dev.partita.cli;

import dev.partita.problem.PartitionSolver;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The backends of a command that runs several side by side. */
final class SeveralBackends {
  @Option(
      names = {"--backends", "--backend"},
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description = "The backends to run. Default: all.")
  List<String> names = new ArrayList<>();

  @Mixin SolveFlags solve;

  List<PartitionSolver> solvers() {
    return solve.plugins.named(names);
  }
}
