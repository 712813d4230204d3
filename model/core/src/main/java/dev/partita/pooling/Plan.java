package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Pools for one batch, laid over it largest first, and scored under one distribution. Immutable.
 */
public final class Plan {
  private final Partition pools;
  private final Map<Integer, Partition> splits;
  private final Testing testing;
  private final PoolFigures figures;
  private final SymmetricDistribution distribution;

  Plan(
      Partition pools,
      Map<Integer, Partition> splits,
      Testing testing,
      SymmetricDistribution distribution) {
    int largest = pools.parts().get(0).size();
    this.pools = pools;
    this.splits = Map.copyOf(splits);
    this.testing = testing;
    // The variance needs the chance that either of two pools is positive.
    int wanted =
        (int) Math.min(Math.min(pools.total(), 2L * largest), SymmetricDistribution.MAX_SIZE);
    this.distribution = distribution.extendedTo(wanted);
    if (largest > this.distribution.size()) {
      throw new IllegalArgumentException(
          String.format(
              "a fit to batches of %s knows no pool of %s; use smaller pools, or the IID or"
                  + " beta-binomial model",
              distribution.size(), largest));
    }
    figures = new PoolFigures(testing, this.distribution, largest);
  }

  /** The sizes of the first-stage pools. */
  public Partition pools() {
    return pools;
  }

  /**
   * The distribution that it is scored under. One that extends to any size may be given for more
   * specimens.
   */
  public SymmetricDistribution distribution() {
    return distribution;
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
    return new Plan(pools, splits, testing, other);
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
    return figures.tests(size, splits.get(size));
  }

  /** The most rounds of testing that a batch can need, each waiting for the one before. */
  public int rounds() {
    int largest = pools.parts().get(0).size();
    if (largest == 1 || testing.protocol() == Protocol.STERRETT) {
      return 2 * largest - 1;
    }
    return splits.values().stream().anyMatch(split -> split.parts().get(0).size() > 1) ? 3 : 2;
  }

  /** Tests, their spread, and accuracy. Takes time quadratic in the number of distinct sizes. */
  public Forecast forecast() {
    return new Forecast(
        pools.total(), distribution.prevalence(), expectedTests(), stdDev(), calls().accuracy());
  }

  /**
   * The distribution of a batch's tests, with the assay's errors. Its time is the most positives
   * that a batch can have, times the product of the numbers of pools of each size.
   *
   * @throws IllegalArgumentException with the reason, if the protocol is not Dorfman's, there is
   *     dilution, an empirical fit is for fewer specimens, or it would take over 500 million steps
   */
  public TestDistribution testDistribution() {
    testing.requireTestDistribution();
    PositivePools.requireWithinReach(pools, testing.assay(), distribution);
    return PositivePools.tests(
        pools, testing.assay(), PositivePools.positives(distribution, pools.total()));
  }

  private Confusion calls() {
    Confusion confusion = new Confusion(testing.assay());
    for (Partition.Part pool : pools.parts()) {
      for (Partition.Part sub : subPools(pool.size()).parts()) {
        double specimens = (double) pool.count() * (double) sub.count() * sub.size();
        figures.addCalls(confusion, specimens, pool.size(), sub.size());
      }
    }
    return confusion;
  }

  /** Dorfman's retests are a split into sub-pools of one. */
  Partition subPools(int size) {
    return split(size).orElseGet(() -> Partition.ofCounts(Map.of(1, (long) size)));
  }

  private OptionalDouble stdDev() {
    boolean independent = distribution.isIndependent();
    Assay assay = testing.assay();
    if (!splits.isEmpty()
        || !testing.isByStatus()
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
    return new Layout(this, testing);
  }
}
