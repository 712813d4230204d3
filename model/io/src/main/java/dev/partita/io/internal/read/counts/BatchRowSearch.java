package dev.partita.io.internal.read.counts;

import dev.partita.history.History;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.GivenWords;
import dev.partita.io.internal.read.schema.Likeness;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds where rows of a batch each start: a matrix of results, or a column of lists. */
public final class BatchRowSearch {
  private static final int LIST_SCORE = 10_000_000;

  /**
   * Fewer columns than this, under names that are not numbered, may be facts about one specimen.
   */
  static final int FEWEST_UNNAMED = 8;

  private static final int LOOKED_AT = 20;
  static final Pattern NUMBERED = Pattern.compile("[\\p{L}_. #-]*\\d+");

  private BatchRowSearch() {}

  static boolean isResult(String cell) {
    return CellMeaning.of(cell).isResult();
  }

  static boolean isList(String cell) {
    if (cell.length() < 3
        || !(cell.charAt(0) == '0' || cell.charAt(0) == '1' || cell.charAt(0) == '[')) {
      return false;
    }
    List<String> tokens = tokens(cell.substring(0, Math.min(60, cell.length())));
    return tokens.size() > 1
        && 3 * tokens.stream().filter(BatchRowSearch::isResult).count() > 2L * tokens.size();
  }

  /** NumPy prints a list in brackets. */
  static List<String> tokens(String cell) {
    List<String> tokens = new ArrayList<>();
    int from = 0;
    for (int i = 0; i <= cell.length() && tokens.size() <= History.MAX_BATCH_SIZE; i++) {
      char c = i == cell.length() ? ' ' : cell.charAt(i);
      if (c <= ' ' || c == '[' || c == ']') {
        if (i > from) {
          tokens.add(i - from == 1 && cell.charAt(from) == '0' ? "0" : cell.substring(from, i));
        }
        from = i + 1;
      }
    }
    return tokens;
  }

  /** The column of lists, or -1. */
  public static int listColumn(List<Row> rows) {
    return rows.stream()
        .limit(LOOKED_AT)
        .flatMapToInt(
            row -> IntStream.range(0, row.width()).filter(column -> isList(row.cell(column))))
        .findFirst()
        .orElse(-1);
  }

  public static Optional<Shape.Start> findList(List<Row> rows, Shape.Split split) {
    for (int i = 0; i < rows.size(); i++) {
      int column = listColumn(rows.subList(i, i + 1));
      // A list on its own is a matrix separated by spaces, or a row split on the wrong delimiter.
      if (column >= 0 && (rows.get(i).width() > 1 || split != Shape.Split.ON_SPACES)) {
        int first = i;
        while (first > 0 && isResult(rows.get(first - 1).cell(column))) {
          first--;
        }
        return Optional.of(start(rows, first, rows.get(i).width() > 1 ? LIST_SCORE : 1));
      }
    }
    return Optional.empty();
  }

  public static Optional<Shape.Start> findMatrix(
      List<Row> rows, Shape.Split split, GivenWords words) {
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      long results = row.cells().stream().filter(cell -> words.meaning(cell).isResult()).count();
      if (results >= 2 && 2 * results >= row.width() && !isSequence(row)) {
        int first = i;
        while (first > 0 && isShortBatch(rows, first - 1, words)) {
          first--;
        }
        if (followsOtherData(rows, first, words) || isOtherTable(rows, first, words)) {
          return Optional.empty();
        }
        return Optional.of(
            start(
                rows,
                first,
                2
                    + (int) ((results > 2 ? 900 : 400) * results / row.width())
                    - (split == Shape.Split.ON_SPACES ? 1 : 0)));
      }
    }
    return Optional.empty();
  }

  /** A batch with one result, or padded with marks for nothing, is no header for those below it. */
  private static boolean isShortBatch(List<Row> rows, int at, GivenWords words) {
    Row row = rows.get(at);
    return row.cells().stream().anyMatch(BatchRowSearch::isResult)
        && (row.width() == 1
            || (!isSequence(row)
                && row.cells().stream()
                    .skip(1)
                    .allMatch(cell -> words.meaning(cell) != CellMeaning.UNKNOWN)));
  }

  /**
   * The row above would be the header. Numbers name columns only if they count up, or are many ids.
   */
  private static boolean followsOtherData(List<Row> rows, int first, GivenWords words) {
    if (start(rows, first, 0).first() == Shape.First.DATA
        || Likeness.of(rows, first - 1, words) <= 0) {
      return false;
    }
    long[] numbers =
        rows.get(first - 1).cells().stream()
            .filter(cell -> cell.matches("\\d{1,18}"))
            .mapToLong(Long::parseLong)
            .toArray();
    boolean count =
        (numbers.length > 2 || (numbers.length == 2 && numbers[0] <= 1))
            && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
    return !count
        && Arrays.stream(numbers).filter(number -> number > 1).distinct().count() < FEWEST_UNNAMED;
  }

  /**
   * Under names that are not numbered, a few cells of 0 and 1 make no matrix: most columns must.
   */
  private static boolean isOtherTable(List<Row> rows, int first, GivenWords words) {
    Shape.Start start = start(rows, first, 0);
    Row names = rows.get(start.row());
    if (start.first() == Shape.First.DATA || isSeries(names.cells())) {
      return false;
    }
    List<Row> below = rows.subList(first, rows.size());
    Predicate<String> isResult = cell -> words.meaning(cell).isResult();
    long matching =
        IntStream.range(0, names.width())
            .mapToObj(column -> below.stream().map(row -> row.cell(column)).toList())
            .filter(cells -> cells.stream().anyMatch(isResult))
            .filter(cells -> cells.stream().filter(CellMeaning::isNumber).allMatch(isResult))
            .count();
    return 2 * matching < names.width() || names.width() + 1 < FEWEST_UNNAMED;
  }

  /** The row above the data is its header if it is about as wide; otherwise it is a title. */
  private static Shape.Start start(List<Row> rows, int first, int score) {
    boolean header =
        first > 0 && rows.get(first - 1).width() >= Math.max(2, rows.get(first).width() - 1);
    return header
        ? new Shape.Start(first - 1, Shape.First.HEADER, score)
        : new Shape.Start(first, Shape.First.DATA, score);
  }

  /** The header that pandas writes for unnamed columns: 0, 1, 2 and so on. */
  private static boolean isSequence(Row row) {
    List<String> cells = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return (cells.size() > 2 || row.cell(0).isEmpty())
        && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
  }

  /** Whether most names are numbered, as in s1, s2, s3. */
  public static boolean isSeries(List<String> names) {
    long numbered =
        names.stream()
            .filter(name -> NUMBERED.matcher(name).matches() && Role.CT.rank(Role.words(name)) < 0)
            .count();
    return numbered >= 2 && 2 * numbered > names.stream().filter(name -> !name.isEmpty()).count();
  }
}
