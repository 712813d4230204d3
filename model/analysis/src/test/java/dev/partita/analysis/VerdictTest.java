package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.solvers.Solvers;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private final Planner planner = Planner.using(Solvers.named("dp"));

  private Validation validation(History history) {
    return Validation.of(history, planner).withShuffles(0).withHoldOut(HoldOut.folds(5));
  }

  @Test
  void aForwardRunNeverSeesALaterBatch() {
    // Only a fit that had seen the last batch would not pool all ten, which costs 11 there.
    History turning = History.ofCounts(10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 10);
    Verdict verdict = validation(turning).verdict().orElseThrow();
    assertThat(verdict.isForward()).isTrue();
    assertThat(verdict.batches()).isEqualTo(8);
    assertThat(verdict.tests().values())
        .allSatisfy(tests -> assertThat(tests).isCloseTo(7 + 11, within(1e-9)));
    assertThat(verdict.differences())
        .as("with few positives")
        .isNotEmpty()
        .allMatch(pair -> pair.margin().isEmpty());
  }

  @Test
  void aHistogramIsJudgedByItsFoldsAndARollingRunByItself() {
    History histogram = History.builder().addCounts(20, 0, 30).addCounts(20, 2, 30).build();
    assertThat(validation(histogram).verdict().orElseThrow().isForward()).isFalse();
    Validation rolling =
        validation(History.simulate(SymmetricDistribution.iid(20, 0.05), 60, 1))
            .withHoldOut(HoldOut.rolling(10, 5));
    assertThat(rolling.verdict().orElseThrow().tests().values())
        .containsExactlyElementsOf(
            rolling.run().scores().stream()
                .map(score -> score.heldOutTests().orElseThrow())
                .toList());
    assertThat(Validation.of(histogram, planner).verdict()).isEmpty();
  }

  @Test
  void theFoldsDecideWhereAnEarlyFitHasNoPlan() {
    History.Builder growing = History.builder();
    IntStream.range(0, 50).forEach(batch -> growing.addCounts(batch < 12 ? 4 : 5, batch % 2, 1));
    Validation validation =
        Validation.of(growing.build(), planner.withSizes(PoolSizes.of(4, 5)))
            .withShuffles(0)
            .withHoldOut(HoldOut.folds(5));
    assertThat(validation.verdict().orElseThrow().isForward()).isFalse();
  }

  @Test
  void onlyTheCurrentPracticeAndTheBestAreCompared() {
    Verdict verdict =
        validation(History.simulate(SymmetricDistribution.iid(40, 0.02), 200, 2))
            .withCurrent(2)
            .verdict()
            .orElseThrow();
    assertThat(verdict.differences())
        .hasSize(5 + 4)
        .allMatch(pair -> pair.against() == Strategy.CURRENT || pair.against() == verdict.best());
    assertThat(verdict.differences())
        .filteredOn(pair -> pair.against() == Strategy.CURRENT)
        .allMatch(Difference::isDistinguishable);
  }

  /** Five strategies that differ only by noise. */
  @Test
  void theBestOfEqualsIsSeldomClearlyBetter() {
    Random random = new Random(3);
    History ample = History.ofCounts(20, 20);
    int clear = 0;
    for (int run = 0; run < 2_000; run++) {
      Map<Strategy, double[]> tests = new EnumMap<>(Strategy.class);
      for (Strategy strategy : Strategy.values()) {
        tests.put(strategy, DoubleStream.generate(random::nextGaussian).limit(40).toArray());
      }
      clear +=
          new Verdict(ample, HoldOut.train(1), tests)
                  .differences().stream().anyMatch(Difference::isDistinguishable)
              ? 1
              : 0;
    }
    assertThat(clear).isBetween(1, 2_000 / 20);
  }

  @Test
  void theCurrentPoolsKeepTheirOwnProtocol() {
    History history = History.simulate(SymmetricDistribution.iid(32, 0.02), 50, 4);
    Validation threeStage =
        Validation.of(history, planner.withProtocol(Protocol.THREE_STAGE))
            .withShuffles(0)
            .withCurrent(8);
    Validation.Score dorfman =
        Validation.of(history, planner).withShuffles(0).withCurrent(8).run().scores().get(0);
    assertThat(threeStage.withCurrentProtocol(Protocol.DORFMAN).run().scores().get(0))
        .isEqualTo(dorfman);
    assertThat(threeStage.run().scores().get(0).expectedTests())
        .isLessThan(dorfman.expectedTests());
  }
}
