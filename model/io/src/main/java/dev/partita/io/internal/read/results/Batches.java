package dev.partita.io.internal.read.results;

import dev.partita.analysis.internal.SortedRuns;
import dev.partita.analysis.internal.Text;
import dev.partita.history.GroupedHistory;
import dev.partita.history.History;
import dev.partita.io.internal.read.rows.Timeline;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.Flag;
import dev.partita.io.source.Groups;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Lines specimens up run by run, oldest first, and divides that line into batches. */
final class Batches {
  /** The runs that specimens belong to, and their order in time. */
  record RunOrder(Timeline timeline, int[] order, Kind kind) {
    /** What tells one run from another. */
    enum Kind {
      NAMES,
      TIMES
    }
  }

  final SortedRuns sortedRuns = new SortedRuns();
  private final Table table;
  private final Timeline timeline;
  private final int[] order;
  private final RunOrder.Kind kind;
  private final List<String> groups;
  private final List<String> sortedGroups;

  /** Where each run starts, by its place in the order; one more entry ends the last. */
  private final int[] starts;

  private final BitSet positive = new BitSet();
  private final byte[] groupOf;
  private final History.Builder history = History.builder();
  private final List<int[]> groupSizes = new ArrayList<>();
  private final List<int[]> groupPositives = new ArrayList<>();

  Batches(Table table, Specimens specimens, RunOrder runs, List<String> groups) {
    this.table = table;
    timeline = runs.timeline;
    order = runs.order;
    kind = runs.kind;
    this.groups = groups;
    sortedGroups = groups.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList();
    int[] next = new int[order.length];
    specimens.forEach((run, isPositive, group) -> next[run]++);
    starts = new int[order.length + 1];
    for (int i = 0; i < order.length; i++) {
      starts[i + 1] = starts[i] + next[order[i]];
      next[order[i]] = starts[i];
    }
    groupOf = new byte[starts[order.length]];
    specimens.forEach(
        (run, isPositive, group) -> {
          groupOf[next[run]] = (byte) group;
          if (isPositive) {
            positive.set(next[run]);
          }
          next[run]++;
        });
    for (int i = 0; i < order.length; i++) {
      sortedRuns.add(starts[i + 1] - starts[i], positive.get(starts[i], starts[i + 1]));
    }
  }

  Contents recorded() {
    for (int first = 0, end = 1; end <= order.length; end++) {
      // One time can be spelled in two ways.
      if (end == order.length
          || kind == RunOrder.Kind.NAMES
          || !timeline.sameTime(order[first], order[end])) {
        add(starts[first], starts[end], order[first]);
        first = end;
      }
    }
    return finish();
  }

  int specimens() {
    return groupOf.length;
  }

  Contents cut(int size) {
    if (groupOf.length < size) {
      throw table.error(
          String.format(
              "it has %s, too few for a batch of %s; give a smaller %s",
              Text.count(groupOf.length, "specimen"), size, Flag.BATCH_SIZE));
    }
    for (int from = 0, run = 0; from <= groupOf.length - size; from += size) {
      while (starts[run + 1] <= from) {
        run++;
      }
      add(from, from + size, order[run]);
    }
    table.ledger.leaveOut(Exclusion.PARTIAL_BATCH, groupOf.length % size);
    return finish();
  }

  private void add(int from, int to, int run) {
    if (to - from > History.MAX_BATCH_SIZE) {
      throw InputLimits.past(
          table.name(),
          History.MAX_BATCH_SIZE,
          String.format(
              "specimens in a batch; cut smaller ones with %s sequential and %s",
              Flag.BATCHING, Flag.BATCH_SIZE));
    }
    if (to == from) {
      return;
    }
    timeline.stamp(history.addResults(to - from, positive.get(from, to)), run);
    if (isGrouped()) {
      int[] sizes = new int[groups.size()];
      int[] positives = new int[groups.size()];
      for (int place = from; place < to; place++) {
        int group = sortedGroups.indexOf(groups.get(groupOf[place]));
        sizes[group]++;
        positives[group] += positive.get(place) ? 1 : 0;
      }
      groupSizes.add(sizes);
      groupPositives.add(positives);
    }
  }

  /** Without a group column, every row is in one group with no name. */
  private boolean isGrouped() {
    return !groups.get(0).isEmpty();
  }

  private Contents finish() {
    Contents contents = Contents.of(history.build());
    return isGrouped()
        ? contents.with(
            new Groups(
                sortedGroups,
                GroupedHistory.of(
                    groupSizes.toArray(int[][]::new), groupPositives.toArray(int[][]::new))))
        : contents;
  }
}
