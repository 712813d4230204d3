package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Dilution from the Ct values of positives. A positive's <em>load</em> is {@code 2^(cutoff - Ct)},
 * and a pool of h tests positive when its loads add up to h.
 *
 * <p>The sum of k loads is a k-fold convolution, taken on a grid of 16 cells to a unit of load.
 * Loads are rounded down, which can only overstate the misses. For one positive it is exact, since
 * every h is on the grid. Each further positive takes the cells below h times the cells in use.
 */
final class CtDilution extends Dilution {
  private static final int LARGEST = 500;
  private static final int CELLS_PER_UNIT = 16;

  /** A chance of a miss this small changes no sum of doubles near 1, and is taken for none. */
  private static final double NEGLIGIBLE = 1e-24;

  /** The share of positives in each cell. Those that no pool can hide are left out. */
  private final double[] loads = new double[CELLS_PER_UNIT * LARGEST];

  /**
   * The chance of a miss, by positives less one and then by size. It grows as sizes are asked for.
   */
  private volatile double[][] misses = {{}};

  CtDilution(double cutoff, double[] values) {
    if (values.length == 0 || !Double.isFinite(cutoff)) {
      throw new IllegalArgumentException(
          "dilution needs a cutoff, and the Ct of at least one positive");
    }
    for (double ct : values) {
      if (!(ct > 0 && ct <= cutoff)) {
        throw new IllegalArgumentException(
            "a positive's Ct is " + ct + "; it must be above 0 and at most the cutoff, " + cutoff);
      }
      // As decimals, 37.1 and 35.1 are exactly two cycles apart. As doubles they may be less.
      double cycles = BigDecimal.valueOf(cutoff).subtract(BigDecimal.valueOf(ct)).doubleValue();
      double cell = CELLS_PER_UNIT * StrictMath.pow(2, cycles);
      if (cell < loads.length) {
        loads[(int) cell]++;
      }
    }
    Arrays.setAll(loads, cell -> loads[cell] / values.length);
  }

  @Override
  public int largestSize() {
    return LARGEST;
  }

  @Override
  public boolean isRelative() {
    return true;
  }

  @Override
  double missChance(int size, int positives) {
    double[][] known = missesUpTo(size);
    return positives > known.length ? 0 : known[positives - 1][size];
  }

  private double[][] missesUpTo(int size) {
    double[][] known = misses;
    if (known[0].length <= size) {
      known = tabulate(Math.min(LARGEST, Math.max(size, 2 * known[0].length)));
      misses = known;
    }
    return known;
  }

  private double[][] tabulate(int largest) {
    List<double[]> rows = new ArrayList<>();
    for (double[] sums = Arrays.copyOf(loads, CELLS_PER_UNIT * largest);
        ;
        sums = plusOneLoad(sums)) {
      double[] row = new double[largest + 1];
      double below = 0;
      for (int cell = 0; cell < sums.length; cell++) {
        below += sums[cell];
        row[cell / CELLS_PER_UNIT + 1] = Math.min(1, below);
      }
      rows.add(row);
      if (below < NEGLIGIBLE) {
        return rows.toArray(double[][]::new);
      }
    }
  }

  private double[] plusOneLoad(double[] sums) {
    double[] next = new double[sums.length];
    for (int load = CELLS_PER_UNIT; load < sums.length; load++) {
      double share = loads[load];
      if (share > 0) {
        for (int cell = load; cell < sums.length; cell++) {
          next[cell] += share * sums[cell - load];
        }
      }
    }
    return next;
  }

  /**
   * The distribution of the positives in a pool comes from the next larger pool's, by leaving out a
   * specimen at random. That only adds, where a conversion from {@code q} would cancel away its
   * digits.
   */
  @Override
  Effect under(SymmetricDistribution distribution, int largest) {
    Effect effect = new Effect(largest);
    double[] chances = largest == 0 ? new double[0] : distribution.resized(largest).alpha();
    for (int size = largest; size > 0; size--) {
      double positives = 0;
      double lost = 0;
      for (int k = 1; k <= size; k++) {
        double miss = missChance(size, k);
        effect.found[size] += chances[k] * (1 - miss);
        positives += k * chances[k];
        lost += k * chances[k] * miss;
      }
      // As the prevalence goes to zero, a positive is alone in its pool.
      effect.lost[size] = positives > 0 ? lost / positives : missChance(size, 1);
      for (int k = 0; k < size; k++) {
        chances[k] = (chances[k] * (size - k) + chances[k + 1] * (k + 1)) / size;
      }
    }
    return effect;
  }
}
