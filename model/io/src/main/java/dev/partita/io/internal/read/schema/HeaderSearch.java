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

/** Finds the row that is a table's header. */
public final class HeaderSearch {
  /** The least score of a header with two known names, which a title seldom has. */
  public static final int TWO_NAMES = 3 * Shape.HEADED;

  private static final int LOOKED_AT = 20;

  private HeaderSearch() {}

  /**
   * A shape that starts at a header which passes a test. A title can hold a known word too, so the
   * row with more known columns wins, and then the one that the rows below it fit better.
   *
   * <p>A row of data is never a header. Where flags give the columns by number, the table may start
   * at such a row.
   */
  public static Shape passing(
      Map<ColumnRole, String> flags, GivenWords words, Predicate<Header> test) {
    return (rows, split) -> {
      Shape.Start best = null;
      int widest = 0;
      // With no names, whether the flags find their columns depends only on the width.
      Map<Integer, Optional<Header>> byWidth = new HashMap<>();
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        boolean hasHeader = best != null && best.first() == Shape.First.HEADER;
        if (row.width() > Header.WIDEST
            || (hasHeader && widest > 1 && filled(row) <= widest)
            || !isSplitRightly(rows, i, split)) {
          continue;
        }
        Optional<Header> unnamed =
            byWidth.computeIfAbsent(
                row.cells().size(),
                width ->
                    Optional.of(new Header(Collections.nCopies(width, ""), flags))
                        .filter(Header::hasEveryFlagged)
                        .filter(test));
        boolean byNumber = unnamed.isPresent();
        if (!byNumber && flags.isEmpty() && !hasLetters(row)) {
          continue;
        }
        Header header = new Header(row.cells(), flags);
        if (byNumber && (holdsNumbers(row, unnamed.get()) || Likeness.of(rows, i, words) >= 0)) {
          // A title may have passed for a header, though it lacks some of the columns.
          if (best == null
              || (hasHeader
                  && !new Header(rows.get(best.row()).cells(), flags).hasEveryFlagged())) {
            best = new Shape.Start(i, Shape.First.DATA_IN_COLUMNS, score(rows, i, 0, split));
            widest = filled(row);
          }
        } else if (test.test(header)
            && !isData(rows, i, words)
            && !holdsResults(rows, i)
            && !isAmongSettings(rows, i)) {
          int score = score(rows, i, header.known(), split);
          if (best == null
              || (score > best.score()
                  && (hasHeader || filled(row) > widest || header.known() > 1))) {
            best = new Shape.Start(i, Shape.First.HEADER, score);
            widest = filled(row);
          }
        }
      }
      return Optional.ofNullable(best);
    };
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
   * A line is no single column if it and the next hold another delimiter, and is only prose if
   * spaces split it otherwise than the next.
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
