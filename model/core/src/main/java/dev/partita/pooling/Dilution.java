package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import java.util.Map;

/**
 * How a pool's size lowers the chance that it tests positive: from a lab's validation table, or
 * from the Ct values of its positives. Immutable. Impossible input throws {@link
 * IllegalArgumentException}.
 */
public abstract sealed class Dilution permits SensitivityTable, CtDilution {
  Dilution() {}

  /**
   * The sensitivity for pools of each size, whatever the number of positives in them. A size that
   * is not listed takes the next larger one's, and a size above all is forbidden.
   */
  public static Dilution ofTable(Map<Integer, Double> sensitivities) {
    return new SensitivityTable(sensitivities);
  }

  /**
   * From positives that were tested alone, each with a Ct above 0 and up to the cutoff. This takes
   * each cycle to double the load, without noise. Pools may hold up to 500 specimens.
   */
  public static Dilution ofCtValues(double cutoff, double... values) {
    return new CtDilution(cutoff, values);
  }

  /** The chance that a pool of this size, with this many positives, tests positive. */
  public final double sensitivity(int size, int positives) {
    if (positives < 1 || positives > size) {
      throw new IllegalArgumentException(
          "a positive pool of " + size + " cannot hold " + positives + " positives");
    }
    requireSize(size);
    return 1 - missChance(size, positives);
  }

  /** The largest pool that it describes. */
  public abstract int largestSize();

  /** Whether a single test is taken to miss nothing, as it is with Ct values. */
  public abstract boolean isRelative();

  abstract double missChance(int size, int positives);

  /** For a distribution of at least {@code largest} specimens. */
  abstract Effect under(SymmetricDistribution distribution, int largest);

  final void requireSize(int size) {
    if (size > largestSize()) {
      throw new IllegalArgumentException(
          "the dilution describes pools of up to " + largestSize() + ", and no pool of " + size);
    }
  }

  /** Two chances for each pool size, under one distribution. */
  static final class Effect {
    /** That the pool holds a positive, and tests positive. */
    final double[] found;

    /** That a given positive's pool tests negative. */
    final double[] lost;

    Effect(int largest) {
      found = new double[largest + 1];
      lost = new double[largest + 1];
    }
  }
}
