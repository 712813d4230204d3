package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.Map;

/** The reasons for infeasibility that can be seen without solving. */
public final class Infeasibility {
  private Infeasibility() {}

  static void checkLeastCounts(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    long left = problem.total();
    long parts = 0;
    long sizes = 0;
    for (Map.Entry<Integer, Conditions.CountRange> entry : conditions.counts().entrySet()) {
      long least = entry.getValue().min();
      if (least == 0) {
        continue;
      }
      if (!Double.isFinite(problem.cost(entry.getKey()))) {
        throw because(
            "size " + entry.getKey() + " has a least count of " + least + " but is not allowed");
      }
      if (least > left / entry.getKey()) {
        throw because("the least counts add up to more than " + problem.total());
      }
      left -= least * entry.getKey();
      parts += least;
      sizes++;
    }
    if (parts > conditions.maxParts()) {
      throw because(
          "the least counts need " + parts + " parts and the limit is " + conditions.maxParts());
    }
    if (sizes > conditions.maxDistinctSizes()) {
      throw because(
          "the least counts need "
              + sizes
              + " sizes and the limit is "
              + conditions.maxDistinctSizes());
    }
  }

  static void checkReach(Instance instance) {
    Instance usable = instance.usable();
    long total = instance.total();
    String after = instance.fixed().total() == 0 ? "" : "after the least counts, ";
    if (total == 0) {
      return;
    }
    if (usable.sizes().length == 0) {
      throw because(
          after
              + (instance.isFree()
                  ? "no allowed size is " + total + " or less"
                  : "the limits leave no size for a total of " + total));
    }
    if (total % usable.divisor() != 0) {
      throw because(
          after
              + "every usable size is a multiple of "
              + usable.divisor()
              + ", and "
              + total
              + " is not");
    }
    if (instance.maxParts() <= (total - 1) / usable.largest()) {
      throw because(
          after
              + instance.maxParts()
              + (instance.maxParts() == 1 ? " part" : " parts")
              + " of at most "
              + usable.largest()
              + " cannot reach "
              + total);
    }
    long missing = total;
    for (int i = 0; i < usable.sizes().length && missing > 0; i++) {
      long cap = usable.capAt(i);
      missing = cap == Conditions.UNLIMITED ? 0 : missing - cap * usable.sizes()[i];
    }
    if (missing > 0) {
      throw because(
          after + "the greatest counts add up to " + (total - missing) + ", short of " + total);
    }
  }

  public static UnsolvedException unexplained(IntegerPartitionProblem problem) {
    boolean limited =
        !problem.conditions().withTop(1).withFewestParts(false).equals(Conditions.none());
    return because(
        "no combination of the allowed sizes adds up to "
            + problem.total()
            + (limited ? " within the limits" : ""));
  }

  private static UnsolvedException because(String reason) {
    return new UnsolvedException(Status.INFEASIBLE, reason);
  }
}
