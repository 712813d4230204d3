package dev.partita.cli;

import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;

/** Loads backends from jars. */
final class Plugins {
  private Plugins() {}

  /** The installed backends and those in the jars, each of which must declare one. */
  static List<PartitionSolver> withInstalled(List<Path> jars) {
    if (jars.isEmpty()) {
      return Solvers.installed();
    }
    try {
      List<URL> urls = new ArrayList<>();
      for (Path jar : jars) {
        if (!Files.isRegularFile(jar)) {
          throw new IllegalArgumentException("the plug-in " + jar + ": no such file");
        }
        urls.add(jar.toUri().toURL());
      }
      // Never closed: its classes load for as long as the backends are used.
      List<PartitionSolver> all =
          Solvers.installed(
              new URLClassLoader(urls.toArray(URL[]::new), Plugins.class.getClassLoader()));
      if (all.size() == Solvers.installed().size()) {
        throw new IllegalArgumentException(
            String.format(
                "the plug-in %s adds no backend; it must list one in META-INF/services/%s",
                jars.get(0), PartitionSolver.class.getName()));
      }
      return all;
    } catch (IOException | ServiceConfigurationError | LinkageError e) {
      throw new IllegalArgumentException(
          "a plug-in could not be loaded: "
              + e.getMessage()
              + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
          e);
    }
  }
}
