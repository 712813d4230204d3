package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CrosscheckTest {
  private static SolveResult exact(IntegerPartitionProblem problem) {
    return Referee.solve(problem).orElseThrow();
  }

  @Test
  void aRightBackendPasses() {
    Crosscheck.Report report =
        Crosscheck.of(List.of(new Fake("right", CrosscheckTest::exact))).run(150);
    report.requireAgreement();
    assertThat(report.answered()).isEqualTo(300);
    assertThat(report.withConditions()).isBetween(50, 100);
  }

  @Test
  void aBackendThatRoundsIsCaughtAndItsFailureShrunk() {
    Fake rounding =
        new Fake(
            "rounds",
            problem ->
                exact(
                            RandomProblems.rebuilt(
                                problem,
                                problem.total(),
                                problem.sizes(),
                                cost ->
                                    size ->
                                        BigDecimal.valueOf(cost.applyAsDouble(size))
                                            .round(new MathContext(6))
                                            .doubleValue()))
                        instanceof SolveResult.Optimal optimal
                    ? Fake.giving("", optimal.partition()).solve(problem)
                    : exact(problem),
            Set.of());
    Crosscheck.Report report = Crosscheck.of(List.of(rounding)).run(60);
    assertThat(report.failures())
        .isNotEmpty()
        .allSatisfy(
            failure -> {
              assertThat(failure.problem().sizes()).hasSizeLessThanOrEqualTo(4);
              assertThat(Comparison.of(failure.problem(), List.of(rounding)).verdict())
                  .isEqualTo(Comparison.Verdict.DISAGREE);
            });
    assertThatThrownBy(report::requireAgreement)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("rounds: ");
  }

  @Test
  void aBackendThatNeverAnswersDoesNotPass() {
    Crosscheck.Report report =
        Crosscheck.of(
                List.of(
                    new Fake(
                        "shy",
                        problem -> new SolveResult.NoAnswer(Status.IMPRECISE, "", Effort.NONE))))
            .run(5);
    assertThatThrownBy(report::requireAgreement).hasMessageContaining("shy: imprecise=10");
  }

  @Test
  void invariancesNeedNoReferee() {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(2, Map.of(1, 1.0, 2, 3.0));
    Invariance change = new Invariance(problem, 10, 2);
    assertThat(change.fault(exact(problem), exact(change.changed))).isEmpty();
    assertThat(change.fault(exact(problem), Fake.giving("", Partition.of(2)).solve(change.changed)))
        .contains("the optimum became 34.0 and should be 24.0");
    assertThat(change.fault(exact(problem), new SolveResult.Infeasible("", Effort.NONE)))
        .contains("went from optimal to infeasible");
  }

  @ParameterizedTest
  @EnumSource(InstanceFamily.class)
  void familiesAreSeeded(InstanceFamily family) {
    Function<Long, List<Double>> costs =
        seed -> IntStream.rangeClosed(1, 200).mapToObj(family.generate(200, seed)::cost).toList();
    assertThat(costs.apply(7L)).isEqualTo(costs.apply(7L)).isNotEqualTo(costs.apply(8L));
  }
}
