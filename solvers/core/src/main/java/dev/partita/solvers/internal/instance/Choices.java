package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A problem with groups, minimum orders or set-up costs, as a multiple-choice knapsack. It takes
 * the place of an {@link Instance}, since its answers are counts and not partitions.
 *
 * <p>Its <em>columns</em> are the items, group by group. An item with no group is a group of its
 * own. An answer uses at most one column of each group, and one if the group is required. A column
 * that is used has a count from its least to its most, and pays its set-up cost. A column is
 * <em>closed</em> if its most is 0. Values are negated, so the least cost is best. The arrays are
 * never changed.
 */
public final class Choices {
  public final int[] sizes;
  public final double[] costs;
  public final double[] setups;

  /** Each group's first column, and then the number of columns. */
  public final int[] first;

  /** At least 1. */
  public final long[] least;

  public final long[] most;
  public final boolean[] required;

  /** The sums that an answer may have. Presolve may allow fewer than the sense does. */
  public final Conditions.CountRange sums;

  public final Limits limits;
  public final ChoiceColumns columns;

  Choices(
      ChoiceColumns columns,
      long[] least,
      long[] most,
      boolean[] required,
      Conditions.CountRange sums,
      Limits limits) {
    this.columns = columns;
    sizes = columns.sizes;
    costs = columns.costs;
    setups = columns.setups;
    first = columns.first;
    this.least = least;
    this.most = most;
    this.required = required;
    this.sums = sums;
    this.limits = limits;
  }

  public long total() {
    return columns.problem.total();
  }

  public Sense sense() {
    return columns.problem.conditions().sense();
  }

  public int groups() {
    return required.length;
  }

  /** With other ranges. It keeps the arrays. */
  public Choices with(
      long[] otherLeast,
      long[] otherMost,
      boolean[] otherRequired,
      Conditions.CountRange otherSums) {
    return new Choices(columns, otherLeast, otherMost, otherRequired, otherSums, limits);
  }

  public Choices withMaxParts(long limit) {
    return new Choices(columns, least, most, required, sums, limits.withMaxParts(limit));
  }

  /** The answers that use a column of a group, with a count in a range that is within its own. */
  public Choices using(int group, int column, long low, long high) {
    Choices used = with(least.clone(), unused(group).most, requiring(group).required, sums);
    used.least[column] = low;
    used.most[column] = high < low ? 0 : high;
    return used;
  }

  /** The answers that do not use a column. */
  public Choices without(int column) {
    return closing(column, column + 1);
  }

  /** The answers that use no column of a group. */
  public Choices unused(int group) {
    return closing(first[group], first[group + 1]);
  }

  private Choices closing(int from, int to) {
    long[] closed = most.clone();
    Arrays.fill(closed, from, to, 0);
    return with(least, closed, required, sums);
  }

  /** The answers that use some column of a group. */
  public Choices requiring(int group) {
    boolean[] more = required.clone();
    more[group] = true;
    return with(least, most, more, sums);
  }

  /**
   * With finite counts, among which is an optimum. An item of size 0 has one best count. A cover
   * needs a part that does not gain only while it is short of the total or of parts.
   */
  @SuppressWarnings("ReferenceEquality") // An array is copied when it first changes.
  public Choices usable() {
    long[] low = least;
    long[] high = most;
    for (int i = 0; i < most.length; i++) {
      long cap = most[i] == 0 ? 0 : mostUseful(i);
      if (cap != most[i]) {
        high = high == most ? most.clone() : high;
        high[i] = cap < least[i] ? 0 : cap;
      } else if (sizes[i] == 0 && cap > least[i]) {
        low = low == least ? least.clone() : low;
        low[i] = cap;
      }
    }
    return with(low, high, required, sums);
  }

  private long mostUseful(int column) {
    int size = sizes[column];
    if (size == 0) {
      return costs[column] < 0 ? most[column] : least[column];
    }
    long cap = mostPossible(column);
    if (sense() != Sense.AT_LEAST) {
      return cap;
    }
    // A valid problem has a gain with no limit only where the limit on distinct sizes leaves no
    // place for it.
    return costs[column] < 0
        ? (cap == Conditions.UNLIMITED ? 0 : cap)
        : Math.min(
            cap,
            Math.max(Math.max(least[column], limits.minParts()), -Math.floorDiv(-total(), size)));
  }

  /** The greatest count that the stock, the total and the limit on parts allow. */
  public long mostPossible(int column) {
    long cap = sizes[column] == 0 ? most[column] : Math.min(most[column], limits.maxParts());
    // The product spares a division wherever it cannot overflow.
    return sense() == Sense.AT_LEAST
            || sizes[column] == 0
            || (cap <= Integer.MAX_VALUE && cap * sizes[column] <= total())
        ? cap
        : Math.min(cap, total() / sizes[column]);
  }

  /**
   * The least that a group of usable choices adds to the sum; {@link Conditions#UNLIMITED} if it is
   * required and has no open column.
   */
  public long leastAmount(int group) {
    long amount = required[group] ? Conditions.UNLIMITED : 0;
    for (int i = first[group]; i < first[group + 1] && amount > 0; i++) {
      amount = most[i] == 0 ? amount : Math.min(amount, least[i] * sizes[i]);
    }
    return amount;
  }

  /** The most that it adds. */
  public long greatestAmount(int group) {
    long amount = 0;
    for (int i = first[group]; i < first[group + 1]; i++) {
      amount = Math.max(amount, most[i] * sizes[i]);
    }
    return amount;
  }

  /** The sum of two amounts, or {@link Conditions#UNLIMITED} if it is beyond a long. */
  public static long plus(long one, long other) {
    return one + Math.min(other, Conditions.UNLIMITED - one);
  }

  /** How many columns are open. */
  public int open() {
    int open = 0;
    for (long each : most) {
      open += Long.signum(each);
    }
    return open;
  }

  /** What so many of a column cost, with its set-up cost, rounded. */
  public double cost(int column, long count) {
    return column < 0 ? 0 : Math.fma((double) count, costs[column], setups[column]);
  }

  /** The cost of a count for each column. */
  public ExactSum cost(long[] counts) {
    return addCost(new ExactSum(), counts, 1);
  }

  /** Compares exactly. */
  public boolean isCheaper(long[] one, long[] other) {
    return addCost(cost(one), other, -1).rounded() < 0;
  }

  private ExactSum addCost(ExactSum sum, long[] counts, int sign) {
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        sum.add(sign * counts[i], costs[i]);
        if (setups[i] != 0) {
          sum.add(sign, setups[i]);
        }
      }
    }
    return sum;
  }

  /** The error allowed in an answer of about this cost. */
  public Tolerance tolerance(double cost) {
    return columns.tolerance.plus(cost, Math.ulp(cost));
  }

  /** The number of parts. */
  public long parts(long[] counts) {
    long parts = 0;
    for (int i = 0; i < counts.length; i++) {
      parts = sizes[i] == 0 ? parts : plus(parts, counts[i]);
    }
    return parts;
  }

  /** Whether some counts meet the limits on parts and on distinct sizes. */
  public boolean meetsLimits(long[] counts) {
    long parts = limits.limitsParts() ? parts(counts) : 0;
    return parts >= limits.minParts()
        && parts <= limits.maxParts()
        && (!limits.limitsSizes()
            || IntStream.range(0, counts.length)
                    .filter(i -> counts[i] > 0 && sizes[i] > 0)
                    .map(i -> sizes[i])
                    .distinct()
                    .count()
                <= limits.maxNewSizes());
  }
}
