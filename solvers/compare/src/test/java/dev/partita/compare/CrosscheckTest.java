package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.compare.internal.family.Binding;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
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
    assertThat(report.withConditions()).isBetween(75, 120);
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
  void aCrashIsAFailureThatIsShrunkAndHidesNoWrongAnswer() {
    Fake crashing =
        new Fake(
            "crashes",
            problem -> {
              if (problem.total() >= 3) {
                throw new IllegalStateException("no room");
              }
              return exact(problem);
            });
    Fake wrong = new Fake("denies", problem -> new SolveResult.Infeasible("", Effort.NONE));
    Crosscheck.Report alone = Crosscheck.of(List.of(crashing)).run(20);
    assertThat(alone.disagreements()).isGreaterThan(10);
    assertThat(alone.failures())
        .hasSize(5)
        .allSatisfy(
            failure -> {
              assertThat(failure.fault())
                  .contains("IllegalStateException: no room", "CrosscheckTest.java");
              assertThat(failure.problem().total()).isEqualTo(3);
              assertThat(failure.problem().sizes()).hasSizeLessThanOrEqualTo(1);
            });
    assertThat(Crosscheck.of(List.of(crashing, wrong)).run(20).failures())
        .filteredOn(failure -> failure.backend().equals("denies"))
        .hasSize(5);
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

  /** Right, but on the sizes that a sifting which stops a hundredth early would keep. */
  private static SolveResult siftingTooSoon(IntegerPartitionProblem problem) {
    Optional<SolveResult> whole =
        Optional.of(problem).filter(any -> problem.sizes().length <= 30).flatMap(Referee::solve);
    if (!(whole.orElse(null) instanceof SolveResult.Optimal best)) {
      return whole.orElse(new SolveResult.NoAnswer(Status.TOO_LARGE, "", Effort.NONE));
    }
    int[] kept =
        Arrays.stream(problem.sizes())
            .filter(size -> problem.cost(size) <= 0 || problem.cost(size) < 0.99 * best.cost())
            .toArray();
    return Referee.solve(IntegerPartitionProblem.of(problem.total(), kept, problem::cost))
        .filter(SolveResult.Optimal.class::isInstance)
        .orElse(best);
  }

  @Test
  void aShortcutThatIsOffByAHundredthIsCaughtAtItsEdgeAndShrunk() {
    Fake hasty = new Fake("hasty", CrosscheckTest::siftingTooSoon, Set.of());
    Crosscheck.LargeReport large =
        Crosscheck.of(List.of(hasty)).runLarge(150, Duration.ofMinutes(1), done -> {});
    assertThat(large.report().failures())
        .isNotEmpty()
        .allSatisfy(
            failure -> {
              assertThat(failure.problem().sizes()).hasSizeLessThanOrEqualTo(4);
              assertThat(failure.problem().total()).isLessThan(1_000_000);
              assertThat(Comparison.of(failure.problem(), List.of(hasty)).verdict())
                  .isEqualTo(Comparison.Verdict.DISAGREE);
            });
    assertThatThrownBy(large::requireAgreement).hasMessageContaining("hasty: ");
  }

  private static Fake failingOnce(Status beyond) {
    AtomicInteger solves = new AtomicInteger();
    return new Fake(
        "once",
        problem ->
            Optional.of(problem)
                .filter(any -> solves.incrementAndGet() > 1)
                .flatMap(Referee::solve)
                .orElse(new SolveResult.NoAnswer(beyond, "", Effort.NONE)),
        Set.of());
  }

  @Test
  void aLargeInstanceThatABackendCannotTakeIsCountedButACrashFails() {
    Duration ample = Duration.ofMinutes(1);
    Crosscheck.LargeReport counted =
        Crosscheck.of(List.of(failingOnce(Status.TOO_LARGE))).runLarge(4, ample, done -> {});
    counted.requireAgreement();
    assertThat(counted.beyondReach()).containsOnlyKeys("once: too-large");
    assertThatThrownBy(
            Crosscheck.of(List.of(failingOnce(Status.FAILED))).runLarge(4, ample, done -> {})
                ::requireAgreement)
        .hasMessageContaining("once: crashed");
    Fake shy = new Fake("shy", any -> new SolveResult.NoAnswer(Status.TIME_LIMIT, "", Effort.NONE));
    assertThatThrownBy(Crosscheck.of(List.of(shy)).runLarge(2)::requireAgreement)
        .hasMessageContaining("answered nothing");
  }

  @Test
  void largeInstancesSpanTheTotalsSizesAndConditions() {
    SplittableRandom random = new SplittableRandom(1);
    List<IntegerPartitionProblem> problems =
        IntStream.range(0, 90)
            .mapToObj(i -> LargeProblems.draw(i, Binding.CONDITIONS, random).problem())
            .toList();
    assertThat(problems)
        .allMatch(problem -> problem.total() >= 100 && problem.total() <= 1e18)
        .anyMatch(problem -> problem.total() > 1e16)
        .anyMatch(problem -> problem.sizes().length > 2_000)
        .flatMap(Feature::neededBy)
        .containsAll(Binding.CONDITIONS);
  }

  @Test
  void itCatchesABoundThatIsWrongOnlyWhenTheSolveIsCutShort() {
    PartitionSolver hasty =
        new PartitionSolver() {
          @Override
          public String name() {
            return "hasty";
          }

          @Override
          public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
            SolveResult result = Referee.solve(problem).orElseThrow();
            return options.workLimit() == Conditions.UNLIMITED
                    || !(result instanceof SolveResult.Optimal best)
                ? result
                : new SolveResult.NoAnswer(
                    Status.TIME_LIMIT, "", Progress.NONE.withBound(best.cost() + 1), Effort.NONE);
          }
        };

    assertThat(Crosscheck.of(List.of(hasty)).run(30).failures())
        .isNotEmpty()
        .allMatch(
            failure ->
                failure.fault().startsWith("gives a bound")
                    && failure.options().workLimit() != Conditions.UNLIMITED);
  }
}
