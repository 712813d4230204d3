package dev.partita.bench;

import dev.partita.problem.Feature;
import java.util.Set;

/** The kinds of problem that advice is given for. The names are stored, so they never change. */
final class Kinds {
  static final String PLAIN = "no conditions";

  private Kinds() {}

  /** Words that can follow "with". */
  static String of(Set<Feature> conditions) {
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
