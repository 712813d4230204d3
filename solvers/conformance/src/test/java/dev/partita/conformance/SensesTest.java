package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.partita.compare.Comparison;
import dev.partita.compare.Referee;
import dev.partita.pooling.Planner;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** At most, at least, and the greatest sum. */
class SensesTest {
  private static final Conditions KNAPSACK =
      Conditions.none().withSense(Sense.AT_MOST).withMaximize(true);
  private static final Conditions COVER = Conditions.none().withSense(Sense.AT_LEAST);
  private static final IntegerPartitionProblem VALUES =
      IntegerPartitionProblem.of(100, Map.of(13, 14.0, 22, 25.0, 31, 36.0, 47, 53.0));

  private static void assertAllGive(
      IntegerPartitionProblem problem, String partition, double cost) {
    Comparison comparison = Comparison.of(problem, Solvers.installed());
    assertThat(comparison.verdict()).isEqualTo(Comparison.Verdict.AGREE);
    for (PartitionSolver solver : Solvers.installed()) {
      if (solver.features().containsAll(Feature.neededBy(problem))) {
        SolveResult.Optimal best = solver.solve(problem).orElseThrow();
        assertThat(best.partition()).as(solver.name()).hasToString(partition);
        assertThat(best.cost()).isEqualTo(cost);
      }
    }
  }

  @Test
  void aLargerLotCanBeCheaperThanTheExactOrder() {
    IntegerPartitionProblem lots = IntegerPartitionProblem.of(59, SmallProblems.LOTS);
    assertThat(Solvers.auto().solve(lots).orElseThrow().cost()).isEqualTo(186.5);
    assertAllGive(lots.withConditions(COVER), "60", 186);
  }

  @Test
  void whatIsLeftOverIsNoPart() {
    assertAllGive(VALUES.withConditions(KNAPSACK), "47 + 31 + 22", 114);
    assertAllGive(VALUES.withConditions(KNAPSACK.withMaxParts(2)), "2 x 47", 106);
    assertAllGive(VALUES.withConditions(KNAPSACK.withMaxDistinctSizes(1)), "3 x 31", 108);
  }

  @Test
  void theWorstCaseOfValuesIsTheLeastSumAndARegretIsAShortfall() {
    IntegerPartitionProblem two =
        IntegerPartitionProblem.of(7, Map.of(3, 0.0, 4, 0.0)).withConditions(KNAPSACK);
    // The sums are 20 and 2 for 3 + 3, and 11 and 7 for 4 + 3.
    Map<String, IntToDoubleFunction> values =
        Map.of("a", size -> size == 3 ? 10 : 1, "b", size -> size == 3 ? 1 : 6);
    assertAllGive(two.withScenarios(Scenarios.of(Scenarios.Criterion.WORST, values)), "4 + 3", 7);
    assertAllGive(two.withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, values)), "2 x 3", 5);
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void everyBackendAndTheRefereeRankAsAListingDoes(Sense sense) {
    SplittableRandom random = new SplittableRandom(16);
    for (int i = 0; i < 60; i++) {
      IntegerPartitionProblem drawn = SmallProblems.draw(random, sense);
      Conditions conditions =
          drawn.conditions().withTop(i % 3 == 0 ? 4 : 1).withFewestParts(i % 2 == 0);
      IntegerPartitionProblem problem = drawn.withConditions(conditions);
      List<String> due =
          SmallProblems.partitions(problem).stream()
              .sorted(
                  Comparator.comparingDouble(
                          (Partition one) ->
                              0.0 + (conditions.maximize() ? -1 : 1) * problem.costOf(one))
                      .thenComparingLong(Partition::partCount))
              .limit(conditions.top())
              .map(
                  partition ->
                      summary(new Solution(partition, problem.costOf(partition)), conditions))
              .toList();
      List<SolveResult> results = new ArrayList<>(List.of(Referee.solve(problem).orElseThrow()));
      SolveOptions options =
          SolveOptions.defaults()
              .withPresolve(random.nextBoolean())
              .withFormulation(random.nextBoolean() ? Formulation.LAYERED : Formulation.COMPACT);
      Solvers.installed().stream()
          .filter(solver -> solver.features().containsAll(Feature.neededBy(problem)))
          .forEach(solver -> results.add(solver.solve(problem, options)));
      for (SolveResult result : results) {
        List<Solution> ranked =
            result instanceof SolveResult.Infeasible ? List.of() : result.orElseThrow().ranked();
        assertThat(ranked.stream().map(solution -> summary(solution, conditions)).toList())
            .as("%s", problem)
            .isEqualTo(due);
      }
    }
  }

  private static String summary(Solution solution, Conditions conditions) {
    return (0.0 + solution.cost())
        + (conditions.fewestParts() ? " in " + solution.partition().partCount() : "");
  }

  @Test
  void aCoverThatGainsWithoutEndHasNoOptimum() {
    IntegerPartitionProblem rebate = IntegerPartitionProblem.of(10, Map.of(3, -1.0, 4, 2.0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rebate.withConditions(COVER))
        .withMessageContainingAll("no optimum", "size 3 has a negative cost");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rebate.withConditions(COVER.withMaximize(true)))
        .withMessageContaining("size 4 has a positive value");
    assertAllGive(rebate.withConditions(COVER.withCount(3, 0, 9)), "9 x 3", -9);
    assertAllGive(rebate.withConditions(COVER.withMaxParts(3)), "4 + 2 x 3", 0);
  }

  @Test
  void aBackendIsNeverHandedASenseThatItDoesNotName() {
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
            throw new AssertionError("it was handed " + problem);
          }
        };
    for (Conditions conditions : List.of(KNAPSACK, COVER, Conditions.none().withMaximize(true))) {
      IntegerPartitionProblem problem = VALUES.withConditions(conditions);
      assertThat(Comparison.of(problem, List.of(older)).entries().get(0).result().status())
          .isEqualTo(Status.UNSUPPORTED);
      assertThat(Solvers.named("auto", List.of(older)).solve(problem).status())
          .isEqualTo(Status.UNSUPPORTED);
    }
  }

  @Test
  void aPlanPoolsExactlyItsSpecimens() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Planner.using(Solvers.auto()).withConditions(COVER))
        .withMessageContaining("exactly");
  }
}
