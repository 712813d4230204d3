package dev.partita.solvers.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.partita.solvers.Polytope;
import dev.partita.solvers.internal.lp.BlockVariables;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds a {@link Polytope} to an {@link MPSolver} of your own. */
public final class OrToolsBlocks {
  private OrToolsBlocks() {}

  /**
   * Adds the rows and columns, each named {@code block_NAME}, and leaves the objective alone.
   *
   * @return the count of each size
   * @throws IllegalArgumentException if the model already has a row or a variable with one of those
   *     names, or the counts are whole and it is an LP solver such as GLOP, which would ignore
   *     that. Nothing is added then.
   */
  @SuppressWarnings("exports") // OR-Tools is an automatic module, which a caller requires itself.
  public static SortedMap<Integer, MPVariable> add(
      MPSolver model, String block, Polytope polytope) {
    String prefix = block + "_";
    // CBC aborts the process if two rows or two variables share a name, and so does a look-up by
    // name.
    requireUnused(
        block,
        "row",
        Arrays.stream(model.constraints()).map(MPConstraint::name),
        polytope.rows().stream().map(row -> prefix + row.name()));
    requireUnused(
        block,
        "variable",
        Arrays.stream(model.variables()).map(MPVariable::name),
        polytope.columns().stream().map(column -> prefix + column.name()));
    if (polytope.columns().stream().anyMatch(Polytope.Column::whole) && !model.isMip()) {
      throw new IllegalArgumentException(
          "whole counts need a MIP solver such as SCIP, and "
              + model.solverVersion()
              + " solves LPs");
    }
    List<MPVariable> variables =
        polytope.columns().stream()
            .map(
                column ->
                    model.makeVar(
                        0, Double.POSITIVE_INFINITY, column.whole(), prefix + column.name()))
            .toList();
    for (Polytope.Row row : polytope.rows()) {
      MPConstraint constraint = model.makeConstraint(row.lower(), row.upper(), prefix + row.name());
      row.entries()
          .forEach(
              entry ->
                  constraint.setCoefficient(variables.get(entry.column()), entry.coefficient()));
    }
    SortedMap<Integer, MPVariable> counts = new TreeMap<>();
    polytope.counts().forEach((size, column) -> counts.put(size, variables.get(column)));
    return counts;
  }

  /**
   * The count of each of {@link Polytope#items()}, in a block that has been added.
   *
   * @throws IllegalArgumentException if the model has no such block
   */
  @SuppressWarnings("exports")
  public static List<MPVariable> items(MPSolver model, String block, Polytope polytope) {
    return BlockVariables.named(
        polytope.items(),
        column -> polytope.columns().get(column).name(),
        block,
        Arrays.asList(model.variables()),
        MPVariable::name);
  }

  /** The same for {@link Polytope#uses()}. */
  @SuppressWarnings("exports")
  public static List<MPVariable> uses(MPSolver model, String block, Polytope polytope) {
    return BlockVariables.named(
        polytope.uses(),
        column -> polytope.columns().get(column).name(),
        block,
        Arrays.asList(model.variables()),
        MPVariable::name);
  }

  private static void requireUnused(
      String block, String kind, Stream<String> present, Stream<String> wanted) {
    Set<String> taken = present.collect(Collectors.toSet());
    Optional<String> clash = wanted.filter(taken::contains).findFirst();
    if (clash.isPresent()) {
      throw new IllegalArgumentException(
          String.format(
              "a block named %s needs the name %s, which a %s of the model already has; choose"
                  + " another name for the block",
              block, clash.get(), kind));
    }
  }
}
