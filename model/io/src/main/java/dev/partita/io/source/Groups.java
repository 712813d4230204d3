package dev.partita.io.source;

import dev.partita.analysis.internal.text.Text;
import dev.partita.history.GroupedHistory;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
    return IntStream.range(0, names.size())
        .filter(group -> names.get(group).equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the history has no group "
                        + Text.quote(name)
                        + "; it has "
                        + names.stream().map(Text::quote).collect(Collectors.joining(", "))));
  }
}
