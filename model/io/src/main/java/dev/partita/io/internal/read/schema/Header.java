package dev.partita.io.internal.read.schema;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A row read as column names, under the flags that name columns. A column that is not there is -1.
 */
public final class Header {
  static final int WIDEST = 500;

  /** One column may serve for these and for another role too, as a date does that names batches. */
  private static final Set<Role> SHARING = EnumSet.of(Role.DATE, Role.CLOCK, Role.BATCH, Role.CT);

  /** A flag that names a column for these does not say which of them it holds. */
  private static final Set<Role> BY_NAME = EnumSet.of(Role.COST, Role.VALUE);

  private final List<String> cells;
  private final Map<ColumnRole, String> flags;
  private final List<List<String>> words;
  private final List<CountName> counts;
  private final Map<ColumnRole, int[]> flagged = new EnumMap<>(ColumnRole.class);
  private final BitSet claimed = new BitSet();

  public Header(List<String> cells, Map<ColumnRole, String> flags) {
    this.cells = cells;
    this.flags = flags;
    words = cells.stream().limit(WIDEST).map(Role::words).toList();
    counts =
        IntStream.range(0, words.size())
            .mapToObj(column -> CountName.of(cells.get(column), words.get(column)))
            .toList();
    flags.forEach((role, name) -> flagged.put(role, named(name)));
    flagged.values().forEach(columns -> Arrays.stream(columns).forEach(claimed::set));
  }

  private int rank(int column, Role role) {
    int[] named = role == Role.CT ? null : flagged.get(role.flagged);
    if (named != null && (named.length == 0 || !BY_NAME.contains(role))) {
      return Arrays.binarySearch(named, column) >= 0 ? 0 : -1;
    }
    return claimed.get(column) && named == null && !SHARING.contains(role)
        ? -1
        : rankByName(column, role);
  }

  private int rankByName(int column, Role role) {
    return column < 0 || column >= words.size()
        ? -1
        : role.rank(words.get(column), counts.get(column));
  }

  /** Whether each flag finds its column, or says that there is none. */
  boolean hasEveryFlagged() {
    return flags.values().stream()
        .allMatch(name -> name.equalsIgnoreCase("none") || named(name).length > 0);
  }

  IntStream flaggedColumns() {
    return claimed.stream();
  }

  public int width() {
    return words.size();
  }

  /** Every column that fits a role, in the file's order. */
  public int[] all(Role role) {
    return IntStream.range(0, Math.max(words.size(), claimed.length()))
        .filter(column -> rank(column, role) >= 0)
        .toArray();
  }

  /** Those of some columns that fit a role best. */
  public int[] best(Role role, int... among) {
    int rank = Arrays.stream(among).map(column -> rank(column, role)).min().orElse(-1);
    return Arrays.stream(among).filter(column -> rank(column, role) == rank).toArray();
  }

  public boolean has(Role role) {
    return all(role).length > 0;
  }

  /** Whether a flag, or one of the role's own names, gives a column this role. */
  public boolean isExactly(int column, Role role) {
    return role.isExact(rank(column, role));
  }

  public boolean hasExactly(Role role) {
    return Arrays.stream(all(role)).anyMatch(column -> isExactly(column, role));
  }

  /** Whether a column's name fits a role, whatever the flags say. */
  public boolean suggests(int column, Role role) {
    return rankByName(column, role) >= 0;
  }

  public List<String> words(int column) {
    return column >= 0 && column < words.size() ? words.get(column) : List.of();
  }

  public CountName count(int column) {
    return column >= 0 && column < counts.size() ? counts.get(column) : CountName.of("", List.of());
  }

  /** How many columns have any role. */
  public int known() {
    return (int)
        IntStream.range(0, words.size())
            .filter(column -> Arrays.stream(Role.values()).anyMatch(role -> suggests(column, role)))
            .count();
  }

  /**
   * The columns with this name: exactly if there are any, else whatever the case and spacing, and
   * else by their number.
   */
  public int[] named(String name) {
    int[] exact =
        IntStream.range(0, cells.size()).filter(column -> cells.get(column).equals(name)).toArray();
    String key = String.join("", Role.words(name));
    if (exact.length > 0 || key.isEmpty() || name.equalsIgnoreCase("none")) {
      return exact;
    }
    int[] alike =
        IntStream.range(0, words.size())
            .filter(column -> String.join("", words.get(column)).equals(key))
            .toArray();
    return alike.length > 0
        ? alike
        : IntStream.range(0, cells.size())
            .filter(column -> String.valueOf(column + 1).equals(name))
            .toArray();
  }

  /** The same, but it refuses a name that no column of the table has. */
  int[] require(Table table, String name, Flag<?> flag) {
    int[] columns = named(name);
    if (columns.length == 0) {
      throw table.columnError(
          flag + " names " + Text.quote(name) + ", and no column has that name");
    }
    return columns;
  }
}
