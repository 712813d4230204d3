package dev.partita.io.internal.read.results;

import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.internal.read.rows.Timeline;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.Kind;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.read.schema.Summary;
import dev.partita.io.internal.read.schema.TextHash;
import dev.partita.io.internal.table.Dates;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.TimeOrder;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads a table with one specimen in each row. A <em>run</em> is the rows with one batch name, or
 * one date. The batches are the runs, unless the rows are to be cut into batches of a given size.
 */
public final class SpecimenRows {
  public static final int MAX_GROUPS = 16;

  private final Columns columns;
  private final Table table;
  private final ReadSettings options;
  private final ResultRows rows;
  private final int id;
  private final int batch;
  private final int group;
  private final boolean isCut;
  private final int batchSize;
  private final Timeline timeline;
  private final Specimens specimens;

  /** Each run's number, by the hash of its name or time. */
  private final Long2IntOpenHashMap runs = new Long2IntOpenHashMap();

  private final List<String> groups = new ArrayList<>();
  private final Set<String> idsInCut = new HashSet<>();
  private String lastBatch = "";
  private long nameHash;
  private long cuts;

  public SpecimenRows(Columns columns) {
    this.columns = columns;
    table = columns.table;
    options = columns.options;
    group = columns.given(Flag.GROUP_COLUMN, options.get(Flag.GROUP_COLUMN), "group");
    rows = new ResultRows(columns, Role.ID);
    PoolRowCheck.doubtSpecimens(columns, rows);
    id = rows.id;
    batch = rows.batch;
    timeline = rows.timeline;
    isCut = options.get(Flag.BATCHING) == Batching.SEQUENTIAL || !hasRuns();
    batchSize = options.get(Flag.BATCH_SIZE, 0);
    specimens = new Specimens(columns, rows);
  }

  private boolean hasRuns() {
    return batch >= 0 || timeline.column >= 0;
  }

  public Contents read() {
    rows.forEach(this::keep);
    specimens.mergeRepeats();
    Batches.RunOrder.Kind kind =
        batch < 0 ? Batches.RunOrder.Kind.TIMES : Batches.RunOrder.Kind.NAMES;
    TimeOrder need = isCut ? TimeOrder.NEEDED : options.timeOrder();
    Batches.RunOrder order = new Batches.RunOrder(timeline, timeline.order(need), kind);
    Batches batches = new Batches(table, specimens, order, groups);
    if (isCut && batchSize < 1) {
      String count = Text.count(batches.specimens(), "specimen");
      String cause =
          hasRuns()
              ? Flag.BATCHING + " sequential cuts the " + count
              : String.format(
                  "no column names a batch, run, plate or date (%s names one), so the %s are cut",
                  ColumnRole.BATCH.flag(), count);
      throw table.columnError(cause + " into batches; give their size with " + Flag.BATCH_SIZE);
    }
    Contents source = isCut ? batches.cut(batchSize) : batches.recorded();
    History history = source.history().orElseThrow();
    Summary.report(
        columns, Kind.SPECIMEN_ROWS, columns.usage() + (isCut ? "; cut in order" : ""), history);
    batches
        .sortedRuns
        .warningOfSorting()
        .or(() -> hasRuns() ? Optional.empty() : batches.sortedRuns.warningOfStreaks())
        .ifPresent(columns.request::warn);
    if (!isCut && history.typicalSize() == 1) {
      columns.request.warn(
          String.format(
              "most batches hold one specimen. If the column is not the run, use %s, or %s"
                  + " sequential with %s.",
              ColumnRole.BATCH.flag(), Flag.BATCHING, Flag.BATCH_SIZE));
    }
    return source;
  }

  private void keep(Row row, boolean positive) {
    if (batch >= 0 && row.cell(batch).isEmpty()) {
      throw table.columnError(
          row,
          batch,
          "names no batch; fill it in, or choose another column with " + ColumnRole.BATCH.flag());
    }
    if (!row.cell(batch).equals(lastBatch)) {
      lastBatch = row.cell(batch);
      nameHash = TextHash.of(0, Names.key(lastBatch));
    }
    long key = nameHash;
    if (timeline.column >= 0 && (batch < 0 || isCut)) {
      Dates.Moment moment = timeline.read(row);
      key = TextHash.mix(TextHash.mix(nameHash, moment.dayFirst()), moment.monthFirst());
    }
    int known = runs.size();
    int run = runs.getOrDefault(key, known);
    if (run == known) {
      runs.put(key, run);
      if (known == InputLimits.RUNS) {
        throw InputLimits.past(table.name(), InputLimits.RUNS, "batches or distinct times");
      }
      timeline.add(row);
    }
    specimens.add(row.line(), run, positive, groupNumber(row));
    if (hasRuns() || rows.targets.column >= 0) {
      specimens.identify(
          row.cell(id),
          batch >= 0 ? nameHash : key,
          run == known && (batch < 0 || key == nameHash)
              ? Repeats.Scope.NEW
              : Repeats.Scope.MAYBE_SEEN);
    } else {
      specimens.identify(row.cell(id), cutNumber(row.cell(id)), Repeats.Scope.NEW);
    }
  }

  /** Without runs, an id is a repeat only within the batch that is being filled. */
  private long cutNumber(String specimen) {
    if (id >= 0 && !idsInCut.contains(specimen)) {
      if (idsInCut.size()
          >= (batchSize < 1
              ? History.MAX_BATCH_SIZE
              : Math.min(batchSize, History.MAX_BATCH_SIZE))) {
        idsInCut.clear();
        cuts++;
      }
      idsInCut.add(specimen);
    }
    return cuts;
  }

  private int groupNumber(Row row) {
    String name = row.cell(group);
    for (int i = 0; i < groups.size(); i++) {
      if (groups.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    if (group >= 0 && (name.isEmpty() || groups.size() == MAX_GROUPS)) {
      throw table.error(
          row,
          group,
          name.isEmpty()
              ? "names no group"
              : "is one more than the limit of " + MAX_GROUPS + " groups");
    }
    groups.add(name);
    return groups.size() - 1;
  }
}
