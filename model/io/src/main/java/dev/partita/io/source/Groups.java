package dev.partita.io.source;

import dev.partita.analysis.internal.Text;
import dev.partita.history.GroupedHistory;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A history by groups.
 *
 * @param names the groups' names, in the order of the history's columns
 * @param history each batch's specimens and positives in each group
 */
public record Groups(List<String> names, GroupedHistory history) {
  /** Copies the names. */
  public Groups {
    names = List.copyOf(names);
  }

  /**
   * The place of a group's name, whatever its case.
   *
   * @throws InputException if there is no such group
   */
  public int index(String name) {
    for (int group = 0; group < names.size(); group++) {
      if (names.get(group).equalsIgnoreCase(name.strip())) {
        return group;
      }
    }
    String known = names.stream().map(Text::quote).collect(Collectors.joining(", "));
    throw new InputException("the history has no group " + Text.quote(name) + "; it has " + known);
  }
}
