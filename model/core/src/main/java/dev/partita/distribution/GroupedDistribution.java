package dev.partita.distribution;

import dev.partita.internal.Lattice;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The distribution of a batch whose results are exchangeable within each of several groups.
 * Immutable. The product of {@code size + 1} over the groups may be at most 50,000; factories throw
 * {@link IllegalArgumentException} past that.
 */
public final class GroupedDistribution {
  private final int[] sizes;
  private final Lattice lattice;
  private final double[] positive;
  private final SymmetricDistribution mixed;

  private GroupedDistribution(int[] sizes, Lattice lattice, double[] positive, double[] alpha) {
    this.mixed = SymmetricDistribution.fromAlpha(alpha);
    this.sizes = sizes.clone();
    this.lattice = lattice;
    this.positive = positive;
  }

  /**
   * Independent groups of these sizes; {@code distributions} is asked for each group that is not
   * empty.
   */
  public static GroupedDistribution independent(
      int[] sizes, IntFunction<SymmetricDistribution> distributions) {
    Lattice lattice = new Lattice(sizes);
    double[] positive = new double[lattice.states()];
    return new GroupedDistribution(
        sizes, lattice, positive, product(sizes, distributions, positive));
  }

  /**
   * Fills the table of pool chances for independent groups, and returns the distribution of their
   * count.
   */
  private static double[] product(
      int[] sizes, IntFunction<SymmetricDistribution> distributions, double[] table) {
    double[] alpha = {1};
    int filled = 1;
    for (int g = 0; g < sizes.length; filled *= sizes[g++] + 1) {
      if (sizes[g] > 0) {
        SymmetricDistribution group = distributions.apply(g).resized(sizes[g]);
        alpha = convolve(alpha, group.alpha());
        for (int taken = 1; taken <= sizes[g]; taken++) {
          double chance = group.positive(taken);
          for (int state = 0; state < filled; state++) {
            table[taken * filled + state] = table[state] + (1 - table[state]) * chance;
          }
        }
      }
    }
    return alpha;
  }

  /**
   * The joint distribution of {@code sizes[g]} specimens drawn from each group of a batch, where
   * batch {@code i} has {@code batchSizes[i][g]} specimens and {@code positives[i][g]} positives in
   * that group, and is chosen in proportion to {@code weights[i]}.
   */
  public static GroupedDistribution ofDraws(
      int[] sizes, int[][] batchSizes, int[][] positives, double[] weights) {
    Lattice lattice = new Lattice(sizes);
    double total = Arrays.stream(weights).sum();
    if (!(total > 0) || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new IllegalArgumentException("the weights must be non-negative, with a positive sum");
    }
    double[] sum = new double[lattice.states()];
    double[] one = new double[lattice.states()];
    double[] alpha = new double[lattice.specimens(sum.length - 1) + 1];
    for (int i = 0; i < weights.length; i++) {
      int batch = i;
      double[] count =
          product(
              sizes,
              g -> SymmetricDistribution.fixedPositives(batchSizes[batch][g], positives[batch][g]),
              one);
      for (int k = 0; k < alpha.length; k++) {
        alpha[k] += weights[i] / total * count[k];
      }
      for (int state = 0; state < sum.length; state++) {
        sum[state] = Math.min(1, sum[state] + weights[i] / total * one[state]);
      }
    }
    return new GroupedDistribution(sizes, lattice, sum, alpha);
  }

  /** The number of specimens in each group. */
  public int[] sizes() {
    return sizes.clone();
  }

  /** The chance that a pool with this many specimens of each group holds a positive. */
  public double positive(int... pool) {
    return positive[lattice.state(pool)];
  }

  /** The chance that one specimen of a non-empty group is positive. */
  public double prevalence(int group) {
    int[] one = new int[sizes.length];
    one[group] = 1;
    return positive(one);
  }

  /** The distribution of the same batch with its specimens in random order. */
  public SymmetricDistribution ignoringGroups() {
    return mixed;
  }

  /** The distribution of the sum of two independent counts. */
  private static double[] convolve(double[] first, double[] second) {
    double[] sum = new double[first.length + second.length - 1];
    for (int j = 0; j < second.length; j++) {
      for (int i = 0; second[j] > 0 && i < first.length; i++) {
        sum[i + j] += first[i] * second[j];
      }
    }
    return sum;
  }
}
