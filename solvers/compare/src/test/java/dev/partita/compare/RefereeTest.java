package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.Status;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class RefereeTest {
  private static List<String> summary(
      Optional<List<Partition>> ranked, IntegerPartitionProblem problem) {
    assertThat(ranked.orElseThrow())
        .doesNotHaveDuplicates()
        .allMatch(
            partition ->
                partition.total() == problem.total() && problem.conditions().admits(partition));
    return ranked.orElseThrow().stream()
        .map(
            partition ->
                partition.exactCost(problem::cost).stripTrailingZeros()
                    + " in "
                    + partition.partCount())
        .toList();
  }

  @Test
  void itsThreeMethodsAgree() {
    SplittableRandom random = new SplittableRandom(1);
    Set<Feature> features = EnumSet.complementOf(EnumSet.of(Feature.ROBUST));
    for (int i = 0; i < 80; i++) {
      for (InstanceFamily family : InstanceFamily.values()) {
        IntegerPartitionProblem problem = RandomProblems.draw(family, features, random);
        List<String> enumerated =
            summary(
                Enumeration.ranked(problem, Valuation.ignoringRegret(problem), Enumeration.MOST),
                problem);
        assertThat(summary(LimitTable.ranked(problem, 1), problem)).isEqualTo(enumerated);
        if (Feature.neededBy(problem).isEmpty()) {
          assertThat(summary(Recursion.best(problem), problem)).isEqualTo(enumerated);
        }
      }
    }
  }

  @Test
  void itsPeriodicityKeepsCostAndFewestParts() {
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
              40 + random.nextInt(40),
              6,
              size ->
                  random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : 2 * size + random.nextInt(2));
      assertThat(summary(Recursion.best(problem), problem))
          .isEqualTo(summary(LimitTable.ranked(problem, 1), problem));
    }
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
  void itDeclinesWhatIsTooLarge() {
    IntegerPartitionProblem large = IntegerPartitionProblem.of(20_000, size -> 1);
    Scenarios regret = Scenarios.of(Scenarios.Criterion.REGRET, Map.of("a", size -> 1));
    assertThat(
            List.of(
                large,
                large.withConditions(Conditions.none().withTop(2)),
                large.withScenarios(regret),
                IntegerPartitionProblem.of(90, size -> 1).withScenarios(regret),
                IntegerPartitionProblem.of(50_000, 1_000, size -> 1),
                IntegerPartitionProblem.of(5_000_000, Map.of(2_000, 1.0, 2_001, 1.0)),
                IntegerPartitionProblem.of(1_000_000, 2, size -> 1)
                    .withConditions(Conditions.none().withTop(2))))
        .allMatch(problem -> Referee.solve(problem).isEmpty());
  }
}
