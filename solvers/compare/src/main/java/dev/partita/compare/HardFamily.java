package dev.partita.compare;

import dev.partita.compare.internal.family.Binding;
import dev.partita.compare.internal.family.Coins;
import dev.partita.compare.internal.family.Curves;
import dev.partita.compare.internal.family.CuttingStock;
import dev.partita.compare.internal.family.Family;
import dev.partita.compare.internal.family.Knapsacks;
import dev.partita.compare.internal.family.PisingerClasses;
import dev.partita.internal.EnumNames;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Seeded generators of problems on which backends differ, at any scale. The same arguments always
 * give the same problem. Later releases may add constants.
 *
 * <p>The scale is the number of sizes, unless a constant says otherwise. In a knapsack the cost is
 * minus the profit, and a free size 1 is the slack. The unbounded classes follow Poirriez, Yanev
 * and Andonov (2009) and Becker and Buriol (2019), and the bounded ones Pisinger (2000). Those
 * named after Pisinger are his 0/1 classes (2005), in which several items may have one weight.
 */
@SuppressWarnings("exports")
public enum HardFamily implements Family {
  /** Weights in a row, with profits 5 above or 5 below them. */
  UNBOUNDED_STRONGLY_CORRELATED,
  /** Profits equal to the weights. */
  UNBOUNDED_SUBSET_SUM,
  /** Profit per unit rises with the weight, so that no set of items can replace another item. */
  NO_COLLECTIVE_DOMINANCE,
  /** A capacity so small that the best item need not be used. */
  POSTPONED_PERIODICITY,
  /** Profits between what copies of the lightest item bring, and that plus the weight left over. */
  SAW,
  /** Profits on the bottom right quadrant of an ellipse. */
  BREQ,
  /** Random weights and profits, paired in ascending order. */
  REALISTIC_RANDOM,
  /** Stock of 5 to 10, half of which fits, with profits unrelated to the weights. */
  BOUNDED_UNCORRELATED,
  /** That stock, with profits near the weights. */
  BOUNDED_WEAKLY_CORRELATED,
  /** That stock, with profits a constant above the weights. */
  BOUNDED_STRONGLY_CORRELATED,
  /** That stock, with profits equal to the weights. */
  BOUNDED_SUBSET_SUM,
  /**
   * The fewest of 3 to 6 coins, for a total at or just above the greatest that they cannot make.
   * The coins are from the scale to twice that.
   */
  FROBENIUS,
  /**
   * Such a total, for sizes that are each near a multiple of the scale. Aardal and Lenstra (2004)
   * show that these defeat branch and bound.
   */
  AARDAL_LENSTRA,
  /** A fixed charge plus a power above 1, on a range of sizes. */
  CONVEX_RANGE,
  /** A power below 1, on a range of sizes. */
  CONCAVE_RANGE,
  /** The duals at some round of a simulated cutting-stock run. The scale is the roll's width. */
  PRICING,
  /** The same, with no more of a width than its demand. */
  BOUNDED_PRICING,
  /** Dorfman costs for every pool size. The scale is the total. */
  POOLING,
  /** Whole, uneven prices of lots, for a total that grows as the fourth power of the scale. */
  PRICE_LIST,
  /** Profits unrelated to the weights. */
  PISINGER_UNCORRELATED,
  /** Profits within a tenth of the range of the weights. */
  PISINGER_WEAKLY_CORRELATED,
  /** Profits a constant above the weights. */
  PISINGER_STRONGLY_CORRELATED,
  /** Profits a constant below the weights. */
  PISINGER_INVERSE_STRONGLY_CORRELATED,
  /** Profits nearly a constant above the weights. */
  PISINGER_ALMOST_STRONGLY_CORRELATED,
  /** Profits equal to the weights. */
  PISINGER_SUBSET_SUM,
  /** Weights within a thousandth of each other, and unrelated profits. */
  PISINGER_SIMILAR_WEIGHTS,
  /** Multiples of two uncorrelated items. */
  PISINGER_UNCORRELATED_SPANNER,
  /** Multiples of two weakly correlated items. */
  PISINGER_WEAKLY_CORRELATED_SPANNER,
  /** Multiples of two strongly correlated items. */
  PISINGER_STRONGLY_CORRELATED_SPANNER,
  /** Profits a constant above the weights, and a greater one where 6 divides the weight. */
  PISINGER_MULTIPLE_STRONGLY_CORRELATED,
  /** Profits that are the weights rounded up to a multiple of 3. */
  PISINGER_PROFIT_CEILING,
  /** Profits on an ellipse. */
  PISINGER_CIRCLE;

  private static final int LEAST_SCALE = 4;
  private static final int MAX_SCALE = 1_000_000;

  /**
   * One problem.
   *
   * @throws IllegalArgumentException unless the scale is from 4 to 1,000,000
   */
  @Override
  public IntegerPartitionProblem generate(int scale, long seed) {
    return generate(scale, Set.of(), seed);
  }

  /**
   * That problem with more conditions, set to bind: too little stock of the best sizes, fewer parts
   * than the best size would make, two or three distinct sizes, the top 10, or the least regret
   * over three scenarios. A family that has stock keeps its own. With scenarios, all the items of
   * one weight have the profit of the best.
   *
   * @throws IllegalArgumentException unless the scale is from 4 to 1,000,000
   */
  public IntegerPartitionProblem generate(int scale, Set<Feature> conditions, long seed) {
    if (scale < LEAST_SCALE || scale > MAX_SCALE) {
      throw new IllegalArgumentException(
          "the scale is " + scale + "; it must be from " + LEAST_SCALE + " to " + MAX_SCALE);
    }
    SplittableRandom random = new SplittableRandom(31 * (31 * seed + name().hashCode()) + scale);
    IntegerPartitionProblem problem = draw(scale, random);
    return Binding.apply(
        problem,
        conditions,
        () -> this == POOLING ? draw(scale, random)::cost : Binding.perturbed(problem, random),
        random);
  }

  private IntegerPartitionProblem draw(int scale, SplittableRandom random) {
    Knapsacks knapsacks = new Knapsacks(scale, random);
    return switch (this) {
      case UNBOUNDED_STRONGLY_CORRELATED -> knapsacks.stronglyCorrelated();
      case UNBOUNDED_SUBSET_SUM -> knapsacks.subsetSum();
      case NO_COLLECTIVE_DOMINANCE -> knapsacks.noCollectiveDominance();
      case POSTPONED_PERIODICITY -> knapsacks.postponedPeriodicity();
      case SAW -> knapsacks.saw();
      case BREQ -> knapsacks.breq();
      case REALISTIC_RANDOM -> knapsacks.realisticRandom();
      case BOUNDED_UNCORRELATED -> knapsacks.bounded((w, range) -> random.nextLong(1, range + 1));
      case BOUNDED_WEAKLY_CORRELATED ->
          knapsacks.bounded(
              (w, range) -> Math.max(1, w + random.nextLong(-range / 10, range / 10 + 1)));
      case BOUNDED_STRONGLY_CORRELATED -> knapsacks.bounded((w, range) -> w + range / 10);
      case BOUNDED_SUBSET_SUM -> knapsacks.bounded((w, range) -> w);
      case FROBENIUS -> Coins.frobenius(scale, random);
      case AARDAL_LENSTRA -> Coins.aardalLenstra(scale, random);
      case CONVEX_RANGE -> Curves.convex(scale, random);
      case CONCAVE_RANGE -> Curves.concave(scale, random);
      case PRICING -> new CuttingStock(scale, random).pricing();
      case BOUNDED_PRICING -> new CuttingStock(scale, random).boundedPricing();
      case POOLING -> Curves.pooling(scale, random);
      case PRICE_LIST -> Curves.priceList(scale, random);
      case PISINGER_UNCORRELATED -> PisingerClasses.draw(1, scale, random);
      case PISINGER_WEAKLY_CORRELATED -> PisingerClasses.draw(2, scale, random);
      case PISINGER_STRONGLY_CORRELATED -> PisingerClasses.draw(3, scale, random);
      case PISINGER_INVERSE_STRONGLY_CORRELATED -> PisingerClasses.draw(4, scale, random);
      case PISINGER_ALMOST_STRONGLY_CORRELATED -> PisingerClasses.draw(5, scale, random);
      case PISINGER_SUBSET_SUM -> PisingerClasses.draw(6, scale, random);
      case PISINGER_SIMILAR_WEIGHTS -> PisingerClasses.draw(9, scale, random);
      case PISINGER_UNCORRELATED_SPANNER -> PisingerClasses.draw(11, scale, random);
      case PISINGER_WEAKLY_CORRELATED_SPANNER -> PisingerClasses.draw(12, scale, random);
      case PISINGER_STRONGLY_CORRELATED_SPANNER -> PisingerClasses.draw(13, scale, random);
      case PISINGER_MULTIPLE_STRONGLY_CORRELATED -> PisingerClasses.draw(14, scale, random);
      case PISINGER_PROFIT_CEILING -> PisingerClasses.draw(15, scale, random);
      case PISINGER_CIRCLE -> PisingerClasses.draw(16, scale, random);
    };
  }

  /** The name used in output, such as {@code realistic-random}. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
