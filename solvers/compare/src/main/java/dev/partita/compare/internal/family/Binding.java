package dev.partita.compare.internal.family;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * Conditions that change the answer. They are set from the costs per unit and not from a solve, so
 * that a better solver never changes an instance.
 */
public final class Binding {
  private static final int STOCKED_SIZES = 100;
  private static final int TOP = 10;
  private static final int SCENARIOS = 3;

  private Binding() {}

  public static IntegerPartitionProblem apply(
      IntegerPartitionProblem problem,
      Set<Feature> wanted,
      Supplier<IntToDoubleFunction> scenario,
      SplittableRandom random) {
    Conditions conditions = problem.conditions();
    IntegerPartitionProblem result = problem;
    for (Feature feature : wanted.stream().sorted().toList()) {
      conditions =
          switch (feature) {
            case MAX_PARTS -> conditions.withMaxParts(fewParts(problem, random));
            case COUNT_LIMITS ->
                conditions.counts().isEmpty()
                    ? conditions.withCounts(scarceStock(problem, random))
                    : conditions;
            case MAX_DISTINCT_SIZES ->
                conditions.withMaxDistinctSizes(wanted.contains(Feature.COUNT_LIMITS) ? 3 : 2);
            case FEWEST_PARTS -> conditions.withFewestParts(true);
            case TOP -> conditions.withTop(TOP);
            case ROBUST -> conditions;
          };
    }
    if (wanted.contains(Feature.ROBUST)) {
      Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>(Map.of("cost1", problem::cost));
      while (costs.size() < SCENARIOS) {
        costs.put("cost" + (costs.size() + 1), scenario.get());
      }
      result =
          withOneCostForEachSize(problem)
              .withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, costs));
    }
    return result.withConditions(conditions);
  }

  private static IntegerPartitionProblem withOneCostForEachSize(IntegerPartitionProblem problem) {
    return IntegerPartitionProblem.of(problem.total(), problem.sizes(), problem::cost);
  }

  /** Each cost moved by up to 5%. Whole costs stay whole. */
  public static IntToDoubleFunction perturbed(
      IntegerPartitionProblem problem, SplittableRandom random) {
    return IntegerPartitionProblem.of(
            problem.total(),
            problem.sizes(),
            size -> {
              double cost = problem.cost(size);
              double moved = cost * random.nextDouble(0.95, 1.05);
              return cost == Math.rint(cost) ? Math.rint(moved) : moved;
            })
        ::cost;
  }

  /** Half to four fifths of the parts that the best size would make, if larger sizes allow that. */
  private static long fewParts(IntegerPartitionProblem problem, SplittableRandom random) {
    int[] sizes = problem.sizes();
    double free = (double) problem.total() / Tables.bestSize(problem);
    double fewest = (double) problem.total() / sizes[sizes.length - 1];
    return 1 + (long) (fewest + Math.max(0, free - fewest) * random.nextDouble(0.5, 0.8));
  }

  /** Each of the best sizes can make a third to a half of the total. Size 1 is never short. */
  private static Map<Integer, Conditions.CountRange> scarceStock(
      IntegerPartitionProblem problem, SplittableRandom random) {
    List<Integer> best =
        Arrays.stream(problem.sizes())
            .filter(size -> size > 1)
            .boxed()
            .sorted(Comparator.comparingDouble(size -> problem.cost(size) / size))
            .limit(STOCKED_SIZES)
            .toList();
    Map<Integer, Conditions.CountRange> stock = new HashMap<>();
    for (int size : best) {
      double share = random.nextDouble(0.35, 0.5);
      stock.put(
          size, new Conditions.CountRange(0, (long) (share * (double) problem.total() / size)));
    }
    return stock;
  }
}
