package dev.partita.solvers;

import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.pipeline.Configured;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The backends on the class path. Listing them loads none of their libraries. */
public final class Solvers {
  private static final List<String> SHIPPED =
      List.of("dp", "graph", "ortools", "ojalgo", "mip", "branch");

  private Solvers() {}

  /**
   * Every backend that Partita's own class loader or the thread's context class loader finds,
   * shipped ones first. Each loader is searched once, and later calls give the same instances.
   */
  public static List<PartitionSolver> installed() {
    return inOrder(Discovery.visible());
  }

  /**
   * Every backend that a class loader finds, searched for afresh.
   *
   * @throws IllegalArgumentException if two have the same name, or one is named {@code auto}
   * @throws ServiceConfigurationError if a declared backend cannot be created
   */
  public static List<PartitionSolver> installed(ClassLoader loader) {
    return inOrder(ServiceLoader.load(PartitionSolver.class, loader));
  }

  private static List<PartitionSolver> inOrder(Iterable<PartitionSolver> solvers) {
    Map<String, PartitionSolver> found = new TreeMap<>();
    for (PartitionSolver solver : solvers) {
      if (solver.name().equals(AutoSolver.NAME) || found.put(solver.name(), solver) != null) {
        throw new IllegalArgumentException(
            String.format(
                "the backend name %s is taken; rename %s",
                solver.name(), solver.getClass().getName()));
      }
    }
    List<PartitionSolver> ordered = new ArrayList<>();
    for (String name : SHIPPED) {
      if (found.containsKey(name)) {
        ordered.add(found.remove(name));
      }
    }
    ordered.addAll(found.values());
    return List.copyOf(ordered);
  }

  /**
   * One installed backend, or {@code auto}. Settings of its own may follow the name, as in {@code
   * ortools:compact:no-presolve}: {@code layered} or {@code compact}, and {@code presolve} or
   * {@code no-presolve}. {@code dp:bellman} is Bellman's recursion alone.
   *
   * @throws IllegalArgumentException if there is no such backend or setting
   */
  public static PartitionSolver named(String name) {
    return named(name, installed());
  }

  /** As {@link #named(String)}, among the given backends. */
  public static PartitionSolver named(String name, List<PartitionSolver> among) {
    if (name.equals(AutoSolver.NAME)) {
      return AutoSolver.among(among);
    }
    List<String> names = among.stream().map(PartitionSolver::name).toList();
    List<String> words = List.of(name.split(":", -1));
    if (!names.contains(name) && words.size() > 1) {
      return new Configured(named(words.get(0), among), words.subList(1, words.size()));
    }
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "there is no backend named "
              + name
              + "; choose from "
              + String.join(", ", names)
              + ", auto");
    }
    return among.get(names.indexOf(name));
  }

  /** The backend that picks among the installed ones. */
  public static AutoSolver auto() {
    return AutoSolver.among(installed());
  }
}
