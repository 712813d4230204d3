package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.partita.compare.Comparison;
import dev.partita.compare.Referee;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the public tolerance would excuse a dearer partition, the shipped backends do not. */
class ExactnessTest {
  private static final Conditions FEWEST = Conditions.none().withFewestParts(true);

  /** These cases all have a limit or a tie-break. */
  static Stream<Arguments> settings() {
    return ConformanceTest.settings().filter(setting -> !setting.get()[0].equals("branch"));
  }

  private static SolveResult.Optimal solve(
      String backend, Formulation formulation, boolean presolve, IntegerPartitionProblem problem) {
    return Solvers.named(backend)
        .solve(problem, SolveOptions.defaults().withFormulation(formulation).withPresolve(presolve))
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("settings")
  void hugeCostsThatCancelHideNoCheaperPartition(
      String backend, Formulation formulation, boolean presolve) {
    IntegerPartitionProblem a =
        IntegerPartitionProblem.of(
            12, Map.of(2, 7.0, 3, 1e40, 4, 1.0, 7, -1e40, 8, 4.0, 9, 5.0, 11, 4.0));
    IntegerPartitionProblem b =
        IntegerPartitionProblem.of(
            14, Map.of(2, 1e15, 4, 9.0, 7, 2.0, 8, -1e15, 9, 6.0, 11, 8.0, 14, 8.0));
    for (Conditions conditions : List.of(Conditions.none(), FEWEST)) {
      assertThat(solve(backend, formulation, presolve, a.withConditions(conditions)).cost())
          .isEqualTo(3);
      assertThat(solve(backend, formulation, presolve, b.withConditions(conditions)).cost())
          .isEqualTo(4);
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void cancellingCostsRankAsTheRefereeDoes(
      String backend, Formulation formulation, boolean presolve) {
    for (int seed = 0; seed < 24; seed++) {
      Conditions conditions =
          List.of(FEWEST, FEWEST.withTop(4), FEWEST.withCount(2, 0, 3).withMaxDistinctSizes(3))
              .get(seed % 3);
      IntegerPartitionProblem problem =
          InstanceFamily.CANCELLING.generate(12 + seed % 7, seed).withConditions(conditions);
      List<Solution> due = Referee.solve(problem).orElseThrow().orElseThrow().ranked();
      List<Solution> ranked = solve(backend, formulation, presolve, problem).ranked();
      assertThat(ranked).hasSameSizeAs(due);
      for (int rank = 0; rank < due.size(); rank++) {
        assertThat(ranked.get(rank).cost())
            .as("seed %d", seed)
            .isCloseTo(due.get(rank).cost(), withinPercentage(1e-10));
      }
      assertThat(ranked.get(0).partition().partCount())
          .isLessThanOrEqualTo(due.get(0).partition().partCount());
    }
  }

  /** Three times the first cost is rounded in a double, by more than the two partitions differ. */
  @ParameterizedTest
  @MethodSource("settings")
  void anArcOfSeveralPartsLosesNoDigit(String backend, Formulation formulation, boolean presolve) {
    for (double odd : new double[] {0x1p52 + 1, 0x1p52 + 3}) {
      for (double other : new double[] {2.5, 3.5, 8.5, 9.5}) {
        IntegerPartitionProblem problem =
            IntegerPartitionProblem.of(17, Map.of(2, odd, 11, -3 * 0x1p52, 17, other))
                .withConditions(Conditions.none().withCount(2, 0, 6));
        assertThat(solve(backend, formulation, presolve, problem).cost())
            .isEqualTo(Math.min(other, 3 * (odd - 0x1p52)));
      }
    }
  }

  /** Three scales are more than a pair of doubles holds. */
  @ParameterizedTest
  @MethodSource("settings")
  void twoPairsCancelAtOnce(String backend, Formulation formulation, boolean presolve) {
    for (double other : new double[] {0.9, 1.1}) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
                  31, Map.of(1, -1e200, 2, -1e100, 4, 1.0, 8, 1e100, 16, 1e200, 31, other))
              .withConditions(
                  Conditions.none()
                      .withCount(1, 0, 1)
                      .withCount(2, 0, 1)
                      .withCount(4, 0, 1)
                      .withCount(8, 0, 1));
      assertThat(solve(backend, formulation, presolve, problem).cost())
          .isEqualTo(Math.min(1, other));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "mip"})
  void wholeCostsAreExactAtAHugeTotal(String backend) {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
                47_310_443_511_762L, Map.of(1, -72.0, 2, -16.0, 3, 96.0, 5, 92.0))
            .withConditions(FEWEST.withCount(1, 0, 16).withCount(2, 0, 6));
    assertThat(Solvers.named(backend).solve(problem).orElseThrow().cost())
        .isEqualTo(870_512_160_614_748.0);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void decimalsThatDifferByRoundingTieEvenAtZero(
      String backend, Formulation formulation, boolean presolve) {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(15, Map.of(1, -0.1, 2, -0.2, 4, -0.4, 8, 0.7, 7, -0.7))
            .withConditions(
                FEWEST
                    .withCount(1, 0, 1)
                    .withCount(2, 0, 1)
                    .withCount(4, 0, 1)
                    .withCount(7, 0, 1)
                    .withCount(8, 1, 1));
    assertThat(
            solve(
                    backend,
                    formulation,
                    presolve,
                    problem.withConditions(problem.conditions().withFewestParts(false)))
                .partition())
        .hasToString("8 + 4 + 2 + 1");
    Partition fewest = solve(backend, formulation, presolve, problem).partition();
    assertThat(fewest).hasToString("8 + 7");
  }

  @ParameterizedTest
  @MethodSource("settings")
  void refinementGoesOnThroughHundredsOfDigits(
      String backend, Formulation formulation, boolean presolve) {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
                12,
                Map.of(
                    1, 2e236, 2, 1.0, 4, 5.0, 5, 2e78, 6, 1.0, 7, 9.0, 8, 1.0, 9, -1e78, 11, 3.0,
                    12, -1e236))
            .withConditions(FEWEST.withTop(3));
    assertThat(solve(backend, formulation, presolve, problem).ranked())
        .extracting(Solution::cost)
        .containsExactly(-1e236, 2.0, 3.0);
  }

  @Test
  void dpSolvesCancellingCostsOnThousandsOfSizes() {
    IntegerPartitionProblem problem = InstanceFamily.CANCELLING.generate(3_001, 1);
    assertThat(Solvers.named("dp").solve(problem).orElseThrow().cost())
        .isCloseTo(
            Referee.solve(problem).orElseThrow().orElseThrow().cost(), withinPercentage(1e-10));
  }

  @Test
  void aGainThatScalingWouldFlushIsNeverMissed() {
    IntegerPartitionProblem tiny =
        IntegerPartitionProblem.of(1, Map.of(1, 0.0, 2, -1e-290, 3, 1e308))
            .withConditions(
                Conditions.none()
                    .withSense(Sense.AT_LEAST)
                    .withCount(1, 1, 1)
                    .withCount(2, 0, 1)
                    .withCount(3, 0, 1));
    for (Comparison.Entry entry : Comparison.of(tiny, Solvers.installed()).entries()) {
      if (entry.answered()) {
        assertThat(entry.result().orElseThrow().cost()).as(entry.backend()).isEqualTo(-1e-290);
      } else {
        assertThat(entry.result().status()).isIn(Status.IMPRECISE, Status.UNSUPPORTED);
      }
    }
  }

  @Test
  void costsAtBothEndsOfTheDoublesGiveARightAnswerOrNone() {
    double[] magnitudes = {0, Double.MIN_VALUE, 1e-310, 1e-290, 3e-290, 1e-200, 1, 1e300, 1e306};
    SplittableRandom random = new SplittableRandom(24);
    int answered = 0;
    for (int i = 0; i < 300; i++) {
      IntegerPartitionProblem shape =
          SmallProblems.draw(random, List.of(Sense.values()).get(i % 3));
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
                  shape.total(),
                  shape.sizes(),
                  size ->
                      Math.signum(shape.cost(size)) * magnitudes[random.nextInt(magnitudes.length)])
              .withConditions(
                  shape.conditions().withTop(1 + i % 4 / 2 * 2).withFewestParts(i % 5 == 0));
      Comparison comparison = Comparison.of(problem, Solvers.installed());
      assertThat(comparison.refereed()).as("problem %d", i).isTrue();
      assertThat(comparison.faults()).as("problem %d", i).isEmpty();
      assertThat(comparison.entries())
          .as("problem %d", i)
          .noneMatch(entry -> entry.result().status() == Status.FAILED);
      answered += comparison.answer().isPresent() ? 1 : 0;
    }
    assertThat(answered).isGreaterThan(200);
  }
}
