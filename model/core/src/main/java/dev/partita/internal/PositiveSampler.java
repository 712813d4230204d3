package dev.partita.internal;

import java.util.SplittableRandom;

/** Draws the places of a batch's positives uniformly, reusing its buffers. */
public final class PositiveSampler {
  private final SplittableRandom random;
  private final long[] taken;
  private final int[] places;

  public PositiveSampler(int largestSize, SplittableRandom random) {
    this.random = random;
    taken = new long[largestSize / Long.SIZE + 1];
    places = new int[largestSize];
  }

  /** The first {@code count} entries are the places, ascending, until the next draw. */
  public int[] draw(int size, int count) {
    // Floyd's sampling: a uniform subset in one draw for each member.
    for (int last = size - count; last < size; last++) {
      int place = random.nextInt(last + 1);
      int fresh = (taken[place >> 6] >>> place & 1) == 0 ? place : last;
      taken[fresh >> 6] |= 1L << fresh;
    }
    for (int word = 0, found = 0; found < count; word++) {
      for (; taken[word] != 0; taken[word] &= taken[word] - 1) {
        places[found++] = word * Long.SIZE + Long.numberOfTrailingZeros(taken[word]);
      }
    }
    return places;
  }
}
