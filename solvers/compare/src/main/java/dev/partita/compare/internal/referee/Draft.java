package dev.partita.compare.internal.referee;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation's start after some moves: a partition without its basic sizes. Most drafts are
 * dropped at once, so one object is written over until it is kept.
 */
final class Draft {
  /** What is left of the total. */
  long rest;

  /** What is left of the limit on parts. */
  long slots;

  /** What would be left of the total if the smaller basic size took every slot. */
  long owed;

  /** The number of distinct sizes in use. */
  int distinct;

  /** The sum of the moves' floors. */
  long floor;

  /** The number of different moves made. */
  int depth;

  /** The last move, made {@code count} times on the draft before; null at the start. */
  @Nullable Move move;

  long count;
  @Nullable Draft before;

  /** Set once enough cheaper drafts have the same completions. */
  boolean beaten;

  /** The next of this draft's {@link Rivals}. */
  @Nullable Draft cheaper;

  /** The draft with no moves. */
  static Draft start(CountBounds limits, Relaxation relaxation) {
    Draft start = new Draft();
    start.rest = limits.total;
    start.slots = limits.parts;
    for (int i = 0; i < limits.sizes.length; i++) {
      long count = relaxation.start[i];
      start.rest = Math.subtractExact(start.rest, Math.multiplyExact(count, limits.sizes[i]));
      start.slots = Math.subtractExact(start.slots, count);
      start.distinct += i == 0 ? 0 : Long.signum(count);
    }
    start.owed =
        Math.subtractExact(
            start.rest, Math.multiplyExact(start.slots, limits.sizes[relaxation.low]));
    return start;
  }

  /** Becomes another draft after {@code times} of a move that it has not made yet. */
  void follow(Draft from, Move next, long times) {
    before = from;
    move = next;
    count = times;
    depth = from.depth + 1;
    long change = next.sign() * times;
    rest = Math.subtractExact(from.rest, change * next.size());
    slots = Math.subtractExact(from.slots, change);
    owed = Math.subtractExact(from.owed, times * next.step());
    distinct =
        from.distinct
            + (next.size() == 0 ? 0 : Long.signum(next.had() + change) - Long.signum(next.had()));
    floor = from.floor + times * next.floor();
  }

  /** The sum of the moves' prices. */
  BigInteger price() {
    BigInteger sum = BigInteger.ZERO;
    for (Draft made = this; made.before != null && made.move != null; made = made.before) {
      sum = sum.add(made.move.price().multiply(BigInteger.valueOf(made.count)));
    }
    return sum;
  }
}
