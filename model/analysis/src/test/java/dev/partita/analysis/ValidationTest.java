package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.solvers.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ValidationTest {
  private final Planner planner = Planner.using(Solvers.named("dp"));
  private final History history =
      History.simulate(SymmetricDistribution.correlated(30, 0.04, 0.1), 200, 1);

  @ParameterizedTest
  @EnumSource(Protocol.class)
  void shuffledMeansAgreeWithExpectations(Protocol protocol) {
    Assay assay = protocol == Protocol.STERRETT ? Assay.PERFECT : new Assay(0.9, 0.97);
    for (Validation.Score score :
        Validation.of(history, planner.withProtocol(protocol).withAssay(assay))
            .withCurrent(4)
            .withShuffles(2_000)
            .run()
            .scores()) {
      assertThat(score.shuffled().orElseThrow().meanEfficiency())
          .isCloseTo(30 / score.expectedTests(), withinPercentage(0.2));
    }
  }

  @Test
  void nothingHeldOutReachesAFit() {
    // After clean batches every fit pools all ten, so a batch of positives costs 11 and not 10.
    History turning = History.ofCounts(10, 0, 0, 0, 10, 10, 10);
    Validation validation = Validation.of(turning, planner).withShuffles(0);
    assertThat(validation.withHoldOut(HoldOut.train(3)).run().scores())
        .allSatisfy(
            score -> assertThat(score.heldOutTests().orElseThrow()).isCloseTo(33, within(1e-9)));
    assertThat(validation.withHoldOut(HoldOut.folds(2)).run().scores())
        .allSatisfy(
            score -> assertThat(score.heldOutTests().orElseThrow()).isCloseTo(63, within(1e-9)));
    assertThat(validation.withHoldOut(HoldOut.rolling(1, 1)).run().scores())
        .filteredOn(score -> score.strategy().usesAWindow())
        .isNotEmpty()
        .allSatisfy(
            score -> assertThat(score.heldOutTests().orElseThrow()).isCloseTo(33, within(1e-9)));
    assertThat(validation.run().scores())
        .allSatisfy(score -> assertThat(score.observedTests()).isEmpty());
    assertThatThrownBy(validation.withHoldOut(HoldOut.train(6))::run)
        .hasMessageContaining("6 batches, too few");
  }

  @Test
  void foldsHoldOutEveryBatchOnce() {
    List<HoldOut.Split> splits =
        HoldOut.folds(7).splits(History.builder().addCounts(5, 0, 30).build(), 1);
    assertThat(
            splits.stream()
                .flatMapToInt(split -> Arrays.stream(split.heldOut()))
                .sorted()
                .toArray())
        .containsExactly(IntStream.range(0, 30).toArray());
    assertThat(splits)
        .allSatisfy(
            split ->
                assertThat(split.training())
                    .hasSize(30 - split.heldOut().length)
                    .doesNotContain(split.heldOut()));
  }

  @Test
  void eachBatchIsPooledForItsOwnSize() {
    History unequal =
        History.of(
            new int[] {0},
            new int[] {0, 0, 0, 0},
            new int[] {0, 0, 0, 0, 0, 0, 1},
            new int[] {1, 0, 0, 0});
    assertThat(
            Validation.of(unequal, planner)
                .withCurrent(4)
                .withShuffles(0)
                .run()
                .scores()
                .get(0)
                .observedTests())
        .hasValue(1 + 1 + 5 + 5);
  }

  @Test
  void differencesHaveStudentsInterval() {
    Difference difference =
        Difference.of(
            Strategy.IID, Strategy.DORFMAN, new double[] {3, 5, 4, 8}, new double[] {2, 3, 1, 4});
    assertThat(difference.tests()).isEqualTo(10);
    assertThat(difference.margin().orElseThrow())
        .isCloseTo(3.182446305 * Math.sqrt(4 * 5 / 3.0), within(1e-6));
    assertThat(difference.isDistinguishable()).isTrue();
    assertThat(
            Difference.of(Strategy.IID, Strategy.DORFMAN, new double[] {3, 1}, new double[] {1, 2})
                .isDistinguishable())
        .isFalse();
  }

  @Test
  void theBootstrapIsSeededAndBracketsTheEstimate() {
    Plan plan = planner.plan(history.fitEmpirical(), 30);
    Bootstrap bootstrap =
        Bootstrap.of(plan, Bootstrap.refits(history, ModelKind.EMPIRICAL, 30, 200, 1), planner);
    assertThat(plan.forecast().efficiency())
        .isStrictlyBetween(bootstrap.lowEfficiency(), bootstrap.highEfficiency());
    assertThat(bootstrap.wins().stream().mapToDouble(Bootstrap.Win::share).sum())
        .isCloseTo(1, within(1e-12));
    assertThat(bootstrap)
        .isEqualTo(
            Bootstrap.of(
                plan, Bootstrap.refits(history, ModelKind.EMPIRICAL, 30, 200, 1), planner));
  }
}
