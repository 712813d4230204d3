package dev.partita.solvers.internal.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.TestBackend;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.table.Bellman;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.pipeline.Method;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CountFixingTest {
  private static final Map<Integer, Double> LOTS =
      Map.of(1, 4.5, 6, 21.0, 12, 39.0, 25, 78.0, 40, 122.0, 60, 186.0, 100, 299.0);

  /** A network backend whose library is Bellman's recursion. */
  private static final PartitionSolver PATHS =
      new TestBackend("paths", Method.of("", Bellman.PATHS));

  private static IntegerPartitionProblem draw(SplittableRandom random) {
    int[] sizes = random.ints(1, 25).distinct().limit(random.nextInt(1, 7)).sorted().toArray();
    long total = random.nextInt(1, 150);
    int noise = random.nextInt(1, 12);
    int rate = random.nextInt(-3, 4);
    double unit = random.nextBoolean() ? 1 : 0.1;
    Conditions conditions =
        Conditions.none().withSense(List.of(Sense.values()).get(random.nextInt(3)));
    boolean gains = conditions.sense() == Sense.AT_LEAST && rate < 0;
    if (random.nextBoolean()) {
      conditions = conditions.withMaxParts(random.nextInt(1, 20));
    }
    for (int size : sizes) {
      if (random.nextBoolean() || (gains && conditions.maxParts() == Conditions.UNLIMITED)) {
        conditions = conditions.withCount(size, 0, random.nextInt(8));
      }
    }
    if (random.nextInt(4) == 0) {
      conditions = conditions.withMaxDistinctSizes(random.nextInt(1, 4));
    }
    return IntegerPartitionProblem.of(
            total, sizes, size -> unit * (rate * size + random.nextInt(noise)))
        .withConditions(conditions);
  }

  @ParameterizedTest
  @EnumSource
  void windowsKeepTheOptimumOfTheWholeNetwork(Formulation formulation) {
    SplittableRandom random = new SplittableRandom(formulation.name().hashCode());
    SolveOptions options = SolveOptions.defaults().withFormulation(formulation);
    int optimal = 0;
    for (int i = 0; i < 3_000; i++) {
      IntegerPartitionProblem problem = draw(random);
      SolveResult whole = PATHS.solve(problem, options.withPresolve(false));
      SolveResult fixed = PATHS.solve(problem, options);

      assertThat(fixed.status()).as("problem %d", i).isEqualTo(whole.status());
      if (fixed instanceof SolveResult.Optimal best) {
        optimal++;
        assertThat(problem.conditions().admits(best.partition())).as("problem %d", i).isTrue();
        assertThat(problem.conditions().sense().admits(best.partition().total(), problem.total()))
            .as("problem %d", i)
            .isTrue();
        assertThat(best.cost())
            .as("problem %d", i)
            .isCloseTo(whole.orElseThrow().cost(), Offset.offset(1e-12));
      }
    }
    assertThat(optimal).isGreaterThan(1_500);
  }

  @ParameterizedTest
  @EnumSource
  void theNetworkDoesNotGrowWithTheTotal(Sense sense) {
    Conditions conditions = Conditions.none().withSense(sense).withMaximize(sense == Sense.AT_MOST);
    for (long hundreds : new long[] {10_000, 9_999_999_999_999_999L}) {
      IntegerPartitionProblem lots = IntegerPartitionProblem.of(100 * hundreds + 37, LOTS);
      for (Conditions each :
          List.of(
              conditions,
              conditions.withCount(100, 0, hundreds / 2).withCount(1, 0, 50),
              conditions.withMaxParts(hundreds + 3))) {
        IntegerPartitionProblem problem = lots.withConditions(each);
        SolveResult.Optimal best = PATHS.solve(problem).orElseThrow();

        assertThat(best.effort().rows()).isBetween(2L, 2_000L);
        assertThat(best.partition().exactCost(problem::cost))
            .isEqualByComparingTo(
                Solvers.named("dp")
                    .solve(problem)
                    .orElseThrow()
                    .partition()
                    .exactCost(problem::cost));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void gomorysBoundLeavesASmallWindowWhereCostsAreNearlyStraight(Formulation formulation) {
    // The LP takes a fraction of a pool of 20,000. Every smaller pool is a cheap move.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
                50_003,
                IntStream.rangeClosed(1, 20_000).toArray(),
                size -> 1 + size * (1 - Math.pow(0.99, size)))
            .withConditions(Conditions.none().withMaxParts(400));
    SolveResult.Optimal best =
        PATHS.solve(problem, SolveOptions.defaults().withFormulation(formulation)).orElseThrow();

    // A large pool costs 1 and its size. A pool of 99 or 100 saves the most against that.
    assertThat(best.cost())
        .isCloseTo(50_403 - 399 * 100 * Math.pow(0.99, 100), Offset.offset(1e-8));
    assertThat(best.effort().rows()).isLessThan(100);
  }

  @Test
  void aPartOfOverHalfTheTotalIsFixedByProbing() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(100_003, size -> 1 + size * (1 - Math.pow(0.9987, size)))
            .withConditions(Conditions.none().withMaxParts(20));
    SolveResult.Optimal best = PATHS.solve(problem).orElseThrow();

    // A large pool costs 1 and its size. Any other saves size * 0.9987^size, which peaks at 769.
    assertThat(best.partition()).hasToString("85392 + 19 x 769");
    assertThat(best.effort().rows()).isLessThan(100);
  }

  @Test
  void probingKeepsTheOptimumOfTheWholeNetwork() {
    SplittableRandom random = new SplittableRandom(26);
    int probed = 0;
    for (int i = 0; i < 1_500; i++) {
      int total = random.nextInt(8, 50);
      double negative = random.nextDouble(0.6, 0.95);
      double noise = random.nextBoolean() ? 0.01 : 2;
      boolean isWhole = random.nextBoolean();
      int parts = random.nextInt(1, 6);
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
                  total,
                  IntStream.rangeClosed(1, total).filter(size -> random.nextInt(5) > 0).toArray(),
                  size -> {
                    double cost = size * (1 - Math.pow(negative, size)) + random.nextDouble(noise);
                    return isWhole ? Math.rint(3 * cost) : cost;
                  })
              .withConditions(
                  Conditions.none()
                      .withMaxParts(parts)
                      .withMinParts(random.nextBoolean() ? parts : 0));
      SolveResult whole = PATHS.solve(problem, SolveOptions.defaults().withPresolve(false));
      SolveResult fixed = PATHS.solve(problem);

      assertThat(fixed.status()).as("problem %d", i).isEqualTo(whole.status());
      if (fixed instanceof SolveResult.Optimal best) {
        assertThat(best.cost())
            .as("problem %d", i)
            .isCloseTo(whole.orElseThrow().cost(), Offset.offset(1e-12));
        Vertex vertex =
            DualSimplex.solve(
                Instances.of(problem).usable(), new Deadline(SolveOptions.defaults()));
        probed += LargePart.applies(vertex) ? 1 : 0;
      }
    }
    assertThat(probed).isGreaterThan(500);
  }

  @ParameterizedTest
  @EnumSource
  void theLpOfConvexCostsTakesOneStep(Sense sense) {
    // Under an upper limit on the sum, the parts must gain for the total to bind.
    double slope = sense == Sense.AT_MOST ? -1e6 : 0;
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(50_003, size -> size * (size + slope))
            .withConditions(Conditions.none().withSense(sense).withMaxParts(10));
    Vertex vertex =
        DualSimplex.solve(
            Instances.of(problem).usable(), new Deadline(SolveOptions.defaults().withWorkLimit(1)));

    assertThat(vertex.partition(Map.of())).hasToString("3 x 5001 + 7 x 5000");
  }

  @Test
  void residuesThatNeedMoreThanTheTotalAreNotTheAnswer() {
    // Nine parts of 11 would put the residue right for 9, but they add up to 99.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(59, Map.of(10, 0.0, 11, 1.0, 9, 20.0));

    assertThat(PATHS.solve(problem).orElseThrow().partition())
        .isEqualTo(Partition.of(10, 10, 10, 10, 10, 9));
  }

  @Test
  void leastCountsThatPassTheTotalLeaveAWindowEmpty() {
    // The LP takes 2.87 parts of 582, so a window with no moves needs 3 of them.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(1_674, Map.of(582, -700.0, 500, -10.0, 592, -5.0, 1, 0.0))
            .withConditions(Conditions.none().withMaxDistinctSizes(1));

    assertThat(PATHS.solve(problem).orElseThrow().partition())
        .isEqualTo(Partition.ofCounts(Map.of(1, 1_674L)));
  }

  @Test
  void reducedCostsThatRoundAlikeAreToldApartAtTheExactStage() {
    // Beside the gain of 7, which cannot be used, the two ways to make 12 have one reduced cost.
    for (double six : new double[] {1, 3}) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(12, Map.of(7, -1e30, 4, 1.0, 6, six));

      assertThat(PATHS.solve(problem).orElseThrow().cost()).isEqualTo(Math.min(3, 2 * six));
    }
  }

  @Test
  void aCoverEndsAtOnceWhereManySizesAreFree() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(287_508, IntStream.range(16_890, 18_000).toArray(), size -> 0)
            .withConditions(Conditions.none().withSense(Sense.AT_LEAST));
    SolveResult report = PATHS.solve(problem, SolveOptions.defaults());

    assertThat(report.orElseThrow().cost()).isZero();
    assertThat(report.effort().rounds()).hasValue(1);
  }

  @Test
  void anInstanceWhoseWindowIsTooLargeGoesToTheLaterStepsWhole() {
    Instance instance = Instances.of(IntegerPartitionProblem.of(137, LOTS));
    PathMethod refusing =
        (network, tolerance, context) -> {
          throw new UnsolvedException(Status.TOO_LARGE, "no room");
        };
    Minimiser later =
        (given, context) ->
            given.total() == 137 && given.sizes().length == 7 ? Partition.of(100, 25, 12) : null;

    assertThat(
            new CountFixing(refusing)
                .before(later)
                .minimise(instance, SolveContext.start(SolveOptions.defaults())))
        .isEqualTo(Partition.of(100, 25, 12));
  }

  @Test
  void aRankingOfManySizesFindsOneThatItsFirstSiftingLeftOut() {
    // Every even size is cheaper than the two odd ones, and the total needs one of those.
    int[] sizes =
        IntStream.concat(IntStream.rangeClosed(1, 5_000).map(i -> 2 * i), IntStream.of(3, 5))
            .sorted()
            .toArray();
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
                10_005, sizes, size -> size == 2 ? 0 : size % 2 == 1 ? 1e6 * size : size)
            .withConditions(Conditions.none().withTop(3));

    assertThat(PATHS.solve(problem).orElseThrow().ranked())
        .extracting(Solution::cost)
        .containsExactly(3e6, 3e6 + 4, 3e6 + 6);
  }

  @Test
  void theLpUnderALimitOnPartsRestsOnAnEdgeOfTheLowerHull() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(1_003, 64, size -> 100.0 + size * size)
            .withConditions(Conditions.none().withMaxParts(50));
    Vertex vertex =
        DualSimplex.solve(Instances.of(problem).usable(), new Deadline(SolveOptions.defaults()));

    assertThat(vertex.determinant).isEqualTo(1);
    assertThat(vertex.partition(Map.of())).isEqualTo(Partition.ofCounts(Map.of(20, 47L, 21, 3L)));
  }

  @Test
  void theLpIsInfeasibleIfTheLargestPartsInStockFallShort() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(100, Map.of(30, 1.0, 10, 1.0))
            .withConditions(Conditions.none().withMaxParts(5).withCount(30, 0, 2));

    assertThat(
            DualSimplex.solve(
                Instances.of(problem).usable(), new Deadline(SolveOptions.defaults())))
        .isNull();
  }
}
