package dev.partita.compare;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Turns a generated problem into a knapsack or a cover, to be minimised or maximised. */
final class RandomSenses {
  /** The referee lists every cover of a minimax under a limit on parts, so they must be few. */
  private static final int MOST_LISTED_SIZES = 12;

  private static final int SMALL_TOTAL = 40;

  private static final List<Sense> SENSES = List.of(Sense.values());

  static final Set<Feature> FEATURES = Set.of(Feature.AT_MOST, Feature.AT_LEAST, Feature.MAXIMIZE);

  private RandomSenses() {}

  static IntegerPartitionProblem apply(IntegerPartitionProblem problem, SplittableRandom random) {
    Sense sense = SENSES.get(random.nextInt(SENSES.size()));
    IntegerPartitionProblem shaped =
        switch (sense) {
          case EXACTLY -> problem;
          case AT_MOST -> knapsack(problem, random);
          case AT_LEAST -> cover(problem, random);
        };
    boolean maximize = sense == Sense.EXACTLY || random.nextBoolean();
    IntegerPartitionProblem signed =
        maximize
            ? RandomProblems.rebuilt(
                shaped,
                shaped.total(),
                shaped.sizes(),
                cost -> size -> 0 - cost.applyAsDouble(size))
            : shaped;
    return signed.withConditions(signed.conditions().withSense(sense).withMaximize(maximize));
  }

  /**
   * With no negative cost the best knapsack is empty, so each unit of size usually earns something.
   */
  private static IntegerPartitionProblem knapsack(
      IntegerPartitionProblem problem, SplittableRandom random) {
    double earning = random.nextInt(4) == 0 ? 0 : typicalRate(problem, random);
    return RandomProblems.rebuilt(
        problem,
        problem.total(),
        problem.sizes(),
        cost -> size -> cost.applyAsDouble(size) - earning * size);
  }

  /**
   * A lower total leaves some sizes above it. Only a size that has a limit may keep a negative
   * cost.
   */
  private static IntegerPartitionProblem cover(
      IntegerPartitionProblem problem, SplittableRandom random) {
    Conditions conditions = problem.conditions();
    boolean small = problem.total() <= SMALL_TOTAL;
    boolean limited = conditions.maxParts() != Conditions.UNLIMITED;
    int[] all = problem.sizes();
    int[] sizes =
        small && limited && problem.scenarios().isPresent()
            ? Arrays.copyOf(all, Math.min(all.length, MOST_LISTED_SIZES))
            : all;
    Set<Integer> endless = endless(problem);
    double charge = small ? 0 : typicalRate(problem, random) * random.nextInt(3);
    return RandomProblems.rebuilt(
        problem,
        small ? problem.total() - random.nextLong(1 + problem.total() / 2) : problem.total(),
        sizes,
        cost ->
            size -> {
              double charged = cost.applyAsDouble(size) + charge * size;
              return endless.contains(size) ? Math.abs(charged) : charged;
            });
  }

  /** The sizes that a cover could take more often than an int can count. */
  private static Set<Integer> endless(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    return problem.items().stream()
        .filter(item -> Math.min(item.maxCount(), conditions.maxParts()) > Integer.MAX_VALUE)
        .map(Item::size)
        .filter(
            size ->
                conditions.counts().getOrDefault(size, Conditions.CountRange.ANY).max()
                    > Integer.MAX_VALUE)
        .collect(Collectors.toSet());
  }

  /**
   * A power of two a little above some size's cost per unit, so that whole costs mostly stay whole.
   */
  private static double typicalRate(IntegerPartitionProblem problem, SplittableRandom random) {
    int[] sizes = problem.sizes();
    int size = sizes.length == 0 ? 0 : sizes[random.nextInt(sizes.length)];
    double rate = size == 0 ? 0 : Math.abs(problem.cost(size)) / size;
    return rate == 0 ? 1 : Math.scalb(2.0, Math.getExponent(rate));
  }
}
