package dev.partita.compare;

import dev.partita.compare.internal.family.Tables;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** Gives a generated problem several items of a size, or a least number of parts. */
final class RandomItems {
  /** About so many sizes are split, so that a problem of thousands of sizes stays within reach. */
  private static final int SPLIT_SIZES = 40;

  /** Sums must stay far from overflow, even if a cover takes only its largest size. */
  private static final double GREATEST_SUM = 2e18;

  /**
   * A cover's network spans the least parts times the largest size, and every backend must take a
   * small problem whole.
   */
  private static final int MOST_PARTS_OF_A_SMALL_COVER = 6;

  private static final int MOST_RANKS = 8;

  private RandomItems() {}

  /**
   * Splits the best size and some others into items whose costs are equal, close or far apart.
   * Their stock is a few parts or a share of the total. One problem in four has stock for every
   * item, as a 0/1 knapsack has. Half of the items have names, so that equal ones may be told apart
   * or not, and a third of the problems are ranked.
   */
  static IntegerPartitionProblem split(
      IntegerPartitionProblem problem, Set<Feature> offered, SplittableRandom random) {
    int[] sizes = problem.sizes();
    if (problem.scenarios().isPresent() || sizes.length == 0) {
      return problem;
    }
    int best = Tables.bestSize(problem);
    boolean scarce = random.nextInt(4) == 0;
    // The items' own stock becomes a limit on each size, which the new items share.
    Conditions given = Tables.withStockOfSizes(problem);
    List<Item> items = new ArrayList<>();
    for (int size : sizes) {
      Conditions.CountRange range = given.counts().get(size);
      boolean splits = size == best || random.nextInt(Math.max(2, sizes.length / SPLIT_SIZES)) == 0;
      int count = splits ? random.nextInt(2, 5) : 1;
      for (int i = 0; i < count; i++) {
        double cost = problem.cost(size);
        long least =
            i > 0
                    && size <= problem.total() / 4
                    && (range == null || scarce)
                    && random.nextInt(3 * sizes.length) == 0
                ? 1
                : 0;
        long most =
            scarce || i < count - 1
                ? least + stock(problem.total() / size, random)
                : Conditions.UNLIMITED;
        items.add(
            Item.of(size, i == 0 ? cost : dearer(cost, random))
                .withCount(least, most)
                .withName(random.nextBoolean() ? "item-" + items.size() : ""));
      }
    }
    if (random.nextInt(8) == 0) {
      items.add(
          Item.of(0, problem.cost(best) * random.nextInt(-1, 2)).withCount(random.nextInt(2), 2));
    }
    Collections.shuffle(items, new Random(random.nextLong()));
    Conditions conditions = scarce ? given.withCounts(Map.of()) : given;
    if (offered.contains(Feature.TOP) && random.nextInt(3) == 0) {
      conditions = conditions.withTop(random.nextInt(2, MOST_RANKS + 1));
    }
    return IntegerPartitionProblem.of(problem.total(), items).withConditions(conditions);
  }

  private static long stock(long fits, SplittableRandom random) {
    return random.nextBoolean() ? random.nextInt(1, 3) : random.nextLong(2 + fits / 2);
  }

  /** Whole costs stay whole. */
  static double dearer(double cost, SplittableRandom random) {
    double share = List.of(0.0, 1e-9, 0.01, 0.1, 1.0).get(random.nextInt(5)) * random.nextDouble();
    double more = share * (cost == 0 ? 50 : Math.abs(cost));
    return cost + (cost == Math.rint(cost) ? Math.ceil(more) : more);
  }

  /**
   * The least number is near the parts that the best size would make, near the most that fit, or
   * between. Half the time it is the greatest number too.
   */
  static IntegerPartitionProblem withLeastParts(
      IntegerPartitionProblem problem, SplittableRandom random) {
    int[] sizes = problem.sizes();
    if (sizes.length == 0) {
      return problem;
    }
    long free = problem.total() / Tables.bestSize(problem);
    long most = problem.total() / sizes[0];
    long drawn =
        switch (random.nextInt(4)) {
          case 0 -> free + random.nextInt(-1, 4);
          case 1 -> most + random.nextInt(-3, 2);
          case 2 -> random.nextLong(problem.total() / sizes[sizes.length - 1], free + 2);
          default -> random.nextLong(free, most + 1);
        };
    Conditions conditions = problem.conditions();
    boolean isSmallCover =
        conditions.sense() == Sense.AT_LEAST && problem.total() < Edges.LEAST_TOTAL;
    long least =
        Math.max(
            1,
            Math.min(
                isSmallCover ? Math.floorMod(drawn, MOST_PARTS_OF_A_SMALL_COVER + 1) : drawn,
                conditions.maxParts()));
    if (conditions.sense() == Sense.AT_LEAST
        && (double) least * sizes[sizes.length - 1] > GREATEST_SUM) {
      return problem;
    }
    return problem.withConditions(
        (random.nextBoolean() ? conditions.withMaxParts(least) : conditions).withMinParts(least));
  }
}
