package dev.partita.compare.internal.family;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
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
  /** The conditions that a generator can be asked for. */
  public static final Set<Feature> CONDITIONS =
      Collections.unmodifiableSet(EnumSet.range(Feature.MAX_PARTS, Feature.ROBUST));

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

    for (Feature feature : wanted.stream().sorted().toList()) {
      conditions =
          switch (feature) {
            case MAX_PARTS -> conditions.withMaxParts(fewParts(problem, random));
            case COUNT_LIMITS ->
                Feature.COUNT_LIMITS.isNeededBy(problem)
                    ? conditions
                    : conditions.withCounts(scarceStock(problem, random));
            case MAX_DISTINCT_SIZES ->
                conditions.withMaxDistinctSizes(wanted.contains(Feature.COUNT_LIMITS) ? 3 : 2);
            case FEWEST_PARTS -> conditions.withFewestParts(true);
            case TOP -> conditions.withTop(TOP);
            case ROBUST -> conditions;
            default ->
                throw new IllegalArgumentException(
                    "a family cannot be given " + feature + "; choose from " + CONDITIONS);
          };
    }
    IntegerPartitionProblem result = problem.withConditions(conditions);
    if (wanted.contains(Feature.ROBUST)) {
      Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>(Map.of("cost1", problem::cost));
      while (costs.size() < SCENARIOS) {
        costs.put("cost" + (costs.size() + 1), scenario.get());
      }
      result =
          IntegerPartitionProblem.of(problem.total(), problem.sizes(), problem::cost)
              .withConditions(Tables.withStockOfSizes(result))
              .withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, costs));
    }
    // The items own the stock, so that other conditions do not lose it.
    return result
        .withItems(result.items().narrowedBy(result.conditions()))
        .withConditions(conditions.withCounts(Map.of()));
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
