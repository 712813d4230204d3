package dev.partita.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.partita.analysis.HoldOut;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Validation;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Layout;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Partition;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SterrettTest {
  private final Planner planner = Planner.using(Solvers.auto()).withProtocol(Protocol.STERRETT);

  /** The protocol itself, played on the specimens from one place on. */
  private static int play(int outcome, int from, int size) {
    if (size - from <= 1 || outcome >> from == 0) {
      return Math.min(1, size - from);
    }
    int first = from + Integer.numberOfTrailingZeros(outcome >> from);
    return 1 + (first - from + 1) + play(outcome, first + 1, size);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 9})
  void theFormulaAndTheReplayAgreeWithPlayingEveryOutcome(int size) {
    double[] weights = new Random(size).doubles(size + 1L).toArray();
    double sum = Arrays.stream(weights).sum();
    SymmetricDistribution distribution =
        SymmetricDistribution.fromAlpha(Arrays.stream(weights).map(w -> w / sum).toArray());
    Plan plan = planner.score(distribution, Partition.of(size));
    Layout two = planner.score(distribution, Partition.of(size, size)).layout();
    double mean = 0;
    int most = 0;
    for (int outcome = 0; outcome < 1 << size; outcome++) {
      int tests = play(outcome, 0, size);
      int[] places =
          BitSet.valueOf(new long[] {outcome | (long) outcome << size}).stream().toArray();
      assertThat(two.tests(places, places.length)).isEqualTo(2 * tests);
      mean += distribution.w()[Integer.bitCount(outcome)] * tests;
      most = Math.max(most, tests);
    }
    assertThat(plan.expectedTests()).isCloseTo(mean, within(1e-12));
    assertThat(plan.rounds()).isEqualTo(most);
  }

  /** The figures are binGroup2's. */
  @ParameterizedTest
  @CsvSource({"0.05, 5, 1.8993378125", "0.02, 10, 2.216167537490"})
  void independentSpecimens(double prevalence, int size, double tests) {
    assertThat(planner.problem(SymmetricDistribution.iid(1, prevalence), size).cost(size))
        .isCloseTo(tests, within(1e-12));
  }

  @Test
  void hadassahsBestPlan() throws IOException {
    Plan plan = planner.plan(Hadassah.counts().fitEmpirical(), 80);
    assertThat(plan.pools()).hasToString("2 x 14 + 4 x 13");
    assertThat(plan.expectedTests()).isCloseTo(15.062952365216, within(1e-12));
    assertThat(plan.forecast().testsStdDev()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "8, DORFMAN, 22815", "8, THREE_STAGE, 20872", "8, STERRETT, 20680",
    "16, DORFMAN, 20934", "16, THREE_STAGE, 16766", "16, STERRETT, 17734"
  })
  void hadassahReplayedWithRefits(int largest, Protocol protocol, double tests) {
    History history =
        DataFiles.readHistory(Hadassah.data("hadassah-batches.csv"), ReadOptions.defaults());
    Validation.Result result =
        Validation.of(
                history, planner.withProtocol(protocol).withSizes(PoolSizes.any().withMax(largest)))
            .withShuffles(0)
            .withHoldOut(HoldOut.rolling(50, 10))
            .run();
    assertThat(result.scores())
        .filteredOn(score -> score.strategy() == Strategy.SYMMETRIC)
        .extracting(score -> score.heldOutTests().orElseThrow())
        .containsExactly(tests);
  }

  @Test
  void anAssayThatErrsIsRefused() {
    Planner erring = planner.withAssay(new Assay(1, 0.99));
    SymmetricDistribution distribution = SymmetricDistribution.iid(9, 0.02);
    assertThatThrownBy(() -> erring.plan(distribution, 9))
        .hasMessageContaining("needs a perfect assay");
    assertThatThrownBy(() -> erring.fixedSize(distribution, 9, 3))
        .hasMessageContaining("perfect assay");
  }
}
