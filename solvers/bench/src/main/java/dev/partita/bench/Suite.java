package dev.partita.bench;

import dev.partita.compare.InstanceFamily;
import java.time.Duration;
import java.util.List;

/** The built-in sets of instances. Later releases may add constants, and instances to a suite. */
public enum Suite {
  /** Three families at two small totals, in about a minute. */
  QUICK,
  /** Every family at totals up to 10,007. */
  FULL;

  /** The limit on each solve that the suite is meant for. */
  public Duration timeLimit() {
    return Duration.ofSeconds(this == QUICK ? 1 : 5);
  }

  /** The instances. A seed always gives the same ones. */
  public List<BenchmarkCase> cases(long seed) {
    List<InstanceFamily> families =
        this == QUICK
            ? List.of(
                InstanceFamily.POOLING_BETA_BINOMIAL,
                InstanceFamily.NEAR_TIES,
                InstanceFamily.STRONGLY_CORRELATED)
            : List.of(InstanceFamily.values());
    // Prime totals, so that no instance is settled by its best size alone.
    List<Integer> totals = this == QUICK ? List.of(53, 307) : List.of(101, 1_009, 10_007);
    return families.stream()
        .flatMap(
            family ->
                totals.stream()
                    .map(
                        total ->
                            new BenchmarkCase(
                                family + "-" + total,
                                family.toString(),
                                family.generate(total, seed))))
        .toList();
  }
}
