package dev.partita.bench;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.internal.table.Tabulation;
import java.util.Set;

/** The kinds of problem that advice is given for. The names are stored, so they never change. */
final class Kinds {
  static final String PLAIN = "no conditions";

  private Kinds() {}

  /** Words that can follow "with". */
  /** A least number of parts counts as a limit on parts, and items of one size as stock. */
  static String of(IntegerPartitionProblem problem) {
    Set<Feature> conditions = Feature.neededBy(problem);
    if (problem.conditions().minParts() > 0) {
      conditions.add(Feature.MAX_PARTS);
    }
    if (Tabulation.of(problem).needsItems()) {
      conditions.add(Feature.COUNT_LIMITS);
    }
    if (conditions.size() != 1) {
      return conditions.isEmpty() ? PLAIN : "several conditions";
    }
    return switch (conditions.iterator().next()) {
      case COUNT_LIMITS -> "stock limits";
      case MAX_PARTS -> "a limit on parts";
      case MAX_DISTINCT_SIZES -> "a limit on distinct sizes";
      case FEWEST_PARTS -> "ties to the fewest parts";
      case TOP -> "a ranking";
      case ROBUST -> "scenarios";
    };
  }
}
