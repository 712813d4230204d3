package dev.partita.io.internal.table;

import dev.partita.analysis.internal.Text;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A header, if there is one, and a stream of data rows that line up with it. */
public final class Table implements AutoCloseable {

  private static final int SAMPLE_ROWS = 2_000;
  private static final int SAMPLE_CELLS = 200_000;
  private static final int COLUMNS_LISTED = 40;
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final String name;

  private final Rows rows;
  private final List<String> header;
  private final List<String> headerCells;

  private List<Row> sample;
  private final BitSet ignored = new BitSet();
  private final int headerWidth;
  private final boolean export;
  public final Ledger ledger = new Ledger();

  /** The columns that are read, with what each is read as. */
  private final SortedMap<Integer, String> roles = new TreeMap<>();

  /** Pairs of columns that were taken for copies of each other. */
  private final List<int[]> twins = new ArrayList<>();

  private Table(Input input, Rows rows, TableQuery.Form form) {
    export = form == TableQuery.Form.EXPORT;

    name = input.name;
    this.rows = rows;
    Row first = rows.header() ? rows.iterator().next() : new Row(0, List.of(), null);
    List<String> names = new ArrayList<>(first.cells());
    headerCells = first.cells();
    List<Row> ahead = new ArrayList<>();
    for (long size = 0;
        ahead.size() < SAMPLE_ROWS && size < SAMPLE_CELLS && rows.iterator().hasNext(); ) {
      Row row = rows.iterator().next();
      if (isData(row)) {
        ahead.add(row);
        size += row.weight();
      }
    }
    sample = List.copyOf(ahead);
    if (sample.isEmpty()) {
      throw error("it has a header and no rows");
    }
    ledger.showUpTo(firstRows().get(firstRows().size() - 1).line());
    // R leaves the row names' column out of the header. With commas, the same look could be a
    // decimal comma, so it is not assumed there.
    if (rows.header()
        && rows.delimiter() != ','
        && rows.delimiter() != Rows.CELLS
        && sample.stream().allMatch(row -> row.cells().size() == names.size() + 1)
        && countsRows(0)) {
      names.add(0, "");
    }
    if (rows.start().first() == Shape.First.DATA_IN_COLUMNS) {
      names.addAll(
          Collections.nCopies(
              sample.stream().mapToInt(row -> row.cells().size()).max().orElseThrow(), ""));
    }
    header = names.stream().map(cell -> SPACES.matcher(cell).replaceAll(" ")).toList();
    headerWidth = rows.header() ? new Row(0, header, null).width() : header.size();
  }

  public static Table open(Input input, TableQuery query) throws IOException {
    if (query.sheet() != null && !input.workbook) {
      throw new InputException(
          input.name + ": " + Flag.SHEET + " needs a workbook, and this is text");
    }
    Rows rows = input.workbook ? SheetRows.open(input, query) : TextRows.open(input, query);
    try {
      return new Table(input, rows, query.form());
    } catch (InputException e) {
      rows.resource().close();
      throw e;
    }
  }

  /**
   * Blank rows, comments, settings, a sum at the foot, and the header again where files were
   * joined, are no data.
   */
  private boolean isData(Row row) {
    int width = row.width();
    String first = row.cell(0);
    if (width == 0
        || (!headerCells.isEmpty()
            && first.equals(headerCells.get(0))
            && row.cells().equals(headerCells))) {
      return false;
    }
    Optional<String> title = export && width == 1 ? Sections.title(row) : Optional.empty();
    if (title.isPresent()) {
      throw error(
          row,
          String.format(
              "the section %s starts here; give %s with its name to read it, or %s 1 for the table"
                  + " above",
              Text.quote(title.get()), Flag.SECTION, Flag.SECTION));
    }
    if (SumLabels.isSure(first)) {
      ledger.leaveOut(row, Exclusion.TOTALS);
      return false;
    }
    boolean isRemark =
        width == 1 && (first.equals("```") || (headerCells.size() > 1 && first.startsWith("#")));
    if (isRemark || (export && Rows.isSetting(row, rows.delimiter()))) {
      ledger.leaveOut(row, Exclusion.COMMENT);
      return false;
    }
    return true;
  }

  /** Whether a column holds 0, 1, 2, ... or 1, 2, 3, ... in the sample. */
  public boolean countsRows(int column) {
    return IntStream.of(0, 1)
        .anyMatch(
            from ->
                IntStream.range(0, sample.size())
                    .allMatch(i -> sample.get(i).cell(column).equals(String.valueOf(from + i))));
  }

  /** From now on a column is empty, and has no name by which it could get a role. */
  public void ignore(int column) {
    ignored.set(use(column, "ignored"));
    sample = sample.stream().map(this::withoutIgnored).toList();
  }

  public boolean isIgnored(int column) {
    return ignored.get(column);
  }

  private Row withoutIgnored(Row row) {
    return ignored.isEmpty()
        ? row
        : new Row(row.line(), withoutIgnored(row.cells()), row.numeric());
  }

  private List<String> withoutIgnored(List<String> cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(column -> ignored.get(column) ? "" : cells.get(column))
        .toList();
  }

  /** The header, with no names for the columns that are ignored. */
  public List<String> names() {
    return withoutIgnored(header);
  }

  public String name() {
    return name;
  }

  /** How the file is laid out, for the user. */
  public String description() {
    return rows.layout().description();
  }

  /** Whether the header is only the likeliest row, with no name that shows the table's kind. */
  public boolean isGuess() {
    return rows.start().score() == Shape.GUESS;
  }

  /** Records what a column is read as, and returns it. The column -1 stands for none. */
  public int use(int column, String role) {
    if (column >= 0) {
      roles.merge(column, role, (old, added) -> old.equals(added) ? old : old + ", " + added);
    }
    return column;
  }

  public SortedMap<Integer, String> roles() {
    return Collections.unmodifiableSortedMap(roles);
  }

  /** Has the reading stop if a column ever differs from the one that it was taken for a copy of. */
  public void requireTwins(int used, int copy) {
    twins.add(new int[] {used, copy});
  }

  /** The rows whose meanings the ledger keeps. */
  public List<Row> firstRows() {
    return sample.subList(0, Math.min(sample.size(), Ledger.ROWS_SHOWN));
  }

  /** The row at a line. Past the sample its cells are no longer known. */
  public Row rowAt(long line) {
    int at =
        line > sample.get(sample.size() - 1).line()
            ? -1
            : Collections.binarySearch(
                sample, new Row(line, List.of(), null), Comparator.comparingLong(Row::line));
    return at < 0 ? new Row(line, List.of(), null) : sample.get(at);
  }

  public boolean hasHeader() {
    return rows.header();
  }

  /**
   * Without a header this is empty, or has an empty name for each column that a flag can number.
   */
  public List<String> header() {
    return header;
  }

  /** The first data rows, which {@link #forEach} gives again. */
  public List<Row> sample() {
    return sample;
  }

  char delimiter() {
    return rows.delimiter();
  }

  boolean from1904() {
    return rows.layout().epoch() == Rows.Epoch.OF_1904;
  }

  /**
   * Gives each data row once. An illegal argument from the action is reported with the row's line.
   */
  public void forEach(Consumer<Row> action) {

    sample.forEach(row -> give(row, action));
    while (rows.iterator().hasNext()) {
      Row row = rows.iterator().next();
      if (isData(row)) {
        give(withoutIgnored(row), action);
      }
    }
  }

  private void give(Row row, Consumer<Row> action) {
    if (!header.isEmpty()
        && rows.delimiter() != Rows.CELLS
        && row.cells().size() > headerWidth
        && row.width() > header.size()) {
      throw error(
          row,
          String.format(
              "it has %s and the header has %s; put quotes around any value that holds the"
                  + " delimiter, such as a decimal comma",
              Text.count(row.width(), "cell"), headerWidth));
    }
    if (rows.delimiter() == Rows.CELLS || !twins.isEmpty()) {
      checkCells(row);
    }
    try {
      action.accept(row);
    } catch (IllegalArgumentException e) {
      throw error(row, String.valueOf(e.getMessage()));
    }
  }

  private void checkCells(Row row) {
    for (int column : roles.keySet()) {
      if (row.cell(column).equals(Row.UNCALCULATED)) {
        throw error(
            row,
            "column "
                + column(column)
                + " has a formula with no stored value; open the workbook in a spreadsheet program"
                + " and save it, so that it is calculated");
      }
    }
    for (int[] pair : twins) {
      if (!row.cell(pair[1]).isEmpty() && !row.cell(pair[0]).equals(row.cell(pair[1]))) {
        throw error(
            row,
            String.format(
                "the columns %s and %s were alike until here; name the one meant by its number,"
                    + " with the flag for its role. %s",
                column(pair[0]), column(pair[1]), columns()));
      }
    }
  }

  /**
   * Refuses a row whose missing cells cannot be taken as empty ones: with spaces nothing shows
   * which are missing, and other delimiters are written even around an empty cell. Tabs get trimmed
   * away.
   */
  public void requireCell(Row row, int column) {
    boolean sure =
        rows.delimiter() == Rows.CELLS
            || (rows.delimiter() == '\t' && row.cells().size() >= column);
    if (!sure && row.cells().size() < (rows.delimiter() == ' ' ? headerWidth : column + 1)) {
      throw error(
          row,
          String.format(
              "it has %s and the header has %s; complete the row or remove it",
              Text.count(row.cells().size(), "cell"), headerWidth));
    }
  }

  /** A column for the user: its name, and its number if that alone tells it from another. */
  public String column(int column) {
    String title = column < header.size() ? header.get(column) : "";
    return title.isEmpty()
        ? String.valueOf(column + 1)
        : Text.quote(title)
            + (header.indexOf(title) == header.lastIndexOf(title)
                ? ""
                : " (column " + (column + 1) + ")");
  }

  /** A sentence that lists the columns, and what those in use are read as. */
  public String columns() {
    int[] named =
        IntStream.range(0, header.size()).filter(column -> !header.get(column).isEmpty()).toArray();
    return named.length == 0
        ? "There is no header"
        : "The columns are "
            + IntStream.range(0, named.length)
                .filter(i -> i < COLUMNS_LISTED || roles.containsKey(named[i]))
                .limit(2L * COLUMNS_LISTED)
                .mapToObj(
                    i ->
                        column(named[i])
                            + (roles.containsKey(named[i]) ? " [" + roles.get(named[i]) + "]" : ""))
                .collect(Collectors.joining(", "))
            + (named.length > COLUMNS_LISTED ? ", and more, which inspect shows" : "");
  }

  /** A problem with the choice of columns. The message goes on to list them. */
  public InputException columnError(String problem) {
    return error(problem + ". " + columns());
  }

  /** A value which suggests that its column is not the one meant. */
  public InputException columnError(Row row, int column, String problem) {
    return error(row, column, problem + ". " + columns());
  }

  public InputException error(String problem) {
    return new InputException(name + ": " + problem);
  }

  public InputException error(Row row, String problem) {
    return new InputException(name + ", line " + row.line() + ": " + problem);
  }

  /** The problem continues a sentence that starts with the value. */
  public InputException error(Row row, int column, String problem) {
    String value = row.cell(column);
    String place = name + ", line " + row.line() + ", column " + column(column);
    String subject = value.isEmpty() ? "an empty cell" : Text.quote(value);
    return new InputException(place + ": " + subject + " " + problem);
  }

  @Override
  public void close() throws IOException {
    rows.resource().close();
  }
}
