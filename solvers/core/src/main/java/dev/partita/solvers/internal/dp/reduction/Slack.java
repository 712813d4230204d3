package dev.partita.solvers.internal.dp.reduction;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.dp.algorithm.Cases;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.Greedy;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns an inequality into one to three equations, in which parts of size 1 and cost 0 are the
 * slack. They would count as parts, so this is only for instances without a limit on parts.
 *
 * <p>A knapsack's slack is what it leaves empty. A cover first takes every part that gains. Some
 * optimum of the rest passes the total by less than its largest size, so the equation is for that
 * greatest sum, and the slack is what the cover falls short of it.
 */
public final class Slack {
  private Slack() {}

  /** Under a limit on distinct sizes, a cover cannot simply take every part that gains. */
  public static boolean applies(Subproblem problem) {
    Instance instance = problem.instance;
    return !instance.isExact()
        && !instance.limits().limitsParts()
        && (instance.sense() == Sense.AT_MOST
            || !instance.limits().limitsSizes()
            || !instance.hasGains());
  }

  public static Search solve(Subproblem problem) {
    return problem.instance.sense() == Sense.AT_MOST ? knapsack(problem) : cover(problem);
  }

  private static Search knapsack(Subproblem problem) {
    Instance instance = problem.instance;
    if (instance.sizes()[0] > 1) {
      return withSlack(problem, instance.withSlack(instance.total(), Conditions.UNLIMITED));
    }
    // The instance has a size 1 of its own. The parts of it that gain fill the room that is left,
    // before any slack does.
    int[] sizes = instance.sizes();
    Instance useful = instance.keep(i -> sizes[i] > 1 || instance.costs()[i] < 0);
    if (instance.costs()[0] >= 0) {
      return problem.solve(useful);
    }
    long stock = useful.stock(1);
    if (!instance.limits().limitsSizes()) {
      return problem
          .solve(
              stock == Conditions.UNLIMITED
                  ? useful.withSense(Sense.EXACTLY)
                  : useful.withSlack(instance.total(), Conditions.UNLIMITED))
          .map(outcome -> outcome.map(found -> withOnes(found, Math.min(stock, found.count(1)))));
    }
    // Either the knapsack is full, or that stock is used up, or the limit on distinct sizes keeps
    // it out.
    List<Search> cases = new ArrayList<>(List.of(problem.solve(instance.withSense(Sense.EXACTLY))));
    if (stock <= instance.total()) {
      cases.add(problem.solveWith(Partition.ofCounts(Map.of(1, stock))));
    }
    cases.add(problem.solve(instance.keep(i -> sizes[i] > 1)));
    return new Cases(problem.instance, cases);
  }

  private static Partition withOnes(Partition found, long count) {
    return count == found.count(1)
        ? found
        : withoutSlack(found).plus(Partition.ofCounts(Map.of(1, count)));
  }

  private static Search cover(Subproblem problem) {
    Instance instance = problem.instance;
    if (instance.hasGains()) {
      Partition gains = Greedy.gains(instance);
      return gains == null ? Search.ended(Outcome.GAVE_UP) : problem.solveWith(gains);
    }
    List<Search> cases = new ArrayList<>();
    long total = instance.total();
    int[] sizes = instance.sizes();
    // A part that covers the total alone needs no other, and would only widen the slack.
    int single = -1;
    for (int i = sizes.length - 1; i >= 0 && sizes[i] >= total; i--) {
      single = single < 0 || instance.costs()[i] <= instance.costs()[single] ? i : single;
    }
    if (single >= 0) {
      cases.add(Search.ended(Outcome.proven(Partition.of(sizes[single]))));
    }
    // A cover that passes the total needs no part of size 1.
    if (sizes[0] == 1) {
      cases.add(problem.solve(instance.withSense(Sense.EXACTLY)));
    }
    Instance others = instance.keep(i -> sizes[i] > 1 && sizes[i] < total);
    if (others.sizes().length > 0) {
      cases.add(withSlack(problem, others.withSlack(others.reach(), others.reach() - total)));
    }
    return new Cases(problem.instance, cases);
  }

  private static Search withSlack(Subproblem problem, Instance equation) {
    return problem.solve(equation).map(outcome -> outcome.map(Slack::withoutSlack));
  }

  /**
   * An equation whose best so many partitions are a usable instance's, with slack; null if there is
   * none. A cover that passes the total by as many of the largest size has that many others inside
   * it, and none is dearer.
   */
  public static @Nullable Instance forRanking(Instance instance, int count) {
    if (instance.sizes().length == 0
        || instance.sizes()[0] == 1
        || instance.limits().limitsParts()) {
      return null;
    }
    if (instance.sense() == Sense.AT_MOST) {
      return instance.withSlack(instance.total(), Conditions.UNLIMITED).usable();
    }
    long over = (long) count * instance.largest() - 1;
    return instance.hasGains() ? null : instance.withSlack(instance.total() + over, over).usable();
  }

  /**
   * The reverse: the knapsack of an equation whose only parts of size 1 are free and have no limit.
   * Any other instance is returned as it is.
   */
  public static Instance asKnapsack(Instance instance) {
    Limits limits = instance.limits();
    return instance.isExact()
            && instance.sizes().length > 1
            && instance.sizes()[0] == 1
            && instance.costs()[0] == 0
            && limits.stockAt(0) == Conditions.UNLIMITED
            && !limits.limitsParts()
            && !limits.limitsSizes()
        ? instance.withSense(Sense.AT_MOST).keep(i -> i > 0)
        : instance;
  }

  /** Some parts, with any parts of size 1 that they need to make an equation's total. */
  public static Partition filled(Partition found, Instance instance) {
    long lacking = instance.isExact() ? instance.total() - found.total() : 0;
    return lacking == 0 ? found : found.plus(Partition.ofCounts(Map.of(1, lacking)));
  }

  public static Partition withoutSlack(Partition found) {
    if (found.count(1) == 0) {
      return found;
    }
    List<Partition.Part> parts = found.parts();
    int[] sizes = new int[parts.size() - 1];
    long[] counts = new long[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = parts.get(sizes.length - 1 - i).size();
      counts[i] = parts.get(sizes.length - 1 - i).count();
    }
    return Partition.ofCounts(sizes, counts);
  }
}
