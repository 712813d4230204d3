package dev.partita.cli.internal.source;

import dev.partita.analysis.Model;
import dev.partita.cli.internal.table.InputException;
import dev.partita.history.GroupedHistory;
import dev.partita.history.History;
import dev.partita.problem.Conditions;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a file holds. */
public sealed interface Source {
  /**
   * A cost table or a knapsack.
   *
   * @param costs one function for each cost column
   * @param total the total if the user gives none
   */
  record Costs(
      int[] sizes,
      Map<String, IntToDoubleFunction> costs,
      Map<Integer, Conditions.CountRange> counts,
      long total)
      implements Source {}

  /** Batches, with their groups if a group column was named. */
  record Batches(History history, @Nullable Groups groups) implements Source {}

  /** A saved model, and the histogram that it was fitted to. */
  record Saved(Model model, History history) implements Source {}

  /** The groups' names, in the order of the history's columns. */
  record Groups(List<String> names, GroupedHistory history) {
    public int index(String name) {
      return IntStream.range(0, names.size())
          .filter(group -> names.get(group).equalsIgnoreCase(name.strip()))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "the history has no group "
                          + InputException.quote(name)
                          + "; it has "
                          + names.stream()
                              .map(InputException::quote)
                              .collect(Collectors.joining(", "))));
    }
  }
}
