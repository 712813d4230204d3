package dev.partita.bench;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.solvers.internal.pipeline.Pipeline;
import java.util.HashSet;
import java.util.Set;

/** The kinds of problem that advice is given for. The names are stored, so they never change. */
final class Kinds {
  static final String PLAIN = "no conditions";

  private static final String CHOICES = "groups, minimum orders or set-up costs";

  private Kinds() {}

  /**
   * Words that can follow "with". A least number of parts counts as a limit on parts, and items of
   * one size as stock.
   */
  static String of(IntegerPartitionProblem problem) {
    if (problem.hasChoices()) {
      return CHOICES;
    }
    Set<String> kinds = new HashSet<>();
    for (Feature feature : Feature.neededBy(problem)) {
      kinds.add(
          switch (feature) {
            case COUNT_LIMITS -> "stock limits";
            case ITEMS ->
                feature.isNeededBy(Pipeline.asked(problem)) ? "stock limits" : "a ranking";
            case MAX_PARTS, MIN_PARTS -> "a limit on parts";
            case MAX_DISTINCT_SIZES -> "a limit on distinct sizes";
            case FEWEST_PARTS -> "ties to the fewest parts";
            case TOP -> "a ranking";
            case ROBUST -> "scenarios";
            case MIN_ORDER, SETUP_COST, GROUPS -> CHOICES;
            case AT_MOST, AT_LEAST, MAXIMIZE -> PLAIN;
          });
    }
    kinds.remove(PLAIN);
    return kinds.size() > 1 ? "several conditions" : kinds.stream().findFirst().orElse(PLAIN);
  }
}
