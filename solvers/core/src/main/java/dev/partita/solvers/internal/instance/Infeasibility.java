package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The reasons for infeasibility that can be seen without solving. */
public final class Infeasibility {
  private Infeasibility() {}

  /** The parts that the least counts of a problem's narrowed items make, if they can be met. */
  static Partition leastParts(IntegerPartitionProblem problem, ItemList items) {
    Conditions conditions = problem.conditions();
    Map<Integer, Long> counts = new HashMap<>();
    long left = problem.total();
    long parts = 0;
    for (int i = 0; i < items.size(); i++) {
      long least = items.minCountAt(i);
      int size = items.sizeAt(i);
      if (least > 0 && !Double.isFinite(items.costAt(i))) {
        throw because(
            i >= problem.items().size() && Double.isFinite(problem.cost(size))
                ? "the conditions ask for "
                    + conditions.counts().get(size)
                    + " of size "
                    + size
                    + ", which its items do not allow"
                : "size " + size + " has a least count of " + least + " but is not allowed");
      }
      if (least == 0 || size == 0) {
        continue;
      }
      if (least > left / size && conditions.sense() != Sense.AT_LEAST) {
        throw because("the least counts add up to more than " + problem.total());
      }
      left -= least * size;
      parts += least;
      counts.merge(size, least, Long::sum);
    }
    if (parts > conditions.maxParts()) {
      throw because(
          "the least counts need " + parts + " parts and the limit is " + conditions.maxParts());
    }
    if (counts.size() > conditions.maxDistinctSizes()) {
      throw because(
          String.format(
              "the least counts need %s sizes and the limit is %s",
              counts.size(), conditions.maxDistinctSizes()));
    }
    return Partition.ofCounts(counts);
  }

  static void checkReach(Instance instance) {
    Instance usable = instance.usable();
    long total = instance.total();
    String after = instance.fixed().total() == 0 ? "" : "after the least counts, ";
    if (instance.limits().minParts() > instance.limits().maxParts()) {
      throw because("the least number of parts is above the greatest");
    }
    if (!hasRoomForLeastParts(usable)) {
      throw because(
          after
              + "the sizes and their limits leave no room for "
              + instance.limits().minParts()
              + (instance.limits().minParts() == 1 ? " part" : " parts")
              + (instance.sense() == Sense.AT_LEAST ? "" : " in a total of " + total));
    }
    if (instance.sense().admits(0, total)) {
      return;
    }
    if (usable.sizes().length == 0) {
      throw because(
          after
              + (instance.limits().isUnconstrained()
                  ? instance.isExact()
                      ? "no allowed size is " + total + " or less"
                      : "no size is allowed"
                  : "the limits leave no size for a total of " + total));
    }
    if (instance.isExact() && total % usable.divisor() != 0) {
      throw because(
          String.format(
              "%severy usable size is a multiple of %s, and %s is not",
              after, usable.divisor(), total));
    }
    if (instance.limits().maxParts() <= (total - 1) / usable.largest()) {
      throw because(
          after
              + instance.limits().maxParts()
              + (instance.limits().maxParts() == 1 ? " part" : " parts")
              + " of at most "
              + usable.largest()
              + " cannot reach "
              + total);
    }
    long missing = usable.limits().hasStock() ? missing(usable, Conditions.UNLIMITED) : 0;
    if (missing > 0) {
      throw because(
          after + "the greatest counts add up to " + (total - missing) + ", short of " + total);
    }
    if (!canReachWithFewSizes(usable)) {
      throw because(after + "the greatest counts of so few sizes cannot reach " + total);
    }
  }

  /** Whether a usable instance's parts can add up to its total, as far as each limit shows. */
  public static boolean canReach(Instance instance) {
    return missing(instance, instance.limits().maxParts()) == 0
        && canReachWithFewSizes(instance)
        && hasRoomForLeastParts(instance);
  }

  /**
   * Whether there is stock for the least number of parts, and the smallest so many do not pass the
   * total.
   */
  private static boolean hasRoomForLeastParts(Instance instance) {
    long parts = instance.limits().minParts();
    long room = instance.total();
    for (int i = 0; i < instance.sizes().length && parts > 0; i++) {
      long count = Math.min(parts, instance.limits().stockAt(i));
      if (instance.sense() != Sense.AT_LEAST) {
        if (count > room / instance.sizes()[i]) {
          return false;
        }
        room -= count * instance.sizes()[i];
      }
      parts -= count;
    }
    return parts == 0;
  }

  /** What is left of the total after so many of the largest parts, or 0. */
  private static long missing(Instance instance, long limit) {
    long missing = instance.total();
    long parts = limit;
    for (int i = instance.sizes().length - 1; i >= 0 && parts > 0; i--) {
      long count = Math.min(parts, instance.limits().stockAt(i));
      if (Math.multiplyHigh(count, instance.sizes()[i]) > 0
          || Long.compareUnsigned(count * instance.sizes()[i], missing) >= 0) {
        return 0;
      }
      missing -= count * instance.sizes()[i];
      parts -= count;
    }
    return missing;
  }

  private static boolean canReachWithFewSizes(Instance instance) {
    if (!instance.limits().hasStock() || !instance.limits().limitsSizes()) {
      return true;
    }
    int[] sizes = instance.sizes();
    long[] amounts = new long[sizes.length];
    long missing = instance.total();
    for (int i = 0; i < sizes.length && missing > 0; i++) {
      long stock = instance.repeats(i) ? 0 : instance.stock(sizes[i]);
      if (stock == Conditions.UNLIMITED) {
        return true;
      }
      // A cover keeps caps that are far beyond its total.
      long amount = Math.min(stock, instance.total() / sizes[i] + 1) * sizes[i];
      if (instance.isNew(sizes[i])) {
        amounts[i] = amount;
      } else {
        missing -= amount;
      }
    }
    Arrays.sort(amounts);
    for (int i = 1; i <= instance.limits().maxNewSizes() && missing > 0; i++) {
      missing -= amounts[sizes.length - i];
    }
    return missing <= 0;
  }

  public static UnsolvedException unexplained(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    boolean limited =
        Feature.COUNT_LIMITS.isNeededBy(problem)
            || problem.hasChoices()
            || conditions.minParts() > 0
            || Math.min(conditions.maxParts(), conditions.maxDistinctSizes())
                != Conditions.UNLIMITED;
    return because(
        "no combination of the allowed sizes adds up to "
            + problem.total()
            + (conditions.sense() == Sense.AT_LEAST ? " or more" : "")
            + (limited ? " within the limits" : ""));
  }

  private static UnsolvedException because(String reason) {
    return new UnsolvedException(Status.INFEASIBLE, reason);
  }
}
