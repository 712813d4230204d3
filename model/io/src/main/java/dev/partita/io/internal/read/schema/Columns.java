package dev.partita.io.internal.read.schema;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a table's columns their roles, by the flags, the header and the first rows. */
public final class Columns {
  private static final int VALUES_LISTED = 8;

  public final Table table;
  public final Header header;
  public final Request request;
  public final ReadSettings options;
  private final Set<ColumnRole> used = EnumSet.noneOf(ColumnRole.class);

  public Columns(Table table, Request request) {
    this.table = table;
    this.request = request;
    options = request.options();
    header = new Header(table.names(), options.columns());
  }

  /** Whether a flag names a column for this role, or says that there is none. */
  public boolean isSettled(Role role) {
    return options.has(role.flag());
  }

  public boolean isNamed(Role role) {
    return options.named(role.flagged) != null;
  }

  /** The best column for a role, which is then in use. */
  public int find(Role role) {
    return find(role, column -> true);
  }

  /** The same among those whose cells suit it. A column that a flag names need not. */
  public int find(Role role, IntPredicate suits) {
    return use(role, pick(role, candidates(role, suits)));
  }

  public int[] candidates(Role role, IntPredicate suits) {
    requireFlagged(role);
    return header.best(
        role,
        Arrays.stream(header.all(role))
            .filter(column -> isNamed(role) || suits.test(column))
            .toArray());
  }

  /** Refuses a flag for this role that names no column. */
  public void requireFlagged(Role role) {
    String name = options.named(role.flagged);
    if (name != null) {
      requireNamed(name, role.flag());
    }
  }

  public int use(Role role, int column) {
    if (column >= 0) {
      used.add(role.flagged);
    }
    return table.use(column, role.flagged.toString());
  }

  public boolean uses(Role role) {
    return used.contains(role.flagged);
  }

  /** The one among equally good columns. Copies of a column, and empty namesakes, do not count. */
  public int pick(Role role, int... candidates) {
    if (candidates.length < 2) {
      return candidates.length == 0 ? -1 : candidates[0];
    }
    int first = Arrays.stream(candidates).filter(this::hasValues).findFirst().orElse(candidates[0]);
    for (int other : candidates) {
      if (!header.words(other).equals(header.words(first))
          || (hasValues(other)
              && !table.sample().stream()
                  .allMatch(row -> row.cell(other).equals(row.cell(first))))) {
        throw tie(role.flag(), candidates);
      }
      table.requireTwins(first, other);
    }
    return first;
  }

  /** Those of some columns that pass a test, or all of them if none does. */
  public static int[] prefer(int[] columns, IntPredicate test) {
    int[] passing = columns.length < 2 ? columns : Arrays.stream(columns).filter(test).toArray();
    return passing.length > 0 ? passing : columns;
  }

  /** The one among some columns, where even a copy is a mistake. */
  public int only(Flag<String> flag, int... candidates) {
    if (candidates.length > 1) {
      throw tie(flag, candidates);
    }
    return candidates.length == 0 ? -1 : candidates[0];
  }

  private InputException tie(Flag<String> flag, int[] candidates) {
    return table.columnError(
        String.format(
            "the columns %s could each be the one meant; choose one with %s, by its name or number",
            list(candidates), flag));
  }

  public int named(String name, Flag<String> flag) {
    return only(flag, requireNamed(name, flag));
  }

  /** The column that a flag names, which is then in use; or -1 without the flag. */
  public int given(Flag<String> flag, @Nullable String name, String role) {
    return name == null ? -1 : table.use(named(name, flag), role);
  }

  private int[] requireNamed(String name, Flag<String> flag) {
    return header.require(table, name, flag);
  }

  /** Refuses to read a rate as a count, even if a flag names its column. */
  public void refuseRates(int... counts) {
    for (int column : counts) {
      if (header.count(column).isRate()) {
        throw table.columnError(
            "column "
                + table.column(column)
                + " is named as a percentage, a rate or an average, and a count is needed. Add a"
                + " column of counts and name that one, or rename this one if it does hold counts");
      }
    }
  }

  /** The columns that have no role so far. */
  public IntStream unused() {
    return IntStream.range(0, table.header().size())
        .filter(column -> !table.roles().containsKey(column));
  }

  public IntStream unused(IntPredicate suits) {
    return unused().filter(suits);
  }

  public boolean someValue(int column, Predicate<String> test) {
    return values(column).anyMatch(test);
  }

  public boolean everyValue(int column, Predicate<String> test) {
    return values(column).allMatch(test);
  }

  /** A column's cells in the first rows, without the empty ones. */
  public Stream<String> values(int column) {
    return table.sample().stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty());
  }

  public boolean hasValues(int column) {
    return values(column).findAny().isPresent();
  }

  public long distinct(int column) {
    return values(column).distinct().count();
  }

  /** How many of the first rows differ in some columns, empty cells included. */
  public long distinctRows(int... key) {
    return table.sample().stream().map(row -> row.key(key)).distinct().count();
  }

  /** Whether a column has values in the first rows, and half of them or more pass a test. */
  public boolean mostly(int column, Predicate<String> test) {
    List<String> cells = values(column).filter(cell -> !CellMeaning.isMissing(cell)).toList();
    return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
  }

  public boolean holdsNumbers(int column) {
    return mostly(column, CellMeaning::isNumber);
  }

  /** A flag with a column as its value, ready to be typed. */
  public String advice(Role role, int column) {
    return advice(role.flag(), column);
  }

  public String advice(Flag<?> flag, int column) {
    String name = column < table.header().size() ? table.header().get(column) : "";
    boolean plain =
        header.named(name).length == 1
            && Text.quote(name).equals("\"" + name + "\"")
            && name.chars().noneMatch(c -> "\"$`\\!,".indexOf(c) >= 0);
    return flag + " " + (plain && !name.isEmpty() ? Text.quote(name) : String.valueOf(column + 1));
  }

  /** The way to read an unused column whose cells are results in words, if there is one. */
  public Optional<String> adviceOnResults() {
    Predicate<String> isResult =
        cell ->
            CellMeaning.isSpeltOut(cell)
                || (!CellMeaning.of(cell).isResult() && Phrase.of(cell).meaning().isResult());
    return unused(column -> mostly(column, isResult))
        .mapToObj(
            column ->
                "Column "
                    + table.column(column)
                    + " holds results: give "
                    + advice(Role.RESULT, column))
        .findFirst();
  }

  /** The flags that read one of the targets in a column. */
  public String targetAdvice(int column) {
    return String.format(
        "%s and %s with one of %s",
        advice(Role.TARGET, column), Flag.TARGET, some(values(column).distinct().toList()));
  }

  /** The names of those that are there. */
  public String list(int... columns) {
    return Arrays.stream(columns)
        .filter(column -> column >= 0)
        .mapToObj(table::column)
        .collect(Collectors.joining(", "));
  }

  public static String some(Collection<String> values) {
    return values.stream().limit(VALUES_LISTED).map(Text::quote).collect(Collectors.joining(", "))
        + (values.size() > VALUES_LISTED ? ", ..." : "");
  }

  /** The columns in use, and some that are not, in case one of them was meant to be. */
  public String usage() {
    Comparator<Map.Entry<Integer, String>> order =
        Comparator.comparing(entry -> !List.of("result", "ct").contains(entry.getValue()));
    int[] others = unused().filter(column -> !table.header().get(column).isEmpty()).toArray();
    StringJoiner roles = new StringJoiner(", ");
    for (Map.Entry<Integer, String> role :
        table.roles().entrySet().stream().sorted(order).toList()) {
      roles.add(
          (role.getValue().equals("ct") ? "Ct" : role.getValue())
              + " "
              + table.column(role.getKey()));
    }
    String unread = list(Arrays.stream(others).limit(VALUES_LISTED).toArray());
    String end = others.length > VALUES_LISTED ? ", ...)" : ")";
    return roles + (others.length == 0 ? "" : " (not used: " + unread + end);
  }
}
