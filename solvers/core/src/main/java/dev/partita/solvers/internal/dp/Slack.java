package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An inequality as one to three equations, in which free parts of size 1 are the slack. They would
 * count as parts, so this is only for instances without a limit on parts.
 *
 * <p>A knapsack's slack is what it leaves empty. A cover first takes every part that gains. Some
 * optimum of the rest passes the total by less than its largest size, so the equation is for that
 * greatest sum, and the slack is what the cover falls short of it.
 */
final class Slack {
  private final Minimiser equations;
  private final SolveContext context;

  Slack(Minimiser equations, SolveContext context) {
    this.equations = equations;
    this.context = context;
  }

  /** Under a limit on distinct sizes, a cover cannot simply take every part that gains. */
  static boolean takes(Instance instance) {
    return !instance.limits().limitsParts()
        && (instance.sense() == Sense.AT_MOST
            || !instance.hasGains()
            || !instance.limits().limitsSizes());
  }

  /**
   * The cheapest parts if the total did not matter: those that gain most, as far as their counts
   * and the limit on parts allow. Null if they add up to more than a long holds.
   */
  static @Nullable Partition greedy(Instance instance) {
    double[] costs = instance.costs();
    Integer[] order = new Integer[costs.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, (one, other) -> Double.compare(costs[one], costs[other]));
    long[] counts = new long[costs.length];
    long parts = instance.limits().maxParts();
    long room = Long.MAX_VALUE;
    for (int i = 0; i < order.length && costs[order[i]] < 0 && parts > 0; i++) {
      int size = instance.sizes()[order[i]];
      long count = Math.min(parts, instance.limits().stockAt(order[i]));
      if (count > room / size) {
        return null;
      }
      counts[order[i]] = count;
      parts -= count;
      room -= count * size;
    }
    return Partition.ofCounts(instance.sizes(), counts);
  }

  /** The optimum of a usable instance that this takes; null if there is none. */
  @Nullable Partition solve(Instance instance) {
    if (instance.sizes().length == 0) {
      return instance.isMet() ? Partition.of() : null;
    }
    return instance.sense() == Sense.AT_MOST ? knapsack(instance) : cover(instance);
  }

  private @Nullable Partition knapsack(Instance instance) {
    if (instance.sizes()[0] > 1) {
      return padded(instance, instance.total(), Conditions.UNLIMITED);
    }
    Instance others = instance.keep(i -> i > 0);
    if (instance.costs()[0] >= 0) {
      return solve(others);
    }
    // While room is left, a size 1 that gains is used up, unless it is not used at all.
    Partition best = exact(instance.exactly());
    if (instance.limits().stockAt(0) != Conditions.UNLIMITED) {
      Partition ones = Partition.ofCounts(new int[] {1}, new long[] {instance.limits().stockAt(0)});
      best = cheaper(instance, best, after(instance, ones));
    }
    return !instance.limits().limitsSizes() ? best : cheaper(instance, best, solve(others));
  }

  private @Nullable Partition cover(Instance instance) {
    if (instance.hasGains()) {
      Partition gains = greedy(instance);
      return gains == null ? null : after(instance, gains);
    }
    long total = instance.total();
    if (total == 0) {
      return Partition.of();
    }
    // A part that covers the total alone needs no other, and would only widen the slack.
    int[] sizes = instance.sizes();
    Partition best = null;
    for (int i = sizes.length - 1; i >= 0 && sizes[i] >= total; i--) {
      if (best == null || instance.costs()[i] <= instance.cost((int) best.total())) {
        best = Partition.of(sizes[i]);
      }
    }
    // A cover that passes the total needs no part of size 1.
    if (sizes[0] == 1) {
      best = cheaper(instance, best, exact(instance.exactly()));
    }
    Instance others = instance.keep(i -> sizes[i] > 1 && sizes[i] < total);
    return others.sizes().length == 0
        ? best
        : cheaper(instance, best, padded(others, others.reach(), others.reach() - total));
  }

  /** Parts that use their sizes up, and the best for what they leave. */
  private @Nullable Partition after(Instance instance, Partition parts) {
    Partition rest = solve(instance.require(parts).usable());
    return rest == null ? null : rest.plus(parts);
  }

  private @Nullable Partition padded(Instance instance, long sum, long most) {
    Partition found = exact(instance.withSlack(sum, most));
    return found == null ? null : withoutSlack(found);
  }

  /**
   * An equation whose best so many partitions are a usable instance's, with slack; null if there is
   * none. A cover that passes the total by as many of the largest size has that many others inside
   * it, and none is dearer.
   */
  static @Nullable Instance forRanking(Instance instance, int count) {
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

  static Partition withoutSlack(Partition found) {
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

  private @Nullable Partition exact(Instance equation) {
    Instance usable = equation.usable();
    return usable.sizes().length == 0 ? null : equations.minimise(usable, context);
  }

  private static @Nullable Partition cheaper(
      Instance instance, @Nullable Partition best, @Nullable Partition rival) {
    return best == null || (rival != null && instance.isCheaper(rival, best, 0)) ? rival : best;
  }
}
