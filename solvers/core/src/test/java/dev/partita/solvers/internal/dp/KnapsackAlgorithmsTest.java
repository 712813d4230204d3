package dev.partita.solvers.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Comparison;
import dev.partita.compare.HardFamily;
import dev.partita.compare.internal.family.PisingerClasses;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The algorithms for items with little stock, each without the others that could hide its faults.
 */
class KnapsackAlgorithmsTest {
  private static final Conditions KNAPSACK =
      Conditions.none().withSense(Sense.AT_MOST).withMaximize(true);
  private static final int ROUNDS = Integer.getInteger("rounds", 1);

  private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 30));

  private static PartitionSolver only(String... names) {
    return new DpSolver(Set.of(names)::contains);
  }

  private static long textbook(List<Item> items, int capacity) {
    long[] most = new long[capacity + 1];
    for (Item item : items) {
      for (int copy = 0; copy < item.maxCount(); copy++) {
        for (int room = capacity; room >= item.size(); room--) {
          most[room] = Math.max(most[room], most[room - item.size()] + (long) item.cost());
        }
      }
    }
    return most[capacity];
  }

  /** Profits follow the weights in one of several ways, so that each bound has its turn. */
  private List<Item> items(int count, int range) {
    int shape = random.nextInt(8);
    int noise = 1 << random.nextInt(7);
    int stock = random.nextInt(3) == 0 ? 3 : 1;
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int weight =
          shape == 6
              ? (range >> random.nextInt(5)) + random.nextInt(20)
              : random.nextInt(shape == 7 ? range - range / 8 : range / 9, range);
      long profit =
          switch (shape) {
            case 0 -> random.nextInt(1, range);
            case 1 -> weight + range / 10 + random.nextInt(noise);
            case 2, 7 -> weight - range / 10 + random.nextInt(noise);
            case 3 -> weight + Math.floorMod(-weight, 3);
            case 4 -> weight + (weight % 6 == 0 ? 3 : 2) * range / 10;
            case 5 -> (long) Math.sqrt(weight * (4.0 * range - weight));
            default -> weight + random.nextInt(20);
          };
      items.add(Item.of(weight, (double) profit).withCount(0, random.nextInt(1, stock + 1)));
    }
    return items;
  }

  private static int weight(List<Item> items) {
    return (int) items.stream().mapToLong(item -> item.size() * item.maxCount()).sum();
  }

  @Test
  void primalDualMatchesTheTextbookAsAKnapsackAndAsACover() {
    PartitionSolver alone = only("primal-dual");
    for (int i = 0; i < 700 * ROUNDS; i++) {
      List<Item> items = items(random.nextInt(10, 70), 200 << random.nextInt(5));
      int capacity = random.nextInt(4_000, Math.max(4_001, weight(items)));
      IntegerPartitionProblem knapsack =
          IntegerPartitionProblem.of(capacity, items).withConditions(KNAPSACK);
      double best = (double) textbook(items, capacity);
      if (capacity < weight(items)) {
        assertThat(alone.solve(knapsack).orElseThrow().cost()).as("%s", items).isEqualTo(best);
        assertThat(
                alone
                    .solve(
                        IntegerPartitionProblem.of(weight(items) - capacity, items)
                            .withConditions(Conditions.none().withSense(Sense.AT_LEAST)))
                    .orElseThrow()
                    .cost())
            .isEqualTo(
                items.stream().mapToDouble(item -> item.cost() * (double) item.maxCount()).sum()
                    - best);
      }
    }
  }

  @Test
  void aSearchThatIsCutShortEnclosesTheOptimum() {
    PartitionSolver alone = only("primal-dual");
    int cut = 0;
    for (int i = 0; i < 150 * ROUNDS; i++) {
      List<Item> items = items(70, 4_000);
      int capacity = weight(items) / 2;
      SolveResult report =
          alone.solve(
              IntegerPartitionProblem.of(capacity, items).withConditions(KNAPSACK),
              SolveOptions.defaults().withWorkLimit(random.nextInt(3, 12)));
      Progress reached = report.progress();
      if (reached.bound().isPresent()) {
        cut++;
        assertThat((double) textbook(items, capacity))
            .isBetween(reached.incumbent().orElseThrow().cost(), reached.bound().getAsDouble());
      }
    }
    assertThat(cut).isGreaterThan(10);
  }

  /** Costs are thirds, which lose digits when they are scaled, or of either sign. */
  @ParameterizedTest
  @CsvSource({"lagrangian-core, true", "primal-dual, false"})
  void itIsRightUnderEverySenseAndWithCostsThatAreNotWhole(String name, boolean limitsParts) {
    PartitionSolver alone = only(name, "sizes-as-parts");
    int answered = 0;
    for (int i = 0; i < 500 * ROUNDS; i++) {
      double factor = List.of(1.0, 1 / 3.0, 1e-150, 1e17).get(i % 4);
      int shift = random.nextInt(3) * 20;
      List<Item> items = new ArrayList<>();
      for (Item item : items(random.nextInt(2, 10), 60)) {
        items.add(
            Item.of(item.size(), factor * (item.cost() - shift)).withCount(0, item.maxCount()));
      }
      Conditions conditions =
          Conditions.none()
              .withSense(List.of(Sense.values()).get(i % 3))
              .withMaximize(random.nextBoolean());
      if (limitsParts) {
        conditions = random.nextBoolean() ? conditions.withMinParts(random.nextInt(5)) : conditions;
        conditions =
            random.nextBoolean() ? conditions.withMaxParts(random.nextInt(4, 8)) : conditions;
        conditions = random.nextInt(4) == 0 ? conditions.withMaxDistinctSizes(4) : conditions;
      } else if (conditions.sense() == Sense.EXACTLY) {
        items.add(Item.of(1, factor * random.nextInt(-1, 3)));
      }
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(random.nextInt(1, weight(items.subList(0, 2)) * 3), items)
              .withConditions(conditions);
      SolveResult result = alone.solve(problem);
      Comparison comparison =
          Comparison.judging(problem, Map.of(name, result), any -> PartitionSolver.TOLERANCE);
      assertThat(comparison.refereed()).isTrue();
      assertThat(comparison.faults()).as("%s", problem).isEmpty();
      answered += result instanceof SolveResult.Optimal ? 1 : 0;
    }
    assertThat(answered).isGreaterThan(200 * ROUNDS);
  }

  @Test
  void aggregationKeepsTheOptimumWhereTheBasesAreScarce() {
    PartitionSolver alone = only("aggregation", "bellman");
    for (int i = 0; i < 300 * ROUNDS; i++) {
      List<Item> items = new ArrayList<>();
      for (Item base : items(2, 60)) {
        random
            .ints(6, 1, 12)
            .forEach(
                times ->
                    items.add(
                        Item.of(times * base.size(), times * base.cost())
                            .withCount(0, random.nextInt(1, 4))));
      }
      int capacity = random.nextInt(weight(items) / 3, weight(items));
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(capacity, items).withConditions(KNAPSACK);
      SolveResult.Optimal best = alone.solve(problem).orElseThrow();
      assertThat(problem.conditions().admits(best.partition())).isTrue();
      assertThat(best.cost()).isEqualTo((double) textbook(items, capacity));
    }
  }

  @Test
  void branchingOnSizesIsRightWhereTheirStockBinds() {
    PartitionSolver dp = new DpSolver();
    for (int i = 0; i < 150 * ROUNDS; i++) {
      List<Item> items = items(random.nextInt(6, 16), 40);
      Conditions conditions =
          (i % 3 == 0
                  ? KNAPSACK
                  : i % 3 == 1 ? Conditions.none() : Conditions.none().withSense(Sense.AT_LEAST))
              .withMaxDistinctSizes(random.nextInt(2, 6));
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(random.nextInt(60, 200), items).withConditions(conditions);
      Comparison comparison = Comparison.of(problem, List.of(dp));
      assertThat(comparison.refereed()).isTrue();
      assertThat(comparison.faults()).as("%s", problem).isEmpty();
    }
  }

  @Test
  void aRankingOfTiesDoesNotSolveForEverySize() {
    IntegerPartitionProblem problem =
        HardFamily.BOUNDED_SUBSET_SUM.generate(1_000, Set.of(Feature.TOP), 1);
    SolveResult report = new DpSolver().solve(problem, SolveOptions.defaults());
    assertThat(report.orElseThrow().ranked())
        .hasSize(10)
        .doesNotHaveDuplicates()
        .allMatch(solution -> solution.cost() == (double) -problem.total());
    assertThat(report.effort().rounds().orElseThrow()).isLessThan(100);
  }

  @Test
  void theFewestPartsOfALargeSubsetSumTakeLittleWork() {
    IntegerPartitionProblem problem =
        HardFamily.UNBOUNDED_SUBSET_SUM.generate(1_000, Set.of(Feature.FEWEST_PARTS), 7_701);
    SolveResult.Optimal best =
        new DpSolver().solve(problem, SolveOptions.defaults().withWorkLimit(3_000)).orElseThrow();
    int[] sizes = problem.sizes();
    assertThat(best.cost()).isEqualTo((double) -problem.total());
    assertThat(best.partition().partCount())
        .isEqualTo((problem.total() - 1) / sizes[sizes.length - 1] + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "knapPI_6_200_10000000_1, 9972090",
    "knapPI_6_200_10000000_2, 19171502",
    "knapPI_6_500_10000000_2, 50761749"
  })
  void aSubsetSumThatHoldsFewItemsKeepsItsListsShort(String name, double optimum) {
    SolveResult.Optimal best = new DpSolver().solve(PisingerClasses.named(name)).orElseThrow();
    assertThat(best.cost()).isEqualTo(optimum);
    assertThat(best.effort().rows()).isLessThan(500_000);
  }

  /** The cardinality bound counts an item twice or three times, by its charge. */
  @Test
  void profitsWithTwoChargesTakeLittleWork() {
    SolveResult result =
        new DpSolver()
            .solve(
                PisingerClasses.named("knapPI_14_5000_1000_50"),
                SolveOptions.defaults().withWorkLimit(60));

    assertThat(result.orElseThrow().cost()).isEqualTo(2015166);
  }

  /**
   * Every item of the higher charge is taken, so the plain number of items is the tighter bound.
   */
  @ParameterizedTest
  @CsvSource({"knapPI_14_1000_1000_82, 598567", "knapPI_14_1000_1000_91, 664943"})
  void profitsWithOneChargeInPlayKeepTheListsShort(String name, double optimum) {
    SolveResult.Optimal best = new DpSolver().solve(PisingerClasses.named(name)).orElseThrow();
    assertThat(best.cost()).isEqualTo(optimum);
    assertThat(best.effort().rows()).isLessThan(1_000);
  }

  /** These are the optima that Pisinger published. The weights are too large for any table. */
  @ParameterizedTest
  @CsvSource({
    "knapPI_5_1000_10000000_69, 4370008746",
    "knapPI_4_10000_10000000_17, 9177349496",
    "knapPI_6_100_10000000_10, 49607939"
  })
  void hardInstancesHaveThePublishedOptimum(String name, double optimum) {
    assertThat(new DpSolver().solve(PisingerClasses.named(name)).orElseThrow().cost())
        .isEqualTo(optimum);
  }
}
