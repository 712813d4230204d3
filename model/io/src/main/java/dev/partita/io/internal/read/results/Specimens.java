package dev.partita.io.internal.read.results;

import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.TextHash;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Ledger;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.Disagreeing;
import dev.partita.io.source.Flag;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that were kept, at 4 bytes each and 8 for an id, in chunks so that growing copies
 * nothing.
 */
public final class Specimens {
  private static final int CHUNK = Repeats.CHUNK;
  private static final int GROUP_BITS = 5;

  /** Takes a row's run, result and group. */
  @FunctionalInterface
  public interface Visitor {
    void specimen(int run, boolean positive, int group);
  }

  private final Table table;
  private final @Nullable Disagreeing rule;
  private final ResultRows rows;

  /** The first two rows that disagree, if no rule settles them. */
  private int @Nullable [] clash;

  private final @Nullable Repeats repeats;
  private final List<int[]> places = new ArrayList<>();
  private final BitSet positive = new BitSet();
  private final BitSet dropped = new BitSet();
  private final BitSet disputed = new BitSet();
  private final BitSet lines = new BitSet();
  private int count;

  public Specimens(Columns columns, ResultRows rows) {
    table = columns.table;
    rule = columns.options.get(Flag.DISAGREEING);
    this.rows = rows;
    repeats = rows.id >= 0 ? new Repeats(this::merge) : null;
  }

  public void add(long line, int run, boolean isPositive, int group) {
    if (count % CHUNK == 0) {
      places.add(new int[CHUNK]);
    }
    places.get(count / CHUNK)[count % CHUNK] = run << GROUP_BITS | group;
    lines.set((int) Math.max(0, Math.min(line, InputLimits.LINES)));
    if (isPositive) {
      positive.set(count);
    }
    count++;
  }

  /** Gives the row just added its id, which counts as a repeat only within the same scope. */
  public void identify(String id, long scope, Repeats.Scope novelty) {
    if (repeats != null) {
      repeats.add(Ids.isUnnamed(id) ? 0 : TextHash.of(scope, id) | 1, scope, novelty);
    }
  }

  /** A row that is itself found to be a repeat later passes on any dispute that it has gathered. */
  private void merge(int first, int row) {
    dropped.set(row);
    if (positive.get(row) != positive.get(first) || disputed.get(row)) {
      clash = clash == null && rule == null ? new int[] {first, row} : clash;
      disputed.set(first);
    }
  }

  private int line(int row) {
    return lines.stream().skip(row).findFirst().orElse(0);
  }

  /** Keeps the first row of each id, and checks the reading. */
  public void mergeRepeats() {
    if (repeats != null) {
      repeats.finish();
    }
    if (clash != null) {
      throw table.columnError(
          String.format(
              "lines %s and %s repeat a specimen id within a batch, one positive and one negative;"
                  + " %s",
              line(clash[0]), line(clash[1]), rows.adviceOnRepeats()));
    }
    rows.check(dropped.cardinality());
    leaveOut(dropped, Exclusion.REPEATED_ID);
    disputed.andNot(dropped);
    disputed.stream().forEach(row -> positive.set(row, rule == Disagreeing.ANY));
    disputed.stream()
        .limit(Ledger.ROWS_SHOWN)
        .forEach(
            row ->
                table.ledger.recordMeaning(
                    line(row),
                    (positive.get(row) ? "positive" : "negative") + ", by " + Flag.DISAGREEING));
    if (rule == Disagreeing.DROP) {
      dropped.or(disputed);
      leaveOut(disputed, Exclusion.DISAGREEING);
    }
    if (dropped.cardinality() == count) {
      throw table.error("no specimen is left (" + table.ledger.summary() + ")");
    }
  }

  private void leaveOut(BitSet some, Exclusion reason) {
    int[] first = some.stream().limit(Ledger.ROWS_SHOWN).toArray();
    for (int row : first) {
      table.ledger.leaveOut(table.rowAt(line(row)), reason);
    }
    table.ledger.leaveOut(reason, some.cardinality() - first.length);
  }

  public void forEach(Visitor visitor) {
    for (int row = 0; row < count; row++) {
      if (!dropped.get(row)) {
        int place = places.get(row / CHUNK)[row % CHUNK];
        visitor.specimen(place >> GROUP_BITS, positive.get(row), place & ((1 << GROUP_BITS) - 1));
      }
    }
  }
}
