package dev.partita.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.presolve.Presolve;
import dev.partita.solvers.internal.search.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class AutoSolverTest {
  private static final IntegerPartitionProblem PLAIN = IntegerPartitionProblem.of(10, size -> 1);

  private record Stub(String name, Set<Feature> features, Status status)
      implements PartitionSolver {
    @Override
    public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
      return new SolveResult.NoAnswer(status, "it is a stub", Effort.NONE);
    }
  }

  /** A first backend whose search counts a millisecond a step, and ends as told after so many. */
  private static Backend leader(long steps, Supplier<Outcome> end) {
    Method.Pausable search =
        (instance, context) -> {
          long[] taken = {0};
          return () -> {
            context.statistics().count(1_000_000);
            return ++taken[0] < steps ? null : end.get();
          };
        };
    return new TestBackend("leader", Method.pausable("", search, Method.EVERY_INSTANCE));
  }

  /** It needs so many steps to answer, and records how many it got in each turn. */
  private static Backend late(String name, int ratio, long needed, List<String> turns) {
    Minimiser counting =
        (instance, context) -> {
          turns.add(name + " " + context.deadline().stepsLeft().orElse(-1));
          LongStream.range(0, needed).forEach(step -> context.deadline().check());
          return Partition.of(10);
        };
    return new TestBackend(
        name,
        Method.of("counting", counting, Method.EVERY_INSTANCE, Presolve.NONE)
            .withSchedule(new Method.Schedule(5_000_000, 10, 1_000_000, ratio)));
  }

  private static final Backend ENDLESS = leader(Long.MAX_VALUE, () -> Outcome.GAVE_UP);

  private final List<String> turns = new ArrayList<>();

  private static SolveResult choose(IntegerPartitionProblem problem, PartitionSolver... among) {
    return Solvers.named("auto", List.of(among))
        .solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(7_500)));
  }

  @Test
  void theReasonNamesOnlyInstalledBackendsAndMissingFeatures() {
    Stub plain = new Stub("plain", Set.of(Feature.MAX_PARTS), Status.FAILED);
    Stub ranks = new Stub("ranks", Set.of(Feature.MAX_PARTS, Feature.TOP), Status.FAILED);
    IntegerPartitionProblem ranked =
        PLAIN.withConditions(Conditions.none().withTop(2).withMaxParts(3));
    assertThat(choose(PLAIN, plain, ranks).effort().chosenBecause())
        .contains("it is the first installed backend that supports this problem");
    assertThat(choose(ranked, plain, ranks).effort().chosenBecause())
        .contains("it supports top, which plain does not");
    assertThat(choose(ranked, plain).reason())
        .isEqualTo("no installed backend supports max-parts, top");
  }

  @Test
  void aBackendThatRunsOnLosesToOneThatAnswersInALongerTurn() {
    SolveResult report =
        Solvers.named("auto", List.of(late("late", 1, 100, turns), ENDLESS))
            .solve(PLAIN, SolveOptions.defaults());
    assertThat(turns).containsExactly("late 10", "late 43", "late 175");
    assertThat(report.backend()).isEqualTo("late");
    assertThat(report.method()).contains("counting");
    assertThat(report.effort().chosenBecause())
        .contains("it finished first, taking turns with leader");
    assertThat(report.orElseThrow().partition()).isEqualTo(Partition.of(10));
  }

  @Test
  void theFirstBackendGoesOnBetweenTheTurnsOfAnother() {
    SolveResult choice =
        choose(
            PLAIN,
            leader(100, () -> Outcome.proven(Partition.of(10))),
            late("late", 4, 1_000, turns));
    // The turns are due after 5, 49 and 225 milliseconds of counted work.
    assertThat(turns).containsExactly("late 10", "late 43");
    assertThat(choice.backend()).isEqualTo("leader");
  }

  @Test
  void afterAFullHeapTheOthersShareTheWorkByTheirRatios() {
    Backend full =
        leader(
            1,
            () -> {
              throw new OutOfMemoryError();
            });
    SolveResult choice =
        choose(PLAIN, full, late("rare", 3, 20, turns), late("often", 1, 1_000, turns));
    assertThat(turns).containsExactly("rare 10", "often 10", "often 43", "rare 43");
    assertThat(choice.backend()).isEqualTo("rare");
    assertThat(choice.effort().chosenBecause()).contains("the problem is too large for leader");
  }

  @Test
  void theLastBackendLeftIsNeverRestarted() {
    choose(PLAIN, leader(1, () -> Outcome.GAVE_UP), late("late", 1, 1_000, turns));
    assertThat(turns).containsExactly("late -1");
  }

  @Test
  void oneLimitOnWorkCoversEveryTurn() {
    SolveResult result =
        Solvers.named("auto", List.of(ENDLESS, late("late", 1, 1_000, turns)))
            .solve(PLAIN, SolveOptions.defaults().withWorkLimit(50));
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.reason()).isEqualTo("no answer within 50 steps");
    assertThat(turns).hasSize(2);
  }
}
