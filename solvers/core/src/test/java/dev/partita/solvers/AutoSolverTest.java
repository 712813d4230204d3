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
import dev.partita.solvers.internal.pipeline.Estimating;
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

  private record Bidder(String name, Pace pace, Status status) implements Estimating {
    @Override
    public Estimate estimate(IntegerPartitionProblem problem, SolveOptions options) {
      return new Estimate(pace, pace == Pace.SLOW ? name + " would crawl" : "");
    }

    @Override
    public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
      return new Stub(name, Set.of(), status).solve(problem, options);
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
            new Bidder("b", Estimating.Pace.MODERATE, Status.TIME_LIMIT),
            new Bidder("a", Estimating.Pace.FAST, Status.TOO_LARGE));
    assertThat(choice.backend()).isEqualTo("b");
    assertThat(choice.reason()).isEqualTo("the problem is too large for a");
    assertThat(choice.result().reason()).isEqualTo("no answer within 7.5 s");
    assertThat(choice.result().effort().build()).isGreaterThanOrEqualTo(Duration.ofMillis(800));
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

  @Test
  void estimatesDecideAndNamesDoNot() {
    Stub namedDp = new Stub("dp", Set.of(), Status.FAILED);
    Bidder slow = new Bidder("slow", Estimating.Pace.SLOW, Status.FAILED);
    assertThat(
            choose(
                PLAIN, namedDp, slow, new Bidder("other", Estimating.Pace.MODERATE, Status.FAILED)))
        .extracting(AutoSolver.Choice::backend, AutoSolver.Choice::reason)
        .containsExactly("other", "slow would crawl");
    assertThat(
            choose(
                PLAIN,
                namedDp,
                slow,
                new Bidder("other", Estimating.Pace.MODERATE, Status.UNAVAILABLE)))
        .extracting(AutoSolver.Choice::backend, AutoSolver.Choice::reason)
        .containsExactly("slow", "other is unavailable");
  }

  @Test
  void anAnswerThatAnEstimateFoundIsNotSolvedAgain() {
    IntegerPartitionProblem limited =
        IntegerPartitionProblem.of(1_000_000_007, 40, size -> 50 + size * size)
            .withConditions(Conditions.none().withMaxParts(30_000_000));
    Estimating dp = (Estimating) Solvers.named("dp");
    assertThat(
            dp.estimate(limited, SolveOptions.defaults())
                .answer()
                .orElseThrow()
                .result()
                .orElseThrow()
                .cost())
        .isEqualTo(dp.solve(limited).orElseThrow().cost());
  }
}
