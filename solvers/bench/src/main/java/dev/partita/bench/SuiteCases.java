package dev.partita.bench;

import static dev.partita.problem.Feature.COUNT_LIMITS;
import static dev.partita.problem.Feature.FEWEST_PARTS;
import static dev.partita.problem.Feature.MAX_DISTINCT_SIZES;
import static dev.partita.problem.Feature.MAX_PARTS;
import static dev.partita.problem.Feature.ROBUST;
import static dev.partita.problem.Feature.TOP;

import dev.partita.compare.HardFamily;
import dev.partita.compare.internal.family.Everyday;
import dev.partita.compare.internal.family.Family;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.compare.internal.family.MultipleChoice;
import dev.partita.compare.internal.family.PriceBreaks;
import dev.partita.problem.Feature;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The families, conditions and scales of each suite. */
final class SuiteCases {
  private static final int EVERYDAY_DRAWS = 10;

  private final long seed;
  private final List<BenchmarkCase> cases = new ArrayList<>();

  private SuiteCases(long seed) {
    this.seed = seed;
  }

  static List<BenchmarkCase> of(Suite suite, long seed) {
    SuiteCases all = new SuiteCases(seed);
    // The small families have prime totals, so that no instance is settled by its best size alone.
    switch (suite) {
      case QUICK ->
          all.add(
              List.of(
                  InstanceFamily.POOLING_BETA_BINOMIAL,
                  InstanceFamily.NEAR_TIES,
                  InstanceFamily.STRONGLY_CORRELATED),
              53,
              307);
      case FULL -> all.add(List.of(InstanceFamily.values()), 101, 1_009, 10_007);
      case KNAPSACK -> all.addKnapsacks();
      case CONDITIONS -> all.addConditions();
      case PISINGER ->
          all.add(
              EnumSet.range(HardFamily.PISINGER_UNCORRELATED, HardFamily.PISINGER_CIRCLE),
              100,
              1_000,
              10_000);
      case ORDERS -> {
        all.add(List.of(PriceBreaks.values()), 30, 100, 200);
        all.add(List.of(MultipleChoice.values()), 100, 1_000, 100_000);
      }
      case EVERYDAY -> all.addEveryday();
    }
    return List.copyOf(all.cases);
  }

  private void addKnapsacks() {
    add(HardFamily.UNBOUNDED_STRONGLY_CORRELATED, 100, 1_000, 10_000);
    add(HardFamily.UNBOUNDED_SUBSET_SUM, 50, 500, 5_000);
    add(HardFamily.NO_COLLECTIVE_DOMINANCE, 200, 2_000, 20_000);
    add(HardFamily.POSTPONED_PERIODICITY, 200, 2_000, 20_000);
    add(HardFamily.SAW, 500, 5_000, 50_000);
    add(HardFamily.BREQ, 256, 4_096, 65_536);
    add(HardFamily.REALISTIC_RANDOM, 128, 1_024, 8_192);
    add(HardFamily.BOUNDED_UNCORRELATED, 100, 1_000, 10_000);
    add(HardFamily.BOUNDED_WEAKLY_CORRELATED, 100, 1_000, 10_000);
    add(HardFamily.BOUNDED_STRONGLY_CORRELATED, 100, 1_000, 10_000);
    add(HardFamily.BOUNDED_SUBSET_SUM, 100, 1_000, 10_000);
    add(HardFamily.FROBENIUS, 1_000, 300_000);
    add(HardFamily.AARDAL_LENSTRA, 12_000, 300_000);
    add(HardFamily.CONVEX_RANGE, 100, 5_000);
    add(HardFamily.CONCAVE_RANGE, 100, 5_000);
    add(HardFamily.PRICING, 100, 10_000);
    add(HardFamily.BOUNDED_PRICING, 100, 10_000);
    add(HardFamily.POOLING, 1_009, 100_000);
  }

  private void addConditions() {
    add(HardFamily.PRICE_LIST, List.of(COUNT_LIMITS), 6, 30, 100);
    add(HardFamily.POOLING, List.of(COUNT_LIMITS), 96, 1_009, 10_007);
    add(HardFamily.PRICE_LIST, List.of(MAX_PARTS), 6, 30, 100);
    add(HardFamily.POOLING, List.of(MAX_PARTS), 96, 1_009, 10_007);
    add(HardFamily.CONVEX_RANGE, List.of(MAX_PARTS), 30, 300, 3_000);
    add(HardFamily.PRICE_LIST, List.of(MAX_DISTINCT_SIZES), 6, 30, 100);
    add(HardFamily.UNBOUNDED_SUBSET_SUM, List.of(FEWEST_PARTS), 10, 100);
    add(HardFamily.BOUNDED_SUBSET_SUM, List.of(FEWEST_PARTS), 10, 100);
    add(HardFamily.PRICE_LIST, List.of(TOP), 6, 30, 100);
    add(HardFamily.POOLING, List.of(TOP), 96, 10_007);
    add(HardFamily.POOLING, List.of(ROBUST), 96, 384, 1_009);
    add(HardFamily.PRICE_LIST, List.of(ROBUST), 6, 12);
    add(HardFamily.PRICE_LIST, List.of(COUNT_LIMITS, MAX_DISTINCT_SIZES), 6, 12, 30);
    add(HardFamily.PRICE_LIST, List.of(COUNT_LIMITS, MAX_PARTS, TOP), 6, 30, 100);
  }

  /** Each problem is a family of its own, since one that is slow says nothing of the next. */
  private void addEveryday() {
    for (Everyday kind : Everyday.values()) {
      for (int i = 1; i <= EVERYDAY_DRAWS; i++) {
        String name = kind + "-" + i;
        cases.add(
            new BenchmarkCase(
                name, name, kind.generate(Everyday.MOST_ITEMS, EVERYDAY_DRAWS * seed + i)));
      }
    }
  }

  private void add(Collection<? extends Family> families, int... scales) {
    families.forEach(family -> add(family, scales));
  }

  private void add(Family family, int... scales) {
    add(family.toString(), family, scales);
  }

  private void add(HardFamily family, List<Feature> conditions, int... scales) {
    String name =
        family + conditions.stream().map(feature -> "+" + feature).collect(Collectors.joining());
    add(name, (scale, own) -> family.generate(scale, Set.copyOf(conditions), own), scales);
  }

  private void add(String name, Family family, int... scales) {
    for (int scale : scales) {
      cases.add(new BenchmarkCase(name + "-" + scale, name, family.generate(scale, seed)));
    }
  }
}
