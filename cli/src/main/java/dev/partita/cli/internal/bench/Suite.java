package dev.partita.cli.internal.bench;

import dev.partita.compare.InstanceFamily;
import java.time.Duration;
import java.util.List;

/** The built-in sets of instances. */
public enum Suite {
  QUICK,
  FULL;

  public Duration timeLimit() {
    return Duration.ofSeconds(this == QUICK ? 1 : 5);
  }

  public List<Case> cases(long seed) {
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
                            new Case(
                                family + "-" + total,
                                family.toString(),
                                family.generate(total, seed))))
        .toList();
  }
}
