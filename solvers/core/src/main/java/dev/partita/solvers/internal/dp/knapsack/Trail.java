package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation.Change;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which changes each state has made, in one long that is its <em>tag</em>. The low bits
 * of a tag say which of the latest changes it made. When those bits run out they are moved to a
 * record, and the tag's middle bits point to it. The high bits count the items that the state has
 * added, less those that it has removed. So a change adds a constant to a tag.
 */
final class Trail {
  private static final int CHANGE_BITS = 20;
  private static final int RECORD_BITS = 26;
  private static final int HIGH = CHANGE_BITS + RECORD_BITS;
  private static final long CHANGES = (1L << CHANGE_BITS) - 1;
  private static final long RECORD = ((1L << RECORD_BITS) - 1) << CHANGE_BITS;

  /** A tag's count of items is right while it is below this in absolute value. */
  static final int MOST_ITEMS = 1 << (Long.SIZE - HIGH - 1);

  private final ListBudget budget;
  private final List<Change> changes = new ArrayList<>();

  /**
   * Each is an old tag, whose high bits say to which group of changes it belongs. Record 0 stands
   * for none.
   */
  private long[] records = new long[1];

  private int length = 1;
  private int groups;

  Trail(ListBudget budget) {
    this.budget = budget;
  }

  static int items(long tag) {
    return (int) (tag >> HIGH);
  }

  private static int record(long tag) {
    return (int) ((tag & RECORD) >>> CHANGE_BITS);
  }

  int capacity() {
    return records.length;
  }

  /**
   * What a further change adds to a tag. The live tags are at regular places in an array, and may
   * be rewritten.
   */
  long next(Change change, long items, long[] tags, int first, int stride, int count) {
    int end = first + stride * count;
    if (changes.size() == CHANGE_BITS * (groups + 1)) {
      if (length + count > records.length) {
        makeRoom(tags, first, stride, count);
      }
      if ((length + count) >> RECORD_BITS > 0 || groups >= MOST_ITEMS) {
        throw new UnsolvedException(Status.TOO_LARGE, "the list of states has too long a history");
      }
      for (int i = first; i < end; i += stride) {
        long tag = tags[i];
        if ((tag & CHANGES) != 0) {
          records[length] = (long) groups << HIGH | (tag & (RECORD | CHANGES));
          tags[i] = (tag & ~(RECORD | CHANGES)) | (long) length++ << CHANGE_BITS;
        }
      }
      groups++;
    }
    changes.add(change);
    return (items << HIGH) + latest();
  }

  private long latest() {
    return 1L << (changes.size() - 1 - CHANGE_BITS * groups);
  }

  /** Forgets the latest change unless the union of the live tags has it. Returns whether it has. */
  boolean keepIfUsed(long union) {
    boolean isUsed = (union & latest()) != 0;
    if (!isUsed) {
      changes.remove(changes.size() - 1);
    }
    return isUsed;
  }

  /** Drops the records that no live tag leads to. A record points only to earlier ones. */
  private void makeRoom(long[] tags, int first, int stride, int count) {
    int end = first + stride * count;
    int[] places = new int[length];
    for (int i = first; i < end; i += stride) {
      places[record(tags[i])] = 1;
    }
    for (int i = length - 1; i > 0; i--) {
      places[record(records[i])] |= places[i];
    }
    places[0] = 0;
    int kept = 1;
    for (int i = 1; i < length; i++) {
      if (places[i] != 0) {
        places[i] = kept;
        records[kept++] = moved(records[i], places);
      }
    }
    for (int i = first; i < end; i += stride) {
      tags[i] = moved(tags[i], places);
    }
    length = kept;
    long wanted = kept + kept / 2L + count;
    if (wanted > records.length) {
      budget.grow(records.length, wanted);
      records = Arrays.copyOf(records, (int) wanted);
    }
  }

  private static long moved(long tag, int[] places) {
    return (tag & ~RECORD) | (long) places[record(tag)] << CHANGE_BITS;
  }

  /** The changes that a live tag stands for, after some others. */
  @Nullable Change changes(long live, @Nullable Change before) {
    Change all = before;
    long tag = live;
    for (int group = groups; ; group = items(tag)) {
      for (long bits = tag & CHANGES; bits != 0; bits &= bits - 1) {
        Change made = changes.get(CHANGE_BITS * group + Long.numberOfTrailingZeros(bits));
        all = new Change(made.point(), made.count(), all);
      }
      if (record(tag) == 0) {
        return all;
      }
      tag = records[record(tag)];
    }
  }
}
