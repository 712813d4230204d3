package dev.partita.compare;

import dev.partita.compare.internal.family.MultipleChoice;
import dev.partita.compare.internal.family.PriceBreaks;
import dev.partita.compare.internal.family.Tables;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Gives a generated problem groups, minimum orders and set-up costs, as far as some backend takes
 * them.
 */
final class RandomChoices {
  static final Set<Feature> FEATURES =
      Collections.unmodifiableSet(
          EnumSet.of(Feature.MIN_ORDER, Feature.SETUP_COST, Feature.GROUPS));

  /** The referee looks at each way to use the items, so it can take only few. */
  private static final int MOST_ITEMS_OF_A_SMALL_PROBLEM = 7;

  private static final int MOST_ITEMS = 14;

  /** Minimum orders must stay far from overflow together. */
  private static final long GREATEST_ORDER = 100_000_000_000_000_000L;

  private RandomChoices() {}

  /**
   * Keeps a few of the items, among them the best size, and repeats some as price breaks. Their
   * minimum orders are a few parts or a share of the total, and their set-up costs are from far
   * below one part's cost to a share of the whole. One large problem in five is a price list or a
   * multiple-choice knapsack in its place.
   */
  static IntegerPartitionProblem apply(
      IntegerPartitionProblem problem, Set<Feature> offered, SplittableRandom random) {
    boolean isSmall = problem.total() < Edges.LEAST_TOTAL;
    if (!isSmall
        && offered.containsAll(FEATURES)
        && offered.containsAll(RandomSenses.FEATURES)
        && random.nextInt(5) == 0) {
      return random.nextBoolean()
          ? PriceBreaks.draw(
              random.nextInt(4, 60), Edges.spread(100, 1_000_000_000, random), random)
          : List.of(MultipleChoice.values())
              .get(random.nextInt(5))
              .draw(random.nextInt(2, 12), random.nextInt(2, 12), 1_000, random);
    }
    if (problem.scenarios().isPresent() || problem.sizes().length == 0) {
      return problem;
    }
    List<Item> items =
        few(
            problem,
            random.nextInt(2, 1 + (isSmall ? MOST_ITEMS_OF_A_SMALL_PROBLEM : MOST_ITEMS)),
            random);
    int groups = offered.contains(Feature.GROUPS) ? random.nextInt(1 + items.size() / 2 + 1) : 0;
    double shareWithTerms = groups > 0 && random.nextInt(3) == 0 ? 0 : random.nextDouble(0.3, 1);
    Set<String> required = new HashSet<>();
    items.replaceAll(
        given -> {
          Item item = given;
          long fits =
              item.size() == 0 ? 3 : Math.min(problem.total(), GREATEST_ORDER) / item.size();
          long share = random.nextBoolean() ? random.nextInt(2, 5) : random.nextLong(2 + fits);
          if (offered.contains(Feature.MIN_ORDER) && random.nextDouble() < shareWithTerms) {
            item = item.withMinOrder(Math.min(share, item.maxCount()));
          }
          if (offered.contains(Feature.SETUP_COST) && random.nextDouble() < shareWithTerms) {
            double cost =
                (item.cost() == 0 || !item.isAllowed() ? 5 : Math.abs(item.cost()))
                    * random.nextDouble()
                    * List.of(1e-9, 0.1, 2.0, share / 10.0).get(random.nextInt(4));
            item =
                item.withSetupCost(item.cost() == Math.rint(item.cost()) ? Math.ceil(cost) : cost);
          }
          String group =
              groups == 0 || random.nextInt(5) == 0 ? "" : "group-" + random.nextInt(groups);
          return item.withGroup(item.minCount() == 0 || required.add(group) ? group : "");
        });
    Map<Integer, Conditions.CountRange> limits = new HashMap<>(problem.conditions().counts());
    limits
        .keySet()
        .removeIf(size -> items.stream().filter(item -> item.size() == size).count() != 1);
    PerGroup perGroup =
        groups == 0 ? PerGroup.AT_MOST_ONE : List.of(PerGroup.values()).get(random.nextInt(5) / 2);
    try {
      return IntegerPartitionProblem.of(problem.total(), items)
          .withConditions(problem.conditions().withCounts(limits).withPerGroup(perGroup));
    } catch (IllegalArgumentException e) {
      // Without the limits that were dropped, a cover can be unbounded.
      return problem;
    }
  }

  private static List<Item> few(
      IntegerPartitionProblem problem, int count, SplittableRandom random) {
    int best = Tables.bestSize(problem);
    List<Item> all = new ArrayList<>(problem.items().narrowedBy(problem.conditions()));
    Collections.shuffle(all, new Random(random.nextLong()));
    boolean keepsTheSmallest = random.nextBoolean();
    all.sort(
        Comparator.comparing(
            item ->
                item.size() != best && !(keepsTheSmallest && item.size() == problem.sizes()[0])));
    List<Item> items =
        new ArrayList<>(
            all.subList(0, Math.min(all.size(), count - random.nextInt(1 + count / 2))));
    while (items.size() < count) {
      Item same = items.get(random.nextInt(items.size()));
      double cost = same.isAllowed() ? RandomItems.dearer(same.cost(), random) : same.cost();
      items.add(
          random.nextInt(8) == 0
              ? Item.of(0, same.isAllowed() ? same.cost() * random.nextInt(-1, 2) : cost)
                  .withCount(0, random.nextInt(1, 4))
              : Item.of(
                      same.size(),
                      problem.conditions().maximize() && same.isAllowed()
                          ? same.cost() - (cost - same.cost())
                          : cost)
                  .withCount(0, same.maxCount()));
    }
    Collections.shuffle(items, new Random(random.nextLong()));
    return items;
  }

  /** The same problem with other costs, and with its set-up costs times a factor. */
  static IntegerPartitionProblem withCosts(
      IntegerPartitionProblem problem, ToDoubleFunction<Item> cost, double factor) {
    ItemList items = problem.items();
    return problem.withItems(
        items.withCosts(i -> cost.applyAsDouble(items.get(i))).stream()
            .map(item -> item.withSetupCost(factor * item.setupCost()))
            .toList());
  }
}
