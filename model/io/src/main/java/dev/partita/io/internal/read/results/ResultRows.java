package dev.partita.io.internal.read.results;

import dev.partita.io.internal.read.rows.Notes;
import dev.partita.io.internal.read.rows.Omissions;
import dev.partita.io.internal.read.rows.RowRule;
import dev.partita.io.internal.read.rows.Targets;
import dev.partita.io.internal.read.rows.Timeline;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Filters rows that each have a result, and passes on those that are evidence of one. */
public final class ResultRows {

  /** Takes a row that is kept. */
  @FunctionalInterface
  public interface Taker {
    void take(Row row, boolean positive);
  }

  public final int id;
  public final int batch;
  public final Timeline timeline;
  public final Targets targets;
  private final Columns columns;
  private final Table table;

  private final Calls calls;
  private final Controls controls;
  private final Omissions omissions;
  private final List<RowRule> rules;
  private long kept;
  private boolean anyResult;

  /** {@code ids} is the role of the ids, or null if rows have none. Other roles are given first. */
  public ResultRows(Columns columns, @Nullable Role ids) {
    this.columns = columns;
    table = columns.table;
    calls = new Calls(columns);
    batch = columns.find(Role.BATCH);
    // With no batch column dates make the batches, and a guess must not overrule --batch-size.
    timeline =
        new Timeline(
            columns,
            batch < 0
                && columns.options.has(Flag.BATCH_SIZE)
                && columns.options.get(Flag.BATCHING) != Batching.SEQUENTIAL);
    int well =
        columns.use(
            Role.WELL,
            first(
                Role.WELL,
                column ->
                    columns.mostly(column, cell -> UnusedWells.WELL.matcher(cell).matches())));
    targets = new Targets(columns, well, batch, timeline.column);
    id =
        ids == null
            ? -1
            : Ids.find(
                columns, ids, well, batch, timeline.column, timeline.clockColumn(), targets.column);
    int type = columns.use(Role.WELL_TYPE, findType());
    omissions = new Omissions(columns);
    UnusedWells unused = new UnusedWells(columns, calls, id, well, type, targets.column);
    controls = new Controls(columns, id, type, unused);
    rules =
        List.of(
            new Notes(table, calls::hasResult, unused::isPlaced, calls.column, calls.reported),
            new MissingCells(table, calls, unused),
            targets,
            omissions,
            controls,
            unused);
  }

  private int first(Role role, IntPredicate suits) {
    int[] found =
        columns.candidates(
            role, column -> !table.roles().containsKey(column) && suits.test(column));
    return found.length == 0 ? -1 : found[0];
  }

  /** A sample's type may be "swab" while its task says "NTC". */
  private int findType() {
    int marking = first(Role.WELL_TYPE, column -> columns.someValue(column, Controls::isUsualName));
    return marking >= 0 ? marking : first(Role.WELL_TYPE, columns::hasValues);
  }

  public int resultColumn() {
    return calls.column;
  }

  boolean hasSignal(Row row) {
    return calls.hasSignal(row);
  }

  /** Gives each row that is kept, in order. */
  public void forEach(Taker taker) {
    RowRule.apply(table, rules, row -> read(row, taker));
    calls.finish();
    if (kept > 0 && !anyResult) {
      columns.request.warn(
          "no specimen has a value in "
              + table.column(calls.column)
              + ", so all are read as negative. Check that the run was analysed before it was"
              + " exported.");
    }
  }

  private void read(Row row, Taker taker) {
    anyResult = anyResult || calls.hasResult(row);
    CellMeaning call = calls.read(row, controls);
    if (call.isResult()) {
      omissions.check(row);
      kept++;
      targets.count(row, call == CellMeaning.POSITIVE);
      table.ledger.recordMeaning(
          row.line(), call == CellMeaning.POSITIVE ? "positive" : "negative");
      taker.take(row, call == CellMeaning.POSITIVE);
      return;
    }
    table.ledger.leaveOut(
        row,
        switch (call) {
          case CONTROL -> Exclusion.CONTROL;
          case INCONCLUSIVE -> Exclusion.INCONCLUSIVE;
          case SKIPPED -> Exclusion.SKIPPED_RESULT;
          default -> Exclusion.EMPTY_RESULT;
        });
  }

  /** Checks the reading, once the rows that repeat an id have been counted. */
  public void check(long merged) {
    targets.check(merged, kept);
    if (kept == 0) {
      throw table.columnError(
          "no row is a specimen with a result (" + table.ledger.summary() + ")");
    }
  }

  /** What to do about two rows with one id and different results. */
  String adviceOnRepeats() {
    if (targets.areSeveral()) {
      return targets.advice();
    }
    List<Row> rows = table.sample();
    long ids = columns.distinctRows(id, batch, timeline.column);
    // A column with a few values, each once for an id, may hold targets under a name that is not
    // known.
    String target = "";
    for (int column : columns.unused(any -> 2 * ids <= rows.size()).toArray()) {
      if (target.isEmpty()
          && columns.distinct(column) <= 2L * rows.size() / ids
          && !columns.holdsNumbers(column)
          && columns.distinctRows(id, batch, timeline.column, column) == rows.size()) {
        target =
            String.format(
                "if %s says what was tested for, give %s; ",
                table.column(column), columns.targetAdvice(column));
      }
    }
    return String.format(
        "%sif they are the same test done again, settle them with %s any, all or drop; if %s does"
            + " not name specimens, give %s none",
        target, Flag.DISAGREEING, table.column(id), ColumnRole.ID.flag());
  }
}
