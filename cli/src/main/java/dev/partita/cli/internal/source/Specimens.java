package dev.partita.cli.internal.source;

import dev.partita.cli.internal.table.Limits;
import dev.partita.cli.internal.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** The rows that were kept, at about 12 bytes each, in chunks so that growing copies nothing. */
final class Specimens {
  private static final int CHUNK = 1 << 14;
  private static final int ROWS_PER_PASS = 1 << 19;

  /** Takes a row's run, result and group. */
  @FunctionalInterface
  interface Visitor {
    void specimen(int run, boolean positive, int group);
  }

  private static final int GROUP_BITS = 5;

  private final boolean hasIds;
  private final List<int[]> places = new ArrayList<>();
  private final List<long[]> ids = new ArrayList<>();
  private final BitSet positive = new BitSet();
  private final BitSet dropped = new BitSet();
  private final BitSet lines = new BitSet();
  private int count;

  Specimens(boolean hasIds) {
    this.hasIds = hasIds;
  }

  /** {@code id} is a hash of the id within its batch, or 0 for none. */
  void add(long line, int run, boolean isPositive, long id, int group) {
    if (count % CHUNK == 0) {
      places.add(new int[CHUNK]);
      ids.add(new long[hasIds ? CHUNK : 0]);
    }
    places.get(count / CHUNK)[count % CHUNK] = run << GROUP_BITS | group;
    if (hasIds) {
      ids.get(count / CHUNK)[count % CHUNK] = id;
    }
    lines.set((int) Math.max(0, Math.min(line, Limits.LINES)));
    positive.set(count++, isPositive);
  }

  /**
   * Keeps the first row of each id. The ids are taken a share at a time, to keep the table small.
   */
  void mergeRepeats(
      Table table, ReadOptions.@Nullable Repeats rule, ObjLongConsumer<String> leaveOut) {
    BitSet disputed = new BitSet();
    int passes = hasIds ? Integer.highestOneBit(2 * (count / ROWS_PER_PASS) + 1) : 0;
    for (int pass = 0; pass < passes; pass++) {
      Runs seen = new Runs();
      int[] firstRow = new int[16];
      for (int row = 0; row < count; row++) {
        long id = ids.get(row / CHUNK)[row % CHUNK];
        if (id == 0 || (id >>> 1 & (passes - 1)) != pass) {
          continue;
        }
        int known = seen.count();
        int number = seen.number(id);
        if (number == known) {
          firstRow = number < firstRow.length ? firstRow : Arrays.copyOf(firstRow, 2 * number);
          firstRow[number] = row;
        } else {
          dropped.set(row);
          if (positive.get(row) != positive.get(firstRow[number])) {
            disputed.set(firstRow[number]);
            requireRule(table, rule, firstRow[number], row);
          }
        }
      }
    }
    ids.clear();
    leaveOut.accept("rows that repeat a specimen id within its batch", dropped.cardinality());
    disputed.stream().forEach(row -> positive.set(row, rule == ReadOptions.Repeats.ANY));
    if (rule == ReadOptions.Repeats.DROP) {
      dropped.or(disputed);
      leaveOut.accept("specimens whose rows disagree", disputed.cardinality());
    }
  }

  private void requireRule(Table table, ReadOptions.@Nullable Repeats rule, int first, int second) {
    if (rule == null) {
      throw table.error(
          "lines "
              + line(first)
              + " and "
              + line(second)
              + " repeat a specimen id within a batch, one positive and one negative; read one"
              + " target with --target NAME, or settle it with --disagreeing any, all or drop"
              + " (--id-column none if these are not specimen ids)");
    }
  }

  private int line(int row) {
    return lines.stream().skip(row).findFirst().orElse(0);
  }

  boolean isEmpty() {
    return dropped.cardinality() == count;
  }

  void forEach(Visitor visitor) {
    for (int row = dropped.nextClearBit(0); row < count; row = dropped.nextClearBit(row + 1)) {
      int place = places.get(row / CHUNK)[row % CHUNK];
      visitor.specimen(place >> GROUP_BITS, positive.get(row), place & ((1 << GROUP_BITS) - 1));
    }
  }
}
