package dev.partita.compare.internal.referee.bounded;

import java.math.BigInteger;

/**
 * One part more or fewer of a size than the {@link ExactRelaxation} starts with.
 *
 * @param index the size's place in {@link CountBounds}
 * @param size the size
 * @param had its count at the start
 * @param sign 1 for a part more, -1 for one fewer, and 0 for a unit of slack
 * @param most how often it can be made; {@link Long#MAX_VALUE} if only the equations limit that
 * @param step what it takes off {@link PartialSolution#residual}
 * @param reducedCost what it adds to the bound; never negative
 * @param floor the reduced cost without its lowest bits, so that sums of these fit in a {@code
 *     long}
 */
record Move(
    int index,
    int size,
    long had,
    int sign,
    long most,
    long step,
    BigInteger reducedCost,
    long floor) {
  /** What stands for a last move where there is none. */
  static final Move NONE = new Move(-1, 0, 0, 1, 0, 0, BigInteger.ZERO, 0);

  /** The index of an inequality's slack. */
  static final int SLACK = -2;

  /** One unit by which the parts miss the total. It is no part. */
  static Move ofSlack(BigInteger reducedCost, int dropped, CountBounds limits) {
    return new Move(
        SLACK,
        0,
        0,
        0,
        Long.MAX_VALUE,
        limits.slack,
        reducedCost,
        reducedCost.shiftRight(dropped).longValue());
  }

  static Move of(
      int index,
      BigInteger reducedCost,
      int dropped,
      CountBounds limits,
      ExactRelaxation relaxation) {
    long had = relaxation.start[index];
    int sign = had == limits.least[index] ? 1 : -1;
    boolean endless = sign > 0 && limits.most[index] >= limits.fits(index);
    long most = endless ? Long.MAX_VALUE : limits.most[index] - limits.least[index];
    long step = (long) sign * (limits.sizes[index] - limits.sizes[relaxation.low]);
    long leading = reducedCost.shiftRight(dropped).longValue();
    return new Move(index, limits.sizes[index], had, sign, most, step, reducedCost, leading);
  }

  /** How often it can be made for at most this sum of floors; -1 if that is negative. */
  long affordable(long floors) {
    return floors < 0 ? -1 : floor == 0 ? most : Math.min(most, floors / floor);
  }
}
