package dev.partita.compare;

import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.Scenarios;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/** Small problems with random conditions, all within reach of enumeration. */
final class RandomProblems {
  private static final int MAX_TOTAL = 36;
  private static final int MAX_TOTAL_WITH_CONDITIONS = 20;

  private RandomProblems() {}

  static IntegerPartitionProblem draw(
      InstanceFamily family, Set<Feature> features, SplittableRandom random) {
    if (features.isEmpty() || random.nextBoolean()) {
      return family.generate(1 + random.nextInt(MAX_TOTAL), random.nextLong());
    }
    int total = 2 + random.nextInt(MAX_TOTAL_WITH_CONDITIONS - 1);
    IntegerPartitionProblem problem = family.generate(total, random.nextLong());
    List<Feature> offered = features.stream().sorted().toList();
    Feature certain = offered.get(random.nextInt(offered.size()));
    for (Feature feature : offered) {
      if (feature == certain || random.nextInt(4) == 0) {
        problem = with(feature, problem, family, random);
      }
    }
    return problem;
  }

  private static IntegerPartitionProblem with(
      Feature feature,
      IntegerPartitionProblem problem,
      InstanceFamily family,
      SplittableRandom random) {
    Conditions conditions = problem.conditions();
    int total = (int) problem.total();
    return switch (feature) {
      case MAX_PARTS ->
          problem.withConditions(conditions.withMaxParts(1 + random.nextInt(1 + total / 3)));
      case MAX_DISTINCT_SIZES ->
          problem.withConditions(conditions.withMaxDistinctSizes(1 + random.nextInt(3)));
      case FEWEST_PARTS -> problem.withConditions(conditions.withFewestParts(true));
      case TOP -> problem.withConditions(conditions.withTop(2 + random.nextInt(5)));
      case COUNT_LIMITS -> problem.withConditions(conditions.withCounts(counts(problem, random)));
      case ROBUST -> {
        Map<String, IntToDoubleFunction> costs =
            new LinkedHashMap<>(Map.of("cost1", problem::cost));
        for (int more = 1 + random.nextInt(3); more > 0; more--) {
          IntegerPartitionProblem other = family.generate(total, random.nextLong());
          costs.put(
              "cost" + (costs.size() + 1),
              size -> Double.isFinite(other.cost(size)) ? other.cost(size) : problem.cost(size));
        }
        yield problem.withScenarios(
            Scenarios.of(
                random.nextBoolean() ? Scenarios.Criterion.WORST : Scenarios.Criterion.REGRET,
                costs));
      }
      default -> throw new IllegalArgumentException(feature + " is drawn elsewhere");
    };
  }

  private static Map<Integer, Conditions.CountRange> counts(
      IntegerPartitionProblem problem, SplittableRandom random) {
    Map<Integer, Conditions.CountRange> counts = new HashMap<>();
    for (int size : problem.sizes()) {
      int least = size <= problem.total() / 3 && random.nextInt(6) == 0 ? 1 + random.nextInt(2) : 0;
      counts.put(
          size,
          new Conditions.CountRange(
              least, random.nextBoolean() ? least + random.nextInt(4) : Conditions.UNLIMITED));
    }
    return counts;
  }

  /** A problem with the same conditions and scenarios over other sizes and changed costs. */
  static IntegerPartitionProblem rebuilt(
      IntegerPartitionProblem problem,
      long total,
      int[] sizes,
      UnaryOperator<IntToDoubleFunction> change) {
    Map<Integer, Conditions.CountRange> counts = new HashMap<>(problem.conditions().counts());
    counts.keySet().removeIf(size -> Arrays.binarySearch(sizes, size) < 0);
    List<Item> items =
        problem.items().stream()
            .filter(item -> item.size() == 0 || Arrays.binarySearch(sizes, item.size()) >= 0)
            .toList();
    ItemList kept = IntegerPartitionProblem.of(total, items).items();
    IntegerPartitionProblem plain =
        IntegerPartitionProblem.of(
                total,
                kept.withCosts(
                    i -> change.apply(size -> kept.costAt(i)).applyAsDouble(kept.sizeAt(i))))
            .withConditions(problem.conditions().withCounts(counts));
    return problem
        .scenarios()
        .map(
            scenarios -> {
              Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>();
              scenarios
                  .names()
                  .forEach(name -> costs.put(name, change.apply(scenarios.costs(name))));
              return plain.withScenarios(Scenarios.of(scenarios.criterion(), costs));
            })
        .orElse(plain);
  }
}
