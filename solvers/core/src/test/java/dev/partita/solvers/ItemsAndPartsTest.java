package dev.partita.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.internal.dp.DpSolver;
import dev.partita.solvers.internal.dp.table.Bellman;
import dev.partita.solvers.internal.pipeline.Method;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ItemsAndPartsTest {
  private static final PartitionSolver DP = Solvers.named("dp");

  private static final Map<Integer, Double> LOTS =
      Map.of(1, 4.5, 6, 21.0, 12, 39.0, 25, 78.0, 40, 122.0, 60, 186.0, 100, 299.0);

  private static final List<Item> SUPPLIERS =
      List.of(
          Item.of(12, 30).withCount(0, 3).withName("A12"),
          Item.of(12, 36).withCount(0, 100).withName("B12"),
          Item.of(5, 17).withCount(0, 50).withName("A5"),
          Item.of(1, 4).withCount(0, 100).withName("B1"));

  private static final PartitionSolver PATHS =
      new TestBackend("paths", Method.of("", Bellman.PATHS));

  private record Drawn(long total, List<Item> items, Conditions conditions) {}

  /** Every item has stock, so that all their counts can be listed. */
  private static Drawn draw(SplittableRandom random) {
    int[] sizes = random.ints(random.nextInt(1, 4), 1, 14).toArray();
    int rate = random.nextInt(-2, 3);
    List<Item> items = new ArrayList<>();
    for (int i = random.nextInt(2, 6); i > 0; i--) {
      int size = random.nextInt(20) == 0 ? 0 : sizes[random.nextInt(sizes.length)];
      int least = random.nextInt(8) == 0 ? 1 : 0;
      items.add(
          Item.of(size, rate * size + random.nextInt(-3, 9))
              .withCount(least, least + random.nextInt(5))
              .withName("item " + i));
    }
    Conditions conditions =
        Conditions.none()
            .withSense(List.of(Sense.values()).get(random.nextInt(3)))
            .withMaximize(random.nextBoolean())
            .withFewestParts(random.nextInt(5) == 0)
            .withTop(random.nextInt(4) == 0 ? 4 : 1);
    int parts = random.nextInt(1, 8);
    conditions =
        random.nextInt(3) == 0 ? conditions.withMaxParts(parts + random.nextInt(2)) : conditions;
    conditions = random.nextInt(3) == 0 ? conditions.withMinParts(parts) : conditions;
    conditions =
        random.nextInt(4) == 0 ? conditions.withMaxDistinctSizes(random.nextInt(1, 3)) : conditions;
    Item first = items.get(0);
    if (first.size() > 0 && random.nextInt(3) == 0) {
      long least =
          items.stream()
              .filter(item -> item.size() == first.size())
              .mapToLong(Item::minCount)
              .sum();
      long raised = least + Math.min(random.nextInt(2), first.maxCount() - first.minCount());
      conditions = conditions.withCount(first.size(), raised, raised + random.nextInt(4));
    }
    long total =
        items.stream().mapToLong(item -> item.size() * random.nextLong(item.maxCount() + 1)).sum();
    return new Drawn(total + random.nextInt(5) / 4, items, conditions);
  }

  /** The costs of each feasible partition, over every count of every item. */
  private static void list(
      Drawn drawn, int index, Partition parts, double cost, Map<Partition, List<Double>> best) {
    Conditions conditions = drawn.conditions;
    if (index == drawn.items.size()) {
      if (conditions.sense().admits(parts.total(), drawn.total) && conditions.admits(parts)) {
        best.computeIfAbsent(parts, any -> new ArrayList<>()).add(cost);
      }
      return;
    }
    Item item = drawn.items.get(index);
    for (long count = item.minCount(); count <= item.maxCount(); count++) {
      Partition more =
          item.size() == 0 ? parts : parts.plus(Partition.ofCounts(Map.of(item.size(), count)));
      list(drawn, index + 1, more, cost + (double) count * item.cost(), best);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dp,LAYERED,true",
    "no-table,LAYERED,true",
    "paths,LAYERED,true",
    "paths,COMPACT,true",
    "paths,LAYERED,false",
    "paths,COMPACT,false"
  })
  void answersMatchAListOfEveryCountOfEveryItem(
      String backend, Formulation formulation, boolean presolve) {
    PartitionSolver solver =
        backend.equals("paths")
            ? PATHS
            : new DpSolver(name -> backend.equals("dp") || !name.equals("sum-table"));
    SolveOptions options =
        SolveOptions.defaults().withFormulation(formulation).withPresolve(presolve);
    SplittableRandom random = new SplittableRandom((backend + formulation + presolve).hashCode());
    int rounds = Integer.getInteger("rounds", 1_500);
    int feasible = 0;
    for (int i = 0; i < rounds; i++) {
      Drawn drawn = draw(random);
      Map<Partition, List<Double>> best = new HashMap<>();
      list(drawn, 0, Partition.of(), 0, best);
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(drawn.total, drawn.items).withConditions(drawn.conditions);
      SolveResult result = solver.solve(problem, options);

      assertThat(result.status())
          .as("%s", drawn)
          .isEqualTo(best.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
      if (result instanceof SolveResult.Optimal optimal) {
        feasible++;
        double sign = drawn.conditions.maximize() ? -1 : 1;
        assertThat(optimal.ranked().stream().map(each -> sign * each.cost()).toList())
            .as("%s", drawn)
            .isEqualTo(
                best.values().stream()
                    .flatMap(List::stream)
                    .map(cost -> sign * cost)
                    .sorted()
                    .limit(drawn.conditions.top())
                    .toList());
        for (Solution each : optimal.ranked()) {
          List<Item.Use> uses = each.uses();
          assertThat(best.get(each.partition())).as("%s", drawn).contains(each.cost());
          assertThat(
                  uses.stream().mapToDouble(use -> (double) use.count() * use.item().cost()).sum())
              .isEqualTo(each.cost());
          assertThat(uses)
              .allMatch(
                  use ->
                      use.item().minCount() <= use.count() && use.count() <= use.item().maxCount());
        }
        if (drawn.conditions.fewestParts()) {
          assertThat(optimal.partition().partCount())
              .as("%s", drawn)
              .isEqualTo(
                  best.keySet().stream()
                      .filter(parts -> best.get(parts).contains(optimal.cost()))
                      .mapToLong(Partition::partCount)
                      .min()
                      .orElseThrow());
        }
      }
    }
    assertThat(feasible).isGreaterThan(rounds / 2);
  }

  @Test
  void twoSuppliersOfOneSizeAreBothUsed() {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(100, SUPPLIERS);
    SolveResult.Optimal best = DP.solve(problem).orElseThrow();

    assertThat(best.cost()).isEqualTo(286).isEqualTo(problem.costOf(best.partition()));
    assertThat(Item.usedBy(problem, best.partition()))
        .extracting(use -> use.count() + " " + use.item().name())
        .containsExactly("3 A12", "5 B12", "4 B1");
  }

  @ParameterizedTest
  @CsvSource({"5,5,420.5,5", "8,8,429.5,8", "7,1000,425,9"})
  void lotSizesInSoManyParts(long least, long most, double cost, long parts) {
    SolveResult.Optimal best =
        DP.solve(
                IntegerPartitionProblem.of(137, LOTS)
                    .withConditions(Conditions.none().withMinParts(least).withMaxParts(most)))
            .orElseThrow();

    assertThat(best.cost()).isEqualTo(cost);
    assertThat(best.partition().partCount()).isEqualTo(parts);
  }

  @Test
  void aLeastNumberOfPartsNeedsNoTableAtAHugeTotal() {
    for (Conditions conditions :
        List.of(Conditions.none(), Conditions.none().withMaxParts(30_000_000_000_000L))) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(1_000_000_000_000_037L, LOTS)
              .withConditions(conditions.withMinParts(30_000_000_000_000L));
      Partition best = DP.solve(problem).orElseThrow().partition();

      assertThat(best.partCount()).isGreaterThanOrEqualTo(30_000_000_000_000L);
      assertThat(best.exactCost(problem::cost))
          .isEqualByComparingTo(
              PATHS.solve(problem).orElseThrow().partition().exactCost(problem::cost));
    }
  }

  @Test
  void aBackendIsNotGivenItemsOrALeastNumberOfPartsUnlessItNamesThem() {
    PartitionSolver older =
        new PartitionSolver() {
          @Override
          public String name() {
            return "older";
          }

          @Override
          public Set<Feature> features() {
            return EnumSet.range(Feature.MAX_PARTS, Feature.ROBUST);
          }

          @Override
          public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
            throw new AssertionError("it was given " + problem);
          }
        };
    IntegerPartitionProblem items = IntegerPartitionProblem.of(100, SUPPLIERS);
    IntegerPartitionProblem parts =
        IntegerPartitionProblem.of(137, LOTS).withConditions(Conditions.none().withMinParts(5));

    assertThat(older.refusal(items).orElseThrow().reason())
        .isEqualTo("older does not support items");
    assertThat(older.refusal(parts).orElseThrow().reason())
        .isEqualTo("older does not support min-parts");
    assertThat(
            Stream.of(items, parts)
                .map(AutoSolver.among(List.of(older))::solve)
                .map(SolveResult::status))
        .containsOnly(Status.UNSUPPORTED);
    // Without stock, only a ranking can use any but the best item of a size.
    IntegerPartitionProblem unlimited =
        IntegerPartitionProblem.of(24, List.of(Item.of(12, 30), Item.of(12, 36).withCount(0, 1)));
    assertThat(older.refusal(unlimited)).isEmpty();
    assertThat(older.refusal(unlimited.withConditions(Conditions.none().withTop(2)))).isPresent();
  }

  @Test
  void theManualsRecipesGiveWhatTheySay() {
    IntegerPartitionProblem shipment =
        IntegerPartitionProblem.of(12_001, new int[] {250, 500, 1_000, 2_000, 5_000}, size -> size)
            .withConditions(Conditions.none().withSense(Sense.AT_LEAST).withFewestParts(true));
    IntegerPartitionProblem teams =
        IntegerPartitionProblem.of(30, size -> size * size)
            .withConditions(Conditions.none().withMinParts(7).withMaxParts(7));
    IntegerPartitionProblem bar =
        IntegerPartitionProblem.of(
                2_003,
                List.of(Item.of(503, 500).withCount(0, 4), Item.of(333, 330).withCount(0, 6)))
            .withConditions(Conditions.none().withSense(Sense.AT_MOST).withMaximize(true));

    assertThat(
            Stream.of(shipment, teams, bar)
                .map(problem -> DP.solve(problem).orElseThrow().partition().toString()))
        .containsExactly("2 x 5000 + 2000 + 250", "2 x 5 + 5 x 4", "6 x 333");
  }

  @Test
  void totalsTakeItems() {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(48, SUPPLIERS);

    assertThat(Totals.of(problem, 47, DP, SolveOptions.defaults()).costs())
        .containsExactly(128, 126);
    assertThat(
            Totals.of(problem, 47, DP, SolveOptions.defaults()).result(48).orElseThrow().counts())
        .containsExactly(3, 1, 0, 0);
  }
}
