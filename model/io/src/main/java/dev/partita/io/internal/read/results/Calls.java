package dev.partita.io.internal.read.results;

import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.GivenWords;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Memo;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what a row's result or Ct says. */
final class Calls {

  private static final double HIGHEST_CT = 1_000;

  /** No run is shorter, so a Ct from here up that many rows share may stand for no signal. */
  private static final double FEWEST_CYCLES = 35;

  /** The column that decides. */
  final int column;

  /** Where the Ct decides, the lab's own result, or -1. */
  final int reported;

  private final Columns columns;
  private final Table table;
  private final @Nullable Double cutoff;
  private final GivenWords given;
  private final Numbers numbers;
  private final ResultWords words;
  private final Memo<CellMeaning> ctWords = new Memo<>(this::ctWord);
  private final Memo<CellMeaning> reports;
  private final @Nullable Agreement agreement;

  Calls(Columns columns) {
    this.columns = columns;
    table = columns.table;
    cutoff = columns.options.get(Flag.CT_CUTOFF);
    given = new GivenWords(columns.options);
    words = new ResultWords(columns, given);
    column = choose();
    boolean ct = cutoff != null || holdsCt(column);
    table.use(column, ct ? "ct" : "result");
    if (ct && (cutoff == null || !(cutoff > 0 && cutoff <= 100))) {
      throw table.columnError(
          String.format(
              "column %s holds Ct values; give the highest that counts as positive, from above 0 to"
                  + " 100, with %s",
              table.column(column), Flag.CT_CUTOFF));
    }
    numbers = new Numbers(table, columns.options.get(Flag.DECIMAL), column);
    words.takeDashesFrom(column);
    reported = ct ? findReported() : -1;
    reports = new Memo<>(cell -> says(reported, cell));
    agreement = reported < 0 ? null : new Agreement(columns, column, reported);
    if (cutoff != null) {
      doubtPlaceholder(cutoff);
    }
  }

  boolean isByCt() {
    return cutoff != null;
  }

  private int choose() {
    Header header = columns.header;
    if (columns.isNamed(Role.RESULT)) {
      return columns.pick(Role.RESULT, columns.candidates(Role.RESULT, any -> true));
    }
    // A "status" may hold remarks. A "result" in unknown words must not give way to another column.
    int[] results =
        columns.candidates(
            Role.RESULT,
            candidate ->
                (columns.someValue(candidate, cell -> words.of(cell).isResult())
                        && !numbersResults(candidate))
                    || (header.isExactly(candidate, Role.RESULT)
                        && header.words(candidate).contains("result")
                        && columns.hasValues(candidate)));
    int[] cts = header.best(Role.CT, header.all(Role.CT));
    if (cutoff != null && cts.length == 0) {
      throw table.columnError(
          results.length > 0
              ? String.format(
                  "there is no Ct column, and %s holds results; leave out %s",
                  table.column(results[0]), Flag.CT_CUTOFF)
              : String.format(
                  "there is no Ct column for %s; name one with %s",
                  Flag.CT_CUTOFF, ColumnRole.RESULT.flag()));
    }
    if (results.length + cts.length == 0) {
      results = columns.candidates(Role.RESULT, candidate -> !numbersResults(candidate));
    }
    if (results.length + cts.length == 0) {
      throw table.columnError(
          columns
              .adviceOnResults()
              .map(advice -> "no name shows the results. " + advice)
              .orElse("no column holds results; name one with " + ColumnRole.RESULT.flag()));
    }
    return columns.pick(Role.RESULT, cutoff == null && results.length > 0 ? results : cts);
  }

  /** A column such as "Result No" has the word in its name, and numbers that are no 0 or 1. */
  private boolean numbersResults(int candidate) {
    return !columns.header.isExactly(candidate, Role.RESULT)
        && !columns.header.suggests(candidate, Role.CT)
        && columns.mostly(
            candidate, cell -> CellMeaning.isNumber(cell) && words.of(cell) == CellMeaning.UNKNOWN);
  }

  private boolean holdsCt(int candidate) {
    // A "Ct result" may hold either.
    return columns.header.suggests(candidate, Role.CT)
        && (!columns.header.suggests(candidate, Role.RESULT)
            || columns.someValue(
                candidate, cell -> CellMeaning.isNumber(cell) && !words.of(cell).isResult()));
  }

  private int findReported() {
    if (columns.isSettled(Role.RESULT) && !columns.isNamed(Role.RESULT)) {
      return -1;
    }
    Header header = new Header(table.header(), Map.of());
    Set<CellMeaning> silent = Set.of(CellMeaning.UNKNOWN, CellMeaning.EMPTY);
    IntPredicate speaks =
        other -> columns.someValue(other, cell -> !silent.contains(says(other, cell)));
    IntStream others = Arrays.stream(header.all(Role.RESULT)).filter(other -> other != column);
    int[] fitting = header.best(Role.RESULT, others.filter(speaks).toArray());
    // Of several, each is about its own target, and nothing shows which is this Ct's.
    return fitting.length == 1 ? table.use(fitting[0], "result") : -1;
  }

  /** A "status" of yes or 1 need not be a result, and a Ct is none. */
  private CellMeaning says(int other, String cell) {
    CellMeaning meaning = words.of(cell);
    boolean vague =
        meaning.isResult()
            && given.find(cell) == null
            && CellMeaning.of(cell).isResult()
            && !CellMeaning.isSpeltOut(cell)
            && (CellMeaning.isDash(cell)
                || columns.header.words(other).contains("status")
                || columns.header.suggests(other, Role.CT));
    return vague ? CellMeaning.UNKNOWN : meaning;
  }

  private void doubtPlaceholder(double limit) {
    List<Row> rows =
        table.sample().stream()
            .filter(row -> row.cell(column).matches("\\d{1,2}(?:[.,]\\d*)?"))
            .toList();
    Optional<Row> highest =
        rows.stream().max(Comparator.comparingDouble(row -> numbers.decimal(row, column)));
    double top = highest.map(row -> numbers.decimal(row, column)).orElse(0.0);
    long alike = rows.stream().filter(row -> numbers.decimal(row, column) == top).count();
    if (top >= FEWEST_CYCLES
        && top <= limit
        && alike >= 5
        && 3 * alike > table.sample().size()
        && given.find(highest.orElseThrow().cell(column)) == null) {
      throw table.columnError(
          highest.orElseThrow(),
          column,
          String.format(
              "is the Ct of %s of the first %s rows, so it may stand for no signal, yet the cutoff"
                  + " makes it positive; give a %s below it, or list it in %s if it is measured",
              alike, table.sample().size(), Flag.CT_CUTOFF, Flag.POSITIVE));
    }
  }

  /** Whether a row shows that something was tested, which an empty cell or a dash does not. */
  boolean hasResult(Row row) {
    String cell = row.cell(column);
    if (cell.isEmpty() || (CellMeaning.isDash(cell) && (cutoff != null || !words.takesDashes()))) {
      return reported >= 0 && words.of(row.cell(reported)).isResult();
    }
    return cutoff == null
        ? words.of(cell) != CellMeaning.UNKNOWN
        : Character.isDigit(cell.charAt(0)) || ctWords.of(cell) != CellMeaning.UNKNOWN;
  }

  private CellMeaning ctWord(String cell) {
    return Objects.requireNonNullElseGet(
        given.find(cell), () -> CellMeaning.ofCtWord(cell, Objects.requireNonNull(cutoff)));
  }

  /** Whether a row's Ct would make it positive, whatever else is wrong with the row. */
  boolean hasSignal(Row row) {
    String cell = row.cell(column);
    return cutoff == null
        ? words.of(cell) == CellMeaning.POSITIVE
        : CellMeaning.isNumber(cell) && byCt(row, cutoff) == CellMeaning.POSITIVE;
  }

  /** Never unknown: such a cell is refused. */
  CellMeaning read(Row row, Controls controls) {
    String cell = row.cell(column);
    CellMeaning lab = reported < 0 ? CellMeaning.UNKNOWN : reports.of(row.cell(reported));
    if (lab == CellMeaning.INCONCLUSIVE || lab == CellMeaning.SKIPPED) {
      return lab;
    }
    CellMeaning meaning = cutoff == null ? words.read(row, column) : byCt(row, cutoff);
    if (meaning == CellMeaning.UNKNOWN
        || (reported >= 0 && lab == CellMeaning.UNKNOWN && controls.names(row.cell(reported)))) {
      if (controls.names(cell) || controls.names(row.cell(reported))) {
        return CellMeaning.CONTROL;
      }
      throw table.columnError(row, column, unknown(cell));
    }
    return agreement == null || !meaning.isResult()
        ? meaning
        : agreement.settle(
            row,
            meaning,
            lab,
            !cell.isEmpty() && Character.isDigit(cell.charAt(0))
                ? numbers.decimal(row, column)
                : Double.NaN);
  }

  private String unknown(String cell) {
    String remedy =
        "say what it means with " + Flag.POSITIVE + ", " + Flag.NEGATIVE + " or " + Flag.SKIP;
    if (cutoff != null) {
      return words.of(cell).isResult()
          ? "is a result and not a Ct value; leave out " + Flag.CT_CUTOFF + ", or " + remedy
          : "is not a Ct value or a word for no signal; " + remedy;
    }
    return !CellMeaning.isNumber(cell)
        ? String.format(
            "is not a known result; %s, or choose another column with %s",
            remedy, ColumnRole.RESULT.flag())
        : String.format(
            "is not a known result. If the column holds counts, name it with %s, and the number"
                + " tested with %s; if Ct values, give %s and %s; if codes, %s",
            ColumnRole.POSITIVES.flag(),
            ColumnRole.SIZE.flag(),
            columns.advice(Role.RESULT, column),
            Flag.CT_CUTOFF,
            remedy);
  }

  private CellMeaning byCt(Row row, double limit) {
    String cell = row.cell(column);
    if (cell.isEmpty() || !Character.isDigit(cell.charAt(0)) || given.find(cell) != null) {
      return ctWords.of(cell);
    }
    double ct = cell.equals("0") ? 0 : numbers.decimal(row, column);
    return ct > HIGHEST_CT
        ? CellMeaning.UNKNOWN
        : ct > 0 && ct <= limit ? CellMeaning.POSITIVE : CellMeaning.NEGATIVE;
  }

  /** Says which guesses were made. */
  void finish() {
    words.report();
    if (agreement != null) {
      agreement.finish();
    }
  }
}
