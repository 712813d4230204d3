package dev.partita.compare.internal.referee.bounded;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rules out a partial solution that cannot be completed within the allowance or the limits. Each
 * reason holds for further counts of the partial solution's last move too.
 */
final class PruningBound {
  /** More than any sum of fewer than 2^31 sizes. */
  private static final long UNREACHABLE = 1L << 62;

  private final CountBounds limits;
  private final boolean byResidue;
  private final boolean startsEmpty;

  /** The least floor that brings a residue to zero. */
  private final ResidueBound floors;

  /** The least sum of parts in each residue of the smallest size, where no part is taken away. */
  private final ResidueBound sums;

  /** What the moves still to come can give back. */
  private long spareSum;

  private long spareSlots;
  private long spareSizes;

  PruningBound(
      CountBounds limits,
      ExactRelaxation relaxation,
      List<Move> moves,
      long reach,
      boolean byResidue,
      Budget budget) {
    this.limits = limits;
    this.byResidue = byResidue;
    startsEmpty = Arrays.stream(relaxation.start).allMatch(count -> count == 0);
    moves.forEach(move -> spare(move, 1));
    floors =
        ResidueBound.of(
            relaxation.modulus,
            moves.stream().mapToLong(Move::step).toArray(),
            moves.stream().mapToLong(Move::floor).toArray(),
            reach + 1,
            budget);
    long[] sizes =
        IntStream.concat(
                IntStream.of(relaxation.low, relaxation.high), moves.stream().mapToInt(Move::index))
            .filter(index -> index != Move.SLACK)
            .mapToLong(index -> limits.sizes[index])
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    // Past the smallest size times the largest, every residue that can be made fits.
    sums =
        byResidue
                || limits.slack != 0
                || spareSlots > 0
                || limits.total / sizes[0] > sizes[sizes.length - 1]
            ? ResidueBound.NONE
            : ResidueBound.of((int) sizes[0], sizes, sizes, UNREACHABLE, budget);
  }

  /**
   * Says that the search has come to a move, so that later partial solutions cannot count on it.
   */
  void pass(Move move) {
    spare(move, -1);
  }

  private void spare(Move move, int sign) {
    if (move.sign() < 0) {
      spareSum += sign * move.most() * move.size();
      spareSlots += sign * move.most();
      spareSizes += sign;
    }
  }

  boolean isHopeless(PartialSolution partial, Move last, long reach) {
    if (partial.floor + floors.least(partial.residual) > reach) {
      return true;
    }
    if (byResidue || last.sign() < 0) {
      return false;
    }
    // With no room for another size, the last one must make up all the rest.
    int size = last.size();
    if (startsEmpty
        && limits.slack == 0
        && partial.distinct == limits.distinct
        && size > 0
        && last.floor() > 0) {
      return partial.rest < 0
          || partial.rest % size != 0
          || partial.rest / size > (reach - partial.floor) / last.floor();
    }
    return (limits.slack >= 0 && partial.rest + spareSum < sums.least(partial.rest))
        || partial.partsLeft + spareSlots < 0
        || partial.distinct - spareSizes > limits.distinct;
  }
}
