package dev.partita.solvers.internal.dp.relaxation;

import dev.partita.problem.Conditions;
import dev.partita.solvers.internal.numeric.Plot;

/**
 * One move whose count is solved for and not searched. With the others chosen, it and the two basic
 * sizes must meet two equations. That is a linear congruence, which Euclid's algorithm solves. So
 * two sizes take no search at all, and neither does a knapsack's slack.
 */
public final class Congruence {
  public static final long NONE = -1;

  public final int point;
  final int sign;
  final double reducedCost;

  private final LpRelaxation relaxation;
  private final int step;
  private final long most;
  private final int divisor;

  /** The counts that solve the congruence are this far apart. */
  private final long period;

  private final long inverse;

  private Congruence(
      LpRelaxation relaxation, int point, int sign, int step, double reducedCost, long most) {
    this.relaxation = relaxation;
    this.point = point;
    this.sign = sign;
    this.step = step;
    this.reducedCost = reducedCost;
    this.most = most;
    int remainder = relaxation.residue(step);
    int before = relaxation.modulus;
    long factor = 1;
    long factorBefore = 0;
    while (remainder != 0) {
      int quotient = before / remainder;
      int next = before - quotient * remainder;
      long nextFactor = factorBefore - quotient * factor;
      before = remainder;
      factorBefore = factor;
      remainder = next;
      factor = nextFactor;
    }
    divisor = before;
    period = relaxation.modulus / divisor;
    inverse = Math.floorMod(factorBefore, period);
  }

  /**
   * The slack, or else the smallest size, unless it is used up or basic. It needs no list of the
   * moves.
   */
  static Congruence smallest(LpRelaxation relaxation) {
    if (!relaxation.instance.isExact()) {
      return new Congruence(
          relaxation,
          LpRelaxation.SLACK,
          0,
          relaxation.slackStep(),
          relaxation.slackCost(),
          relaxation.mostSlack());
    }
    Basis basis = relaxation.basis;
    if (basis.low() != Plot.ORIGIN || basis.high() == 0 || relaxation.isUsedUp(0)) {
      return none(relaxation);
    }
    long stock = relaxation.instance.limits().stockAt(0);
    return new Congruence(
        relaxation, 0, 1, relaxation.plot.size(0), relaxation.reducedCosts[0], stock);
  }

  private static Congruence none(LpRelaxation relaxation) {
    return new Congruence(relaxation, relaxation.basis.high(), 1, 0, 0, 0);
  }

  /** The slack, or else the move that could be made most often under the cutoff. */
  public static Congruence commonest(LpRelaxation relaxation, Moves moves, double cutoff) {
    if (!relaxation.instance.isExact()) {
      return smallest(relaxation);
    }
    int best = -1;
    double bestCount = 0;
    double total = (double) relaxation.instance.total();
    for (int i = 0; i < moves.count; i++) {
      double size = relaxation.plot.size(moves.points[i]);
      if (moves.reducedCosts[i] * bestCount < cutoff
          && size * bestCount < total
          && (double) moves.most[i] > bestCount
          && moves.residues[i] != 0) {
        best = i;
        bestCount =
            Math.min(
                Math.min((double) moves.most[i], total / size), cutoff / moves.reducedCosts[i]);
      }
    }
    return best < 0
        ? none(relaxation)
        : new Congruence(
            relaxation,
            moves.points[best],
            moves.signs[best],
            moves.steps[best],
            moves.reducedCosts[best],
            moves.most[best]);
  }

  /** The least count that clears a residue, or {@link #NONE}. */
  long first(int residue) {
    long count;
    if (step == 1) {
      count = residue;
    } else {
      count = residue % divisor == 0 ? residue / divisor * inverse % period : NONE;
    }
    return count <= most ? count : NONE;
  }

  /** The least count from the first on that keeps both basic counts in bounds, or {@link #NONE}. */
  long feasible(long first, long residual, long partsLeft) {
    long high = (residual - first * step) / relaxation.modulus;
    long low = partsLeft - sign * first - high;
    long highChange = -step / divisor;
    long lowChange = -sign * period - highChange;
    long highStock = relaxation.stock(relaxation.basis.high());
    long lowStock = relaxation.stock(relaxation.basis.low());
    long periods =
        Math.max(toEnter(high, highChange, highStock), toEnter(low, lowChange, lowStock));
    if (periods == 0) {
      return first;
    }
    return periods
                <= (Math.min(most, relaxation.instance.total() + relaxation.mostSlack()) - first)
                    / period
            && stays(high, highChange, highStock, periods)
            && stays(low, lowChange, lowStock, periods)
        ? first + periods * period
        : NONE;
  }

  /** The changes that a count needs to come within its bounds; the greatest long if none do. */
  private static long toEnter(long count, long change, long stock) {
    if (count < 0) {
      return change > 0 ? -Math.floorDiv(count, change) : Long.MAX_VALUE;
    }
    return count <= stock ? 0 : change < 0 ? -Math.floorDiv(count - stock, change) : Long.MAX_VALUE;
  }

  private static boolean stays(long count, long change, long stock, long periods) {
    if (change < 0) {
      return periods <= Math.floorDiv(count, -change);
    }
    return change == 0
        || stock == Conditions.UNLIMITED
        || periods <= Math.floorDiv(stock - count, change);
  }
}
