package dev.partita.solvers.internal.dp.groups;

import dev.partita.solvers.internal.choice.GroupBound;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.numeric.Signs;
import java.util.Arrays;

/**
 * The order of the groups in {@link GroupLists}. A group's <em>gradients</em> are the least reduced
 * costs at which its other options add a unit to the amount of the LP's option, and take one away.
 * Reduced costs are linear in a column's count and not negative, so the ends of its range have the
 * least.
 */
final class GroupOrder {
  /**
   * For each direction, the groups by ascending gradient. A key has the gradient as a float,
   * rounded down, above the group.
   */
  private final long[][] keys;

  private final int[] places = new int[2];
  private final boolean[] hadTurn;

  /** The least reduced cost of each group's other options. */
  private final double[] cheapest;

  private int direction;

  /** With a sign of -1, amounts are negated. */
  GroupOrder(GroupBound bound, long sign) {
    Choices choices = bound.choices;
    hadTurn = new boolean[choices.groups()];
    cheapest = new double[hadTurn.length];
    keys = new long[2][hadTurn.length];
    double[] gradients = new double[2];
    for (int group = 0; group < hadTurn.length; group++) {
      int own = bound.lp.column[group];
      long base = bound.lp.amount(own, bound.lp.count[group]);
      Arrays.fill(gradients, Float.MAX_VALUE);
      double least = Double.POSITIVE_INFINITY;
      if (!choices.required[group] && own >= 0) {
        least = lower(gradients, -base, bound.reducedCost(group, -1, 0));
      }
      for (int i = choices.first[group]; i < choices.first[group + 1]; i++) {
        long most = choices.most[i];
        if (most > 0) {
          double reduced =
              lower(gradients, most * choices.sizes[i] - base, bound.reducedCost(group, i, most));
          if (most > choices.least[i]) {
            reduced =
                Math.min(
                    reduced,
                    lower(
                        gradients,
                        choices.least[i] * choices.sizes[i] - base,
                        bound.reducedCost(group, i, choices.least[i])));
          }
          least = reduced < least && (i != own || most > choices.least[i]) ? reduced : least;
        }
      }
      cheapest[group] = least;
      for (int way = 0; way < 2; way++) {
        float gradient = Math.max(0, Math.nextDown((float) gradients[sign > 0 ? way : 1 - way]));
        keys[way][group] = (long) Float.floatToIntBits(gradient) << Integer.SIZE | group;
      }
    }
    Arrays.sort(keys[0]);
    Arrays.sort(keys[1]);
  }

  /** Takes an option that differs from the LP's by an amount, and returns its reduced cost. */
  private static double lower(double[] gradients, long amount, double reduced) {
    int way = Signs.oneIfNegative(amount);
    double distance = Math.abs((double) amount);
    if (reduced < gradients[way] * distance && amount != 0) {
      gradients[way] = reduced / distance;
    }
    return reduced;
  }

  void restart() {
    Arrays.fill(hadTurn, false);
    Arrays.fill(places, 0);
  }

  /**
   * Gives the turn to the next group that has another option within a gap. It is -1 if none is
   * left.
   */
  int next(double gap) {
    direction = 1 - direction;
    for (int group = first(direction); group >= 0; group = first(direction)) {
      hadTurn[group] = true;
      if (cheapest[group] <= gap) {
        return group;
      }
    }
    return -1;
  }

  private int first(int way) {
    while (places[way] < hadTurn.length && hadTurn[(int) keys[way][places[way]]]) {
      places[way]++;
    }
    return places[way] == hadTurn.length ? -1 : (int) keys[way][places[way]];
  }

  /** The least gradient upward among the groups that have not had their turn. */
  double up() {
    return gradient(0);
  }

  double down() {
    return gradient(1);
  }

  private double gradient(int way) {
    return first(way) < 0
        ? Double.MAX_VALUE
        : Float.intBitsToFloat((int) (keys[way][places[way]] >> Integer.SIZE));
  }
}
