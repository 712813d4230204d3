package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.solvers.internal.numeric.Divisors;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Whether the moves of the first few sizes of a list might complete a delta within the gap. Making
 * up for what the rows lack costs at least the sizes' lowest reduced cost for each unit (Dembo and
 * Hammer, 1980). What they lack must be within the sizes' {@link ReachTable}s, and the weight must
 * be a multiple of the sizes' common divisor. Some costs also have a bound from their {@link
 * Markups}.
 */
final class Completability {
  private final RowRange weight;
  private final RowRange parts;
  private final RowRange sizes;

  /** A greatest sum is kept as the least of its negative. */
  private final ReachTable mostWeightInParts;

  private final ReachTable leastWeightOfParts;
  private final ReachTable mostWeightInSizes;
  private final ReachTable mostPartsInSizes;

  /**
   * The lowest reduced cost of raising a row by one, and of lowering it, by the number of sizes.
   */
  private record Rates(double[] up, double[] down) {
    static Rates of(List<Lagrangian.Moves> list, ToLongFunction<Delta> row) {
      Rates rates = new Rates(new double[list.size() + 1], new double[list.size() + 1]);
      rates.up[0] = Double.POSITIVE_INFINITY;
      rates.down[0] = Double.POSITIVE_INFINITY;
      for (int i = 1; i <= list.size(); i++) {
        rates.up[i] = rates.up[i - 1];
        rates.down[i] = rates.down[i - 1];
        for (Lagrangian.Move move : list.get(i - 1).all()) {
          long change = row.applyAsLong(move.delta());
          if (change != 0) {
            double[] own = change > 0 ? rates.up : rates.down;
            own[i] = Math.min(own[i], move.reducedCost() / (double) Math.abs(change));
          }
        }
      }
      return rates;
    }
  }

  private final Rates ofWeight;
  private final Rates ofParts;
  private final Rates ofSizes;

  /** The greatest common divisor of the first so many sizes. */
  private final long[] divisors;

  private final @Nullable Markups markups;
  private final Shortlist best;

  Completability(Lagrangian relaxation, List<Lagrangian.Moves> list, Shortlist best) {
    this.best = best;
    double gap = relaxation.gap(best.cutoff());
    markups = Markups.of(relaxation, list, best.cutoff());
    divisors = new long[list.size() + 1];
    for (int i = 0; i < list.size(); i++) {
      divisors[i + 1] =
          Divisors.greatest(divisors[i], relaxation.instance.sizes()[list.get(i).column()]);
    }
    weight = relaxation.weight;
    parts = relaxation.parts;
    sizes = relaxation.sizes;
    mostWeightInParts =
        new ReachTable(list, delta -> -delta.weight(), Delta::parts, parts.greatest(gap), true);
    leastWeightOfParts =
        new ReachTable(list, Delta::weight, delta -> -delta.parts(), -parts.least(gap), true);
    mostWeightInSizes =
        new ReachTable(list, delta -> -delta.weight(), Delta::sizes, sizes.high(), true);
    mostPartsInSizes =
        new ReachTable(list, delta -> -delta.parts(), Delta::sizes, sizes.high(), true);
    ofWeight = Rates.of(list, Delta::weight);
    ofParts = Rates.of(list, Delta::parts);
    ofSizes = Rates.of(list, Delta::sizes);
  }

  /** The steps that its tables took. */
  long steps() {
    return mostWeightInParts.steps
        + leastWeightOfParts.steps
        + mostWeightInSizes.steps
        + mostPartsInSizes.steps
        + (markups == null ? 0 : markups.steps());
  }

  /**
   * For the first so many sizes, the rows and the cost of a delta, and what that leaves of the gap.
   */
  boolean isPossible(
      int count, long hasWeight, long hasParts, long hasSizes, long hasCost, double gap) {
    if (weight.repairCost(hasWeight, ofWeight.up[count], ofWeight.down[count]) > gap
        || parts.repairCost(hasParts, ofParts.up[count], ofParts.down[count]) > gap
        || sizes.repairCost(hasSizes, ofSizes.up[count], ofSizes.down[count]) > gap) {
      return false;
    }
    long weightLacking = weight.least(gap) - hasWeight;
    long weightLeft = weight.greatest(gap) - hasWeight;
    long partsLacking = parts.least(gap) - hasParts;
    long sizesLeft = sizes.high() - hasSizes;
    return -mostWeightInParts.least(count, parts.greatest(gap) - hasParts) >= weightLacking
        && leastWeightOfParts.least(count, -partsLacking) <= weightLeft
        && -mostWeightInSizes.least(count, sizesLeft) >= weightLacking
        && -mostPartsInSizes.least(count, sizesLeft) >= partsLacking
        && hasMultiple(divisors[count], weightLacking, weightLeft)
        && (markups == null
            || markups.isPossible(count, hasWeight, hasParts, hasCost, best.cutoff(), gap));
  }

  private static boolean hasMultiple(long divisor, long from, long to) {
    return divisor <= 1 || Math.floorMod(-from, divisor) <= to - from;
  }

  /**
   * How far the weight that a delta lacks is from the middle of what the first so many sizes can
   * add, as a share of that range.
   */
  double offCentre(int count, Delta delta, double gap) {
    if (!isPossible(count, delta.weight(), delta.parts(), delta.sizes(), delta.cost(), gap)) {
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
