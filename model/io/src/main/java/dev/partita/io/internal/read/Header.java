package dev.partita.io.internal.read;

import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Shape;
import dev.partita.io.internal.table.Table;
import dev.partita.io.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row read as column names. A column that is not there is -1. */
final class Header {
  private static final int WIDEST = 500;

  private final List<String> cells;
  private final List<List<String>> words;

  Header(List<String> cells) {
    this.cells = cells;
    words = cells.stream().limit(WIDEST).map(Role::words).toList();
  }

  /** Every column that fits a role, in the file's order. */
  int[] all(Role role) {
    return IntStream.range(0, words.size())
        .filter(column -> role.rank(words.get(column)) >= 0)
        .toArray();
  }

  /** The columns that fit a role best. */
  int[] best(Role role) {
    int[] all = all(role);
    int rank = Arrays.stream(all).map(column -> role.rank(words.get(column))).min().orElse(-1);
    return Arrays.stream(all).filter(column -> role.rank(words.get(column)) == rank).toArray();
  }

  boolean has(Role role) {
    return all(role).length > 0;
  }

  boolean is(int column, Role role) {
    return column < words.size() && role.rank(words.get(column)) >= 0;
  }

  /** How many columns have any role. */
  int known() {
    return (int)
        words.stream()
            .filter(name -> Arrays.stream(Role.values()).anyMatch(role -> role.rank(name) >= 0))
            .count();
  }

  /**
   * The columns with this name: exactly if there are any, and else whatever the case and spacing.
   */
  int[] named(String name) {
    int[] exact =
        IntStream.range(0, cells.size()).filter(column -> cells.get(column).equals(name)).toArray();
    String key = String.join("", Role.words(name));
    return exact.length > 0 || key.isEmpty()
        ? exact
        : IntStream.range(0, words.size())
            .filter(column -> String.join("", words.get(column)).equals(key))
            .toArray();
  }

  /** The one column for a role that no flag can choose. */
  int find(Table table, Role role) {
    return only(table, best(role), "rename or remove all but one");
  }

  /** The column that a flag names, none for "none", or else the best for the role. */
  int find(Table table, Role role, @Nullable String name, String flag) {
    return name == null
        ? only(table, best(role), "choose one with " + flag)
        : name.equalsIgnoreCase("none") && named(name).length == 0 ? -1 : find(table, name, flag);
  }

  int find(Table table, String name, String flag) {
    int column = only(table, named(name), "rename or remove all but one");
    if (column < 0) {
      throw table.error(
          flag
              + " names "
              + Text.quote(name)
              + ", and the columns are "
              + list(table, IntStream.range(0, Math.min(30, cells.size())).toArray()));
    }
    return column;
  }

  private static int only(Table table, int[] columns, String remedy) {
    if (columns.length > 1) {
      throw table.error(
          "the columns " + list(table, columns) + " could each be the one meant; " + remedy);
    }
    return columns.length == 0 ? -1 : columns[0];
  }

  /** The columns in use, and the named ones that are not, in case one of them was meant to be. */
  static String usage(Table table, int... used) {
    int[] others =
        IntStream.range(0, table.header().size())
            .filter(
                column ->
                    !table.header().get(column).isEmpty()
                        && Arrays.stream(used).noneMatch(own -> own == column))
            .limit(8)
            .toArray();
    return "columns "
        + list(table, used)
        + (others.length == 0 ? "" : " (not used: " + list(table, others) + ")");
  }

  /** The names of those that are there. */
  static String list(Table table, int... columns) {
    return Arrays.stream(columns)
        .filter(column -> column >= 0)
        .mapToObj(table::column)
        .collect(Collectors.joining(", "));
  }

  /**
   * A shape that starts at a header which passes a test. A title can hold a known word too, so the
   * row with more known columns wins, and then the one that the rows below it fit better.
   */
  static Shape shape(Predicate<Header> test) {
    return (rows, split) -> {
      Shape.Start best = null;
      int widest = 0;
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        int width = row.width();
        if (width > WIDEST
            || (widest > 1
                && row.cells().stream().filter(cell -> !cell.isEmpty()).count() <= widest)) {
          continue;
        }
        Header header = new Header(row.cells());
        List<Row> below = rows.subList(i + 1, Math.min(rows.size(), i + 21));
        if (test.test(header)
            && !(split == Shape.Split.ON_SPACES
                && below.stream()
                    .limit(1)
                    .anyMatch(next -> next.width() != width && next.width() != width + 1))) {
          // The last point is for a reading that splits off a trailing delimiter.
          boolean fits = below.stream().allMatch(next -> next.width() <= row.cells().size());
          // A lone word such as "Results" may be only the title of a matrix, whose score is higher.
          int score =
              (width == 1 ? 500 : 1_000 * (1 + header.known()))
                  + (split == Shape.Split.ON_SPACES ? 0 : 2 * Math.min(width, 400))
                  + (fits ? 1 : 0)
                  + (row.cells().size() > width ? 1 : 0);
          if (best == null || score > best.score()) {
            best = new Shape.Start(i, Shape.First.HEADER, score);
            widest = (int) row.cells().stream().filter(cell -> !cell.isEmpty()).count();
          }
        }
      }
      return Optional.ofNullable(best);
    };
  }
}
