package dev.partita.bench;

import static dev.partita.problem.Feature.COUNT_LIMITS;
import static dev.partita.problem.Feature.FEWEST_PARTS;
import static dev.partita.problem.Feature.MAX_DISTINCT_SIZES;
import static dev.partita.problem.Feature.MAX_PARTS;
import static dev.partita.problem.Feature.ROBUST;
import static dev.partita.problem.Feature.TOP;

import dev.partita.compare.HardFamily;
import dev.partita.compare.internal.family.Everyday;
import dev.partita.compare.internal.family.Orders;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** The families, conditions and scales of the hard suites. */
final class HardSuites {
  private static final int EVERYDAY_DRAWS = 10;

  private final long seed;
  private final List<BenchmarkCase> cases = new ArrayList<>();

  private HardSuites(long seed) {
    this.seed = seed;
  }

  static List<BenchmarkCase> knapsack(long seed) {
    HardSuites suite = new HardSuites(seed);
    suite.add(HardFamily.UNBOUNDED_STRONGLY_CORRELATED, 100, 1_000, 10_000);
    suite.add(HardFamily.UNBOUNDED_SUBSET_SUM, 50, 500, 5_000);
    suite.add(HardFamily.NO_COLLECTIVE_DOMINANCE, 200, 2_000, 20_000);
    suite.add(HardFamily.POSTPONED_PERIODICITY, 200, 2_000, 20_000);
    suite.add(HardFamily.SAW, 500, 5_000, 50_000);
    suite.add(HardFamily.BREQ, 256, 4_096, 65_536);
    suite.add(HardFamily.REALISTIC_RANDOM, 128, 1_024, 8_192);
    suite.add(HardFamily.BOUNDED_UNCORRELATED, 100, 1_000, 10_000);
    suite.add(HardFamily.BOUNDED_WEAKLY_CORRELATED, 100, 1_000, 10_000);
    suite.add(HardFamily.BOUNDED_STRONGLY_CORRELATED, 100, 1_000, 10_000);
    suite.add(HardFamily.BOUNDED_SUBSET_SUM, 100, 1_000, 10_000);
    suite.add(HardFamily.FROBENIUS, 1_000, 300_000);
    suite.add(HardFamily.AARDAL_LENSTRA, 12_000, 300_000);
    suite.add(HardFamily.CONVEX_RANGE, 100, 5_000);
    suite.add(HardFamily.CONCAVE_RANGE, 100, 5_000);
    suite.add(HardFamily.PRICING, 100, 10_000);
    suite.add(HardFamily.BOUNDED_PRICING, 100, 10_000);
    suite.add(HardFamily.POOLING, 1_009, 100_000);
    return List.copyOf(suite.cases);
  }

  static List<BenchmarkCase> conditions(long seed) {
    HardSuites suite = new HardSuites(seed);
    suite.add(HardFamily.PRICE_LIST, List.of(COUNT_LIMITS), 6, 30, 100);
    suite.add(HardFamily.POOLING, List.of(COUNT_LIMITS), 96, 1_009, 10_007);
    suite.add(HardFamily.PRICE_LIST, List.of(MAX_PARTS), 6, 30, 100);
    suite.add(HardFamily.POOLING, List.of(MAX_PARTS), 96, 1_009, 10_007);
    suite.add(HardFamily.CONVEX_RANGE, List.of(MAX_PARTS), 30, 300, 3_000);
    suite.add(HardFamily.PRICE_LIST, List.of(MAX_DISTINCT_SIZES), 6, 30, 100);
    suite.add(HardFamily.UNBOUNDED_SUBSET_SUM, List.of(FEWEST_PARTS), 10, 100);
    suite.add(HardFamily.BOUNDED_SUBSET_SUM, List.of(FEWEST_PARTS), 10, 100);
    suite.add(HardFamily.PRICE_LIST, List.of(TOP), 6, 30, 100);
    suite.add(HardFamily.POOLING, List.of(TOP), 96, 10_007);
    suite.add(HardFamily.POOLING, List.of(ROBUST), 96, 384, 1_009);
    suite.add(HardFamily.PRICE_LIST, List.of(ROBUST), 6, 12);
    suite.add(HardFamily.PRICE_LIST, List.of(COUNT_LIMITS, MAX_DISTINCT_SIZES), 6, 12, 30);
    suite.add(HardFamily.PRICE_LIST, List.of(COUNT_LIMITS, MAX_PARTS, TOP), 6, 30, 100);
    return List.copyOf(suite.cases);
  }

  static List<BenchmarkCase> pisinger(long seed) {
    HardSuites suite = new HardSuites(seed);
    for (HardFamily family :
        EnumSet.range(HardFamily.PISINGER_UNCORRELATED, HardFamily.PISINGER_CIRCLE)) {
      suite.add(family, 100, 1_000, 10_000);
    }
    return List.copyOf(suite.cases);
  }

  static List<BenchmarkCase> orders(long seed) {
    HardSuites suite = new HardSuites(seed);
    SplittableRandom random = new SplittableRandom(seed);
    for (String family : List.of("price-breaks-a", "price-breaks-b", "price-breaks-c")) {
      suite.add(family, "30", Orders.priceList(30, 1_999, random));
      suite.add(family, "100", Orders.priceList(100, 1_000_003, random));
      suite.add(family, "200", Orders.priceList(200, 999_999_937, random));
    }
    for (Orders.Correlation kind : Orders.Correlation.values()) {
      String family = "groups-" + kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
      for (int[] shape : new int[][] {{10, 10}, {100, 10}, {1_000, 100}}) {
        suite.add(
            family,
            shape[0] + "x" + shape[1],
            Orders.multipleChoice(kind, shape[0], shape[1], 1_000, random));
      }
    }
    return List.copyOf(suite.cases);
  }

  /** Each problem is a family of its own, since one that is slow says nothing of the next. */
  static List<BenchmarkCase> everyday(long seed) {
    List<BenchmarkCase> cases = new ArrayList<>();
    for (Everyday kind : Everyday.values()) {
      for (int i = 1; i <= EVERYDAY_DRAWS; i++) {
        String name = kind + "-" + i;
        cases.add(new BenchmarkCase(name, name, kind.generate(EVERYDAY_DRAWS * seed + i)));
      }
    }
    return List.copyOf(cases);
  }

  private void add(String family, String scale, IntegerPartitionProblem problem) {
    cases.add(new BenchmarkCase(family + "-" + scale, family, problem));
  }

  private void add(HardFamily family, int... scales) {
    add(family, List.of(), scales);
  }

  private void add(HardFamily family, List<Feature> conditions, int... scales) {
    String name =
        family + conditions.stream().map(feature -> "+" + feature).collect(Collectors.joining());
    for (int scale : scales) {
      add(name, String.valueOf(scale), family.generate(scale, Set.copyOf(conditions), seed));
    }
  }
}
