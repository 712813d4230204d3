package dev.partita.solvers.internal.dp.relaxation;

import dev.partita.problem.Conditions;
import java.util.Arrays;

/**
 * A bound for moves that leave a basic count out of its bounds. Later moves must bring it back, and
 * each unit costs at least the best rate among them. It is Dembo and Hammer's (1980) bound, as
 * Pisinger (2000) uses it in an expanding core, and it tightens as the cheap moves are passed.
 */
public final class DemboHammerBound {
  private static final double SHRINK = 1 - 0x1p-50;

  private final int modulus;

  /** The greatest counts of the larger and the smaller basic size, times the modulus. */
  private final long highRoom;

  private final long lowRoom;
  private final boolean limitsParts;
  private final int lowSize;

  /**
   * Below these, even giving back every part of the LP's leaves too many parts, or too great a sum.
   */
  private final long leastPartsLeft;

  private final long leastRest;

  /**
   * From each place on: the least reduced cost for a unit off and on the larger count, then the
   * smaller.
   */
  private final double[] rates;

  private int at;

  /** The congruence's move can be made at any place in the order. */
  public DemboHammerBound(LpRelaxation relaxation, Moves moves, int[] order, int congruence) {
    modulus = relaxation.modulus;
    limitsParts = relaxation.limitsParts;
    lowSize = relaxation.plot.size(relaxation.basis.low());
    leastPartsLeft =
        limitsParts ? relaxation.partsLeft - relaxation.instance.mostParts() : Long.MIN_VALUE;
    leastRest =
        relaxation.residual
            + relaxation.partsLeft * lowSize
            - relaxation.instance.total()
            - (relaxation.slackStep() < 0 ? relaxation.mostSlack() : 0);
    highRoom = room(relaxation.stock(relaxation.basis.high()));
    lowRoom = room(relaxation.stock(relaxation.basis.low()));
    rates = new double[4 * (order.length + 1)];
    Arrays.fill(rates, 4 * order.length, rates.length, Double.POSITIVE_INFINITY);
    for (int move : order) {
      if (moves.points[move] == congruence) {
        include(moves, move, 4 * order.length);
      }
    }
    for (int place = order.length - 1; place >= 0; place--) {
      System.arraycopy(rates, 4 * place + 4, rates, 4 * place, 4);
      include(moves, order[place], 4 * place);
    }
  }

  private long room(long stock) {
    return stock > Conditions.UNLIMITED / modulus ? Conditions.UNLIMITED : stock * modulus;
  }

  private void include(Moves moves, int move, int first) {
    include(first, moves.steps[move], moves.reducedCosts[move]);
    if (limitsParts) {
      include(
          first + 2,
          (long) moves.signs[move] * modulus - moves.steps[move],
          moves.reducedCosts[move]);
    }
  }

  private void include(int first, long step, double reducedCost) {
    int slot = step > 0 ? first : first + 1;
    rates[slot] = Math.min(rates[slot], SHRINK * reducedCost / (double) Math.abs(step));
  }

  /** Only the moves from this place in the order on are left. */
  public void advance(int place) {
    at = 4 * place;
  }

  public double least(long residual, long partsLeft) {
    if (partsLeft < leastPartsLeft || residual + partsLeft * lowSize < leastRest) {
      return Double.POSITIVE_INFINITY;
    }
    double least = outside(residual, highRoom, at);
    return limitsParts
        ? Math.max(least, outside(partsLeft * modulus - residual, lowRoom, at + 2))
        : least;
  }

  private double outside(long amount, long room, int first) {
    if (amount < 0) {
      return (double) -amount * rates[first + 1];
    }
    return amount > room ? (double) (amount - room) * rates[first] : 0;
  }
}
