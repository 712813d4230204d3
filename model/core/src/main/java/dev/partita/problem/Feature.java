package dev.partita.problem;

import dev.partita.internal.EnumNames;
import java.util.EnumSet;
import java.util.Set;

/**
 * What a problem can ask beyond an exact total and a cost for each size. Later releases may add
 * constants, so a backend should name those that it takes, and not claim them all.
 */
public enum Feature {
  /** A limit on the number of parts. */
  MAX_PARTS,
  /** A least or greatest count, for a size in the conditions or for an item. */
  COUNT_LIMITS,
  /** A limit on the number of different sizes. */
  MAX_DISTINCT_SIZES,
  /** The fewest parts among the optima. */
  FEWEST_PARTS,
  /** More than one ranked answer. */
  TOP,
  /** A minimax over scenarios. */
  ROBUST,
  /** The parts may add up to less than the total. */
  AT_MOST,
  /** They may add up to more. */
  AT_LEAST,
  /** The greatest sum wins. */
  MAXIMIZE,
  /** A least number of parts. */
  MIN_PARTS,
  /**
   * The backend must read {@link IntegerPartitionProblem#items()}, since a cost for each size does
   * not say all: there is stock, an item of size 0, or a ranking with several items of one size.
   */
  ITEMS,
  /**
   * An item has a {@link Item#minOrder() minimum order}. For this and the next two, answer with
   * {@link Solution#of(IntegerPartitionProblem, long[])}.
   */
  MIN_ORDER,
  /** An item has a {@link Item#setupCost() set-up cost}. */
  SETUP_COST,
  /**
   * Items are in groups, of which {@link Conditions#perGroup() at most one or exactly one} is used.
   */
  GROUPS;

  static final Feature[] ALL = values();

  /** The features that a backend needs to solve this problem. */
  public static Set<Feature> neededBy(IntegerPartitionProblem problem) {
    Set<Feature> needed = EnumSet.allOf(Feature.class);
    needed.removeIf(feature -> !feature.isNeededBy(problem));
    return needed;
  }

  /** Whether a backend needs this feature to solve a problem. */
  public boolean isNeededBy(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    return switch (this) {
      case MAX_PARTS -> conditions.maxParts() != Conditions.UNLIMITED;
      case COUNT_LIMITS -> !conditions.counts().isEmpty() || hasStock(problem);
      case MAX_DISTINCT_SIZES -> conditions.maxDistinctSizes() != Conditions.UNLIMITED;
      case FEWEST_PARTS -> conditions.fewestParts();
      case TOP -> conditions.top() > 1;
      case ROBUST -> problem.scenarios().isPresent();
      case AT_MOST -> conditions.sense() == Sense.AT_MOST;
      case AT_LEAST -> conditions.sense() == Sense.AT_LEAST;
      case MAXIMIZE -> conditions.maximize();
      case MIN_PARTS -> conditions.minParts() > 0;
      case ITEMS -> hasStock(problem) || hasOtherItemsThatMatter(problem);
      case MIN_ORDER -> problem.items().terms.minOrders.length > 0;
      case SETUP_COST -> problem.items().terms.setupCosts.length > 0;
      case GROUPS -> problem.items().hasGroups(conditions);
    };
  }

  /** Whether an item has a least count, or the best item of some size can run out. */
  private static boolean hasStock(IntegerPartitionProblem problem) {
    ItemList items = problem.items();
    if (items.isUnlimited()) {
      return items.hasLeastCounts();
    }
    int size = 0;
    for (int index : items.sorting.order(problem.conditions().maximize())) {
      if (items.sizeAt(index) > size && items.maxCountAt(index) != Conditions.UNLIMITED) {
        return true;
      }
      size = items.sizeAt(index);
    }
    return items.hasLeastCounts();
  }

  /** Without stock, only a later rank can have an item that is not the best of its size. */
  private static boolean hasOtherItemsThatMatter(IntegerPartitionProblem problem) {
    ItemList items = problem.items();
    boolean ranks = problem.conditions().top() > 1;
    // An item of size 0 has a greatest count.
    if (!ranks && items.isUnlimited()) {
      return false;
    }
    int size = 0;
    for (int index : items.sorting.order(problem.conditions().maximize())) {
      if (items.sizeAt(index) == size && items.maxCountAt(index) > 0 && (ranks || size == 0)) {
        return true;
      }
      size = items.sizeAt(index);
    }
    return false;
  }

  /** The name used in output, such as {@code max-parts}. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
