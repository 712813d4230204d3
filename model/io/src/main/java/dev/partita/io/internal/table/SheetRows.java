package dev.partita.io.internal.table;

import dev.partita.analysis.internal.Text;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Rows of a workbook's sheet: the one named, or the only one that holds a table. */
final class SheetRows {
  /**
   * A sheet's table.
   *
   * @param line the line of its first row
   * @param place its section, to follow a description for the user
   */
  private record Found(Shape.Start start, long line, String place, boolean sectioned) {}

  private static final Pattern YEAR_FORMAT = Pattern.compile("(?<!\\p{L})yy|yyyy");

  private SheetRows() {}

  static Rows open(Input input, TableQuery query) throws IOException {
    WorkbookCopy copy = new WorkbookCopy(input.name);
    Deque<Closeable> resources = new ArrayDeque<>(List.of(copy));
    Closeable all =
        () -> {
          for (Closeable resource : resources) {
            resource.close();
          }
        };
    try {
      Path file = copy.of(input.bytes);
      ReadableWorkbook workbook =
          new ReadableWorkbook(file.toFile(), new ReadingOptions(copy.hasStyles(), true));
      resources.push(workbook);
      return choose(input.name, workbook, query, all);
    } catch (IOException | RuntimeException e) {
      all.close();
      throw damaged(input.name, e);
    }
  }

  private static InputException damaged(String name, Exception cause) {
    return cause instanceof InputException known
        ? known
        : new InputException(
            name
                + ": this zip file is not a readable .xlsx workbook; save it again as .xlsx or"
                + " CSV");
  }

  private static Rows choose(
      String name, ReadableWorkbook workbook, TableQuery query, Closeable resource)
      throws IOException {
    String wanted = query.sheet();
    List<Sheet> sheets = workbook.getSheets().toList();
    List<Sheet> candidates =
        sheets.stream()
            .filter(
                sheet ->
                    wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : sheet.getName().strip().equalsIgnoreCase(wanted))
            .toList();
    if (candidates.isEmpty()) {
      candidates =
          sheets.stream()
              .filter(sheet -> String.valueOf(sheet.getIndex() + 1).equals(wanted))
              .toList();
    }
    if (candidates.isEmpty()) {
      throw new InputException(
          String.format(
              "%s: there is no such sheet; %s takes a number, or one of %s",
              name, Flag.SHEET, names(sheets)));
    }
    Map<Sheet, Found> tables = new LinkedHashMap<>();
    boolean isEmpty = true;
    for (Sheet sheet : candidates) {
      List<Row> sample;
      try (Stream<Row> rows = rows(sheet)) {
        sample = rows.filter(row -> !isSetting(row, query)).limit(Rows.SEARCHED).toList();
      }
      isEmpty &= sample.isEmpty();
      boolean titled =
          query.form() == TableQuery.Form.EXPORT
              && sample.stream().anyMatch(row -> Sections.title(row).isPresent());
      (titled || (query.section() != null && candidates.size() == 1)
              ? inSections(name, sheet, query)
              : find(sample, query))
          .ifPresent(found -> tables.put(sheet, found));
    }
    boolean recognised =
        tables.values().stream().anyMatch(found -> found.start.score() > Shape.GUESS);
    tables.values().removeIf(found -> recognised && found.start.score() == Shape.GUESS);
    List<Sheet> loose =
        tables.keySet().stream()
            .filter(sheet -> Objects.requireNonNull(tables.get(sheet)).start.loose())
            .toList();
    boolean passed = !loose.isEmpty() && loose.size() == tables.size() - 1;
    if (passed) {
      loose.forEach(tables::remove);
    }
    if (tables.size() != 1) {
      throw tables.isEmpty()
          ? Rows.unrecognised(name, isEmpty, query.expected())
          : new InputException(
              String.format(
                  "%s: the sheets %s each hold a table; choose one with %s",
                  name, names(tables.keySet()), Flag.SHEET));
    }
    Sheet sheet = tables.keySet().iterator().next();
    Found table = tables.values().iterator().next();
    Stream<Row> rows =
        rows(sheet)
            .dropWhile(row -> row.line() < table.line)
            .takeWhile(row -> !table.sectioned || Sections.title(row).isEmpty());
    String others = passed ? " (" + Flag.SHEET + " reads another: " + names(loose) + ")" : "";
    String place = "sheet " + Text.quote(sheet.getName()) + table.place + others;
    Rows.Epoch epoch = workbook.isDate1904() ? Rows.Epoch.OF_1904 : Rows.Epoch.OF_1900;
    Rows.Layout layout = new Rows.Layout(Rows.CELLS, place, epoch);
    return new Rows(guarded(name, rows.iterator()), table.start, layout, resource);
  }

  private static boolean isSetting(Row row, TableQuery query) {
    return query.form() == TableQuery.Form.EXPORT && row.isSetting();
  }

  private static Optional<Found> find(List<Row> sample, TableQuery query) {
    return query
        .shape()
        .find(sample, Shape.Split.ON_DELIMITERS)
        .map(start -> new Found(start, sample.get(start.row()).line(), "", false));
  }

  /** Reads the whole sheet, as its sections can lie at any depth. */
  private static Optional<Found> inSections(String name, Sheet sheet, TableQuery query)
      throws IOException {
    Sections sections = new Sections(name, query.section());
    Map<Sections.Section, Found> tables = new HashMap<>();
    try (Stream<Row> stream = rows(sheet)) {
      Iterator<Row> rows = stream.iterator();
      for (String title = "", next = null; title != null; title = next, next = null) {
        List<Row> sample = new ArrayList<>();
        boolean blank = title.isEmpty();
        while (next == null && rows.hasNext()) {
          Row row = rows.next();
          next = Sections.title(row).orElse(null);
          blank &= next != null;
          if (next == null && sample.size() < Rows.SEARCHED && !isSetting(row, query)) {
            sample.add(row);
          }
        }
        Optional<Found> table = find(sample, query);
        if (!blank) {
          Sections.Section section =
              sections.add(
                  title,
                  table.map(found -> found.start.score()).orElse(-1),
                  table.map(found -> sample.get(found.start.row()).cells()).orElse(List.of()));
          table.ifPresent(found -> tables.put(section, found));
        }
      }
    }
    if (tables.isEmpty()) {
      return Optional.empty();
    }
    Sections.Section chosen = sections.chosen();
    return Optional.ofNullable(tables.get(chosen))
        .map(found -> new Found(found.start, found.line, sections.describe(chosen), true));
  }

  private static String names(Collection<Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> Text.quote(sheet.getName()))
        .collect(Collectors.joining(", "));
  }

  /** The reader throws whatever a damaged sheet leads it to. */
  private static Iterator<Row> guarded(String name, Iterator<Row> rows) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        try {
          return rows.hasNext();
        } catch (RuntimeException e) {
          throw damaged(name, e);
        }
      }

      @Override
      public Row next() {
        return rows.next();
      }
    };
  }

  private static Stream<Row> rows(Sheet sheet) throws IOException {
    return sheet
        .openStream()
        .map(
            row -> {
              List<String> cells = new ArrayList<>();
              BitSet numeric = new BitSet();
              for (Cell cell : row) {
                numeric.set(
                    cells.size(),
                    cell != null && cell.getValue() instanceof BigDecimal && !isDate(cell));
                cells.add(cell == null ? "" : text(cell));
              }
              return new Row(row.getRowNum(), cells, numeric);
            })
        .filter(row -> row.width() > 0);
  }

  /** Whether a number is shown as a day of the years from 1954 to 2119. */
  private static boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return format != null
        && format.indexOf('y') >= 0
        && YEAR_FORMAT.matcher(format).find()
        && cell.getValue() instanceof BigDecimal serial
        && serial.intValue() >= 20_000
        && serial.intValue() < 80_000;
  }

  private static String text(Cell cell) {
    if (isDate(cell)) {
      // A serial is not exact, so the time is rounded to a second.
      LocalDateTime time = cell.asDate().plusNanos(500_000_000).withNano(0);
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ');
    }
    Object value = cell.getValue();
    if (value == null) {
      return Objects.toString(cell.getRawValue(), "");
    }
    String text = Row.trimmed(value.toString());
    String format = Objects.toString(cell.getDataFormatString(), "");
    // An id such as 00123 is often the number 123 in the format 00000.
    return value instanceof BigDecimal
            && format.startsWith("00")
            && format.matches("0+")
            && text.matches("\\d+")
        ? "0".repeat(Math.max(0, format.length() - text.length())) + text
        : text;
  }
}
