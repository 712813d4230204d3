package dev.partita.io.internal.read.schema;

import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Shape;
import dev.partita.io.source.ColumnRole;
import java.util.Comparator;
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
   */
  public static Shape passing(Map<ColumnRole, String> flags, Predicate<Header> test) {
    return (rows, split) -> {
      Shape.Start best = null;
      int widest = 0;
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        int width = row.width();
        if (width > Header.WIDEST
            || (widest > 1 && filled(row) <= widest)
            || (flags.isEmpty() && !hasLetters(row))) {
          continue;
        }
        Header header = new Header(row.cells(), flags);
        List<Row> below = below(rows, i);
        if (test.test(header)
            && !holdsResults(rows, i)
            && !isAmongSettings(rows, i)
            && !isUnsplit(row, below)
            && !(split == Shape.Split.ON_SPACES
                && below.stream()
                    .limit(1)
                    .anyMatch(next -> next.width() != width && next.width() != width + 1))) {
          // The last point is for a reading that splits off a trailing delimiter.
          boolean fits = below.stream().allMatch(next -> next.width() <= row.cells().size());
          // A lone word such as "Results" may be only the title of a matrix, whose score is higher.
          int score =
              (width == 1 ? Shape.HEADED / 2 : Shape.HEADED * (1 + header.known()))
                  + (split == Shape.Split.ON_SPACES ? 0 : 2 * Math.min(width, 400))
                  + (fits ? 1 : 0)
                  + (row.cells().size() > width ? 1 : 0);
          if (best == null || score > best.score()) {
            best = new Shape.Start(i, Shape.First.HEADER, score);
            widest = filled(row);
          }
        }
      }
      return Optional.ofNullable(best);
    };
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

  /** A line is no header of one column if it and the next hold another delimiter. */
  private static boolean isUnsplit(Row row, List<Row> below) {
    return row.width() == 1
        && !below.isEmpty()
        && Stream.of(",", ";", "|")
            .anyMatch(mark -> row.cell(0).contains(mark) && below.get(0).cell(0).contains(mark));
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

  /** The first of the fullest rows that have no numbers, so that a refusal can list its names. */
  public static Optional<Shape.Start> guess(List<Row> rows, Shape.Split split) {
    Predicate<String> isName = cell -> !cell.isEmpty() && !Character.isDigit(cell.charAt(0));
    boolean anyWidth = split != Shape.Split.ON_SPACES;
    return IntStream.range(0, rows.size() - 1)
        .filter(at -> filled(rows.get(at)) > 1)
        .filter(at -> anyWidth || rows.get(at + 1).width() == rows.get(at).width())
        .filter(
            at -> 2 * rows.get(at).cells().stream().filter(isName).count() > filled(rows.get(at)))
        .boxed()
        .min(Comparator.comparingInt(at -> -filled(rows.get(at))))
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
