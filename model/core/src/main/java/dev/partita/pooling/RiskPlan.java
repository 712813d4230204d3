package dev.partita.pooling;

import dev.partita.network.Network;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Dorfman pools for independent specimens of unequal risk, by Hwang's (1975) method: sort by risk,
 * and cut that order into runs by a shortest path. Immutable.
 *
 * <p>For given pool sizes, the tests are a constant minus {@code (Se + Sp - 1)} times the sum of
 * {@code size * P(pool is negative)}. Two pools' share of that sum is convex in how their
 * specimens' log-chances are divided, so it is greatest when one pool takes the lowest risks. Runs
 * are therefore optimal for any size limits and any {@linkplain Assay#isInformative() informative}
 * assay.
 */
public final class RiskPlan {
  private static final long MAX_ARCS = 500_000_000;

  /**
   * One pool.
   *
   * @param specimens indexes into the risks given, lowest risk first
   * @param expectedTests the pool's mean number of tests
   */
  public record Pool(List<Integer> specimens, double expectedTests) {
    /** Copies the list. */
    public Pool {
      specimens = List.copyOf(specimens);
    }
  }

  private final List<Pool> pools;
  private final Forecast forecast;
  private final double[] risks;
  private final Assay assay;

  private RiskPlan(List<Pool> pools, Forecast forecast, double[] risks, Assay assay) {
    this.pools = List.copyOf(pools);
    this.forecast = forecast;
    this.risks = risks;
    this.assay = assay;
  }

  /**
   * Plans in time proportional to the specimens times the largest pool size, a product that may be
   * at most 500 million.
   *
   * @throws IllegalArgumentException for a risk outside 0 to 1, input past the limit, or a planner
   *     with conditions or another protocol
   * @throws UnsolvedException if the sizes cannot cover the specimens, or the backend has no answer
   */
  public static RiskPlan of(double[] risks, Planner planner) {
    int largest = planner.sizes.largest(risks.length);
    if (risks.length == 0 || (long) risks.length * largest > MAX_ARCS) {
      throw new IllegalArgumentException(
          String.format(
              "%s specimens times pools of up to %s must be from 1 to %s; give a largest size",
              risks.length, largest, MAX_ARCS));
    }
    for (double risk : risks) {
      if (!(risk >= 0 && risk <= 1)) {
        throw new IllegalArgumentException("a risk is " + risk + "; it must be from 0 to 1");
      }
    }
    List<Integer> order =
        IntStream.range(0, risks.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> risks[i]))
            .toList();
    double[] sorted = order.stream().mapToDouble(i -> risks[i]).toArray();
    Assay assay = planner.assay();
    int[] cuts =
        planner.shortestPath(() -> new RiskOrderNetwork(sorted, planner.sizes, assay), "risk");

    return scored(
        IntStream.range(1, cuts.length).mapToObj(i -> order.subList(cuts[i - 1], cuts[i])).toList(),
        risks.clone(),
        assay);
  }

  /** The same pools, scored under another assay. */
  public RiskPlan under(Assay other) {
    return scored(pools.stream().map(Pool::specimens).toList(), risks, other);
  }

  private static RiskPlan scored(List<List<Integer>> runs, double[] risks, Assay assay) {
    List<Pool> pools = new ArrayList<>();
    Confusion confusion = new Confusion(assay);
    double variance = 0;
    for (List<Integer> run : runs) {
      int size = run.size();
      double positive = run.stream().mapToDouble(i -> risks[i]).reduce(0, RiskPlan::either);
      pools.add(new Pool(run, assay.dorfmanTests(size, positive)));
      variance += assay.dorfmanVariance(size, positive);
      run.forEach(i -> confusion.addDorfman(1, risks[i], size, positive));
    }
    double tests = pools.stream().mapToDouble(Pool::expectedTests).sum();
    Forecast forecast =
        new Forecast(
            risks.length,
            runs.stream().flatMap(List::stream).mapToDouble(i -> risks[i]).sum() / risks.length,
            tests,
            OptionalDouble.of(Math.sqrt(variance)),
            confusion.accuracy());
    return new RiskPlan(pools, forecast, risks, assay);
  }

  private static double either(double chance, double other) {
    return chance + (1 - chance) * other;
  }

  /** The pools, from the lowest risk up. */
  public List<Pool> pools() {
    return pools;
  }

  /** The sizes of the pools. */
  public Partition sizes() {
    return Partition.of(pools.stream().mapToInt(pool -> pool.specimens().size()).toArray());
  }

  /** Tests, their spread, and accuracy. */
  public Forecast forecast() {
    return forecast;
  }

  /** True if no pooling at all is better; false if this is only the best cut of the risk order. */
  public boolean isOptimal() {
    return assay.isInformative();
  }

  double risk(int specimen) {
    return risks[specimen];
  }

  /** Node i has pooled the i lowest risks. */
  private static final class RiskOrderNetwork implements Network {
    private final double[] risks;
    private final boolean[] allowed;
    private final Assay assay;

    RiskOrderNetwork(double[] risks, PoolSizes sizes, Assay assay) {
      this.risks = risks;
      this.assay = assay;
      allowed = new boolean[sizes.largest(risks.length) + 1];
      for (int size : sizes.upTo(allowed.length - 1)) {
        allowed[size] = true;
      }
    }

    @Override
    public int nodes() {
      return risks.length + 1;
    }

    @Override
    public void arcsFrom(int node, ArcVisitor visitor) {
      double positive = 0;
      for (int size = 1; size < allowed.length && node + size <= risks.length; size++) {
        positive = either(positive, risks[node + size - 1]);
        if (allowed[size]) {
          visitor.arc(node + size, assay.dorfmanTests(size, positive));
        }
      }
    }

    @Override
    public long position(int node) {
      return node;
    }
  }
}
