package dev.partita.solvers.internal.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.compare.Comparison;
import dev.partita.compare.Referee;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.instance.Instances;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated("It looks at all the threads.")
class MipSolverTest {
  private static final Map<Integer, Double> LOTS =
      Map.of(1, 4.5, 6, 21.0, 12, 39.0, 25, 78.0, 40, 122.0, 60, 186.0, 100, 299.0);

  /** Only a stall takes this long. */
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(30));

  private final PartitionSolver mip = Solvers.named("mip");

  private double cost(IntegerPartitionProblem problem) {
    return mip.solve(problem, OPTIONS).orElseThrow().cost();
  }

  @ParameterizedTest
  @ValueSource(
      longs = {100_003, 1_000_037, 123_456_789, 999_999_999_989L, 1_000_000_000_000_000_003L})
  void theLotSizesSolveAtAnyTotal(long total) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(total, LOTS);
    assertThat(mip.solve(problem, OPTIONS).orElseThrow().partition().exactCost(problem::cost))
        .isEqualByComparingTo(
            Referee.solve(problem)
                .orElseThrow()
                .orElseThrow()
                .partition()
                .exactCost(problem::cost));
  }

  @Test
  void aLimitOnPartsAndARegretDoNotStall() {
    IntegerPartitionProblem lots = IntegerPartitionProblem.of(100_003, LOTS);
    // Any 1,001 parts fall 97 short of 1,001 hundreds, which no mix of the other sizes does.
    assertThat(
            mip.solve(lots.withConditions(Conditions.none().withMaxParts(1_001)), OPTIONS).status())
        .isEqualTo(Status.INFEASIBLE);
    Map<Integer, Double> other =
        Map.of(1, 5.0, 6, 22.0, 12, 38.0, 25, 80.0, 40, 121.0, 60, 184.0, 100, 301.0);
    assertThat(
            cost(
                lots.withScenarios(
                    Scenarios.of(
                        Scenarios.Criterion.REGRET, Map.of("a", LOTS::get, "b", other::get)))))
        .isZero();
  }

  @Test
  void twoLargeCoinsAreSettledByTheirDivisors() {
    assertThat(
            cost(
                IntegerPartitionProblem.of(
                    1_000_000_000_000_000_003L, Map.of(99_999_989, 1.0, 100_000_007, 1.0))))
        .isEqualTo(9_999_999_311.0);
  }

  @Test
  void evenSizesThatTieDoNotHideThatTheTotalIsOdd() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            9_586_133,
            new int[] {1_204, 1_876, 2_398, 2_902, 999},
            size -> 3.0 * size + size % 2 * 17);
    assertThat(cost(problem)).isEqualTo(3.0 * 9_586_133 + 17);
    assertThat(
            cost(
                problem.withScenarios(
                    Scenarios.of(
                        Scenarios.Criterion.WORST,
                        Map.of("a", problem::cost, "b", size -> 3.0 * size + size % 2 * 20)))))
        .isEqualTo(3.0 * 9_586_133 + 20);
  }

  @Test
  @Timeout(60)
  void noWorkOutlivesATimeLimit() {
    IntegerPartitionProblem hard =
        IntegerPartitionProblem.of(
            896_410_373_999L,
            Map.of(
                1_222_300, 213.0, 1_222_301, -1_928.0, 3_666_905, -11_111.0, 6_111_504, -2_345.0,
                8_556_108, 9_123.0));
    assertThat(mip.solve(hard, OPTIONS.withTimeLimit(Duration.ofMillis(500))).status())
        .isEqualTo(Status.TIME_LIMIT);
    assertThat(Thread.getAllStackTraces().keySet())
        .extracting(Thread::getName)
        .doesNotContain("partita-solve");
  }

  @Test
  void aBoxTooWideForTheMemoryIsRefusedBeforeTheSearch() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            1L << 50, Map.of(1_000_003, 1.0, 1_000_033, 1.0, 1_000_037, 1.0));
    IntegerProgram program =
        IntegerProgram.cheapest(new Instances(problem).root(problem::cost), new Deadline(OPTIONS));
    assertThatThrownBy(() -> new BoxModel(program, program.box()))
        .isInstanceOfSatisfying(
            UnsolvedException.class, e -> assertThat(e.status()).isEqualTo(Status.TOO_LARGE));
  }

  /** Totals at which the boxes, the branching and the refinement all run. */
  @Test
  void boxesKeepTheOptimumUnderAnyConditions() {
    Random random = new Random(Long.getLong("seed", 1));
    int instances = Integer.getInteger("instances", 150);
    int refereed = 0;
    for (int i = 0; i < instances; i++) {
      IntegerPartitionProblem problem = draw(random);
      Comparison comparison =
          Comparison.of(problem, List.of(mip), OPTIONS.withPresolve(i % 2 == 0), name -> {});
      assertThat(comparison.faults()).as("instance %d", i).isEmpty();
      assertThat(comparison.entries().get(0).answered())
          .as("instance %d: %s", i, comparison.entries())
          .isTrue();
      refereed += comparison.refereed() ? 1 : 0;
    }
    assertThat(refereed).isGreaterThan(instances * 3 / 4);
  }

  private static IntegerPartitionProblem draw(Random random) {
    boolean robust = random.nextInt(3) == 0;
    int[] sizes =
        random
            .ints(2, 40)
            .distinct()
            .limit(robust ? 2 + random.nextInt(4) : 2 + random.nextInt(12))
            .toArray();
    int total = 60 + random.nextInt(robust ? 500 : 200);
    int kind = random.nextInt(6);
    IntToDoubleFunction cost =
        size ->
            switch (kind) {
              case 0 -> 3 * size + (random.nextInt(3) == 0 ? 1 : 0);
              case 1 -> size * (1 + random.nextDouble());
              case 2 -> size * (1 + 1e-11 * random.nextDouble());
              case 3 -> size * size + 100 + random.nextInt(300);
              case 4 -> size * (random.nextDouble() - 0.5);
              default -> random.nextInt(4) == 0 ? 1e30 : size * (1 + random.nextDouble());
            };
    Conditions conditions =
        Conditions.none()
            .withFewestParts(random.nextInt(4) == 0)
            .withTop(random.nextInt(6) == 0 ? 3 : 1);
    conditions =
        random.nextInt(3) == 0
            ? conditions.withMaxParts(total / (12 + random.nextInt(20)))
            : conditions;
    conditions =
        random.nextInt(3) == 0
            ? conditions.withMaxDistinctSizes(1 + random.nextInt(3))
            : conditions;
    for (int size : random.nextInt(3) == 0 ? sizes : new int[0]) {
      conditions = conditions.withCount(size, random.nextInt(8) / 7, 1 + random.nextInt(12));
    }
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(total, sizes, cost).withConditions(conditions);
    return robust
        ? problem.withScenarios(
            Scenarios.of(
                random.nextBoolean() ? Scenarios.Criterion.WORST : Scenarios.Criterion.REGRET,
                new TreeMap<>(Map.of("a", cost, "b", cost, "c", cost))))
        : problem;
  }
}
