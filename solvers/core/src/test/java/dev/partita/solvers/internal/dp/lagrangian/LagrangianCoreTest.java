package dev.partita.solvers.internal.dp.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Comparison;
import dev.partita.compare.internal.family.Everyday;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.DpSolver;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.numeric.ScaledCosts;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.search.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LagrangianCoreTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 43));
  private final SolveContext context = SolveContext.start(SolveOptions.defaults());

  /** Costs follow the sizes in one of several ways, so that many moves may be free, or none. */
  private IntegerPartitionProblem draw(int count, int largest, int stock) {
    Sense sense = List.of(Sense.values()).get(random.nextInt(3));
    int shape = random.nextInt(5);
    List<Item> items = new ArrayList<>();
    long all = 0;
    for (int i = 0; i < count; i++) {
      int size = random.nextInt(1 + largest / 8, largest);
      int cost =
          switch (shape) {
            case 0 -> size;
            case 1 -> 1;
            case 2 -> size + largest / 4;
            case 3 -> size + random.nextInt(4);
            default -> random.nextInt(-largest / 2, largest);
          };
      items.add(Item.of(size, cost).withCount(0, random.nextInt(1, stock + 1)));
      all += size * items.get(i).maxCount();
    }
    Conditions conditions = Conditions.none().withSense(sense).withMaximize(sense == Sense.AT_MOST);
    int parts = Math.max(3, count * stock / 4);
    if (random.nextBoolean()) {
      conditions = conditions.withMaxParts(random.nextInt(parts / 2, parts + 1));
    }
    if (random.nextInt(3) == 0) {
      conditions = conditions.withMinParts(Math.min(conditions.maxParts(), random.nextInt(parts)));
    }
    if (random.nextBoolean()) {
      conditions = conditions.withMaxDistinctSizes(random.nextInt(1, Math.min(7, count)));
    }
    return IntegerPartitionProblem.of(random.nextLong(1, 2 + all / 2), items)
        .withConditions(conditions);
  }

  @Test
  void itRanksAndBreaksTiesUnderEveryLimit() {
    PartitionSolver alone = new DpSolver(LagrangianCore.NAME::equals);
    int refereed = 0;
    for (int i = 0; i < 300 * ROUNDS; i++) {
      IntegerPartitionProblem drawn = draw(random.nextInt(4, 16), 60, 3);
      IntegerPartitionProblem problem =
          drawn.withConditions(
              drawn.conditions().withTop(i % 2 == 0 ? 1 : 5).withFewestParts(i % 3 == 0));
      SolveResult result = alone.solve(problem);
      Comparison comparison =
          Comparison.judging(problem, Map.of("dp", result), any -> PartitionSolver.TOLERANCE);
      assertThat(comparison.faults()).as("%s", problem).isEmpty();
      refereed += comparison.refereed() && result instanceof SolveResult.Optimal ? 1 : 0;
    }
    assertThat(refereed).isGreaterThan(150 * ROUNDS);
  }

  /** Costs are a rate of either sign times the size, plus one of three markups of either sign. */
  @Test
  void markupsRuleOutNoRankedPartition() {
    PartitionSolver alone = new DpSolver(LagrangianCore.NAME::equals);
    int bounded = 0;
    int tight = 0;
    for (int i = 0; i < 300 * ROUNDS; i++) {
      IntegerPartitionProblem drawn = draw(random.nextInt(6, 13), 400, 2);
      int rate = random.nextInt(1, 4) * (drawn.conditions().maximize() || i % 4 > 0 ? 1 : -1);
      int[] markups = random.ints(3, -4, 9).map(markup -> 3 * markup).toArray();
      List<Item> items =
          drawn.items().stream()
              .map(
                  item ->
                      Item.of(item.size(), rate * item.size() + markups[random.nextInt(3)])
                          .withCount(0, item.maxCount()))
              .toList();
      long parts = Math.max(1, drawn.total() / 225 + random.nextInt(-1, 2));
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(drawn.total(), items)
              .withConditions(
                  drawn
                      .conditions()
                      .withMinParts(0)
                      .withMaxParts(parts + i % 2)
                      .withMinParts(parts)
                      .withTop(i % 3 == 0 ? 1 : 6));
      SolveResult result = alone.solve(problem);
      Comparison comparison =
          Comparison.judging(problem, Map.of("dp", result), any -> PartitionSolver.TOLERANCE);
      assertThat(comparison.refereed()).isTrue();
      assertThat(comparison.faults()).as("%s", problem).isEmpty();
      Lagrangian relaxation = relaxed(new Instances(problem).unchecked().usable());
      if (relaxation != null
          && Markups.of(relaxation, List.of(), 0) != null
          && result instanceof SolveResult.Optimal best) {
        long optimum = Math.round(problem.conditions().maximize() ? -best.cost() : best.cost());
        assertThat(markupsAllow(relaxation, optimum)).as("%s", problem).isTrue();
        bounded++;
        tight += markupsAllow(relaxation, optimum - 1) ? 0 : 1;
      }
    }
    assertThat(bounded).isGreaterThan(60 * ROUNDS);
    assertThat(tight).as("optima that the bound alone proves").isGreaterThan(5 * ROUNDS);
  }

  private boolean markupsAllow(Lagrangian relaxation, long cutoff) {
    double gap = relaxation.gap(cutoff);
    List<Lagrangian.Moves> moves = CountRanges.moves(relaxation, gap, context);
    return Markups.of(relaxation, moves, cutoff).isPossible(moves.size(), 0, 0, 0, cutoff, gap);
  }

  /** They differ only where a size has no move to some count between its least and its greatest. */
  @Test
  void aReachTableFromSlopesIsNeverAboveTheOneFromEachMove() {
    int compared = 0;
    int equal = 0;
    for (int i = 0; i < 100 * ROUNDS; i++) {
      Lagrangian relaxation = relaxed(new Instances(draw(6, 40, 9)).unchecked().usable());
      List<Lagrangian.Moves> moves =
          relaxation == null ? List.of() : CountRanges.moves(relaxation, 1e9, context);
      ToLongFunction<Delta> sum = i % 2 == 0 ? Delta::weight : delta -> -delta.weight();
      ToLongFunction<Delta> limited = i % 3 == 0 ? Delta::sizes : Delta::parts;
      ReachTable fromSlopes = new ReachTable(moves, sum, limited, 2, true);
      ReachTable fromMoves = new ReachTable(moves, sum, limited, 2, false);
      for (int count = 1; count <= moves.size(); count++) {
        for (int limit = -20; limit <= 2; limit++, compared++) {
          long slack = fromMoves.least(count, limit) - fromSlopes.least(count, limit);
          assertThat(slack).isNotNegative();
          equal += slack == 0 ? 1 : 0;
        }
      }
    }
    assertThat(equal).isGreaterThan(5_000 * ROUNDS).isGreaterThan(compared / 100 * 95);
  }

  /** Null if no size can be used. */
  private Lagrangian relaxed(Instance instance) {
    long[] most =
        IntStream.range(0, instance.sizes().length).mapToLong(instance::mostUseful).toArray();
    long[] costs = Arrays.stream(instance.costs()).mapToLong(Math::round).toArray();
    return costs.length == 0
        ? null
        : new Lagrangian(instance, costs, most, Partition.of(), 0, context);
  }

  /** These are large enough for the core to grow, and for splits. */
  @Test
  void itAgreesWithBellmansRecursion() {
    PartitionSolver alone = new DpSolver(LagrangianCore.NAME::equals);
    PartitionSolver table = new DpSolver("bellman"::equals);
    for (int i = 0; i < 60 * ROUNDS; i++) {
      IntegerPartitionProblem problem = draw(random.nextInt(12, 24), 500, 2);
      if (new Instances(problem).unchecked().usable().limits().isUnconstrained()) {
        continue;
      }
      SolveResult due = table.solve(problem);
      SolveResult found = alone.solve(problem);
      assertThat(due.isProven()).isTrue();
      assertThat(found.status()).as("%s", problem).isEqualTo(due.status());
      assertThat(found.progress().bound()).as("%s", problem).isEqualTo(due.progress().bound());
    }
  }

  /** Every move is free, so restarts take turns with the tree and find its partitions again. */
  @Test
  void aLongSearchOfFreeMovesListsEachExactFillOnce() {
    int[] sizes = random.ints(1_000_000, 9_000_000).distinct().limit(32).toArray();
    long total = Arrays.stream(sizes).asLongStream().sum() / 2;
    Map<Long, Long> ofFirstHalf =
        subsetSums(sizes, 0).collect(Collectors.groupingBy(sum -> sum, Collectors.counting()));
    long fills =
        subsetSums(sizes, 16).mapToLong(sum -> ofFirstHalf.getOrDefault(total - sum, 0L)).sum();
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            total,
            Arrays.stream(sizes).mapToObj(size -> Item.of(size, size).withCount(0, 1)).toList());

    LagrangianCore search =
        LagrangianCore.of(new Instances(problem).unchecked().usable(), 1_000, context);
    search.finish(context);

    assertThat(fills).isGreaterThan(50);
    assertThat(search.ranked())
        .hasSize((int) fills)
        .doesNotHaveDuplicates()
        .allMatch(found -> found.total() == total);
  }

  /** The sum of each subset of 16 sizes. */
  private static Stream<Long> subsetSums(int[] sizes, int from) {
    return IntStream.range(0, 1 << 16)
        .mapToObj(
            set ->
                IntStream.range(0, 16)
                    .mapToLong(i -> (long) (set >> i & 1) * sizes[from + i])
                    .sum());
  }

  @Test
  void aRankingOfCoversHasPartsToSpare() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(5, List.of(Item.of(5, 1)))
            .withConditions(Conditions.none().withSense(Sense.AT_LEAST));
    LagrangianCore search =
        LagrangianCore.of(new Instances(problem).unchecked().usable(), 4, context);
    search.finish(context);

    assertThat(search.ranked()).extracting(Partition::partCount).containsExactly(1L, 2L, 3L, 4L);
  }

  @Test
  void noStepHasABoundAboveTheOptimum() {
    for (int i = 0; i < 40 * ROUNDS; i++) {
      Instance instance = new Instances(draw(14, 200, 2)).unchecked().usable();
      if (instance.sizes().length > 0) {
        LagrangianCore search = LagrangianCore.of(instance, 1, context);
        double bound = Outcome.NO_BOUND;
        while (search.advance() == null) {
          bound = Math.max(bound, search.soFar().bound());
        }
        for (Partition optimum : search.ranked()) {
          assertThat(bound).isLessThanOrEqualTo(instance.costAtLeast(optimum));
        }
      }
    }
  }

  @Test
  void splitCasesHoldEachPartitionOnce() {
    int splits = 0;
    for (int i = 0; i < 300 * ROUNDS; i++) {
      Lagrangian whole = relaxed(new Instances(draw(6, 40, 3)).unchecked().usable());
      if (whole == null) {
        continue;
      }
      List<Lagrangian> cases =
          Splits.of(whole, 1e-3, context).stream()
              .flatMap(half -> Splits.of(half, 20, context).stream())
              .toList();
      splits += cases.size() - 1;

      assertThat(cases.stream().flatMap(each -> partitions(each).stream()))
          .containsExactlyInAnyOrderElementsOf(partitions(whole));
    }
    assertThat(splits).isGreaterThan(100 * ROUNDS);
  }

  private List<Partition> partitions(Lagrangian relaxation) {
    double[] costs = relaxation.instance.costs();
    ScaledCosts units = ScaledCosts.of(costs, relaxation.most, Tolerance.of(costs), 1e4);
    Shortlist all = new Shortlist(Integer.MAX_VALUE, 10_000, units, 1);
    MoveTree.of(relaxation, all, context).finish(context);
    return all.cheapestFirst();
  }

  /**
   * Each of these once had no answer, or took gigabytes. A step is about 0.1 ms of counted work.
   */
  @ParameterizedTest
  @CsvSource({
    "LINE_UPS, 1",
    "COIN_SELECTION, 1",
    "COIN_SELECTION, 10",
    "COIN_SELECTION, 60158",
    "COIN_SELECTION, 102020",
    "CASH, 120205",
    "CASH, 120832",
    "CLOUD_SIZING, 9",
    "INVOICES, 6",
    "INVOICES, 173",
    "PLAYLISTS, 7",
    "TRUCK_LOADS, 7",
    "LOT_SIZES, 428",
    "BUDGETS, 44",
    "LOT_SIZES, 44956"
  })
  void anEverydayProblemTakesLittleWork(Everyday kind, long seed) {
    SolveResult result =
        new DpSolver()
            .solve(
                kind.generate(Everyday.MOST_ITEMS, seed),
                SolveOptions.defaults().withWorkLimit(10_000));

    assertThat(result.isProven()).as(result.reason()).isTrue();
  }
}
