package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.HardFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Totals past the plain table, where the bounds and searches of dp decide. */
class DpAgainstRefereeTest {
  private static final PartitionSolver DP = Solvers.named("dp");

  private static void assertConfirmed(IntegerPartitionProblem problem) {
    Refereed.assertAllRight(problem, List.of(DP));
  }

  static IntegerPartitionProblem mixed(SplittableRandom random) {
    int first = random.nextInt(1, 20);
    int[] sizes =
        random.nextInt(4) == 0
            ? IntStream.range(first, first + random.nextInt(2, 14)).toArray()
            : random.ints(random.nextInt(2, 14), 1, 50).distinct().toArray();
    double power = random.nextDouble(0.3, 2.5);
    List<IntToDoubleFunction> costs =
        List.of(
            h -> 2 * h + random.nextInt(3),
            h -> h * random.nextDouble(1, 1.2),
            h -> random.nextInt(-9, 10),
            h -> h == 1 ? 0 : -h - 3,
            h -> 0.1 * h,
            h -> 30 + Math.pow(h, power));
    int total = random.nextInt(100, random.nextBoolean() ? 600 : 6_000);
    Conditions conditions =
        Conditions.none()
            .withTop(random.nextInt(5) == 0 ? 6 : 1)
            .withFewestParts(random.nextInt(5) == 0);
    if (random.nextInt(3) == 0) {
      conditions = conditions.withMaxParts(total / random.nextInt(5, 40));
    }
    if (random.nextInt(5) == 0) {
      conditions = conditions.withMaxDistinctSizes(random.nextInt(1, 4));
    }
    for (int size : random.nextInt(5) < 2 ? sizes : new int[0]) {
      int least = random.nextInt(20) == 0 ? 2 : 0;
      conditions = conditions.withCount(size, least, least + random.nextInt(2 + total / size / 2));
    }
    return IntegerPartitionProblem.of(total, sizes, costs.get(random.nextInt(costs.size())))
        .withConditions(conditions);
  }

  @Test
  void everyMixOfShapesAndConditions() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 600; i++) {
      IntegerPartitionProblem problem = mixed(random);
      // The referee declines a few rankings under a limit on distinct sizes, and CP-SAT stands in.
      if (!Refereed.check(problem, List.of(DP))) {
        Refereed.check(problem, List.of(DP, Solvers.named("mip")));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(HardFamily.class)
  void everyHardFamily(HardFamily family) {
    for (int seed = 0; seed < 4; seed++) {
      // The referee may decline a 0/1 class with large weights from about 30 items.
      assertConfirmed(family.generate(family.name().startsWith("PISINGER") ? 18 : 200, seed));
    }
  }

  @ParameterizedTest
  @CsvSource({"COUNT_LIMITS", "MAX_PARTS", "MAX_DISTINCT_SIZES", "FEWEST_PARTS", "TOP"})
  void aConditionThatBindsAtATotalOfABillion(Feature condition) {
    for (int seed = 0; seed < 4; seed++) {
      assertConfirmed(HardFamily.PRICE_LIST.generate(100, Set.of(condition), seed));
    }
  }

  @Test
  void twoLargeCoinsAndAWideHardEquality() {
    assertThat(
            DP.solve(
                    IntegerPartitionProblem.of(
                        1_000_000_000_000_000_003L, Map.of(99_999_989, 1.0, 100_000_007, 1.0)))
                .orElseThrow()
                .cost())
        .isEqualTo(9_999_999_311.0);
    assertThat(
            DP.solve(
                IntegerPartitionProblem.of(
                    89_643_481, new int[] {12_223, 12_224, 36_674, 61_119, 85_569}, h -> 1)))
        .isInstanceOf(SolveResult.Infeasible.class);
  }

  @Test
  void equalitiesWhosePartitionsAreNearlyAllOneSize() {
    for (int seed : new int[] {1014, 1019, 1029, 1031, 1035, 1042}) {
      assertConfirmed(HardFamily.AARDAL_LENSTRA.generate(1_000, seed));
    }
    // Here the bulk can be either of two sizes.
    IntegerPartitionProblem twoBulks = HardFamily.AARDAL_LENSTRA.generate(300_000, 1040);
    assertThat(DP.solve(twoBulks).orElseThrow().cost())
        .isEqualTo(Solvers.named("mip").solve(twoBulks).orElseThrow().cost());
  }

  @Test
  void tooLittleStockInAnyFewSizesIsInfeasibleAtOnce() {
    Conditions threeSizes = Conditions.none().withMaxDistinctSizes(3);
    for (int size = 1; size <= 100; size++) {
      threeSizes = threeSizes.withCount(size, 0, 10);
    }
    assertThat(
            DP.solve(IntegerPartitionProblem.of(2_971, 100, h -> h % 7).withConditions(threeSizes))
                .reason())
        .contains("so few sizes cannot reach");
    assertThat(
            DP.solve(IntegerPartitionProblem.of(2_970, 100, h -> h % 7).withConditions(threeSizes))
                .orElseThrow()
                .partition())
        .hasToString("10 x 100 + 10 x 99 + 10 x 98");
  }

  @Test
  void curvesOnWideRangesHaveTheirKnownShapes() {
    int[] range = IntStream.rangeClosed(30_000, 100_000).toArray();
    assertThat(
            DP.solve(IntegerPartitionProblem.of(1_012_345, range, Math::sqrt))
                .orElseThrow()
                .partition())
        .hasToString("9 x 100000 + 82345 + 30000");
    assertThat(
            DP.solve(IntegerPartitionProblem.of(1_000_003, range, h -> 2.5e9 + (double) h * h))
                .orElseThrow()
                .partition())
        .hasToString("3 x 50001 + 17 x 50000");
  }

  @Test
  void aTotalAboveTwoToTheSixtyIsSolvedInEverySense() {
    IntegerPartitionProblem one =
        IntegerPartitionProblem.of(2_000_000_000_000_000_000L, Map.of(129_472, 1.0));
    assertThat(
            DP.solve(one.withConditions(Conditions.none().withSense(Sense.AT_LEAST)))
                .orElseThrow()
                .cost())
        .isEqualTo(15_447_355_412_754.0);
    assertThat(
            DP.solve(
                    one.withConditions(
                        Conditions.none().withSense(Sense.AT_MOST).withMaximize(true)))
                .orElseThrow()
                .cost())
        .isEqualTo(15_447_355_412_753.0);
    assertThat(DP.solve(one)).isInstanceOf(SolveResult.Infeasible.class);
  }
}
