package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.solvers.Solvers;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeldOutRunTest {
  private final Planner planner = Planner.using(Solvers.named("dp"));

  private Validation validation(History history) {
    return Validation.of(history, planner).withShuffles(0);
  }

  /** Batches of 40, in waves of 60 that are by turns quiet and busy. */
  private static History waves(int batches, long seed) {
    Random random = new Random(seed);
    return History.of(
        IntStream.range(0, batches)
            .mapToObj(
                batch ->
                    random
                        .doubles(40)
                        .mapToInt(x -> x < (batch / 60 % 2 == 0 ? 0.002 : 0.25) ? 1 : 0)
                        .toArray())
            .toArray(int[][]::new));
  }

  @Test
  void eachFoldHasThePlanThatItsOwnFitMade() {
    // After clean batches the fit pools all ten, and after batches of positives it pools none.
    HeldOutRun run =
        validation(History.ofCounts(10, 0, 0, 10, 10, 0))
            .withCapacity(10)
            .withHoldOut(HoldOut.rolling(1, 2))
            .runs()
            .get(0);
    assertThat(run.holdOut().scheme()).isEqualTo("rolling-1");
    assertThat(run.batches()).containsExactly(1, 2, 3, 4);
    assertThat(run.folds())
        .filteredOn(fold -> fold.strategy() == Strategy.SYMMETRIC)
        .extracting(
            HeldOutRun.Fold::number,
            fold -> fold.pools().toString(),
            HeldOutRun.Fold::specimens,
            HeldOutRun.Fold::tests,
            fold -> fold.overCapacity().orElseThrow())
        .containsExactly(tuple(1, "10", 20L, 12.0, 1.0), tuple(2, "10 x 1", 20L, 20.0, 0.0));
  }

  @Test
  void theFoldsAddUpToTheTotalsAndTheRunningDifferenceEndsAtTheVerdicts() {
    Validation validation = validation(waves(130, 1)).withCurrent(5).withHoldOut(HoldOut.folds(7));
    Verdict verdict = validation.verdict().orElseThrow();
    List<HeldOutRun> runs = validation.runs();
    assertThat(runs).extracting(run -> run.holdOut().scheme()).containsExactly("folds", "forward");
    for (Validation.Score score : validation.run().scores()) {
      assertThat(runs)
          .extracting(
              run ->
                  run.folds().stream()
                      .filter(fold -> fold.strategy() == score.strategy())
                      .mapToDouble(HeldOutRun.Fold::tests)
                      .sum())
          .containsExactly(
              score.heldOutTests().orElseThrow(), verdict.tests().get(score.strategy()));
    }
    for (Difference pair : verdict.differences()) {
      assertThat(runs.get(1).runningDifference(pair.strategy(), pair.against()))
          .hasSize(verdict.batches())
          .endsWith(pair.tests());
    }
  }

  @Test
  void batchesOverTheCapacityAreCountedOrAveraged() {
    // In pools of 2 these take 2, 4, 6 and 6 tests. In any order, two positives take 6 in 2 of 3.
    History history =
        History.of(
            new int[4], new int[] {1, 1, 0, 0}, new int[] {1, 0, 1, 0}, new int[] {1, 1, 1, 0});
    UnaryOperator<Validation> set =
        own -> own.withCurrent(2).withCapacity(4).withHoldOut(HoldOut.train(1));
    ToDoubleFunction<Validation> over =
        own -> set.apply(own).runs().get(0).overCapacity(Strategy.CURRENT).orElse(-1);
    History counts = History.ofCounts(4, 0, 2, 2, 3);
    assertThat(set.apply(validation(history)).observedOverCapacity(Strategy.CURRENT)).hasValue(2);
    assertThat(over.applyAsDouble(validation(history))).isEqualTo(2);
    assertThat(over.applyAsDouble(validation(counts))).isCloseTo(1 + 4 / 3.0, within(1e-12));
    assertThat(over.applyAsDouble(Validation.of(history, planner.withAssay(new Assay(0.9, 0.8)))))
        .isCloseTo(0.9 * 0.2 + 2 * 0.81, within(1e-12));
    assertThat(over.applyAsDouble(Validation.of(counts, planner.withProtocol(Protocol.STERRETT))))
        .isEqualTo(-1);
  }

  @Test
  void windowsAreScoredOnTheSameBatchesWithMarginsForAllThatWasTried() {
    History history = waves(480, 2);
    Validation several = validation(history).withCurrent(4).withWindows(List.of(120, 4), 4);
    WindowScores windows = several.windows().orElseThrow();
    assertThat(several.runs()).extracting(run -> run.batches()[0]).containsExactly(120, 120);
    assertThat(windows.scores()).extracting(WindowScores.Score::window).containsExactly(4, 120);
    assertThat(windows.scores().get(windows.best() == 4 ? 0 : 1).tests())
        .isEqualTo(
            windows.scores().stream().mapToDouble(WindowScores.Score::tests).min().orElseThrow());
    Verdict verdict = several.verdict().orElseThrow();
    assertThat(verdict.comparisons()).isEqualTo(10 * 9 / 2);

    History scored = history.latest(360 + windows.advised());
    Verdict alone =
        validation(scored)
            .withCurrent(4)
            .withWindows(List.of(windows.advised()), 4)
            .verdict()
            .orElseThrow();
    assertThat(Stream.of(Strategy.values()).filter(strategy -> strategy != Strategy.ADAPTIVE))
        .allMatch(strategy -> verdict.tests().get(strategy).equals(alone.tests().get(strategy)));
    assertThat(several.runs().get(0).tests(Strategy.ADAPTIVE))
        .isEqualTo(several.runs().get(1).tests(Strategy.ADAPTIVE));
    // These are Student's t with 19 degrees of freedom, at 1 - 0.025 / 45 and 1 - 0.025 / 15.
    assertThat(
            verdict.differences().get(0).margin().orElseThrow()
                / alone.differences().get(0).margin().orElseThrow())
        .isCloseTo(3.8373 / 3.3540, within(1e-3));
    assertThatThrownBy(() -> several.withWindows(List.of(4, 4), 1)).hasMessageContaining("twice");
    assertThatThrownBy(several.withWindows(List.of(4, 480), 1)::run)
        .hasMessageContaining("too few for a refit on the last 480");
  }

  @Test
  void onASteadyHistoryNoWindowIsClearlyBetter() {
    WindowScores windows =
        validation(History.simulate(SymmetricDistribution.iid(40, 0.03), 200, 5))
            .withWindows(List.of(30, 40, 50), 10)
            .windows()
            .orElseThrow();
    assertThat(windows.isClear()).isFalse();
    assertThat(windows.advised()).isEqualTo(windows.best());
  }

  @Test
  void aWindowWithFewPositivesTodayIsNotAdvised() {
    History endsQuiet = waves(270, 3);
    WindowScores windows =
        validation(endsQuiet).withWindows(List.of(3, 120), 1).windows().orElseThrow();
    assertThat(windows.best()).isEqualTo(3);
    assertThat(windows.advised()).isEqualTo(120);
    assertThat(windows.hasEnoughPositives()).isTrue();
    assertThat(
            validation(endsQuiet)
                .withWindows(List.of(3, 120), 1)
                .verdict()
                .orElseThrow()
                .holdOut()
                .scheme())
        .isEqualTo("rolling-120");
  }

  @Test
  void theAdaptiveStrategyPlansFromTheBatchesBeforeEachRefit() {
    History history = waves(240, 4);
    Validation validation = validation(history).withHoldOut(HoldOut.folds(5));
    assertThat(validation.verdict().orElseThrow().best()).isEqualTo(Strategy.ADAPTIVE);
    assertThat(
            validation.runs().get(1).folds().stream()
                .filter(fold -> fold.strategy() == Strategy.ADAPTIVE))
        .isNotEmpty()
        .allSatisfy(
            fold -> {
              History earlier = history.select(IntStream.range(0, fold.fittedBatches()).toArray());
              assertThat(fold.pools())
                  .isEqualTo(planner.plan(AdaptiveFit.of(earlier).distribution(40), 40).pools());
            });
  }

  @Test
  void noStrategyWinsByMissingPositives() {
    History high = History.simulate(SymmetricDistribution.iid(80, 0.4), 30, 1);
    assertThat(
            Validation.of(high, planner.withAssay(new Assay(0.9, 1)))
                .withShuffles(0)
                .run()
                .scores())
        .allSatisfy(score -> assertThat(score.pools()).hasToString("80 x 1"));
  }
}
