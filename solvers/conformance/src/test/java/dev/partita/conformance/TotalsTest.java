package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.partita.compare.Comparison;
import dev.partita.compare.Referee;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.Totals;
import java.math.BigDecimal;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every total at once, held against the referee one total at a time. */
class TotalsTest {
  private static Totals totals(IntegerPartitionProblem problem, long first) {
    return Totals.of(problem, first, Solvers.auto(), SolveOptions.defaults());
  }

  private static void assertRefereed(IntegerPartitionProblem problem) {
    Totals totals = totals(problem, 0);
    double[] costs = totals.costs();
    assertThat(costs).hasSize((int) problem.total() + 1);
    for (int total = 0; total < costs.length; total++) {
      assertRefereed(problem.withTotal(total), totals.result(total), costs[total]);
    }
  }

  private static void assertRefereed(IntegerPartitionProblem one, SolveResult result, double cost) {

    SolveResult due = Referee.solve(one).orElseThrow();
    assertThat(result.status()).as("%s", one).isEqualTo(due.status());
    assertThat(Comparison.flaw(one, result)).isEmpty();
    if (result instanceof SolveResult.Optimal optimal) {
      BigDecimal best = due.orElseThrow().partition().exactCost(one::cost);
      assertThat(optimal.partition().exactCost(one::cost).subtract(best).abs())
          .as("%s", one)
          .isLessThanOrEqualTo(best.abs().scaleByPowerOfTen(-12));
      assertThat(optimal.cost()).isEqualTo(one.costOf(optimal.partition()));
      assertThat(optimal.ranked()).hasSameSizeAs(due.orElseThrow().ranked());
      assertThat(cost).isEqualTo(optimal.cost());
    } else {
      assertThat(cost).isNaN();
    }
  }

  @ParameterizedTest
  @EnumSource(InstanceFamily.class)
  void everyFamilyIsOptimalAtEveryTotal(InstanceFamily family) {
    for (int seed = 0; seed < 3; seed++) {
      IntegerPartitionProblem problem = family.generate(8 + 9 * seed, seed).withTotal(120);
      assertRefereed(problem);
    }
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void soIsEverySenseWithAnyConditions(Sense sense) {
    SplittableRandom random = new SplittableRandom(96);
    for (int i = 0; i < 100; i++) {
      IntegerPartitionProblem drawn = SmallProblems.draw(random, sense);
      IntegerPartitionProblem problem =
          drawn.withConditions(drawn.conditions().withTop(i % 20 == 0 ? 3 : 1)).withTotal(30);
      assertRefereed(problem);
    }
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void theTableAnswersHugeTotalsWithoutASolve(Sense sense) {
    long last = 1_000_000_000_000_000_000L;
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(last, SmallProblems.LOTS)
            .withConditions(
                Conditions.none().withSense(sense).withMaximize(sense == Sense.AT_MOST));
    Totals totals = totals(problem, last - 120);
    for (long total = last - 120; total <= last; total++) {
      SolveResult.Optimal result = totals.result(total).orElseThrow();
      assertThat(result.method()).contains("every-total");
      assertThat(totals.costs()[(int) (total - last + 120)])
          .isEqualTo(problem.costOf(result.partition()));
      assertThat(Comparison.flaw(problem.withTotal(total), result)).isEmpty();
      assertThat(result.partition().exactCost(problem::cost))
          .isEqualByComparingTo(
              Solvers.named("branch")
                  .solve(problem.withTotal(total))
                  .orElseThrow()
                  .partition()
                  .exactCost(problem::cost));
    }
  }

  @Test
  void anotherBackendSolvesEachTotalItself() {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(12, Map.of(3, 2.0, 5, 3.0));
    Totals totals = Totals.of(problem, 6, Solvers.named("graph"), SolveOptions.defaults());
    assertThat(totals.costs()[1]).isNaN();
    assertThat(totals.result(11).orElseThrow().partition()).hasToString("5 + 2 x 3");
    assertThat(totals.result(11).method().orElseThrow()).isNotEqualTo("every-total");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> totals.result(5))
        .withMessageContaining("from 6 to 12");
  }
}
