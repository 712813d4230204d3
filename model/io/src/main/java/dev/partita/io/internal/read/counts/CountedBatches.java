package dev.partita.io.internal.read.counts;

import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.internal.read.rows.Timeline;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.Kind;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.read.schema.Summary;
import dev.partita.io.internal.read.schema.TextHash;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Counts;
import dev.partita.io.source.Flag;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Gathers counts, and makes a history of them once it is known whether they are running totals. */
final class CountedBatches {
  /** A first running total that is this many times the largest later step is no single batch. */
  private static final int BASELINE_STEPS = 4;

  private final Columns columns;
  private final Table table;
  private final Timeline timeline;
  private final int sizeColumn;
  private final int positivesColumn;
  private final int seriesColumn;
  private final IntArrayList sizes = new IntArrayList();
  private final IntArrayList positives = new IntArrayList();
  private final IntArrayList alike = new IntArrayList();
  private final IntArrayList lines = new IntArrayList();

  /** Each row's series, numbered from 0. */
  private final IntArrayList series = new IntArrayList();

  private final Long2IntOpenHashMap seriesNumbers = new Long2IntOpenHashMap();
  private final BitSet dropped = new BitSet();
  private long batches;
  private long unresolved;

  CountedBatches(
      Columns columns, Timeline timeline, int sizeColumn, int positivesColumn, int seriesColumn) {
    this.columns = columns;
    table = columns.table;
    this.timeline = timeline;
    this.sizeColumn = sizeColumn;
    this.positivesColumn = positivesColumn;
    this.seriesColumn = seriesColumn;
  }

  void add(Row row, int size, int found, int times) {
    batches += Math.max(1, times);
    if (batches > History.MAX_BATCHES) {
      throw InputLimits.past(table.name(), History.MAX_BATCHES, "batches");
    }
    sizes.add(size);
    positives.add(found);
    alike.add(times);
    lines.add((int) row.line());
    series.add(
        seriesNumbers.computeIfAbsent(
            TextHash.of(0, Names.key(row.cell(seriesColumn))), (long key) -> seriesNumbers.size()));
    timeline.add(row);
  }

  /** Adds to a batch, which is a new one if its number is the next. */
  void addTo(int batch, Row row, int size, int found) {
    if (batch == sizes.size()) {
      add(row, 0, 0, 1);
    }
    if (size > Integer.MAX_VALUE - sizes.getInt(batch)) {
      throw InputLimits.past(table.name(), History.MAX_BATCH_SIZE, "specimens in a batch");
    }
    sizes.set(batch, sizes.getInt(batch) + size);
    positives.set(batch, positives.getInt(batch) + found);
  }

  /** Notes specimens that were tested, and are neither positive nor negative. */
  void addUnresolved(long specimens) {
    unresolved += specimens;
  }

  Contents finish(Kind kind) {
    if (sizes.isEmpty()) {
      throw table.columnError("no row has counts (" + table.ledger.summary() + ")");
    }
    int[] order = timeline.order(columns.options.timeOrder());
    Trend size = trend(sizes, order);
    Trend found = trend(positives, order);
    boolean backwards = !timeline.isDated() && size.mostlyFalls();
    boolean running =
        isRunning(backwards ? size.reversed() : size, backwards ? found.reversed() : found);
    columns.request.facts.hasRunningTotals = running;
    if (running) {
      if (backwards) {
        IntArrays.reverse(order);
      }
      separate(order);
    } else {
      table.ledger.leaveOut(Exclusion.UNRESOLVED, unresolved);
    }
    History history = history(order, kind == Kind.BATCH_COUNTS);
    String series = seriesColumn < 0 ? "" : " for each " + table.column(seriesColumn);
    String totals = running ? "; running totals" + series : "";
    Summary.report(columns, kind, columns.usage() + totals, history);
    return Contents.of(history);
  }

  private Trend trend(IntArrayList counts, int[] order) {
    Trend trend = new Trend();
    int[] last = new int[seriesNumbers.size()];
    Arrays.fill(last, -1);
    for (int row : order) {
      int before = last[series.getInt(row)];
      trend.add(counts.getInt(before < 0 ? row : before), counts.getInt(row));
      last[series.getInt(row)] = row;
    }
    return trend;
  }

  private boolean isRunning(Trend size, Trend found) {
    Counts given = columns.options.get(Flag.COUNTS);
    boolean histogram = columns.uses(Role.BATCHES);
    if (given == Counts.RUNNING && histogram) {
      throw table.columnError(
          "running totals cannot have a number of batches; give "
              + ColumnRole.BATCHES.flag()
              + " none if that column is something else");
    }
    if (given != null || histogram) {
      return given == Counts.RUNNING;
    }
    boolean sizeSays = columns.header.count(sizeColumn).isRunning();
    boolean foundSays = columns.header.count(positivesColumn).isRunning();
    boolean both = size.hardlyFalls() && found.hardlyFalls();
    if (both && sizeSays && foundSays) {
      return true;
    }
    String names =
        sizeColumn == positivesColumn
            ? table.column(sizeColumn)
            : columns.list(sizeColumn, positivesColumn);
    if ((both && (size.runs() || sizeSays || foundSays))
        || (sizeSays && foundSays)
        || runsInBlocks()) {
      throw table.columnError(
          String.format(
              "the counts in %s hardly ever fall, or are named as sums, so they may be running"
                  + " totals; give %s running if so, or %s separate if each row is a batch of its"
                  + " own",
              names, Flag.COUNTS, Flag.COUNTS));
    }
    if (both && size.mayRun() && timeline.isDated()) {
      columns.request.warn(
          String.format(
              "the counts in %s never fall. If they are running totals, give %s running.",
              names, Flag.COUNTS));
    }
    // A list without dates may be sorted by either count.
    boolean sizeRuns = sizeSays || (timeline.isDated() && size.runsAlone());
    if (sizeRuns || foundSays || (timeline.isDated() && found.runsAlone())) {
      throw table.columnError(
          String.format(
              "column %s looks like a running total, and %s does not; name two columns that belong"
                  + " together with %s and %s, or give %s separate if each row is a batch of its"
                  + " own",
              table.column(sizeRuns ? sizeColumn : positivesColumn),
              table.column(sizeRuns ? positivesColumn : sizeColumn),
              ColumnRole.SIZE.flag(),
              ColumnRole.POSITIVES.flag(),
              Flag.COUNTS));
    }
    return false;
  }

  /** Series that follow each other can be longer than the sample, in which none was then seen. */
  private boolean runsInBlocks() {
    int[] asRead = IntStream.range(0, sizes.size()).toArray();
    Trend size = trend(sizes, asRead);
    Trend found = trend(positives, asRead);
    return sizes.size() > table.sample().size()
        && ((size.runs() && found.runs()) || (size.reversed().runs() && found.reversed().runs()));
  }

  /**
   * Turns running totals into the counts since the row before. Later figures correct earlier ones,
   * so a row that a later one falls below is dropped, and the batches still add up to the last row.
   */
  private void separate(int[] order) {
    int[] last = new int[seriesNumbers.size()];
    int[] before = new int[order.length];
    Arrays.fill(last, -1);
    for (int row : order) {
      int top = last[series.getInt(row)];
      if (top >= 0
          && (timeline.sameTime(top, row)
              ? sizes.getInt(row) != sizes.getInt(top)
              : 2L * sizes.getInt(row) < sizes.getInt(top))) {
        throw table.columnError(
            String.format(
                "lines %s and %s cannot be totals of one series, as %s goes from %s to %s; keep one"
                    + " series in the file, or correct the row",
                lines.getInt(top),
                lines.getInt(row),
                table.column(sizeColumn),
                sizes.getInt(top),
                sizes.getInt(row)));
      }
      while (top >= 0
          && (positives.getInt(row) < positives.getInt(top) || negatives(row) < negatives(top))) {
        dropped.set(top);
        top = before[top];
      }
      before[row] = top;
      last[series.getInt(row)] = row;
    }
    dropped.stream()
        .forEach(
            row ->
                table.ledger.leaveOut(table.rowAt(lines.getInt(row)), Exclusion.CORRECTED_TOTAL));
    for (int i = order.length - 1; i >= 0; i--) {
      int row = order[i];
      if (!dropped.get(row) && before[row] >= 0) {
        sizes.set(row, sizes.getInt(row) - sizes.getInt(before[row]));
        positives.set(row, positives.getInt(row) - positives.getInt(before[row]));
      }
    }
    dropBaselines(order, before);
  }

  /** A series may have begun before the file does. Its first total is then only where it stood. */
  private void dropBaselines(int[] order, int[] before) {
    long[] largestStep = new long[seriesNumbers.size()];
    for (int i = order.length - 1; i >= 0; i--) {
      int row = order[i];
      if (dropped.get(row)) {
        continue;
      }
      long largest = largestStep[series.getInt(row)];
      if (before[row] >= 0) {
        largestStep[series.getInt(row)] = Math.max(largest, sizes.getInt(row));
      } else if (largest > 0
          && sizes.getInt(row) > Math.min(BASELINE_STEPS * largest, History.MAX_BATCH_SIZE)) {
        dropped.set(row);
        table.ledger.leaveOut(table.rowAt(lines.getInt(row)), Exclusion.BASELINE);
      }
    }
  }

  private int negatives(int row) {
    return sizes.getInt(row) - positives.getInt(row);
  }

  private History history(int[] order, boolean rowsAreBatches) {
    History.Builder builder = History.builder();
    boolean any = false;
    long untested = 0;
    for (int row : order) {
      int size = sizes.getInt(row);
      int found = positives.getInt(row);
      long line = lines.getInt(row);
      if (dropped.get(row)) {
        continue;
      }
      if (size == 0) {
        table.ledger.leaveOut(table.rowAt(line), Exclusion.NO_TESTS);
        untested += found;
        continue;
      }
      if (found > size) {
        throw table.error(
            table.rowAt(line),
            String.format(
                "column %s has %s, which is more positives than the batch's %s. %s",
                table.column(positivesColumn),
                found,
                Text.count(size, "specimen"),
                table.columns()));
      }
      if (size > History.MAX_BATCH_SIZE) {
        throw InputLimits.past(
            table.name() + ", line " + line + ", column " + table.column(sizeColumn),
            History.MAX_BATCH_SIZE,
            "specimens in a batch");
      }

      if (rowsAreBatches && table.ledger.shows(line)) {
        table.ledger.recordMeaning(
            line,
            found
                + " of "
                + size
                + " positive"
                + (alike.getInt(row) == 1 ? "" : ", in " + Text.count(alike.getInt(row), "batch")));
      }
      any |= alike.getInt(row) > 0;
      timeline.stamp(builder.addCounts(size, found, alike.getInt(row)), row);
    }
    if (!any) {
      throw table.error("every row has 0 batches, or no tests");
    }
    if (untested > 0) {
      columns.request.warn(
          "left out " + Text.count(untested, "positive") + " reported with no tests.");
    }
    return builder.build();
  }
}
