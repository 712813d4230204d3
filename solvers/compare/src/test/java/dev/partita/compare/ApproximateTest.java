package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApproximateTest {
  /**
   * The exact optimum for costs that are rounded to seven digits. It keeps the costs that it was
   * shown.
   */
  private record Rounding(double tolerance, DoubleSummaryStatistics seen) implements Approximate {
    @Override
    public String name() {
      return "rounding";
    }

    @Override
    public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
      Arrays.stream(problem.sizes())
          .mapToDouble(problem::cost)
          .map(Math::abs)
          .filter(cost -> cost > 0)
          .forEach(seen);
      SolveResult result =
          Referee.solve(
                  IntegerPartitionProblem.of(
                      problem.total(),
                      problem.sizes(),
                      size ->
                          new BigDecimal(problem.cost(size))
                              .round(new MathContext(7))
                              .doubleValue()))
              .orElseThrow();
      return result instanceof SolveResult.Optimal optimal
          ? Fake.giving("", optimal.partition()).solve(problem)
          : result;
    }
  }

  @Test
  void aToleranceExcusesOnlyWhatItCoversAndKeepsExtremeCostsAway() {
    Rounding fair = new Rounding(1e-6, new DoubleSummaryStatistics());

    Crosscheck.of(List.of(fair)).run(300).requireAgreement();

    assertThat(fair.seen.getMin()).isBetween(1e-6, 1.0);
    assertThat(fair.seen.getMax()).isBetween(1.0, 1e9);
    assertThat(
            Crosscheck.of(List.of(new Rounding(2e-12, new DoubleSummaryStatistics())))
                .run(300)
                .disagreements())
        .isPositive();
  }
}
