package dev.partita.io.internal.read.costs;

import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.problem.PerGroup;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The columns of a cost table. A name is trusted only if no other column speaks against it.
 *
 * @param min the least counts, or -1
 * @param max the greatest counts, or -1
 * @param order the minimum orders, or -1
 * @param setup the set-up costs, or -1
 * @param group the groups, or -1
 * @param name the items' names, or -1
 * @param costs one column, or one for each scenario
 */
public record CostColumns(
    int size, int min, int max, int order, int setup, int group, int name, int[] costs) {

  /** The headers of a column of names, best first. */
  private static final List<String> NAMES =
      List.of(
          "name",
          "itemname",
          "productname",
          "item",
          "sku",
          "product",
          "article",
          "label",
          "id",
          "itemid",
          "productid",
          "partnumber",
          "code");

  /** What a cost may be "per" and still be the cost of a whole part. */
  private static final Set<String> WHOLE_PARTS =
      Names.words("part pack package packet lot pool group batch box case carton bag bundle");

  /** These are whole parts only where a size is a length or a weight, and not a number of them. */
  private static final Set<String> PIECES = Set.of("item", "piece", "each");

  private static final Set<String> MEASURES = Set.of("length", "weight", "width");

  static CostColumns of(Columns columns) {
    int size = find(columns, columns.header.has(Role.SIZE) ? Role.SIZE : Role.WEIGHT);
    int min = find(columns, Role.MIN_COUNT);
    int max = find(columns, Role.MAX_COUNT);
    int order = findCounted(columns, Role.MIN_ORDER);
    int setup = findCounted(columns, Role.SETUP_COST);
    int group = findGroup(columns);
    String named = columns.options.named(ColumnRole.COST);
    int[] costs =
        named != null
            ? new int[] {columns.named(named, Role.COST.flag())}
            : findCosts(columns, size);
    Arrays.stream(costs)
        .forEach(
            column ->
                columns.table.use(
                    column, columns.options.get(Flag.MAXIMIZE, false) ? "value" : "cost"));
    int name = columns.table.use(findName(columns), "name");
    if (min >= 0 && isMinimumOrder(columns, min)) {
      throw columns.table.columnError(
          String.format(
              "column %s is a minimum order, which lets a count be 0, and a least count does not."
                  + " Give %s, or rename the column if every answer must have so many",
              columns.table.column(min), columns.advice(Role.MIN_ORDER, min)));
    }
    return new CostColumns(size, min, max, order, setup, group, name, costs);
  }

  /** The columns that hold numbers. */
  IntStream numbers() {
    return IntStream.concat(Arrays.stream(costs), IntStream.of(size, min, max, order, setup))
        .filter(column -> column >= 0)
        .distinct();
  }

  static boolean isMinimumOrder(Columns columns, int column) {
    return column < columns.table.header().size()
        && String.join("", allWords(columns.table.header().get(column)))
            .matches(".*(min(imum)?(order|purchase)|ordermin|moq).*");
  }

  /**
   * A minimum order counts parts, and a set-up cost is paid once for an item. So their names must
   * not say otherwise in brackets.
   */
  private static int findCounted(Columns columns, Role role) {
    int column = find(columns, role);
    if (column < 0 || columns.isNamed(role)) {
      return column;
    }
    String title = columns.table.header().get(column);
    boolean saysOtherwise =
        role == Role.SETUP_COST
            ? !per(title).isEmpty()
            : title.matches(".*\\p{Sc}.*")
                || allWords(title).stream()
                    .skip(Role.words(title).size())
                    .map(word -> word.replaceFirst("e?s$", ""))
                    .anyMatch(
                        word -> WHOLE_PARTS.stream().noneMatch(part -> part.startsWith(word)));
    if (saysOtherwise) {
      throw columns.table.columnError(
          String.format(
              "%s, and the name of column %s may say otherwise. If it is that, give %s; if not,"
                  + " convert it first",
              role == Role.SETUP_COST
                  ? "a set-up cost is paid once for each row that is used"
                  : "a minimum order is a number of the row's own packs",
              columns.table.column(column),
              columns.advice(role, column)));
    }
    return column;
  }

  /** A column of groups may be only a label, so the user must say what it means. */
  private static int findGroup(Columns columns) {
    String named = columns.options.get(Flag.GROUP_COLUMN);
    int column =
        named == null
            ? columns.only(
                Flag.GROUP_COLUMN,
                columns
                    .unused(
                        own ->
                            columns.header.words(own).equals(List.of("group"))
                                && columns.hasValues(own))
                    .toArray())
            : named.equalsIgnoreCase("none") ? -1 : columns.named(named, Flag.GROUP_COLUMN);
    PerGroup rule = columns.options.get(Flag.PER_GROUP);
    if (column >= 0 && rule == null) {
      throw columns.table.columnError(
          String.format(
              "column %s puts the items in groups. Say how many of a group may be used: %s"
                  + " at-most-one, as with price breaks; %2$s exactly-one; or %2$s any, if they are"
                  + " only labels",
              columns.table.column(column), Flag.PER_GROUP));
    }
    if (column < 0 && rule != null && rule != PerGroup.ANY) {
      throw columns.table.columnError(
          Flag.PER_GROUP + " needs a column of groups; name it with " + Flag.GROUP_COLUMN);
    }
    return columns.table.use(column, "group");
  }

  private static int findName(Columns columns) {
    String named = columns.options.get(Flag.NAME_COLUMN);
    if (named != null) {
      return named.equalsIgnoreCase("none") ? -1 : columns.named(named, Flag.NAME_COLUMN);
    }
    return NAMES.stream()
        .flatMapToInt(
            name ->
                columns.unused(
                    column -> String.join("", columns.header.words(column)).equals(name)))
        .findFirst()
        .orElse(-1);
  }

  private static int find(Columns columns, Role role) {
    return columns.use(role, columns.only(role.flag(), columns.candidates(role, any -> true)));
  }

  private static int[] findCosts(Columns columns, int size) {
    Header header = columns.header;
    Table table = columns.table;
    if (!header.has(Role.COST) && !header.has(Role.VALUE)) {
      throw table.columnError(adviceWithoutCosts(columns, size));
    }
    Role role =
        columns.options.get(Flag.MAXIMIZE, false) && header.has(Role.VALUE)
            ? Role.VALUE
            : Role.COST;
    if (!header.has(role)) {
      throw table.columnError(
          String.format(
              "the column %s holds values and not costs; give %s for their greatest sum, or name it"
                  + " with %s for their least",
              table.column(header.best(Role.VALUE, header.all(Role.VALUE))[0]),
              Flag.MAXIMIZE,
              ColumnRole.COST.flag()));
    }
    int[] all = Columns.prefer(header.all(role), column -> holdsAmounts(columns, column));
    int[] whole =
        Arrays.stream(all)
            .filter(column -> !isPerUnit(table.header().get(column), table.header().get(size)))
            .toArray();
    int[] scenarios =
        Arrays.stream(whole)
            .filter(
                column ->
                    role == Role.VALUE
                        || header.words(column).stream().anyMatch(word -> word.startsWith("cost")))
            .toArray();
    int[] costs = scenarios.length > 0 ? scenarios : header.best(role, whole);
    if (costs.length == 0) {
      throw table.columnError(
          String.format(
              "a cost is for a whole part, and column %s may be for one unit of it. If so, add a"
                  + " column of that times the size; if it is for a whole part, give %s",
              table.column(all[0]), columns.advice(Role.COST, all[0])));
    }
    // A "shipping cost" is not the cost if a "price" stands beside it.
    if (costs.length == 1 && !header.isExactly(costs[0], role)) {
      int[] rivals =
          Arrays.stream(all)
              .filter(
                  column ->
                      !isWholePartCost(columns, costs[0])
                          || Arrays.binarySearch(whole, column) >= 0)
              .toArray();
      if (rivals.length > 1) {
        throw table.columnError(
            String.format(
                "the columns %s could each be the cost. If they are all paid for each part, put"
                    + " their sum in one column; name a charge that is paid once with %s."
                    + " Otherwise name the cost with %s, and those that have no part in the problem"
                    + " with %s",
                columns.list(rivals),
                Role.SETUP_COST.flag(),
                Role.COST.flag(),
                Flag.IGNORE_COLUMNS));
      }
    }
    return costs;
  }

  /** What to do with a table that has sizes and no costs. */
  public static String adviceWithoutCosts(Columns columns, int size) {
    return String.format(
        "no column holds costs; name one with %s. To reach a total with the least excess, and then"
            + " with the fewest parts, make each size its own cost: %s %s --at-least"
            + " --fewest-parts",
        ColumnRole.COST.flag(), columns.advice(Role.SIZE, size), columns.advice(Role.COST, size));
  }

  /** A name's words with those in brackets, and with "per" for a slash, as in "price ($/kg)". */
  private static List<String> allWords(String name) {
    return Role.words(name.replace("/", " per ").replaceAll("[(\\[\\])]", " "));
  }

  private static boolean isWholePartCost(Columns columns, int column) {
    return allWords(columns.table.header().get(column)).stream().anyMatch(WHOLE_PARTS::contains);
  }

  static boolean namesAUnitPrice(Columns columns, int column) {
    return (columns.header.suggests(column, Role.COST)
            || columns.header.suggests(column, Role.VALUE))
        && !per(columns.table.header().get(column)).isEmpty();
  }

  /** What an amount is for by its name, as "kg" in "price per kg"; or empty text. */
  private static String per(String name) {
    List<String> words = allWords(name);
    int per = words.indexOf("per");
    return per >= 0 && per < words.size() - 1
        ? words.get(per + 1)
        : words.contains("unit") ? "unit" : words.contains("each") ? "each" : "";
  }

  /**
   * Whether a cost's name says that it is for one unit of a part. "Unit value" beside "unit weight"
   * does not, since both are for the same thing.
   */
  static boolean isPerUnit(String cost, String size) {
    String unit = per(cost);
    return !unit.isEmpty()
        && !WHOLE_PARTS.contains(unit)
        && !unit.equals(per(size))
        && !(PIECES.contains(unit)
            && Role.words(size).stream()
                .anyMatch(word -> MEASURES.contains(word) || word.equals(unit)));
  }

  private static boolean holdsAmounts(Columns columns, int column) {
    return columns.mostly(column, cell -> SharedUnits.isAmount(cell) || CostRows.isInfinite(cell));
  }
}
