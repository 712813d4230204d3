package dev.partita.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioTest {
  private static final IntegerPartitionProblem PROBLEM = IntegerPartitionProblem.of(2, size -> 1);

  /**
   * Ends after so many steps of a millisecond's counted work, and notes each step that it takes.
   */
  private static Backend steps(String name, int steps, StringBuilder log) {
    Method.Pausable search =
        (instance, context) -> {
          int[] taken = {0};
          return () -> {
            log.append(name);
            context.statistics().count(1_000_000);
            return ++taken[0] < steps ? null : Outcome.proven(Partition.of(2)).withNote(name);
          };
        };
    return new TestBackend(name, Method.pausable("", search, Method.EVERY_INSTANCE));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 2, a", "3, 9, 2, ababa", "9, 2, 2, abab", "3, 1, 1, aaa"})
  void theBackendsTakeTurnsUntilOneEnds(int first, int second, int maxParts, String turns) {
    StringBuilder log = new StringBuilder();
    Portfolio portfolio = new Portfolio(steps("a", first, log), steps("b", second, log), List.of());
    SolveContext context = SolveContext.start(SolveOptions.defaults());
    Instance instance =
        Instances.of(PROBLEM.withConditions(Conditions.none().withMaxParts(maxParts))).usable();
    assertThat(portfolio.minimise(instance, context)).isEqualTo(Partition.of(2));
    assertThat(log).hasToString(turns);
    assertThat(portfolio.answerer().name()).isEqualTo(turns.substring(turns.length() - 1));
    assertThat(context.statistics().algorithm()).contains(turns.substring(turns.length() - 1));
  }
}
