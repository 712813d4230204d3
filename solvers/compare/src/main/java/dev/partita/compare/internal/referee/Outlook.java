package dev.partita.compare.internal.referee;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rules out a draft that cannot be completed within the allowance or the limits. Each reason holds
 * for further counts of the draft's last move too.
 */
final class Outlook {
  /** More than any sum of fewer than 2^31 sizes. */
  private static final long UNREACHABLE = 1L << 62;

  private final CountBounds limits;
  private final boolean modular;
  private final boolean startsEmpty;

  /** The least floor that brings a residue to zero. */
  private final Residues floors;

  /** The least sum of parts in each residue of the smallest size, where no part is taken away. */
  private final Residues sums;

  /** What the moves still to come can give back. */
  private long spareSum;

  private long spareSlots;
  private long spareSizes;

  Outlook(
      CountBounds limits,
      Relaxation relaxation,
      List<Move> moves,
      long reach,
      boolean modular,
      Budget budget) {
    this.limits = limits;
    this.modular = modular;
    startsEmpty = Arrays.stream(relaxation.start).allMatch(count -> count == 0);
    moves.forEach(move -> spare(move, 1));
    floors =
        Residues.of(
            relaxation.modulus,
            moves.stream().mapToLong(Move::step).toArray(),
            moves.stream().mapToLong(Move::floor).toArray(),
            reach + 1,
            budget);
    long[] sizes =
        IntStream.concat(
                IntStream.of(relaxation.low, relaxation.high), moves.stream().mapToInt(Move::index))
            .mapToLong(index -> limits.sizes[index])
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    // Past the smallest size times the largest, every residue that can be made fits.
    sums =
        modular || spareSlots > 0 || limits.total / sizes[0] > sizes[sizes.length - 1]
            ? Residues.NONE
            : Residues.of((int) sizes[0], sizes, sizes, UNREACHABLE, budget);
  }

  /** Says that the search has come to a move, so that later drafts cannot count on it. */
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

  boolean isHopeless(Draft draft, Move last, long reach) {
    if (draft.floor + floors.least(draft.owed) > reach) {
      return true;
    }
    if (modular || last.sign() < 0) {
      return false;
    }
    // With no room for another size, the last one must make up all the rest.
    int size = last.size();
    if (startsEmpty && draft.distinct == limits.distinct && size > 0 && last.floor() > 0) {
      return draft.rest < 0
          || draft.rest % size != 0
          || draft.rest / size > (reach - draft.floor) / last.floor();
    }
    return draft.rest + spareSum < sums.least(draft.rest)
        || draft.slots + spareSlots < 0
        || draft.distinct - spareSizes > limits.distinct;
  }
}
