package dev.partita.problem;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What a problem can ask beyond a total and costs. Later releases may add constants. */
public enum Feature {
  /** A limit on the number of parts. */
  MAX_PARTS,
  /** A least or greatest count for a size. */
  COUNT_LIMITS,
  /** A limit on the number of different sizes. */
  MAX_DISTINCT_SIZES,
  /** The fewest parts among the optima. */
  FEWEST_PARTS,
  /** More than one ranked partition. */
  TOP,
  /** A minimax over scenarios. */
  ROBUST;

  private static final Feature[] ALL = values();

  /** The features that a backend needs to solve this problem. */
  public static Set<Feature> neededBy(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    Set<Feature> needed = EnumSet.noneOf(Feature.class);
    for (Feature feature : ALL) {
      boolean used =
          switch (feature) {
            case MAX_PARTS -> conditions.maxParts() != Conditions.UNLIMITED;
            case COUNT_LIMITS -> !conditions.counts().isEmpty();
            case MAX_DISTINCT_SIZES -> conditions.maxDistinctSizes() != Conditions.UNLIMITED;
            case FEWEST_PARTS -> conditions.fewestParts();
            case TOP -> conditions.top() > 1;
            case ROBUST -> problem.scenarios().isPresent();
          };
      if (used) {
        needed.add(feature);
      }
    }
    return needed;
  }

  /** The name used in output, such as {@code max-parts}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
