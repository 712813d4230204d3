package dev.partita.io.internal.read.counts;

import dev.partita.analysis.internal.SortedRuns;
import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.internal.read.results.ResultWords;
import dev.partita.io.internal.read.rows.Notes;
import dev.partita.io.internal.read.rows.RowRule;
import dev.partita.io.internal.read.rows.Timeline;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.GivenWords;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Kind;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.read.schema.Summary;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one batch a row: a matrix of results, or one column of results separated by spaces. */
public final class BatchRows {
  private final Table table;
  private final GivenWords words;
  private final boolean dashIsNegative;
  private final int list;
  private final int declaredSize;
  private final BitSet labels = new BitSet();
  private final History.Builder asRead = History.builder();
  private final SortedRuns sortedRuns = new SortedRuns();

  private BatchRows(Columns columns) {
    table = columns.table;
    words = new GivenWords(columns.options);
    Header header = columns.header;
    list = table.use(BatchRowSearch.listColumn(table.sample()), "results");
    IntPredicate isSize =
        column ->
            header.isExactly(column, Role.BATCH_SIZE) && !header.words(column).contains("total");
    int[] sizes = columns.candidates(Role.BATCH_SIZE, isSize.and(column -> column != list));
    declaredSize = sizes.length == 0 ? -1 : sizes[0];
    if (list < 0) {
      findLabels(header);
    }
    columns.use(Role.BATCH_SIZE, declaredSize);
    Function<Row, Stream<String>> results =
        row -> IntStream.range(0, row.width()).filter(at -> !labels.get(at)).mapToObj(row::cell);
    List<String> cells = table.sample().stream().flatMap(results).toList();
    dashIsNegative = words.find("-") != null || ResultWords.dashIsNegative(cells);
  }

  private void findLabels(Header header) {
    List<String> names = table.header();
    boolean series = BatchRowSearch.isSeries(names);
    int width = table.sample().stream().mapToInt(Row::width).max().orElse(0);
    for (int i = 0; i < width; i++) {
      int column = i;
      String name = column < names.size() ? names.get(column) : "";
      boolean index =
          column == 0
              && (names.isEmpty()
                  ? table.sample().size() > 2 && table.countsRows(0)
                  : name.isEmpty() || name.startsWith("Unnamed"));
      boolean named =
          series
              ? !name.isEmpty() && !BatchRowSearch.NUMBERED.matcher(name).matches()
              : Stream.of(Role.BATCH, Role.DATE, Role.ID, Role.BATCH_SIZE, Role.POSITIVES)
                  .anyMatch(
                      role ->
                          role == Role.DATE
                              ? header.suggests(column, role)
                              : header.isExactly(column, role));
      boolean text =
          !series
              && (column < 2 || !names.isEmpty())
              && table.sample().size() > 1
              && table.sample().stream()
                  .allMatch(
                      row ->
                          !row.cell(column).isEmpty()
                              && !words.meaning(row.cell(column)).isResult());
      labels.set(
          column, table.isIgnored(column) || index || named || text || column == declaredSize);
    }
    if (!names.isEmpty()
        && !series
        && width - labels.cardinality() < BatchRowSearch.FEWEST_UNNAMED) {
      throw table.columnError(
          String.format(
              "the columns could be specimens of one batch, or facts about one specimen; name the"
                  + " result with %s, or counts with %s and %s, or number a batch's columns s1, s2"
                  + " and so on",
              ColumnRole.RESULT.flag(), ColumnRole.SIZE.flag(), ColumnRole.POSITIVES.flag()));
    }
    IntStream.range(0, width)
        .filter(column -> !labels.get(column))
        .forEach(column -> table.use(column, "results"));
  }

  public static Contents read(Columns columns) {
    Table table = columns.table;
    Request request = columns.request;
    BatchRows reader = new BatchRows(columns);
    Timeline timeline = new Timeline(columns);
    IntPredicate holdsResults =
        column -> !reader.labels.get(column) && (reader.list < 0 || column == reader.list);
    IntStream used = table.roles().keySet().stream().mapToInt(Integer::intValue);
    Notes notes =
        new Notes(table, reader::hasResult, row -> false, used.filter(holdsResults).toArray());
    Numbers numbers = new Numbers(table, request.options().get(Flag.DECIMAL), reader.declaredSize);
    RowRule.apply(
        table,
        List.of(notes),
        row -> {
          int size = reader.add(row);
          if (reader.declaredSize >= 0
              && numbers.whole(row, reader.declaredSize, 0, Integer.MAX_VALUE) != size) {
            throw table.error(
                row, reader.declaredSize, "is not the row's number of results, " + size);
          }
          timeline.add(row);
        });
    History unordered = reader.asRead.build();
    History.Builder builder = History.builder();
    for (int batch : timeline.order(request.options().timeOrder())) {
      BitSet positive = new BitSet();
      for (int place : unordered.positivePlaces(batch)) {
        positive.set(place);
      }
      timeline.stamp(builder.addResults(unordered.size(batch), positive), batch);
    }
    History history = builder.build();
    Summary.report(
        columns,
        Kind.BATCH_ROWS,
        reader.list >= 0
            ? "columns " + columns.list(reader.list, reader.declaredSize, timeline.column)
            : reader.labels.isEmpty()
                ? "results in every column"
                : "results in every column but " + columns.list(reader.labels.stream().toArray()),
        history);
    reader.sortedRuns.warningOfSorting().ifPresent(request::warn);
    return Contents.of(history);
  }

  private CellMeaning meaning(String cell) {
    return !dashIsNegative && CellMeaning.isDash(cell) ? CellMeaning.EMPTY : words.meaning(cell);
  }

  private boolean hasResult(Row row) {
    return list >= 0
        ? BatchRowSearch.isList(row.cell(list)) || BatchRowSearch.isResult(row.cell(list))
        : IntStream.range(0, row.width())
            .anyMatch(column -> !labels.get(column) && meaning(row.cell(column)).isResult());
  }

  private int add(Row row) {
    List<String> cells = list >= 0 ? BatchRowSearch.tokens(row.cell(list)) : row.cells();
    int end = cells.size();
    // A shorter batch is padded at its end, by nothing or by a data frame's mark for nothing.
    while (end > 0
        && list < 0
        && (labels.get(end - 1) || meaning(cells.get(end - 1)) == CellMeaning.EMPTY)) {
      end--;
    }
    BitSet positive = new BitSet();
    int size = 0;
    for (int i = 0; i < end; i++) {
      if (!labels.get(i)) {
        CellMeaning result = meaning(cells.get(i));
        if (result == CellMeaning.SKIPPED) {
          table.ledger.leaveOut(Exclusion.SKIPPED_SPECIMEN, 1);
          continue;
        }
        if (!result.isResult()) {
          throw notAResult(row, i, cells.get(i));
        }
        if (result == CellMeaning.POSITIVE) {
          positive.set(size);
        }
        size++;
      }
    }
    if (size == 0) {
      throw table.error(row, "it holds no results; complete the row or remove it");
    }
    if (table.ledger.shows(row.line())) {
      table.ledger.recordMeaning(row.line(), positive.cardinality() + " of " + size + " positive");
    }
    asRead.addResults(size, positive);
    sortedRuns.add(size, positive);
    return size;
  }

  private InputException notAResult(Row row, int place, String cell) {
    if (list >= 0) {
      String found = "has " + Text.quote(cell) + " at place " + (place + 1);
      return table.error(row, list, found + ", which is not 0 or 1");
    }
    String fault = "is not 0 or 1, as every result in a row for a batch must be; ";
    String words =
        String.format(
            "say what it means with %s, %s or %s", Flag.POSITIVE, Flag.NEGATIVE, Flag.SKIP);
    String counts =
        ", or name columns of counts with "
            + ColumnRole.SIZE.flag()
            + " and "
            + ColumnRole.POSITIVES.flag();
    return table.columnError(
        row, place, fault + words + (CellMeaning.isNumber(cell) ? counts : ""));
  }
}
