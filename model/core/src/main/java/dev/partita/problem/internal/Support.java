package dev.partita.problem.internal;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Holds what a problem needs against what a backend declares. It loads no library. */
public final class Support {
  private Support() {}

  /** What the backend lacks, in words for a message; empty if it takes the problem. */
  public static Optional<String> lacking(PartitionSolver solver, IntegerPartitionProblem problem) {
    Set<Feature> missing = Feature.neededBy(problem);
    if (!missing.isEmpty() && !solver.features().containsAll(missing)) {
      missing.removeAll(solver.features());
      return Optional.of(missing.stream().map(Feature::toString).collect(Collectors.joining(", ")));
    }
    Conditions conditions = problem.conditions();
    if (conditions.needsSenses() && !solver.takesSenses()) {
      return Optional.of(conditions.maximize() ? "maximize" : conditions.sense().toString());
    }
    if (conditions.minParts() > 0 && !solver.takesMinParts()) {
      return Optional.of("min-parts");
    }
    return problem instanceof Tabulated table && table.needsItems() && !solver.takesItems()
        ? Optional.of("items")
        : Optional.empty();
  }
}
