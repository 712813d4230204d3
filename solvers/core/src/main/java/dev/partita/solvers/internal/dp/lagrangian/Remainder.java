package dev.partita.solvers.internal.dp.lagrangian;

import java.util.Arrays;
import java.util.List;

/**
 * Whether the moves of the first few sizes of a list might complete a shift within the gap. There
 * are two tests. What the rows lack must be within the sizes' {@link Envelope}s. And making up for
 * it costs at least the sizes' lowest reduced cost for each unit (Dembo and Hammer, 1980).
 */
final class Remainder {
  private final RowRange weight;
  private final RowRange parts;
  private final RowRange sizes;

  /** A greatest sum is kept as the least of its negative. */
  private final Envelope mostWeightInParts;

  private final Envelope leastWeightOfParts;
  private final Envelope mostWeightInSizes;
  private final Envelope mostPartsInSizes;

  /** By the number of sizes: the lowest cost of raising and of lowering each row by one. */
  private final double[][] rates;

  Remainder(Lagrangian relaxation, List<Lagrangian.Moves> list, double gap) {
    weight = relaxation.weight;
    parts = relaxation.parts;
    sizes = relaxation.sizes;
    mostWeightInParts =
        new Envelope(list, shift -> -shift.weight(), Shift::parts, parts.greatest(gap));
    leastWeightOfParts =
        new Envelope(list, Shift::weight, shift -> -shift.parts(), -parts.least(gap));
    mostWeightInSizes = new Envelope(list, shift -> -shift.weight(), Shift::sizes, sizes.high());
    mostPartsInSizes = new Envelope(list, shift -> -shift.parts(), Shift::sizes, sizes.high());
    rates = new double[list.size() + 1][6];
    Arrays.fill(rates[0], Double.POSITIVE_INFINITY);
    for (int i = 0; i < list.size(); i++) {
      rates[i + 1] = rates[i].clone();
      for (Lagrangian.Move move : list.get(i).all()) {
        lower(rates[i + 1], 0, move.shift().weight(), move.reducedCost());
        lower(rates[i + 1], 2, move.shift().parts(), move.reducedCost());
        lower(rates[i + 1], 4, move.shift().sizes(), move.reducedCost());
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

  /** For the first so many sizes, the three rows of a shift, and what that leaves of the gap. */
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
   * How far the weight that a shift lacks is from the middle of what the first so many sizes can
   * add, as a share of that range.
   */
  double offCentre(int count, Shift shift, double gap) {
    if (!isPossible(count, shift.weight(), shift.parts(), shift.sizes(), gap)) {
      return Double.POSITIVE_INFINITY;
    }
    double least = (double) leastWeightOfParts.least(count, shift.parts() - parts.least(gap));
    double most =
        (double)
            -Math.max(
                mostWeightInParts.least(count, parts.greatest(gap) - shift.parts()),
                mostWeightInSizes.least(count, sizes.high() - shift.sizes()));
    double middle = (double) shift.weight() + (least + most) / 2;
    double beyond =
        Math.max((double) weight.least(gap) - middle, middle - (double) weight.greatest(gap));
    return Math.max(0, beyond) / (most - least + 1);
  }
}
