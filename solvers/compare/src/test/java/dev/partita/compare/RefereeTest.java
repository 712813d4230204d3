package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class RefereeTest {
  private static SolveResult.Optimal solved(IntegerPartitionProblem problem) {
    return Referee.solve(problem).orElseThrow().orElseThrow();
  }

  @Test
  void itsWorkDoesNotGrowWithTheTotal() {
    assertThat(
            solved(
                    IntegerPartitionProblem.of(
                        1_000_000_000_000_000_003L, Map.of(99_999_989, 1.0, 100_000_007, 1.0)))
                .cost())
        .isEqualTo(9_999_999_311.0);
    assertThat(
            Referee.solve(
                    IntegerPartitionProblem.of(1_000_000_000_000_000_001L, Map.of(2, 2.0, 3, 3.5)))
                .orElseThrow()
                .orElseThrow()
                .partition())
        .hasToString("3 + 499999999999999999 x 2");
  }

  @Test
  void itSeesWhatDoublesCannot() {
    assertThat(
            Referee.solve(
                    IntegerPartitionProblem.of(3, Map.of(1, -1e-300, 2, 1e300, 3, 1e300))
                        .withConditions(Conditions.none().withMaxParts(2)))
                .orElseThrow()
                .orElseThrow()
                .partition())
        .isEqualTo(Partition.of(2, 1));
  }

  @Test
  void itRanksAllPartitionsAndKnowsTheEmptyOne() {
    assertThat(
            Referee.solve(
                    IntegerPartitionProblem.of(10, size -> 1)
                        .withConditions(Conditions.none().withTop(100)))
                .orElseThrow()
                .orElseThrow()
                .ranked())
        .hasSize(42);
    assertThat(
            Referee.solve(IntegerPartitionProblem.of(0, size -> 1))
                .orElseThrow()
                .orElseThrow()
                .partition())
        .isEqualTo(Partition.of());
    assertThat(Referee.solve(IntegerPartitionProblem.of(1, Map.of(2, 1.0))).orElseThrow().status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(
            Referee.solve(
                    IntegerPartitionProblem.of(60, size -> size * size)
                        .withConditions(Conditions.none().withMaxParts(4)))
                .orElseThrow()
                .orElseThrow()
                .partition())
        .hasToString("4 x 15");
  }

  @Test
  void worstCaseAndRegretDiffer() {
    Map<String, IntToDoubleFunction> costs =
        Map.of("dear", size -> size == 1 ? 50 : 101, "cheap", size -> size == 1 ? 5 : 2);
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(2, size -> 0);
    assertThat(
            Referee.solve(problem.withScenarios(Scenarios.of(Scenarios.Criterion.WORST, costs)))
                .orElseThrow()
                .orElseThrow()
                .ranked())
        .containsExactly(new Solution(Partition.of(1, 1), 100));
    assertThat(
            Referee.solve(problem.withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, costs)))
                .orElseThrow()
                .orElseThrow()
                .ranked())
        .containsExactly(new Solution(Partition.of(2), 1));
  }

  @Test
  void itProvesAHardEqualityInfeasibleAndSolvesTheNextTotal() {
    Map<Integer, Double> costs =
        Map.of(
            12_223, 213.0, 12_224, -1_928.0, 36_674, -11_111.0, 61_119, -2_345.0, 85_569, 9_123.0);
    assertThat(Referee.solve(IntegerPartitionProblem.of(89_643_481, costs)).orElseThrow().status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(solved(IntegerPartitionProblem.of(89_643_482, costs)).cost()).isEqualTo(1_562_142);
  }

  @Test
  void itTakesEveryPoolSizeOfALargeTotal() {
    IntegerPartitionProblem pools =
        IntegerPartitionProblem.of(100_000, h -> h == 1 ? 1 : 1 + h * (1 - Math.pow(0.99, h)));
    assertThat(solved(pools).partition()).hasToString("9090 x 11 + 10");
  }

  @Test
  void itTakesRegretOverEveryPartitionOfAPlate() {
    Map<String, IntToDoubleFunction> costs = new HashMap<>();
    for (double prevalence : new double[] {0.005, 0.02, 0.08}) {
      costs.put("at " + prevalence, h -> h == 1 ? 1 : 1 + h * (1 - Math.pow(1 - prevalence, h)));
    }
    Scenarios regret = Scenarios.of(Scenarios.Criterion.REGRET, costs);
    assertThat(solved(IntegerPartitionProblem.of(30, h -> 0).withScenarios(regret)).cost())
        .isCloseTo(1.7158937838618682, withinPercentage(1e-8));
    assertThat(solved(IntegerPartitionProblem.of(96, h -> 0).withScenarios(regret)).partition())
        .hasToString("12 x 7 + 2 x 6");
  }

  @Test
  void itRanksSixSizesAtALargeTotal() {
    IntegerPartitionProblem lots =
        IntegerPartitionProblem.of(
                10_007, Map.of(1, 4.5, 6, 21.0, 12, 39.0, 25, 79.0, 60, 186.0, 100, 299.0))
            .withConditions(Conditions.none().withTop(10));
    List<Solution> ranked = solved(lots).ranked();
    assertThat(ranked).hasSize(10).isSortedAccordingTo(Comparator.comparing(Solution::cost));
    assertThat(ranked.get(0).partition()).hasToString("100 x 100 + 6 + 1");
  }

  @Test
  void itTakesABindingLimitOnParts() {
    IntegerPartitionProblem squares =
        IntegerPartitionProblem.of(10_007, 1_000, h -> (double) h * h)
            .withConditions(Conditions.none().withMaxParts(100));
    assertThat(solved(squares).partition()).hasToString("7 x 101 + 93 x 100");
  }

  @Test
  void itDeclinesWhatIsTooHard() {
    assertThat(Referee.solve(Fake.beyondTheReferee())).isEmpty();
  }
}
