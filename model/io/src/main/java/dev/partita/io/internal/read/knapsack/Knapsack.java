package dev.partita.io.internal.read.knapsack;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One instance of a knapsack file.
 *
 * @param line the line on which it starts
 * @param items each with its profit as its cost
 * @param optimum the best profit, if the file states it
 */
record Knapsack(
    Optional<String> name, long line, long capacity, List<Item> items, OptionalDouble optimum) {
  IntegerPartitionProblem problem() {
    return IntegerPartitionProblem.of(capacity, items)
        .withConditions(Conditions.none().withSense(Sense.AT_MOST).withMaximize(true));
  }
}
