package dev.partita.cli;

import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.Solvers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The backends on offer: the shipped ones and those of any plug-ins. */
final class PluginFlags {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Add the backends in this jar. May be repeated.")
  List<Path> jars = new ArrayList<>();

  private @Nullable List<PartitionSolver> installed;

  List<PartitionSolver> installed() {
    if (installed == null) {
      installed = Plugins.withInstalled(jars);
    }
    return installed;
  }

  /** The named backends, or all of them. */
  List<PartitionSolver> named(List<String> names) {
    return names.isEmpty()
        ? installed()
        : names.stream()
            .map(String::strip)
            .distinct()
            .map(name -> Solvers.named(name, installed()))
            .toList();
  }
}
