package dev.partita.io.internal.read.schema;

import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Shape;
import dev.partita.io.source.ColumnRole;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the row that is a table's header. */
public final class HeaderSearch {
  /** The least score of a header with two known names, which a title seldom has. */
  public static final int TWO_NAMES = 3 * Shape.HEADED;

  private static final int LOOKED_AT = 20;

  private final Map<ColumnRole, String> flags;
  private final GivenWords words;
  private final Predicate<Header> test;
  private final List<Row> rows;
  private final Shape.Split split;
  private final Map<Integer, Optional<Header>> byWidth = new HashMap<>();

  /** The likeliest start so far, and how many cells of its row are filled. */
  private Shape.@Nullable Start best;

  private int widest;

  private HeaderSearch(
      Map<ColumnRole, String> flags,
      GivenWords words,
      Predicate<Header> test,
      List<Row> rows,
      Shape.Split split) {
    this.flags = flags;
    this.words = words;
    this.test = test;
    this.rows = rows;
    this.split = split;
  }

  /**
   * A shape that starts at a header which passes a test. A title can hold a known word too, so the
   * row with more known columns wins, and then the one that the rows below it fit better.
   *
   * <p>A row of data is never a header. Where flags give the columns by number, the table may start
   * at such a row.
   */
  public static Shape passing(
      Map<ColumnRole, String> flags, GivenWords words, Predicate<Header> test) {
    return (rows, split) -> new HeaderSearch(flags, words, test, rows, split).find();
  }

  private Optional<Shape.Start> find() {
    for (int at = 0; at < rows.size(); at++) {
      Row row = rows.get(at);
      boolean isNoWiderThanTheHeader = hasHeader() && widest > 1 && filled(row) <= widest;
      if (row.width() <= Header.WIDEST
          && !isNoWiderThanTheHeader
          && isSplitRightly(rows, at, split)) {
        consider(at);
      }
    }
    return Optional.ofNullable(best);
  }

  private boolean hasHeader() {
    return best != null && best.first() == Shape.First.HEADER;
  }

  private void consider(int at) {
    Row row = rows.get(at);
    Optional<Header> unnamed = byNumber(row.cells().size());
    if (unnamed.isPresent()
        && (holdsNumbers(row, unnamed.get()) || Likeness.of(rows, at, words) >= 0)) {
      considerAsData(at);
    } else if (unnamed.isPresent() || !flags.isEmpty() || hasLetters(row)) {
      considerAsHeader(at);
    }
  }

  /**
   * A header with no names, if the flags give by number all the columns that a table this wide
   * needs.
   */
  private Optional<Header> byNumber(int width) {
    return byWidth.computeIfAbsent(
        width,
        any ->
            Optional.of(new Header(Collections.nCopies(width, ""), flags))
                .filter(Header::hasEveryFlagged)
                .filter(test));
  }

  /**
   * The first row of data starts the table, unless a real header is above it. A title lacks some of
   * the columns.
   */
  private void considerAsData(int at) {
    if (best == null
        || (hasHeader() && !new Header(rows.get(best.row()).cells(), flags).hasEveryFlagged())) {
      take(at, Shape.First.DATA_IN_COLUMNS, score(rows, at, 0, split));
    }
  }

  private void considerAsHeader(int at) {
    Header header = new Header(rows.get(at).cells(), flags);
    if (!test.test(header)
        || isData(rows, at, words)
        || holdsResults(rows, at)
        || isAmongSettings(rows, at)) {
      return;
    }
    int score = score(rows, at, header.known(), split);
    // Below rows of data, a header must be wider than they are or have two known names.
    boolean mayReplace = hasHeader() || filled(rows.get(at)) > widest || header.known() > 1;
    if (best == null || (score > best.score() && mayReplace)) {
      take(at, Shape.First.HEADER, score);
    }
  }

  private void take(int at, Shape.First first, int score) {
    best = new Shape.Start(at, first, score);
    widest = filled(rows.get(at));
  }

  /**
   * Whether the columns that flags give hold numbers, whatever the row's other cells may be called.
   */
  private static boolean holdsNumbers(Row row, Header unnamed) {
    List<String> cells =
        unnamed.flaggedColumns().mapToObj(row::cell).filter(cell -> !cell.isEmpty()).toList();
    return !cells.isEmpty() && cells.stream().allMatch(Numbers::isNumber);
  }

  private static int score(List<Row> rows, int at, int knownNames, Shape.Split split) {
    Row row = rows.get(at);
    int width = row.width();
    boolean fits = below(rows, at).stream().allMatch(next -> next.width() <= row.cells().size());
    // A lone word such as "Results" may be only the title of a matrix, whose score is higher. The
    // last point is for a reading that splits off a trailing delimiter.
    return (width == 1 ? Shape.HEADED / 2 : Shape.HEADED * (1 + knownNames))
        + (split == Shape.Split.ON_SPACES ? 0 : 2 * Math.min(width, 400))
        + (fits ? 1 : 0)
        + (row.cells().size() > width ? 1 : 0);
  }

  /** Where its own cells do not tell, a row is data if it follows data that are as wide. */
  private static boolean isData(List<Row> rows, int at, GivenWords words) {
    int likeness = Likeness.of(rows, at, words);
    return likeness > 0
        || (likeness == 0
            && at > 0
            && filled(rows.get(at - 1)) >= filled(rows.get(at))
            && Likeness.of(rows, at - 1, words) > 0);
  }

  /** "Positive" is a column's name, and also a result in a table whose own header is not known. */
  private static boolean holdsResults(List<Row> rows, int at) {
    Row row = rows.get(at);
    boolean likeData =
        (at > 0 && row.width() > 1 && filled(rows.get(at - 1)) >= filled(row))
            || row.cells().stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit))
            || (row.width() > 1 && row.cells().stream().allMatch(CellMeaning::isSpeltOut));
    List<Row> others = rows.stream().filter(other -> !other.cells().equals(row.cells())).toList();
    return likeData
        && IntStream.range(0, row.width())
            .filter(column -> CellMeaning.isSpeltOut(row.cell(column)))
            .boxed()
            .flatMap(column -> others.stream().map(other -> other.cell(column)))
            .anyMatch(CellMeaning::isSpeltOut);
  }

  /**
   * Whether this delimiter is likely to be the right one. It is not if a row has one cell, while it
   * and the next both hold another delimiter. Nor is it if spaces split the two into different
   * numbers of cells, as they do prose.
   */
  private static boolean isSplitRightly(List<Row> rows, int at, Shape.Split split) {
    Row row = rows.get(at);
    return below(rows, at).stream()
        .limit(1)
        .noneMatch(
            next ->
                (split == Shape.Split.ON_SPACES
                        && next.width() != row.width()
                        && next.width() != row.width() + 1)
                    || (row.width() == 1
                        && Stream.of(",", ";", "|")
                            .anyMatch(
                                mark ->
                                    row.cell(0).contains(mark) && next.cell(0).contains(mark))));
  }

  /** A pair such as "Cycle Method, Ct" can stand among others above a table that is not known. */
  private static boolean isAmongSettings(List<Row> rows, int at) {
    Predicate<String> isValue = cell -> CellMeaning.isNumber(cell) || CellMeaning.isSpeltOut(cell);
    return at > 0
        && filled(rows.get(at)) == 2
        && filled(rows.get(at - 1)) <= 2
        && rows.get(at).line() == rows.get(at - 1).line() + 1
        && IntStream.range(at + 1, rows.size() - 1)
            .filter(later -> filled(rows.get(later)) > 2 && filled(rows.get(later + 1)) > 2)
            .anyMatch(later -> rows.get(later).cells().stream().noneMatch(isValue));
  }

  /**
   * The first of the fullest rows of names, so that a refusal can list them. It never lists data.
   */
  public static Optional<Shape.Start> guess(List<Row> rows, Shape.Split split, GivenWords words) {
    Predicate<String> isName = cell -> !cell.isEmpty() && !Character.isDigit(cell.charAt(0));
    boolean anyWidth = split != Shape.Split.ON_SPACES;
    return IntStream.range(0, rows.size() - 1)
        .filter(at -> filled(rows.get(at)) > 1)
        .filter(at -> anyWidth || rows.get(at + 1).width() == rows.get(at).width())
        .filter(
            at -> 2 * rows.get(at).cells().stream().filter(isName).count() > filled(rows.get(at)))
        .boxed()
        .min(Comparator.comparingInt(at -> -filled(rows.get(at))))
        .filter(at -> Likeness.of(rows, at, words) < 0)
        .filter(
            at ->
                IntStream.range(0, at)
                    .noneMatch(
                        above ->
                            filled(rows.get(above)) >= filled(rows.get(at))
                                && Likeness.of(rows, above, words) > 0))
        .map(at -> new Shape.Start(at, Shape.First.HEADER, Shape.GUESS));
  }

  private static boolean hasLetters(Row row) {
    for (String cell : row.cells()) {
      for (int i = 0; i < cell.length(); i++) {
        if (Character.isLetter(cell.charAt(i))) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Row> below(List<Row> rows, int at) {
    return rows.subList(at + 1, Math.min(rows.size(), at + 1 + LOOKED_AT));
  }

  private static int filled(Row row) {
    return (int) row.cells().stream().filter(cell -> !cell.isEmpty()).count();
  }
}
