package dev.partita.compare.internal.referee.bounded;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation's start after some moves: a partition without its basic sizes. Most partial
 * solutions are dropped at once, so one object is written over until it is kept.
 */
final class PartialSolution {
  /** What is left of the total. */
  long rest;

  /** What is left of the limit on parts. */
  long partsLeft;

  /** What would be left of the total if the smaller basic size took every part that is left. */
  long residual;

  /** The number of distinct sizes in use. */
  int distinct;

  /** The sum of the moves' floors. */
  long floor;

  /** The number of different moves made. */
  int depth;

  /** The last move, made {@code count} times on the partial solution before; null at the start. */
  @Nullable Move move;

  long count;
  @Nullable PartialSolution before;

  /** Set once enough cheaper partial solutions have the same completions. */
  boolean beaten;

  /** The next of this partial solution's {@link DominanceTable}. */
  @Nullable PartialSolution cheaper;

  /** The partial solution with no moves. */
  static PartialSolution start(CountBounds limits, ExactRelaxation relaxation) {
    PartialSolution start = new PartialSolution();
    start.rest = limits.total;
    start.partsLeft = limits.parts;
    for (int i = 0; i < limits.sizes.length; i++) {
      long count = relaxation.start[i];
      start.rest = Math.subtractExact(start.rest, Math.multiplyExact(count, limits.sizes[i]));
      start.partsLeft = Math.subtractExact(start.partsLeft, count);
      start.distinct += i == 0 ? 0 : Long.signum(count);
    }
    start.residual =
        Math.subtractExact(
            start.rest, Math.multiplyExact(start.partsLeft, limits.sizes[relaxation.low]));
    return start;
  }

  /** Becomes another partial solution after {@code times} of a move that it has not made yet. */
  void follow(PartialSolution from, Move next, long times) {
    before = from;
    move = next;
    count = times;
    depth = from.depth + 1;
    long change = next.sign() * times;
    rest =
        Math.subtractExact(
            from.rest, next.index() == Move.SLACK ? times * next.step() : change * next.size());
    partsLeft = Math.subtractExact(from.partsLeft, change);
    residual = Math.subtractExact(from.residual, times * next.step());
    distinct =
        from.distinct
            + (next.size() == 0 ? 0 : Long.signum(next.had() + change) - Long.signum(next.had()));
    floor = from.floor + times * next.floor();
  }

  /** The sum of the moves' reduced costs. */
  BigInteger reducedCost() {
    BigInteger sum = BigInteger.ZERO;
    for (PartialSolution made = this;
        made.before != null && made.move != null;
        made = made.before) {
      sum = sum.add(made.move.reducedCost().multiply(BigInteger.valueOf(made.count)));
    }
    return sum;
  }
}
