package dev.partita.io.internal.read.results;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.internal.read.rows.Notes;
import dev.partita.io.internal.read.rows.Omissions;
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
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Filters rows that each have a result, and passes on those that are evidence of one. */
public final class ResultRows {
  private static final Pattern WELL = Pattern.compile("[A-Za-z]{0,2} ?\\d{1,4}(?:\\.0)?");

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
  private final int well;
  private final int type;
  private final Calls calls;
  private final Controls controls;
  private final Omissions omissions;
  private final Notes notes;

  /** Whether a row needs an id: an instrument reports on its empty wells too. */
  private final boolean needsId;

  /** Without ids, the columns that are filled in for every well that is in use. */
  private final int[] setUp;

  private long kept;
  private long others;
  private boolean anyResult;
  private long unnamedSignals;
  private long lastLine;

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
    well =
        columns.use(
            Role.WELL,
            first(
                Role.WELL, column -> columns.mostly(column, cell -> WELL.matcher(cell).matches())));
    targets = new Targets(columns, well, batch, timeline.column);
    id =
        ids == null
            ? -1
            : Ids.find(
                columns, ids, well, batch, timeline.column, timeline.clockColumn(), targets.column);
    type = columns.use(Role.WELL_TYPE, findType());
    omissions = new Omissions(columns);
    controls = new Controls(columns, id, type);
    notes = new Notes(table, calls::hasResult, calls.column, calls.reported);
    needsId = id >= 0 && (well >= 0 || (columns.options.has(Flag.CT_CUTOFF) && calls.reported < 0));
    List<Row> signals = table.sample().stream().filter(calls::hasSignal).toList();
    setUp =
        IntStream.of(type, targets.column)
            .filter(
                column ->
                    id < 0
                        && well >= 0
                        && !signals.isEmpty()
                        && signals.stream().noneMatch(row -> row.cell(column).isEmpty()))
            .toArray();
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
    table.forEach(
        row -> {
          Exclusion reason = filter(row, taker);
          if (reason != null) {
            table.ledger.leaveOut(row, reason);
          }
        });
    calls.finish();
    controls.check(others);
    if (kept > 0 && !anyResult) {
      columns.request.warn(
          "no specimen has a value in "
              + table.column(calls.column)
              + ", so all are read as negative. Check that the run was analysed before it was"
              + " exported.");
    }
    if (unnamedSignals > 0) {
      columns.request.warn(
          String.format(
              "%s with no id in %s would be positive, and all such rows are left out. If every row"
                  + " is a specimen, give %s none.",
              Text.count(unnamedSignals, "row"), table.column(id), ColumnRole.ID.flag()));
    }
  }

  /** Returns why a row is left out, unless it is kept or already counted. */
  private @Nullable Exclusion filter(Row row, Taker taker) {
    boolean hasResult = calls.hasResult(row);
    boolean unnamed = isUnnamed(row, hasResult);
    boolean gap = lastLine > 0 && row.line() > lastLine + 1;
    lastLine = row.line();
    if (notes.take(row, hasResult || (unnamed && WELL.matcher(row.cell(well)).matches()))) {
      return null;
    }
    if (!unnamed) {
      table.requireCell(row, calls.column);
    }
    if (gap && columns.options.has(Flag.CT_CUTOFF) && table.header().size() == 1) {
      throw table.error(
          row,
          "the blank line above could be a specimen with no signal, or nothing; write 0 for no"
              + " signal, or remove it");
    }
    if (targets.isOther(row)) {
      return Exclusion.OTHER_TARGET;
    }
    if (omissions.take(row)) {
      return null;
    }
    if (controls.take(row)) {
      return Exclusion.CONTROL;
    }
    if (unnamed) {
      unnamedSignals += calls.hasSignal(row) ? 1 : 0;
      return Exclusion.UNUSED_WELL;
    }
    others++;
    anyResult |= hasResult;
    CellMeaning call = calls.read(row, controls);
    if (call.isResult()) {
      omissions.check(row);
      kept++;
      targets.count(row, call == CellMeaning.POSITIVE);
      table.ledger.understand(row.line(), call == CellMeaning.POSITIVE ? "positive" : "negative");
      taker.take(row, call == CellMeaning.POSITIVE);
      return null;
    }
    return switch (call) {
      case CONTROL -> Exclusion.CONTROL;
      case INCONCLUSIVE -> Exclusion.INCONCLUSIVE;
      case SKIPPED -> Exclusion.SKIPPED_RESULT;
      default -> Exclusion.EMPTY_RESULT;
    };
  }

  private boolean isUnnamed(Row row, boolean hasResult) {
    if (id >= 0) {
      return (needsId || (!hasResult && columns.options.has(Flag.CT_CUTOFF)))
          && Ids.isUnnamed(row.cell(id));
    }
    for (int column : setUp) {
      if (row.cell(column).isEmpty() && !calls.hasSignal(row)) {
        return true;
      }
    }
    return false;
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
