package dev.partita.solvers.internal.choice;

import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import dev.partita.solvers.internal.numeric.ExactSum;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian bound of usable {@link Choices}, and the counts that it leaves to a cheap answer.
 *
 * <p>Take off each option's cost a price for each unit of its amount, and a charge for each of its
 * parts. An answer then costs at least the price of the total, plus the charge for the limit on
 * parts, plus each group's <em>floor</em>, which is its cheapest option. What an option costs above
 * its floor is its <em>reduced cost</em>, and an answer costs at least the bound plus those of its
 * options (Sinha and Zoltners, 1979). That holds for any price and charge of the right signs. Here
 * every term is rounded down, and so is their sum, so it holds in doubles too. The price is the
 * {@link GroupLp}'s, and where its solution breaks a limit on parts, the charge is searched for in
 * the same way.
 */
public final class GroupBound {
  /** Eight roundings. */
  private static final double MARGIN = 0x1p-50;

  /** More than underflow can take from all the terms together. */
  private static final double UNDERFLOW = 0x1p-980;

  private static final int MOST_CHARGES = 16;
  private static final int CHARGE_GROWTH = 8;

  public final Choices choices;
  public final GroupLp lp;

  /** No answer costs less. It is infinite if there is no answer. */
  public final double bound;

  public final double price;
  private final double[] floors;

  /**
   * The choices that have every answer which costs less than {@code below}.
   *
   * @param choices null if there is no such answer
   */
  public record Narrowed(@Nullable Choices choices, double below) {}

  private GroupBound(Choices choices, double charge) {
    this.choices = choices;
    lp = new GroupLp(choices, charge);
    price =
        choices.sense() == Sense.EXACTLY
            ? lp.price
            : choices.sense() == Sense.AT_MOST ? Math.min(0, lp.price) : Math.max(0, lp.price);
    floors = new double[choices.groups()];
    double sum = 0;
    double lost = 0;
    for (int group = 0; group < floors.length && lp.isFeasible(); group++) {
      double floor = choices.required[group] ? Double.POSITIVE_INFINITY : 0;
      for (int i = choices.first[group]; i < choices.first[group + 1]; i++) {
        if (choices.most[i] > 0) {
          double each = each(i);
          double own =
              once(i)
                  + (double)
                          (choices.most[i] > choices.least[i] && each < 0
                              ? choices.most[i]
                              : choices.least[i])
                      * each;
          floor = own < floor ? own : floor;
        }
      }
      floors[group] = floor;
      // What the addition loses is known exactly, and is itself added up on the safe side.
      lost += DoubleDouble.error(sum, floor, sum + floor);
      lost -= MARGIN * Math.abs(lost);
      sum += floor;
    }
    ExactSum all =
        new ExactSum()
            .add(choices.total(), price)
            .add(limit(charge), charge)
            .add(1, sum)
            .add(1, lost);
    bound = lp.isFeasible() ? Math.nextDown(all.rounded() - UNDERFLOW) : Double.POSITIVE_INFINITY;
  }

  private long limit(double charge) {
    return charge < 0 ? choices.limits.maxParts() : choices.limits.minParts();
  }

  /** The bound with no charge for parts. */
  public static GroupBound withAnyParts(Choices choices) {
    return new GroupBound(choices, 0);
  }

  /** The bound with about the best charge. */
  public static GroupBound of(Choices choices) {
    GroupBound near = withAnyParts(choices);
    double sign = near.lp.parts > (double) choices.limits.maxParts() ? -1 : 1;
    double limit = (double) near.limit(sign);
    if (!near.lp.isFeasible() || sign * (limit - near.lp.parts) <= 0) {
      return near;
    }
    GroupBound best = near;
    GroupBound far = null;
    double charge =
        sign
            * IntStream.range(0, choices.costs.length)
                .mapToDouble(i -> Math.abs(choices.costs[i]) + choices.setups[i])
                .average()
                .orElse(0);
    charge = charge == 0 ? sign : charge;
    for (int step = 0; step < MOST_CHARGES; step++) {
      GroupBound next = new GroupBound(choices, charge);
      best = next.bound > best.bound && Double.isFinite(next.bound) ? next : best;
      boolean isShort = sign * (limit - next.lp.parts) > 0;
      near = isShort ? next : near;
      far = isShort ? far : next;
      // The bound is concave in the charge, and its tangents at the two ends meet here.
      charge =
          far == null
              ? CHARGE_GROWTH * charge
              : near.lp.charge
                  + (far.bound
                          - near.bound
                          - (limit - far.lp.parts) * (far.lp.charge - near.lp.charge))
                      / (far.lp.parts - near.lp.parts);
      if (far != null
          && !(sign * charge > sign * near.lp.charge * (1 + 1e-6)
              && sign * charge < sign * far.lp.charge * (1 - 1e-6))) {
        break;
      }
    }
    return best;
  }

  /** What each part of a column costs at the price, rounded down. */
  public double each(int column) {
    double each =
        Math.fma(-price, choices.sizes[column], choices.costs[column])
            - (choices.sizes[column] == 0 ? 0 : lp.charge);
    return each - MARGIN * (Math.abs(each) + Math.abs(lp.charge));
  }

  private double once(int column) {
    return (1 - MARGIN) * choices.setups[column];
  }

  /** The reduced cost of an option of a group, where a column of -1 is no column. */
  public double reducedCost(int group, int column, long count) {
    return (column < 0 ? 0 : once(column) + (double) count * each(column)) - floors[group];
  }

  /** By how much a cost is above the bound, rounded up. */
  public double gapTo(double cost) {
    return Math.nextUp(cost - bound);
  }

  /**
   * The counts of a column, within its range, whose reduced costs are within a gap; null if there
   * are none.
   */
  public Conditions.@Nullable CountRange countsWithin(int group, int column, double gap) {
    long least = choices.least[column];
    long most = choices.most[column];
    double each = each(column);
    double room =
        gap
            + floors[group]
            - once(column)
            + MARGIN * (Math.abs(gap) + Math.abs(floors[group]) + once(column));
    if (most == 0 || (double) (each < 0 ? most : least) * each > room) {
      return null;
    }
    return each < 0
        ? new Conditions.CountRange(
            Math.min(most, Math.max(least, (long) Math.ceil((1 - MARGIN) * room / each))), most)
        : new Conditions.CountRange(
            least,
            each == 0
                ? most
                : Math.max(least, Math.min(most, (long) ((1 + MARGIN) * room / each))));
  }

  /**
   * Leaves out the options, and under an inequality the sums, that would make an answer cost more
   * than a cutoff.
   */
  public Narrowed within(double cutoff) {
    if (!lp.isFeasible() || cutoff < bound) {
      return new Narrowed(null, bound);
    }
    double gap = gapTo(cutoff);
    long[] least = choices.least.clone();
    long[] most = choices.most.clone();
    boolean[] required = choices.required.clone();
    double cut = Double.POSITIVE_INFINITY;
    for (int group = 0; group < floors.length; group++) {
      if (!required[group] && -floors[group] > gap) {
        required[group] = true;
        cut = Math.min(cut, -floors[group]);
      }
      for (int i = choices.first[group]; i < choices.first[group + 1]; i++) {
        if (most[i] > 0) {
          Conditions.CountRange kept = countsWithin(group, i, gap);
          long cheapestCut =
              kept == null
                  ? (each(i) < 0 ? most[i] : least[i])
                  : kept.min() > least[i]
                      ? kept.min() - 1
                      : kept.max() < most[i] ? kept.max() + 1 : 0;
          cut = cheapestCut == 0 ? cut : Math.min(cut, reducedCost(group, i, cheapestCut));
          least[i] = kept == null ? least[i] : kept.min();
          most[i] = kept == null ? 0 : kept.max();
        }
      }
    }
    // What is left over or in excess is paid for at the price too.
    long slack = price == 0 ? Conditions.UNLIMITED : (long) ((1 + MARGIN) * gap / Math.abs(price));
    Conditions.CountRange sums =
        new Conditions.CountRange(
            Math.max(choices.sums.min(), choices.total() - slack),
            Math.min(choices.sums.max(), Choices.plus(choices.total(), slack)));
    cut = sums.equals(choices.sums) ? cut : Math.min(cut, ((double) slack + 1) * Math.abs(price));
    return new Narrowed(
        fitted(choices.with(least, most, required, sums)),
        Math.max(
            Math.nextUp(cutoff),
            cut == Double.POSITIVE_INFINITY ? cut : Math.nextDown(bound + (1 - MARGIN) * cut)));
  }

  /**
   * Narrows new choices to the counts that the other groups can complete to an allowed sum. Null if
   * there are none.
   */
  private static @Nullable Choices fitted(Choices own) {
    if (own.limits.limitsSizes() && !closesFurtherSizes(own)) {
      return null;
    }
    long[] low = new long[own.groups()];
    long[] high = new long[own.groups()];
    long least = 0;
    long greatest = 0;
    for (int group = 0; group < low.length; group++) {
      low[group] = own.leastAmount(group);
      high[group] = own.greatestAmount(group);
      least = Choices.plus(least, low[group]);
      greatest = Choices.plus(greatest, high[group]);
    }
    if (least == Conditions.UNLIMITED || least > own.sums.max() || greatest < own.sums.min()) {
      return null;
    }
    for (int group = 0; group < low.length; group++) {
      long room = own.sums.max() - (least - low[group]);
      long needed =
          greatest == Conditions.UNLIMITED ? 0 : own.sums.min() - (greatest - high[group]);
      own.required[group] |= needed > 0;
      for (int i = own.first[group];
          i < own.first[group + 1] && (room < high[group] || needed > 0);
          i++) {
        int size = own.sizes[i];
        if (own.most[i] > 0) {
          own.least[i] =
              size == 0 ? own.least[i] : Math.max(own.least[i], -Math.floorDiv(-needed, size));
          long most =
              size == 0 ? (needed > 0 ? 0 : own.most[i]) : Math.min(own.most[i], room / size);
          own.most[i] = most < own.least[i] ? 0 : most;
        }
      }
      if (own.leastAmount(group) == Conditions.UNLIMITED) {
        return null;
      }
    }
    // Every sum is a multiple of the open sizes' common divisor.
    int divisor = Instance.divisor(own.sizes, i -> own.most[i] > 0);
    return divisor > 0 && own.sums.max() - own.sums.max() % divisor < own.sums.min() ? null : own;
  }

  /**
   * Once the columns that must be used have as many sizes as are allowed, no other size can be.
   * False if they have more.
   */
  private static boolean closesFurtherSizes(Choices own) {
    Set<Integer> used = new HashSet<>();
    for (int group = 0; group < own.groups(); group++) {
      int[] sizes =
          own.required[group]
              ? IntStream.range(own.first[group], own.first[group + 1])
                  .filter(i -> own.most[i] > 0)
                  .map(i -> own.sizes[i])
                  .distinct()
                  .toArray()
              : new int[0];
      if (sizes.length == 1 && sizes[0] > 0) {
        used.add(sizes[0]);
      }
    }
    for (int i = 0; i < own.most.length && used.size() == own.limits.maxNewSizes(); i++) {
      own.most[i] = own.sizes[i] == 0 || used.contains(own.sizes[i]) ? own.most[i] : 0;
    }
    return used.size() <= own.limits.maxNewSizes();
  }
}
