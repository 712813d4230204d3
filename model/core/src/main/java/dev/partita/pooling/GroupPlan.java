package dev.partita.pooling;

import dev.partita.distribution.GroupedDistribution;
import dev.partita.internal.Lattice;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Dorfman pools for a batch of several exchangeable groups: the cheapest partition of the vector of
 * group sizes. Immutable.
 */
public final class GroupPlan {
  /**
   * Alike pools.
   *
   * @param specimens how many specimens of each group one such pool holds
   * @param count how many such pools there are
   */
  public record Pool(List<Integer> specimens, int count) {
    /** Copies the list. */
    public Pool {
      specimens = List.copyOf(specimens);
    }

    /** The specimens in one such pool. */
    public int size() {
      return specimens.stream().mapToInt(Integer::intValue).sum();
    }
  }

  private final List<Pool> pools;
  private final Forecast forecast;

  private GroupPlan(List<Pool> pools, Forecast forecast) {
    this.pools = List.copyOf(pools);
    this.forecast = forecast;
  }

  /**
   * Plans in time at most proportional to the product of {@code (n + 1)(n + 2) / 2} over the group
   * sizes n.
   *
   * @throws IllegalArgumentException for a planner with conditions or another protocol
   * @throws UnsolvedException if the sizes cannot cover the batch, or the backend has no answer
   */
  public static GroupPlan of(GroupedDistribution distribution, Planner planner) {
    Lattice lattice = new Lattice(distribution.sizes());
    int[] path =
        planner.shortestPath(() -> new GroupNetwork(lattice, distribution, planner), "groups");
    List<Integer> taken =
        IntStream.range(1, path.length)
            .mapToObj(i -> path[i] - path[i - 1])
            .sorted(
                Comparator.comparingInt(lattice::specimens)
                    .thenComparing(Comparator.naturalOrder())
                    .reversed())
            .toList();
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    taken.forEach(pool -> counts.merge(pool, 1, Integer::sum));
    return scored(counts, distribution, planner.assay());
  }

  /**
   * The same pools, scored under another distribution and assay.
   *
   * @throws IllegalArgumentException unless that distribution has groups of the same sizes
   */
  public GroupPlan under(GroupedDistribution distribution, Assay assay) {
    Lattice lattice = new Lattice(distribution.sizes());
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    int[] left = distribution.sizes();
    for (Pool pool : pools) {
      int[] vector = pool.specimens.stream().mapToInt(Integer::intValue).toArray();
      counts.put(lattice.state(vector), pool.count);
      Arrays.setAll(left, group -> left[group] - pool.count * vector[group]);
    }
    if (Arrays.stream(left).anyMatch(count -> count != 0)) {
      throw new IllegalArgumentException(
          "the plan is not for groups of " + Arrays.toString(distribution.sizes()));
    }
    return scored(counts, distribution, assay);
  }

  /** {@code counts} has each pool as a state of the lattice. */
  private static GroupPlan scored(
      Map<Integer, Integer> counts, GroupedDistribution distribution, Assay assay) {
    Lattice lattice = new Lattice(distribution.sizes());
    List<Pool> pools = new ArrayList<>();
    Confusion confusion = new Confusion(assay);
    double tests = 0;
    double variance = 0;
    for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
      int[] vector = lattice.vector(entry.getKey());
      int size = lattice.specimens(entry.getKey());
      int count = entry.getValue();
      double positive = distribution.positive(vector);
      pools.add(new Pool(Arrays.stream(vector).boxed().toList(), count));
      tests += count * assay.dorfmanTests(size, positive);
      variance += count * assay.dorfmanVariance(size, positive);
      for (Map.Entry<Integer, Integer> other : counts.entrySet()) {
        int pairs = count * (other.getKey().equals(entry.getKey()) ? count - 1 : other.getValue());
        if (pairs > 0) {
          variance +=
              pairs
                  * assay.dorfmanCovariance(
                      size,
                      lattice.specimens(other.getKey()),
                      positive,
                      distribution.positive(lattice.vector(other.getKey())),
                      distribution.positive(lattice.vector(entry.getKey() + other.getKey())));
        }
      }
      for (int group = 0; group < vector.length; group++) {
        if (vector[group] > 0) {
          confusion.addDorfman(
              (double) count * vector[group], distribution.prevalence(group), size, positive);
        }
      }
    }
    return new GroupPlan(
        pools,
        new Forecast(
            lattice.specimens(lattice.states() - 1),
            distribution.ignoringGroups().prevalence(),
            tests,
            OptionalDouble.of(Math.sqrt(Math.max(0, variance))),
            confusion.accuracy()));
  }

  /** The pools, largest first. */
  public List<Pool> pools() {
    return pools;
  }

  /** The sizes of the pools. */
  public Partition sizes() {
    Map<Integer, Long> counts = new HashMap<>();
    pools.forEach(pool -> counts.merge(pool.size(), (long) pool.count(), Long::sum));
    return Partition.ofCounts(counts);
  }

  /** Tests, their spread, and accuracy. */
  public Forecast forecast() {
    return forecast;
  }
}
