package dev.partita.io.internal.read.costs;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.table.ItemBuffer;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.problem.PerGroup;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the column of groups, and stops where it would make other groups than a person sees in it.
 */
final class GroupCells {
  private static final Pattern MAY_MEAN_NONE = Pattern.compile("NA|N/A|n/a|[-\\u2013\\u2014]");
  private static final Pattern FULL_STOP = Pattern.compile("\\.$");

  private final Table table;
  private final int column;
  private final boolean areLabels;

  /**
   * Each group's name as it was first written, by its look in lower case and without a full stop.
   */
  private final Map<String, String> spellings = new HashMap<>();

  private final Set<String> required = new HashSet<>();
  private boolean repeatsAGroup;
  private boolean hasBlankBelowAGroup;

  GroupCells(Table table, int column, PerGroup rule) {
    this.table = table;
    this.column = column;
    areLabels = rule == PerGroup.ANY;
  }

  /** A row's group, or empty text. */
  String of(Row row, boolean hasLeastCount) {
    if (column < 0 || areLabels) {
      return "";
    }
    String group =
        row.numeric() == null ? Spreadsheet.unguarded(row.cell(column)) : row.cell(column);
    if (MAY_MEAN_NONE.matcher(group).matches()) {
      throw table.error(
          row,
          column,
          "may name a group, or stand for none; leave the cell empty for none, or give the group"
              + " another name");
    }
    hasBlankBelowAGroup |= group.isEmpty() && !spellings.isEmpty();
    String first =
        group.isEmpty()
            ? null
            : spellings.putIfAbsent(
                FULL_STOP.matcher(ItemBuffer.look(group).toLowerCase(Locale.ROOT)).replaceFirst(""),
                group);
    if (first != null && !first.equals(group)) {
      throw table.error(
          row,
          column,
          "differs from the group "
              + Text.quote(first)
              + " only in case, spaces or a full stop; write them alike if they are one group, or"
              + " further apart if not");
    }
    if (hasLeastCount && !group.isEmpty() && !required.add(group)) {
      throw table.error(
          row,
          column,
          "is a group of which two items have a least count, and only one can be used. A count that"
              + " may also be 0 is a minimum order");
    }
    repeatsAGroup |= first != null;
    return group;
  }

  /** Merged cells, and a name that is typed once above its rows, leave the later rows blank. */
  void check() {
    if (hasBlankBelowAGroup && !repeatsAGroup) {
      throw table.error(
          "column "
              + table.column(column)
              + " names each group on one row only, and is empty below it. An empty cell is in no"
              + " group, so write the group on each of its rows. If those rows are in none, list"
              + " them first");
    }
  }
}
