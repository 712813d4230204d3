package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import java.util.Arrays;

/**
 * A bound for moves that leave a basic count out of its bounds. Later moves must bring it back, and
 * each unit costs at least the best rate among them. It is the bound of Pisinger's (2000) expanding
 * core, and it tightens as the cheap moves are passed.
 */
final class Balance {
  private static final double SHRINK = 1 - 0x1p-50;

  private final int modulus;

  /** The greatest counts of the larger and the smaller basic size, times the modulus. */
  private final long highRoom;

  private final long lowRoom;
  private final boolean limitsParts;
  private final int lowSize;

  /** Below these, even giving back all of the start leaves too many parts, or too great a sum. */
  private final long leastSlots;

  private final long leastRest;

  /**
   * From each place on: the least price for a unit off and on the larger count, then the smaller.
   */
  private final double[] rates;

  private int at;

  /** The filler can be used at any place in the order. */
  Balance(Relaxation relaxation, Moves moves, int[] order, int filler) {
    modulus = relaxation.modulus;
    limitsParts = relaxation.limitsParts;
    lowSize = relaxation.plot.size(relaxation.basis.low());
    leastSlots =
        limitsParts ? relaxation.slots - relaxation.instance.limits().maxParts() : Long.MIN_VALUE;
    leastRest =
        relaxation.owed
            + relaxation.slots * lowSize
            - relaxation.instance.total()
            - (relaxation.slackStep() < 0 ? relaxation.mostSlack() : 0);
    highRoom = room(relaxation.cap(relaxation.basis.high()));
    lowRoom = room(relaxation.cap(relaxation.basis.low()));
    rates = new double[4 * (order.length + 1)];
    Arrays.fill(rates, 4 * order.length, rates.length, Double.POSITIVE_INFINITY);
    for (int move : order) {
      if (moves.points[move] == filler) {
        include(moves, move, 4 * order.length);
      }
    }
    for (int place = order.length - 1; place >= 0; place--) {
      System.arraycopy(rates, 4 * place + 4, rates, 4 * place, 4);
      include(moves, order[place], 4 * place);
    }
  }

  private long room(long cap) {
    return cap == Conditions.UNLIMITED ? cap : cap * modulus;
  }

  private void include(Moves moves, int move, int first) {
    include(first, moves.steps[move], moves.prices[move]);
    if (limitsParts) {
      include(
          first + 2, (long) moves.signs[move] * modulus - moves.steps[move], moves.prices[move]);
    }
  }

  private void include(int first, long step, double price) {
    int slot = step > 0 ? first : first + 1;
    rates[slot] = Math.min(rates[slot], SHRINK * price / (double) Math.abs(step));
  }

  /** Only the moves from this place in the order on are left. */
  void advance(int place) {
    at = 4 * place;
  }

  double least(long owed, long slots) {
    if (slots < leastSlots || owed + slots * lowSize < leastRest) {
      return Double.POSITIVE_INFINITY;
    }
    double least = outside(owed, highRoom, at);
    return limitsParts ? Math.max(least, outside(slots * modulus - owed, lowRoom, at + 2)) : least;
  }

  private double outside(long amount, long room, int first) {
    if (amount < 0) {
      return (double) -amount * rates[first + 1];
    }
    return amount > room ? (double) (amount - room) * rates[first] : 0;
  }
}
