package dev.partita.io.internal.read.join;

import java.util.List;

/** Finds where two files overlap, from their results alone. */
final class RepeatedStretch {
  /**
   * A stretch with fewer batches that hold positives can have the same results by chance. Counts
   * alone match far more easily than the places of the positives do.
   */
  private static final int TELLING_RESULTS = 2;

  private static final int TELLING_COUNTS = 6;

  private RepeatedStretch() {}

  /**
   * The length of a stretch in one file that starts the other and goes on to the end of either, or
   * 0 if there is none that is too long for chance. Knuth, Morris and Pratt's search finds it in
   * linear time.
   */
  static int length(Part one, Part other) {
    List<List<Integer>> start = Batch.allOf(other).map(Batch::results).toList();
    int[] border = new int[start.size() + 1];
    for (int i = 1; i < start.size(); i++) {
      border[i + 1] = extended(start, border, border[i], start.get(i));
    }
    int length = 0;
    for (int i = 0; i < one.history().batches() && length < start.size(); i++) {
      length = extended(start, border, length, new Batch(one, i).results());
    }
    long telling = Batch.allOf(other).limit(length).filter(batch -> batch.positives() > 0).count();
    return telling >= (one.history().hasResultOrder() ? TELLING_RESULTS : TELLING_COUNTS)
        ? length
        : 0;
  }

  private static int extended(
      List<List<Integer>> start, int[] border, int length, List<Integer> next) {
    int kept = length;
    while (kept > 0 && !start.get(kept).equals(next)) {
      kept = border[kept];
    }
    return start.get(kept).equals(next) ? kept + 1 : 0;
  }
}
