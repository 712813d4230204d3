package dev.partita.io.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of delimited text. Each delimiter is tried on a sample, and the best reading is kept. */
final class TextRows implements Iterator<Row> {
  private static final String DELIMITERS = "\t;,| ";
  private static final List<String> NAMES =
      List.of("tabs", "semicolons", "commas", "bars", "spaces");
  private static final Pattern DECLARED =
      Pattern.compile(
          "\\A\\s*\"?sep=([\t;,| ])\"?[\t;,|]* *$", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

  /**
   * Follows the text as a line of its own. If it ends up inside a cell, a quote was never closed.
   */
  private static final String END = "\0";

  private final String name;
  private final Iterator<Row> parsed;
  private @Nullable Row next;
  private long lastLine;

  private TextRows(String name, Iterator<Row> parsed, long firstLine) {
    this.name = name;
    this.parsed = parsed;
    lastLine = firstLine - 1;
    advance();
  }

  /** The best reading of a sample: its delimiter, and the table's first row. */
  record Found(Shape.Start start, char delimiter, Row row) {}

  static Optional<Found> find(String sample, TableQuery query) {
    Matcher declared = DECLARED.matcher(sample);
    boolean isDeclared = declared.lookingAt();
    Found best = null;
    boolean split = false;
    for (char candidate : (isDeclared ? declared.group(1) : DELIMITERS).toCharArray()) {
      // Tabs stand for the reading in one column. Spaces are the last resort, and slow to try.
      if (!isDeclared
          && candidate != '\t'
          && (sample.indexOf(candidate) < 0
              || (candidate == ' ' && (split || isDelimited(sample))))) {
        continue;
      }
      List<Row> rows =
          sampleRows(
              isDeclared
                  ? declared.replaceFirst(match -> match.group().replaceAll("[^\n]", ""))
                  : sample,
              candidate,
              query.form());
      Shape.Start start =
          query
              .shape()
              .find(rows, candidate == ' ' ? Shape.Split.ON_SPACES : Shape.Split.ON_DELIMITERS)
              .orElse(null);
      if (start != null && (best == null || beats(start, rows.get(start.row()), best, candidate))) {
        best = new Found(start, candidate, rows.get(start.row()));
        split = best.row.width() > 1 && start.score() > Shape.GUESS;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Whether each of the first lines has one delimiter, so that its spaces are within cells. */
  private static boolean isDelimited(String sample) {
    List<String> lines =
        sample
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .limit(Rows.SEARCHED)
            .toList();
    return Stream.of("\t", ";", "\\|", "\\p{L},|,\\p{L}")
        .map(Pattern::compile)
        .anyMatch(mark -> lines.stream().allMatch(mark.asPredicate()));
  }

  /** Of two guesses the wider wins, unless it is only prose split on spaces. */
  private static boolean beats(Shape.Start start, Row row, Found best, char delimiter) {
    return start.score() > best.start.score()
        || (best.start.score() == Shape.GUESS
            && delimiter != ' '
            && row.width() > best.row.width());
  }

  static Rows open(Input input, TableQuery query) throws IOException {
    Passage passage = new Passage(input.sample(), input.text(), 0, "");
    boolean export = query.form() == TableQuery.Form.EXPORT;
    if (export && (query.section() != null || TextSections.areIn(passage.sample()))) {
      passage = new TextSections(input, query).choose();
    }
    String sample = passage.sample();
    Found best =
        find(sample, query)
            .orElseThrow(() -> Rows.unrecognised(input.name, sample.isBlank(), query.expected()));
    Reader text = passage.text();
    for (long line = 1; line < best.row.line(); ) {
      line += text.read() == '\n' ? 1 : 0;
    }
    long firstLine = passage.linesBefore() + best.row.line();
    Iterator<Row> parsed =
        builder(sample, best.delimiter)
            .build(new Cells(best.delimiter, firstLine - 1), new Ended(text))
            .iterator();
    return new Rows(
        new TextRows(input.name, parsed, firstLine),
        best.start,
        new Rows.Layout(
            best.delimiter,
            "separated by " + NAMES.get(DELIMITERS.indexOf(best.delimiter)) + passage.place(),
            Rows.Epoch.OF_1900),
        text);
  }

  private static CsvReader.CsvReaderBuilder builder(String sample, char delimiter) {
    boolean padded =
        delimiter != ' '
            && sample.contains("\"")
            && Pattern.compile("[" + delimiter + "\n] ++\"|\" ++[" + delimiter + "\n]")
                .matcher(sample)
                .find();
    return ragged(delimiter)
        .maxBufferSize(2 * InputLimits.LINE_CHARACTERS)
        .trimWhitespacesAroundQuotes(padded);
  }

  /** A reader of rows that may differ in length. */
  private static CsvReader.CsvReaderBuilder ragged(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true);
  }

  private static List<Row> sampleRows(String sample, char delimiter, TableQuery.Form form) {
    List<Row> rows = new ArrayList<>();
    try {
      ragged(delimiter)
          .allowExtraCharsAfterClosingQuote(true)
          .build(new Cells(delimiter, 0), sample)
          .stream()
          .filter(
              row ->
                  row.width() > 0
                      && !(form == TableQuery.Form.EXPORT && Rows.isSetting(row, delimiter)))
          .limit(Rows.SEARCHED)
          .forEach(rows::add);
      return rows;
    } catch (CsvParseException e) {
      // The rows so far may still show the table, whose reading will then name the fault.
      return rows;
    }
  }

  private void advance() {
    try {
      Row row = parsed.next();
      lastLine = row.line();
      boolean last = row.cell(row.cells().size() - 1).endsWith(END);
      if (last && !row.cells().equals(List.of(END))) {
        throw new InputException(
            name + ", line " + lastLine + ": a quote opens here and is never closed");
      }
      next = last ? null : row;
    } catch (CsvParseException | NoSuchElementException e) {
      if (e.getCause() instanceof InputException cause) {
        throw cause;
      }
      if (e.getCause() instanceof IOException cause) {
        throw new UncheckedIOException(cause);
      }
      throw new InputException(
          String.format(
              "%s, line %s or just after: the quotes do not pair up, or the row has more than %s"
                  + " cells",
              name, lastLine + 1, InputLimits.COLUMNS));
    }
  }

  @Override
  public boolean hasNext() {
    return next != null;
  }

  @Override
  public Row next() {
    Row row = Objects.requireNonNull(next);
    advance();
    return row;
  }

  private static final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
    private final boolean spaces;
    private final long linesBefore;
    private List<String> cells = new ArrayList<>();

    private long characters;

    Cells(char delimiter, long linesBefore) {
      this.spaces = delimiter == ' ';
      this.linesBefore = linesBefore;
    }

    @Override
    protected void handleBegin(long line) {

      cells = new ArrayList<>(cells.size());
      characters = 0;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      String raw = new String(buffer, offset, length);
      String cell = raw.endsWith(END) ? raw : Row.trimmed(raw);
      characters += length;
      if (cells.size() == InputLimits.COLUMNS || characters > InputLimits.LINE_CHARACTERS) {
        throw new CsvParseException("the row is too large");
      }
      // A run of spaces is one delimiter, and NumPy puts a lone # before its header.
      if (!spaces || quoted || !(cell.isEmpty() || (index == 0 && cell.equals("#")))) {
        cells.add(cell);
      }
    }

    @Override
    protected Row buildRecord() {
      return new Row(linesBefore + getStartingLineNumber(), cells, null);
    }
  }

  private static final class Ended extends Reader {
    private final Reader text;
    private final Reader end = new StringReader("\n" + END);

    Ended(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int read = text.read(buffer, offset, length);
      return read >= 0 ? read : end.read(buffer, offset, length);
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
