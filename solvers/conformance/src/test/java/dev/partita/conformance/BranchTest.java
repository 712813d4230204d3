package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Comparison;
import dev.partita.compare.HardFamily;
import dev.partita.compare.Referee;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Branch and bound, alone and taking turns with dp. */
class BranchTest {
  private static final PartitionSolver BRANCH = Solvers.named("branch");

  @ParameterizedTest
  @EnumSource(InstanceFamily.class)
  void itsOptimumIsExactWithNoTolerance(InstanceFamily family) {
    for (int seed = 0; seed < 20; seed++) {
      IntegerPartitionProblem problem = family.generate(10 + seed, seed);
      SolveResult exact = Referee.solve(problem).orElseThrow();
      SolveResult result = BRANCH.solve(problem);
      assertThat(result.status()).isEqualTo(exact.status());
      if (result instanceof SolveResult.Optimal optimal) {
        assertThat(optimal.partition().exactCost(problem::cost))
            .isEqualByComparingTo(exact.orElseThrow().partition().exactCost(problem::cost));
      }
    }
  }

  @Test
  void itIsASecondOpinionAtAnyTotal() {
    SplittableRandom random = new SplittableRandom(5);
    for (int i = 0; i < 60; i++) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
                  random.nextLong(1L << random.nextInt(12, 62), 1L << 62) >> random.nextInt(50),
                  random.ints(40, 1, 400).distinct().toArray(),
                  h -> 7 * h + random.nextInt(60))
              .withConditions(Conditions.none().withTop(i % 10 == 0 ? 3 : 1));
      assertThat(Comparison.of(problem, List.of(BRANCH, Solvers.named("dp"))).verdict())
          .isEqualTo(Comparison.Verdict.AGREE);
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = HardFamily.class,
      names = {"NO_COLLECTIVE_DOMINANCE", "POSTPONED_PERIODICITY", "REALISTIC_RANDOM", "BREQ"})
  void autoAgreesWithTheRefereeWhicheverFinishesFirst(HardFamily family) {
    for (int seed = 0; seed < 8; seed++) {
      Refereed.assertAllRight(family.generate(500, seed), List.of(BRANCH, Solvers.auto()));
    }
  }

  @Test
  void autoNamesTheBackendThatFinishedFirstAndRepeatsItself() {
    IntegerPartitionProblem fewParts = HardFamily.REALISTIC_RANDOM.generate(65_536, 1_000);
    SolveResult first = Solvers.auto().solve(fewParts, SolveOptions.defaults());
    assertThat(first.backend()).isEqualTo("branch");
    assertThat(Solvers.auto().solve(fewParts).orElseThrow().partition())
        .isEqualTo(first.orElseThrow().partition());
    assertThat(
            Solvers.auto()
                .solve(HardFamily.SAW.generate(5_000, 1), SolveOptions.defaults())
                .backend())
        .isEqualTo("dp");
  }
}
