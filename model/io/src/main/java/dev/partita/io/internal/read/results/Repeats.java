package dev.partita.io.internal.read.results;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the rows that repeat an earlier row's id, at 8 bytes a row. One table of all ids would take
 * three times that, and miss the cache on every row.
 */
public final class Repeats {
  static final int CHUNK = 1 << 14;

  /** Where batches are scattered, each row starts a table, so it must be cheap to make. */
  private static final int FIRST_IDS = 4;

  private static final int LONGEST_STRETCH = 200_000;
  private static final int ROWS_PER_PASS = 1 << 20;
  private static final int MOST_FILTER_BITS = 1 << 28;

  /** Whether a row that starts a stretch is surely the first of its scope. */
  public enum Scope {
    NEW,
    MAYBE_SEEN
  }

  /** Takes an earlier row, and one that repeats it. */
  @FunctionalInterface
  interface Listener {
    void repeated(int first, int row);
  }

  private final List<long[]> ids = new ArrayList<>();
  private Firsts stretch = new Firsts(FIRST_IDS);
  private long scope;
  private boolean scattered;
  private final Listener listener;
  private int count;

  Repeats(Listener listener) {
    this.listener = listener;
  }

  /**
   * Adds the next row's id, which is odd, or 0 for none. Only ids of one scope can be equal, and a
   * scope's rows usually come together, so a small table finds their repeats at once.
   */
  void add(long id, long rowScope, Scope novelty) {
    if (count % CHUNK == 0) {
      ids.add(new long[CHUNK]);
    }
    if (rowScope != scope || stretch.rows.size() == LONGEST_STRETCH) {
      scattered |= novelty == Scope.MAYBE_SEEN;
      scope = rowScope;
      // A batch is usually about as large as the one before it.
      stretch = new Firsts(Math.max(FIRST_IDS, stretch.rows.size()));
    }
    if (id != 0 && stretch.isFirst(id, count)) {
      ids.get(count / CHUNK)[count % CHUNK] = id;
    }
    count++;
  }

  /**
   * Tells the remaining repeats. The suspects are taken a share at a time, to keep the table small.
   */
  void finish() {
    BitSet suspects = scattered ? suspects() : new BitSet();
    int passes = Integer.highestOneBit(2 * (suspects.cardinality() / ROWS_PER_PASS) + 1);
    for (int pass = 0; pass < passes; pass++) {
      Firsts share = new Firsts(FIRST_IDS);
      for (int row = suspects.nextSetBit(0); row >= 0; row = suspects.nextSetBit(row + 1)) {
        long id = ids.get(row / CHUNK)[row % CHUNK];
        if ((id >>> 1 & (passes - 1)) == pass) {
          share.isFirst(id, row);
        }
      }
    }
    ids.clear();
  }

  /** The first row of each id in some set of rows. */
  private final class Firsts {
    final Long2IntOpenHashMap rows;

    Firsts(int expected) {
      rows = new Long2IntOpenHashMap(expected);
      rows.defaultReturnValue(-1);
    }

    /** Tells the listener if it is not. */
    boolean isFirst(long id, int row) {
      int first = rows.putIfAbsent(id, row);
      if (first >= 0) {
        listener.repeated(first, row);
      }
      return first < 0;
    }
  }

  /** The rows whose ids share some bits with another row's: all repeats, and a few of the rest. */
  private BitSet suspects() {
    // Two bits for each value, side by side: seen once, and seen twice.
    int mask = (int) Math.min(MOST_FILTER_BITS, 32L * Integer.highestOneBit(count + 2)) - 2;
    long[] seen = new long[mask / Long.SIZE + 1];
    for (long[] chunk : ids) {
      for (long id : chunk) {
        int bit = (int) (id >>> 8) & mask;
        long word = seen[bit >> 6];
        seen[bit >> 6] = word | 1L << bit | (word & 1L << bit) << 1;
      }
    }
    long[] suspects = new long[ids.size() * CHUNK / Long.SIZE];
    int row = 0;
    for (long[] chunk : ids) {
      for (long id : chunk) {
        // No branch, so that the cache misses overlap. An id is odd, and 0 stands for none.
        int bit = (int) (id >>> 8) & mask;
        suspects[row >> 6] |= (seen[bit >> 6] >>> (bit + 1) & id & 1) << row;
        row++;
      }
    }
    return BitSet.valueOf(suspects);
  }
}
