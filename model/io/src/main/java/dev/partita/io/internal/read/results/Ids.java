package dev.partita.io.internal.read.results;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Row;
import dev.partita.io.source.ColumnRole;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** Finds the column that tells one specimen from another, and doubts one that does not. */
public final class Ids {
  /** Replicates seldom go further. */
  private static final int MOST_REPLICATES = 4;

  private static final int HANDFUL = 10;
  private static final int FEWEST_ROWS = 8;
  private static final Set<String> NOUNS = Set.of("sample", "specimen", "accession");
  private static final Set<String> LABELS =
      Names.words("id ref reference no nr number barcode identifier name");
  private static final Set<String> PLACEHOLDERS =
      Names.words("- NA N/A NONE NULL NAN EMPTY UNUSED UNKNOWN");

  private static final int LONGEST_PLACEHOLDER = 7;

  private final Columns columns;
  private final int[] scope;

  private Ids(Columns columns, int[] scope) {
    this.columns = columns;
    this.scope = scope;
  }

  /**
   * An id may come again in another {@code scope}: the columns of the batch, the target and such.
   */
  static int find(Columns columns, Role role, int well, int... scope) {
    if (columns.isSettled(Role.ID)) {
      return columns.find(Role.ID);
    }
    Ids ids = new Ids(columns, scope);
    Header header = columns.header;
    IntPredicate filled = column -> columns.someValue(column, cell -> !isUnnamed(cell));
    for (Role named : role == Role.ID ? List.of(role) : List.of(role, Role.ID)) {
      int found = columns.find(named, column -> filled.test(column) && !ids.namesLabs(column));
      if (found >= 0) {
        ids.doubt(found);
        return found;
      }
    }
    int[] likely =
        columns
            .unused(
                column ->
                    isLabel(header.words(column))
                        || (well >= 0 && header.words(column).equals(List.of("name"))))
            .filter(column -> filled.test(column) && !ids.isHandful(column))
            .toArray();
    return likely.length == 1 ? columns.use(Role.ID, likely[0]) : -1;
  }

  /** A "Lab ID" may be the lab's number for the specimen, or the lab's own name. */
  private boolean namesLabs(int column) {
    return columns.header.words(column).contains("lab")
        && (isHandful(column)
            || (columns.distinct(column) <= HANDFUL
                && (!columns.someValue(column, cell -> cell.chars().anyMatch(Character::isDigit))
                    || columns.unused().anyMatch(other -> isLabel(columns.header.words(other))))));
  }

  /** As in "Root Specimen Ref", and not "Sample Type Name". */
  private static boolean isLabel(List<String> words) {
    return words.size() > 1
        && NOUNS.contains(words.get(words.size() - 2))
        && LABELS.contains(words.get(words.size() - 1));
  }

  public static boolean isUnnamed(String id) {
    return id.isEmpty()
        || (id.length() <= LONGEST_PLACEHOLDER
            && !Character.isDigit(id.charAt(id.length() - 1))
            && PLACEHOLDERS.contains(Names.key(id)));
  }

  private boolean isHandful(int column) {
    List<Row> rows =
        columns.table.sample().stream()
            .filter(row -> !isUnnamed(row.cell(column)) && !Controls.isUsualName(row.cell(column)))
            .toList();
    long values = rows.stream().map(row -> row.cell(column)).distinct().count();
    long specimens =
        rows.stream().map(row -> List.of(row.cell(column), row.key(scope))).distinct().count();
    return rows.size() >= FEWEST_ROWS
        && (rows.size() > specimens * (values <= HANDFUL ? MOST_REPLICATES : 3L * MOST_REPLICATES)
            // The same few values come several times in each of several batches.
            || (values <= HANDFUL
                && specimens >= 2 * values
                && rows.size() >= 2 * specimens
                && !columns.uses(Role.TARGET)));
  }

  private void doubt(int column) {
    if (isHandful(column)) {
      Optional<String> better =
          columns
              .unused(
                  other ->
                      columns.header.suggests(other, Role.ID)
                          || isLabel(columns.header.words(other)))
              .filter(
                  other -> columns.distinct(other) > columns.distinct(column) && !isHandful(other))
              .mapToObj(other -> columns.advice(Role.ID, other))
              .findFirst();
      throw columns.table.columnError(
          String.format(
              "column %s would be the id, but has only %s in %s (%s); if they do not name"
                  + " specimens, give %s, and if the rows are replicates, %s",
              columns.table.column(column),
              Text.count(columns.distinct(column), "value"),
              Text.count(columns.table.sample().size(), "row"),
              Columns.some(columns.values(column).distinct().toList()),
              better.orElse(ColumnRole.ID.flag() + " none"),
              columns.advice(Role.ID, column)));
    }
  }
}
