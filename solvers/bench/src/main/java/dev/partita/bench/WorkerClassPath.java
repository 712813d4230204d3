package dev.partita.bench;

import dev.partita.problem.PartitionSolver;
import java.io.File;
import java.lang.module.ResolvedModule;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The class path on which a worker finds Partita and the backends. This JVM's own is not enough:
 * they may be modules, or have come from a plug-in's or a build tool's class loader.
 */
final class WorkerClassPath {
  private WorkerClassPath() {}

  static String of(List<PartitionSolver> solvers) {
    Set<String> entries =
        new LinkedHashSet<>(
            List.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1)));
    List<Class<?>> types = new ArrayList<>(List.of(Worker.class));
    solvers.forEach(solver -> types.add(Recipe.base(solver).getClass()));
    for (Class<?> type : types) {
      ModuleLayer layer = type.getModule().getLayer();
      for (ResolvedModule module :
          layer == null ? Set.<ResolvedModule>of() : layer.configuration().modules()) {
        module.reference().location().flatMap(WorkerClassPath::file).ifPresent(entries::add);
      }
      addLoader(type.getClassLoader(), entries);
    }
    // An empty entry would stand for the working folder.
    entries.remove("");
    return String.join(File.pathSeparator, entries);
  }

  /** Parents come first, as they do when a loader looks for a class. */
  private static void addLoader(@Nullable ClassLoader loader, Set<String> entries) {
    if (loader != null) {
      addLoader(loader.getParent(), entries);
    }
    for (URL url : loader instanceof URLClassLoader jars ? jars.getURLs() : new URL[0]) {
      try {
        file(url.toURI()).ifPresent(entries::add);
      } catch (URISyntaxException e) {
        // Some tools leave the spaces of a file's name unescaped.
        entries.add(url.getPath());
      }
    }
  }

  private static Optional<String> file(URI location) {
    return "file".equals(location.getScheme())
        ? Optional.of(Path.of(location).toString())
        : Optional.empty();
  }
}
