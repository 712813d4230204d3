package dev.partita.benchmarks;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A problem as a caller holds it before Partita has seen it: in plain arrays, in no order. */
final class Input {
  final long total;
  final int[] sizes;
  final double[] costs;
  final long[] stock;
  final Conditions conditions;

  /** The published optimum, or NaN. */
  final double optimum;

  /** Empty unless the items have terms that the arrays cannot hold. */
  final List<Item> items;

  Input(IntegerPartitionProblem problem, double optimum) {
    List<Item> all = new ArrayList<>(problem.items());
    // A generator may give the sizes in ascending order, which would spare a sort.
    if (!problem.hasChoices() && problem.conditions().maximize() && Double.isNaN(optimum)) {
      Collections.shuffle(all, new Random(problem.total()));
    }
    total = problem.total();
    sizes = all.stream().mapToInt(Item::size).toArray();
    costs = all.stream().mapToDouble(Item::cost).toArray();
    stock = all.stream().mapToLong(Item::maxCount).toArray();
    conditions = problem.conditions();
    items = problem.hasChoices() || problem.items().hasLeastCounts() ? all : List.of();
    this.optimum = optimum;
  }

  IntegerPartitionProblem problem() {
    return items.isEmpty()
        ? IntegerPartitionProblem.of(total, sizes, costs, stock, conditions)
        : IntegerPartitionProblem.of(total, items).withConditions(conditions);
  }
}
