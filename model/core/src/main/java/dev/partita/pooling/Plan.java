package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Pools for one batch, laid over it largest first, and scored under one distribution. Immutable.
 */
public final class Plan {
  private final Partition pools;
  private final Map<Integer, Partition> splits;
  private final Assay assay;
  private final SymmetricDistribution distribution;

  Plan(
      Partition pools,
      Map<Integer, Partition> splits,
      Assay assay,
      SymmetricDistribution distribution) {
    int largest = pools.parts().get(0).size();
    this.pools = pools;
    this.splits = Map.copyOf(splits);
    this.assay = assay;
    // The variance needs the chance that either of two pools is positive.
    int wanted =
        (int) Math.min(Math.min(pools.total(), 2L * largest), SymmetricDistribution.MAX_SIZE);
    this.distribution =
        distribution.isExtendable() && distribution.size() < wanted
            ? distribution.resized(wanted)
            : distribution;
    if (largest > this.distribution.size()) {
      throw new IllegalArgumentException(
          "a fit to batches of "
              + distribution.size()
              + " knows no pool of "
              + largest
              + "; use smaller pools, or the IID or beta-binomial model");
    }
  }

  /** The sizes of the first-stage pools. */
  public Partition pools() {
    return pools;
  }

  /** The sub-pools of a positive pool of this size; empty if it goes straight to single tests. */
  public Optional<Partition> split(int poolSize) {
    return Optional.ofNullable(splits.get(poolSize));
  }

  /**
   * The same pools and splits, scored under another distribution.
   *
   * @throws IllegalArgumentException if that distribution knows no pool as large as these
   */
  public Plan under(SymmetricDistribution other) {
    return new Plan(pools, splits, assay, other);
  }

  /** The mean number of tests for a batch. */
  public double expectedTests() {
    return exactTests().doubleValue();
  }

  /**
   * How many more tests this plan is expected to take than another; negative if fewer. The two sums
   * are exact, so a small difference survives a huge total. A difference within the rounding of the
   * pools in which the plans differ is zero.
   */
  public double testsOver(Plan other) {
    double unshared = 0;
    for (Partition.Part part : pools.parts()) {
      unshared +=
          (double) Math.abs(part.count() - other.pools.count(part.size())) * poolTests(part.size());
    }
    double excess = exactTests().subtract(other.exactTests()).doubleValue();
    return Math.abs(excess) < PartitionSolver.TOLERANCE * unshared ? 0 : excess;
  }

  private BigDecimal exactTests() {
    return pools.exactCost(this::poolTests);
  }

  private double poolTests(int size) {
    return tests(assay, distribution, size, splits.get(size));
  }

  static double tests(Assay assay, SymmetricDistribution law, int size, @Nullable Partition split) {
    if (split == null) {
      return assay.dorfmanTests(size, law.positive(size));
    }
    double tests = 1;
    for (Partition.Part part : split.parts()) {
      tests += (double) part.count() * subPoolTests(assay, law, size, part.size());
    }
    return tests;
  }

  static double subPoolTests(Assay assay, SymmetricDistribution law, int size, int subSize) {
    double retests =
        subSize == 1 ? 0 : subSize * assay.alarmTwice(law.positive(size), law.positive(subSize));
    return assay.alarm(law.positive(size)) + retests;
  }

  /** Tests, their spread, and accuracy. Takes time quadratic in the number of distinct sizes. */
  public Forecast forecast() {
    Confusion confusion = new Confusion(assay);
    double prevalence = distribution.prevalence();
    for (Partition.Part pool : pools.parts()) {
      double positive = distribution.positive(pool.size());
      for (Partition.Part sub : subPools(pool.size()).parts()) {
        double specimens = (double) pool.count() * (double) sub.count() * sub.size();
        if (sub.size() == 1) {
          confusion.addDorfman(specimens, prevalence, pool.size(), positive);
        } else {
          confusion.add(specimens, prevalence, distribution.positive(sub.size()), positive);
        }
      }
    }
    return new Forecast(pools.total(), prevalence, expectedTests(), stdDev(), confusion.accuracy());
  }

  /** Dorfman's retests are a split into sub-pools of one. */
  Partition subPools(int size) {
    return split(size).orElseGet(() -> Partition.ofCounts(Map.of(1, (long) size)));
  }

  private OptionalDouble stdDev() {
    boolean independent = distribution.isIndependent();
    if (!splits.isEmpty()
        || (pools.total() > distribution.size() && !distribution.isExtendable())) {
      return OptionalDouble.empty();
    }
    double variance = 0;
    for (Partition.Part a : pools.parts()) {
      double positive = distribution.positive(a.size());
      variance += (double) a.count() * assay.dorfmanVariance(a.size(), positive);
      for (Partition.Part b : pools.parts()) {
        double pairs = (double) a.count() * (double) (a.equals(b) ? b.count() - 1 : b.count());
        // Among 10^18 independent specimens, a covariance of mere rounding would swamp the rest.
        if (pairs == 0 || independent) {
          continue;
        }
        if (a.size() + b.size() > distribution.size()) {
          return OptionalDouble.empty();
        }
        variance +=
            pairs
                * assay.dorfmanCovariance(
                    a.size(),
                    b.size(),
                    positive,
                    distribution.positive(b.size()),
                    distribution.positive(a.size() + b.size()));
      }
    }
    return OptionalDouble.of(Math.sqrt(Math.max(0, variance)));
  }

  /**
   * The plan laid over the places of a batch, in memory linear in its size.
   *
   * @throws IllegalArgumentException for more than 10 million specimens
   */
  public Layout layout() {
    return new Layout(this, assay);
  }
}
