package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tries every partition of an instance with few items, in the square root of the time that listing
 * them would take (Horowitz and Sahni, 1974).
 *
 * <p>Each column's stock is split into groups of 1, 2, 4 and so on, and the groups into two halves.
 * Every subset of each half is listed in order of weight. As the first half's subsets get lighter,
 * more of the second's fit with them, so one pass finds the cheapest partner of each. The cheapest
 * is kept for each number of parts, if that is limited. A cover is the same with its weights
 * negated. The search uses no bound, so its time depends on the number of groups alone.
 */
public final class MeetInTheMiddle {
  private static final int HALF = 20;

  /** A weight shares a long with a subset. */
  private static final double MOST_WEIGHT = 0x1p41;

  /** Under a limit on parts, each subset takes a step for each number of parts. */
  private static final int MOST_PARTS = 64;

  private static final long NANOS_PER_SUBSET = 20;
  private static final int SUBSETS_PER_CHECK = 1 << 14;
  private static final long NONE = Long.MAX_VALUE;

  private record Group(int column, long count) {}

  /**
   * The subsets of some groups. The cost and the parts of a subset are looked up by its low and its
   * high bits.
   */
  private final class Half {
    private static final int LOW = HALF / 2;

    final List<Group> groups;

    /** In ascending order, each is a weight above the bits of a subset. */
    final long[] subsets;

    private final long[][] costs = new long[2][];
    private final int[][] parts = new int[2][];

    Half(List<Group> groups, ScaledCosts scaled) {
      this.groups = groups;
      subsets = new long[1 << groups.size()];
      for (int i = 0; i < 2; i++) {
        costs[i] = new long[1 << Math.max(0, Math.min(LOW, groups.size() - LOW * i))];
        parts[i] = new int[costs[i].length];
        for (int bits = 1; bits < costs[i].length; bits++) {
          Group group = groups.get(LOW * i + Integer.numberOfTrailingZeros(bits));
          costs[i][bits] = costs[i][bits & (bits - 1)] + group.count * scaled.at(group.column);
          parts[i][bits] = parts[i][bits & (bits - 1)] + (countsParts ? (int) group.count : 0);
        }
      }
      for (int bit = 0; bit < groups.size(); bit++) {
        Group group = groups.get(bit);
        merge(
            1 << bit, ((sign * group.count * instance.sizes()[group.column]) << HALF) + (1 << bit));
      }
    }

    /**
     * Merges the first so many subsets with their shifted selves, in place and from the heavy end.
     */
    private void merge(int length, long shift) {
      int without = length - 1;
      int with = length - 1;
      for (int place = 2 * length - 1; place >= 0; place--) {
        long own = without < 0 ? Long.MIN_VALUE / 2 : subsets[without];
        long shifted = with < 0 ? Long.MIN_VALUE / 2 : subsets[with] + shift;
        int takesOwn = (int) ((shifted - own) >>> 63);
        subsets[place] = Math.max(own, shifted);
        without -= takesOwn;
        with -= 1 - takesOwn;
        if (place % SUBSETS_PER_CHECK == SUBSETS_PER_CHECK - 1) {
          context.deadline().check();
        }
      }
    }

    long cost(long subset) {
      return costs[0][(int) subset & ((1 << LOW) - 1)]
          + costs[1][(int) subset >> LOW & ((1 << LOW) - 1)];
    }

    int parts(long subset) {
      return parts[0][(int) subset & ((1 << LOW) - 1)]
          + parts[1][(int) subset >> LOW & ((1 << LOW) - 1)];
    }

    void addTo(long[] counts, long subset) {
      for (int bit = 0; bit < groups.size(); bit++) {
        counts[groups.get(bit).column] += (subset >> bit & 1) * groups.get(bit).count;
      }
    }
  }

  private final Instance instance;
  private final SolveContext context;
  private final boolean countsParts;
  private final int sign;

  private MeetInTheMiddle(Subproblem problem) {
    instance = problem.instance;
    context = problem.context;
    countsParts = instance.limits().limitsParts();
    sign = instance.sense() == Sense.AT_LEAST ? -1 : 1;
  }

  /** The work that it would take; infinite if it does not apply. */
  public static double nanos(Instance instance) {
    if (instance.sizes().length > 2 * HALF
        || !instance.limits().hasStock()
        || instance.limits().limitsSizes()) {
      return Double.POSITIVE_INFINITY;
    }
    int groups = 0;
    double weight = 0;
    double parts = 0;
    for (int i = 0; i < instance.sizes().length; i++) {
      long most = instance.mostUseful(i);
      groups += Long.SIZE - Long.numberOfLeadingZeros(most);
      weight += (double) most * instance.sizes()[i];
      parts += (double) most;
    }
    return groups > 2 * HALF
            || weight > MOST_WEIGHT
            || (instance.limits().limitsParts() && parts > MOST_PARTS)
        ? Double.POSITIVE_INFINITY
        : (double) (NANOS_PER_SUBSET * ((1L << (groups / 2)) + (1L << ((groups + 1) / 2))));
  }

  public static boolean applies(Subproblem problem) {
    return Double.isFinite(nanos(problem.instance));
  }

  /**
   * The other algorithms are usually far quicker, so they may first do a part of the work that this
   * would take.
   */
  public static Scheduler.Share share(Subproblem problem) {
    return new Scheduler.Share(nanos(problem.instance) / 4, 1);
  }

  public static Search solve(Subproblem problem) {
    Instance instance = problem.instance;
    List<Group> groups = new ArrayList<>();
    double magnitude = 0;
    for (int i = 0; i < instance.sizes().length; i++) {
      magnitude += (double) instance.mostUseful(i) * Math.abs(instance.costs()[i]);
      for (long left = instance.mostUseful(i), count = 1; left > 0; left -= count, count *= 2) {
        groups.add(new Group(i, Math.min(count, left)));
      }
    }
    ScaledCosts costs = ScaledCosts.of(problem, magnitude);
    problem.context.statistics().count((long) nanos(instance));
    problem.context.statistics().model(1L << ((groups.size() + 1) / 2), instance.sizes().length);
    return Search.ended(
        costs == null ? Outcome.GAVE_UP : new MeetInTheMiddle(problem).pair(groups, costs));
  }

  private Outcome pair(List<Group> groups, ScaledCosts costs) {
    Half first = new Half(groups.subList(0, groups.size() / 2), costs);
    Half second = new Half(groups.subList(groups.size() / 2, groups.size()), costs);
    long[] least = new long[second.parts((1L << second.groups.size()) - 1) + 1];
    long[] partners = new long[least.length];
    Arrays.fill(least, NONE);
    long best = NONE;
    long[] pair = new long[2];
    int next = 0;
    long partnersWeight = Long.MIN_VALUE;
    for (int i = first.subsets.length - 1; i >= 0; i--) {
      long own = first.subsets[i];
      long room = sign * instance.total() - (own >> HALF);
      for (; next < second.subsets.length && second.subsets[next] >> HALF <= room; next++) {
        long other = second.subsets[next];
        if (instance.isExact() && other >> HALF != partnersWeight) {
          if (other >> HALF < room) {
            continue;
          }
          partnersWeight = room;
          Arrays.fill(least, NONE);
        }
        if (second.cost(other) < least[second.parts(other)]) {
          least[second.parts(other)] = second.cost(other);
          partners[second.parts(other)] = other;
        }
      }
      if (!instance.isExact() || room == partnersWeight) {
        long cost = first.cost(own);
        int most =
            (int) Math.min(least.length - 1, instance.limits().maxParts() - first.parts(own));
        for (long parts = Math.max(0, instance.limits().minParts() - first.parts(own));
            parts <= most;
            parts++) {
          if (least[(int) parts] != NONE && cost + least[(int) parts] < best) {
            best = cost + least[(int) parts];
            pair[0] = own;
            pair[1] = partners[(int) parts];
          }
        }
      }
      if (i % SUBSETS_PER_CHECK == SUBSETS_PER_CHECK - 1) {
        context.deadline().check();
      }
    }
    if (best == NONE) {
      return Outcome.INFEASIBLE;
    }
    long[] counts = new long[instance.sizes().length];
    first.addTo(counts, pair[0]);
    second.addTo(counts, pair[1]);
    return costs.outcome(instance.columns().partition(counts), 0);
  }
}
