package dev.partita.solvers.internal.choice;

import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Choices;

/**
 * The LP of usable {@link Choices} without their limits, in which each group takes a mix of its
 * <em>options</em>: a column with a count, or nothing. A charge on each part stands in for the
 * limits on parts.
 *
 * <p>At any price for a unit of the total, each group has a cheapest option, and their sum rises
 * with the price. The LP's dual is the price at which that sum passes the total. Two solutions
 * bracket it, one short of the total and one beyond. The next price is the one at which they cost
 * the same, and its solution replaces one of them (Kelley, 1960). A group on which they agree is
 * settled, since it has that option at every price between. A step is linear in the columns of the
 * other groups, and about ten steps are usual.
 *
 * <p>It works in plain doubles. No proof rests on it, since any price gives a {@link GroupBound}.
 */
public final class GroupLp {
  private static final int MOST_STEPS = 100;

  /** A step that gains a smaller share of the costs than this has found only rounding. */
  private static final double NOISE = 0x1p-48;

  /**
   * Each group's column in the solution that is not beyond the total, or -1 for none; and its
   * count.
   */
  public final int[] column;

  public final long[] count;

  /** The greatest sum of any options, or {@link Conditions#UNLIMITED} if that is beyond a long. */
  public final long greatestSum;

  final double charge;
  double price;

  /** The number of parts in the LP's solution. */
  double parts;

  private int breakGroup = -1;
  private boolean isFeasible = true;

  private final Choices choices;

  /** The solution that is beyond the total. */
  private final int[] upperColumn;

  private final long[] upperCount;

  /** The groups on which the two solutions differ. */
  private final int[] unsettled;

  private int length;

  GroupLp(Choices choices, double charge) {
    this.choices = choices;
    this.charge = charge;
    int groups = choices.groups();
    column = new int[groups];
    count = new long[groups];
    upperColumn = new int[groups];
    upperCount = new long[groups];
    unsettled = new int[groups];
    long least = 0;
    long greatest = 0;
    for (int group = 0; group < groups; group++) {
      takeExtremes(group);
      least = Choices.plus(least, amount(column[group], count[group]));
      greatest = Choices.plus(greatest, amount(upperColumn[group], upperCount[group]));
      unsettled[length++] = group;
    }
    greatestSum = greatest;
    isFeasible &= least <= choices.sums.max() && greatest >= choices.sums.min();
    if (isFeasible) {
      fill(search((double) (choices.total() - least)));
    }
  }

  /** False only if there is no answer. */
  public boolean isFeasible() {
    return isFeasible;
  }

  /** The group that the LP mixes two options of, or -1. */
  public int breakGroup() {
    return breakGroup;
  }

  /** The column of that group's larger option. */
  public int breakColumn() {
    return upperColumn[breakGroup];
  }

  /** What an option adds to the sum. */
  public long amount(int option, long many) {
    return option < 0 ? 0 : many * choices.sizes[option];
  }

  private double cost(int option, long many) {
    return choices.cost(option, many) - charge * parts(option, many);
  }

  private double parts(int option, long many) {
    return option < 0 || choices.sizes[option] == 0 ? 0 : (double) many;
  }

  /**
   * The cheapest of the smallest options and of the largest, which are best at an infinite price of
   * either sign.
   */
  private void takeExtremes(int group) {
    int low = -1;
    int high = -1;
    long smallest = choices.required[group] ? Long.MAX_VALUE : 0;
    long largest = choices.required[group] ? -1 : 0;
    for (int i = choices.first[group]; i < choices.first[group + 1]; i++) {
      long most = choices.most[i];
      long fewest = choices.least[i] * choices.sizes[i];
      if (most > 0
          && fewest <= smallest
          && (fewest < smallest
              || cost(i, choices.least[i]) < cost(low, low < 0 ? 0 : choices.least[low]))) {
        low = i;
        smallest = fewest;
      }
      long amount = most * choices.sizes[i];
      if (most > 0
          && amount >= largest
          && (amount > largest || cost(i, most) < cost(high, high < 0 ? 0 : choices.most[high]))) {
        high = i;
        largest = amount;
      }
    }
    isFeasible &= largest >= 0;
    column[group] = low;
    count[group] = low < 0 ? 0 : choices.least[low];
    upperColumn[group] = high;
    upperCount[group] = high < 0 ? 0 : choices.most[high];
  }

  /**
   * Finds the price, given how far the lower solution is short of the total. Returns how far it is
   * short at the end.
   */
  private double search(double lacking) {
    int[] nextColumn = new int[column.length];
    long[] nextCount = new long[column.length];
    double left = lacking;
    // An inequality may not bind, so its first price is 0.
    boolean isTrial = choices.sense() != Sense.EXACTLY;
    for (int step = 0; step < MOST_STEPS && (isTrial || meet()); step++) {
      double gain = 0;
      double noise = 0;
      double added = 0;
      for (int place = 0; place < length; place++) {
        int group = unsettled[place];
        double amount = (double) amount(column[group], count[group]);
        double cost = cost(column[group], count[group]);
        double saved = cost - price * amount - cheapest(group, nextColumn, nextCount);
        gain += saved;
        noise += NOISE * (Math.abs(cost) + Math.abs(price * amount));
        added += (double) amount(nextColumn[group], nextCount[group]) - amount;
      }
      if (!isTrial && gain <= noise) {
        break;
      }
      boolean isLoose =
          isTrial && (choices.sense() == Sense.AT_MOST ? added <= left : added >= left);
      boolean isLower = isLoose || added <= left;
      for (int place = 0; place < length; place++) {
        int group = unsettled[place];
        (isLower ? column : upperColumn)[group] = nextColumn[group];
        (isLower ? count : upperCount)[group] = nextCount[group];
      }
      left -= isLower ? added : 0;
      if (isLoose || (isLower && left == 0)) {
        return 0;
      }
      isTrial = false;
    }
    return left;
  }

  /**
   * Drops the settled groups, and sets the price at which the two solutions cost the same. False if
   * their sums are equal.
   */
  private boolean meet() {
    double cost = 0;
    double amount = 0;
    int kept = 0;
    for (int place = 0; place < length; place++) {
      int group = unsettled[place];
      long step = step(group);
      if (step > 0) {
        unsettled[kept++] = group;
        cost += cost(upperColumn[group], upperCount[group]) - cost(column[group], count[group]);
        amount += (double) step;
      }
    }
    length = kept;
    price = kept == 0 ? price : cost / amount;
    return kept > 0;
  }

  private long step(int group) {
    return amount(upperColumn[group], upperCount[group]) - amount(column[group], count[group]);
  }

  /**
   * Stores a group's cheapest option at the price, and returns its cost less the price of its
   * amount.
   */
  private double cheapest(int group, int[] columns, long[] counts) {
    int best = -1;
    long bestCount = 0;
    double least = choices.required[group] ? Double.POSITIVE_INFINITY : 0;
    for (int i = choices.first[group]; i < choices.first[group + 1]; i++) {
      long most = choices.most[i];
      long many = choices.least[i];
      double each =
          choices.costs[i] - price * choices.sizes[i] - (choices.sizes[i] == 0 ? 0 : charge);
      many = most > many && each < 0 ? most : many;
      double own = choices.setups[i] + (double) many * each;
      if (own < least && most > 0) {
        least = own;
        best = i;
        bestCount = many;
      }
    }
    columns[group] = best;
    counts[group] = bestCount;
    return least;
  }

  /**
   * Both options of each unsettled group are now cheapest. So it takes the larger where that fits,
   * and the first that does not is the break group.
   */
  private void fill(double lacking) {
    double left = lacking;
    for (int place = 0; place < length && left > 0; place++) {
      int group = unsettled[place];
      if ((double) step(group) <= left) {
        left -= (double) step(group);
        column[group] = upperColumn[group];
        count[group] = upperCount[group];
      } else {
        breakGroup = breakGroup < 0 ? group : breakGroup;
        left -= (double) takeTie(group, left);
      }
    }
    breakGroup = left > 0 ? breakGroup : -1;
    for (int group = 0; group < column.length; group++) {
      parts += parts(column[group], count[group]);
    }
    if (breakGroup >= 0) {
      int own = column[breakGroup];
      parts +=
          left
              / (double) step(breakGroup)
              * (parts(breakColumn(), upperCount[breakGroup]) - parts(own, count[breakGroup]));
      if (own == breakColumn()) {
        count[breakGroup] =
            Math.min(
                upperCount[breakGroup], count[breakGroup] + (long) (left / choices.sizes[own]));
      }
    }
  }

  /**
   * Moves a group to its largest option that fits and is as cheap at the price. Returns the amount
   * that this adds. In a subset sum, that nearly always ends the search.
   */
  private long takeTie(int group, double room) {
    long amount = amount(column[group], count[group]);
    double cost = cost(column[group], count[group]);
    long added = 0;
    for (int i = choices.first[group]; i < choices.first[group + 1]; i++) {
      long more = amount(i, choices.most[i]) - amount;
      if (more > added
          && (double) more <= room
          && cost(i, choices.most[i]) - cost <= price * (double) more) {
        added = more;
        column[group] = i;
        count[group] = choices.most[i];
      }
    }
    return added;
  }
}
