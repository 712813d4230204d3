package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Sense;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.instance.Instances;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * The limits that several items of a size share, as rows. Giving such a limit to the best items
 * would keep only the optimum of the problem's own costs, and a user's model may have others.
 */
final class SharedLimits {
  /** The problem without those limits, though no one item may pass its size's. */
  final IntegerPartitionProblem others;

  private final SortedMap<Integer, Conditions.CountRange> limits = new TreeMap<>();

  /**
   * Throws an infeasible {@link UnsolvedException} where there is a simple reason. A problem with
   * choices has no such limits.
   */
  SharedLimits(IntegerPartitionProblem problem) {
    if (!problem.hasChoices()) {
      Instances.of(problem);
    }
    Map<Integer, Conditions.CountRange> rest = new HashMap<>(problem.conditions().counts());
    ItemList items = problem.items();
    int last = 0;
    for (int index : items.bySize(false)) {
      int size = items.sizeAt(index);
      if (size == last && rest.containsKey(size)) {
        limits.put(size, rest.remove(size));
      }
      last = size;
    }
    IntFunction<Conditions.CountRange> capped =
        i -> {
          long most = limits.getOrDefault(items.sizeAt(i), Conditions.CountRange.ANY).max();
          return new Conditions.CountRange(
              items.minCountAt(i), Math.min(items.maxCountAt(i), most));
        };
    others =
        limits.isEmpty()
            ? problem
            : problem
                .withItems(items.withCounts(capped))
                .withConditions(problem.conditions().withCounts(rest));
  }

  /** Whether the problem has any. */
  boolean exist() {
    return !limits.isEmpty();
  }

  /** Adds the rows {@code least_H} and {@code most_H}. */
  void addRows(LinearProgram program, CountVariables counts) {
    limits.forEach(
        (size, range) -> {
          LinearProgram.Column count = Objects.requireNonNull(counts.bySize.get(size));
          if (range.min() > 0) {
            program.row("least_" + size, Sense.AT_MOST, (double) -range.min()).add(count, -1);
          }
          if (range.max() != Conditions.UNLIMITED) {
            program.row("most_" + size, Sense.AT_MOST, (double) range.max()).add(count, 1);
          }
        });
  }
}
