package dev.partita.solvers.internal.dp.lagrangian;

import java.util.Arrays;
import java.util.List;

/**
 * Whether the moves of the first few sizes of a list might complete a delta within the gap. There
 * are two tests. What the rows lack must be within the sizes' {@link ReachTable}s. And making up
 * for it costs at least the sizes' lowest reduced cost for each unit (Dembo and Hammer, 1980).
 */
final class CompletionBounds {
  private final RowRange weight;
  private final RowRange parts;
  private final RowRange sizes;

  /** A greatest sum is kept as the least of its negative. */
  private final ReachTable mostWeightInParts;

  private final ReachTable leastWeightOfParts;
  private final ReachTable mostWeightInSizes;
  private final ReachTable mostPartsInSizes;

  /** By the number of sizes: the lowest cost of raising and of lowering each row by one. */
  private final double[][] rates;

  CompletionBounds(Lagrangian relaxation, List<Lagrangian.Moves> list, double gap) {
    weight = relaxation.weight;
    parts = relaxation.parts;
    sizes = relaxation.sizes;
    mostWeightInParts =
        new ReachTable(list, delta -> -delta.weight(), Delta::parts, parts.greatest(gap));
    leastWeightOfParts =
        new ReachTable(list, Delta::weight, delta -> -delta.parts(), -parts.least(gap));
    mostWeightInSizes = new ReachTable(list, delta -> -delta.weight(), Delta::sizes, sizes.high());
    mostPartsInSizes = new ReachTable(list, delta -> -delta.parts(), Delta::sizes, sizes.high());
    rates = new double[list.size() + 1][6];
    Arrays.fill(rates[0], Double.POSITIVE_INFINITY);
    for (int i = 0; i < list.size(); i++) {
      rates[i + 1] = rates[i].clone();
      for (Lagrangian.Move move : list.get(i).all()) {
        lower(rates[i + 1], 0, move.delta().weight(), move.reducedCost());
        lower(rates[i + 1], 2, move.delta().parts(), move.reducedCost());
        lower(rates[i + 1], 4, move.delta().sizes(), move.reducedCost());
      }
    }
  }

  private static void lower(double[] rates, int row, long change, double cost) {
    if (change != 0) {
      int place = change > 0 ? row : row + 1;
      rates[place] = Math.min(rates[place], cost / (double) Math.abs(change));
    }
  }

  /** The steps that its tables took. */
  long steps() {
    return mostWeightInParts.steps
        + leastWeightOfParts.steps
        + mostWeightInSizes.steps
        + mostPartsInSizes.steps;
  }

  /** For the first so many sizes, the three rows of a delta, and what that leaves of the gap. */
  boolean isPossible(int count, long hasWeight, long hasParts, long hasSizes, double gap) {
    double[] rate = rates[count];
    if (weight.repairCost(hasWeight, rate[0], rate[1]) > gap
        || parts.repairCost(hasParts, rate[2], rate[3]) > gap
        || sizes.repairCost(hasSizes, rate[4], rate[5]) > gap) {
      return false;
    }
    long weightLacking = weight.least(gap) - hasWeight;
    long partsLacking = parts.least(gap) - hasParts;
    long sizesLeft = sizes.high() - hasSizes;
    return -mostWeightInParts.least(count, parts.greatest(gap) - hasParts) >= weightLacking
        && leastWeightOfParts.least(count, -partsLacking) <= weight.greatest(gap) - hasWeight
        && -mostWeightInSizes.least(count, sizesLeft) >= weightLacking
        && -mostPartsInSizes.least(count, sizesLeft) >= partsLacking;
  }

  /**
   * How far the weight that a delta lacks is from the middle of what the first so many sizes can
   * add, as a share of that range.
   */
  double offCentre(int count, Delta delta, double gap) {
    if (!isPossible(count, delta.weight(), delta.parts(), delta.sizes(), gap)) {
      return Double.POSITIVE_INFINITY;
    }
    double least = (double) leastWeightOfParts.least(count, delta.parts() - parts.least(gap));
    double most =
        (double)
            -Math.max(
                mostWeightInParts.least(count, parts.greatest(gap) - delta.parts()),
                mostWeightInSizes.least(count, sizes.high() - delta.sizes()));
    double middle = (double) delta.weight() + (least + most) / 2;
    double beyond =
        Math.max((double) weight.least(gap) - middle, middle - (double) weight.greatest(gap));
    return Math.max(0, beyond) / (most - least + 1);
  }
}
