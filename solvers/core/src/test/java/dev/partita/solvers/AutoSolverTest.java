package dev.partita.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AutoSolverTest {
  private static final IntegerPartitionProblem PLAIN = IntegerPartitionProblem.of(10, size -> 1);
  private static final Effort SECOND =
      new Effort(Duration.ofMillis(400), Duration.ofMillis(600), 1, 1);

  /** Claims a second's work, and gives the limit that it was handed as its reason. */
  private record Stub(String name, Set<Feature> features, Status status)
      implements PartitionSolver {
    @Override
    public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
      return new SolveResult.NoAnswer(status, "within " + options.timeLimit(), SECOND);
    }
  }

  private static AutoSolver.Choice choose(
      IntegerPartitionProblem problem, PartitionSolver... among) {
    return ((AutoSolver) Solvers.named("auto", List.of(among)))
        .choose(problem, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(7_500)));
  }

  @Test
  void theLimitIsTheUsersAndTheTimeCoversEveryBackendTried() {
    AutoSolver.Choice choice =
        choose(
            PLAIN,
            new Stub("dp", Set.of(), Status.TOO_LARGE),
            new Stub("mip", Set.of(), Status.TIME_LIMIT));
    assertThat(choice.backend()).isEqualTo("mip");
    assertThat(choice.result().reason()).isEqualTo("no answer within 7.5 s");
    assertThat(choice.result().effort().build()).isEqualTo(Duration.ofMillis(800));
    assertThat(choice.result().effort().solve()).isEqualTo(Duration.ofMillis(1_200));
  }

  @Test
  void theReasonNamesOnlyInstalledBackendsAndMissingFeatures() {
    Stub plain = new Stub("plain", Set.of(Feature.MAX_PARTS), Status.FAILED);
    Stub ranks = new Stub("ranks", Set.of(Feature.MAX_PARTS, Feature.TOP), Status.FAILED);
    IntegerPartitionProblem ranked =
        PLAIN.withConditions(Conditions.none().withTop(2).withMaxParts(3));
    assertThat(choose(PLAIN, plain, ranks).reason())
        .isEqualTo("it is the first installed backend that supports this problem");
    assertThat(choose(ranked, plain, ranks).reason())
        .isEqualTo("it supports top, which plain does not");
    assertThat(choose(ranked, plain).reason())
        .isEqualTo("no installed backend supports max-parts, top");
  }
}
