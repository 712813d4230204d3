package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.solvers.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveFitTest {
  private final Planner planner = Planner.using(Solvers.named("dp"));

  private static double prevalence(History history) {
    return AdaptiveFit.of(history).distribution(1).prevalence();
  }

  /** Batches of 80, with one count for a while and then another. */
  private static History step(int before, int first, int after, int second) {
    return History.ofCounts(
        80, IntStream.range(0, before + after).map(i -> i < before ? first : second).toArray());
  }

  @Test
  void fiveCleanBatchesAreNotTakenForAPrevalenceOfNothing() {
    AdaptiveFit fit = AdaptiveFit.of(History.ofCounts(80, 0, 0, 0, 0, 0));
    assertThat(fit.distribution(1).prevalence()).isBetween(0.5 / 401, 0.01);
    assertThat(fit.prevalenceInterval().high()).isGreaterThan(1 - Math.pow(0.025, 1 / 400.0));
    assertThat(planner.plan(fit.distribution(80), 80).pools().partCount())
        .isGreaterThanOrEqualTo(3);
  }

  @Test
  void aChangeAfterALongCalmIsFollowedAtOnce() {
    assertThat(prevalence(step(5_000, 1, 15, 4))).isBetween(0.035, 0.07);
    assertThat(prevalence(step(5_000, 4, 15, 1))).isBetween(0.008, 0.025);
  }

  @Test
  void loneOutbreaksAreNotTakenForChanges() {
    int[] counts =
        IntStream.rangeClosed(1, 1_000).map(i -> i % 100 == 0 ? 40 : i % 3 / 2).toArray();
    History history = History.ofCounts(80, counts);
    assertThat(AdaptiveFit.of(history).steadyChance()).isGreaterThan(0.9);
    assertThat(prevalence(history)).isCloseTo(history.prevalence(), withinPercentage(20));
  }

  @Test
  void aHistogramIsSteadyWhateverTheOrderOfItsRows() {
    AdaptiveFit rising = AdaptiveFit.of(step(3_000, 0, 1_000, 12).unordered());
    assertThat(rising).isEqualTo(AdaptiveFit.of(step(1_000, 12, 3_000, 0).unordered()));
    assertThat(rising.steadyChance()).isEqualTo(1);
    assertThat(rising.distribution(1).prevalence()).isCloseTo(0.0375, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0189, 0.0208, 0.3})
  void aLongSteadyHistoryGivesItsOwnPrevalenceBetweenTheLevels(double truth) {
    History history = History.simulate(SymmetricDistribution.iid(80, truth), 5_000, 1);
    assertThat(prevalence(history)).isCloseTo(history.prevalence(), withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1", "100000, 0", "100000, 100000", "100000, 50000"})
  void theMostExtremeBatchesGiveADistribution(int size, int positives) {
    History history =
        History.builder()
            .addCounts(80, 2, 1)
            .addCounts(size, size - positives, 1)
            .addCounts(size, positives, 1)
            .build();
    for (History each : List.of(history, history.unordered(), history.latest(1))) {
      AdaptiveFit fit = AdaptiveFit.of(each);
      assertThat(Arrays.stream(fit.distribution(200).alpha()).sum())
          .isCloseTo(1, withinPercentage(1e-7));
      assertThat(fit.prevalenceInterval().low()).isLessThan(fit.prevalenceInterval().high());
    }
  }

  @Test
  void aFilterThatResumesAgreesWithANewOne() {
    History history = History.simulate(SymmetricDistribution.correlated(40, 0.03, 0.05), 90, 2);
    PrevalenceFilter filter = new PrevalenceFilter();
    History first = history.select(IntStream.range(0, 30).toArray());
    for (History each :
        List.of(first, history, history.latest(50), first, history.unordered(), history)) {
      assertThat(filter.fit(each)).isEqualTo(AdaptiveFit.of(each));
    }
    assertThat(List.of(filter.fit(history, 30), filter.fit(history, 90)))
        .containsExactly(AdaptiveFit.of(first), AdaptiveFit.of(history));
    SortedMap<Integer, AdaptiveFit> overTime = AdaptiveFit.overTime(history, 3);
    assertThat(overTime).containsOnlyKeys(29, 59, 89).containsEntry(29, AdaptiveFit.of(first));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AdaptiveFit.overTime(history.unordered(), 3));
  }

  @Test
  void aPeriodIsFittedAsAWhole() {
    History history =
        History.ofCounts(80, IntStream.range(0, 200).map(i -> i % 100 < 50 ? 8 : 0).toArray());
    assertThat(Periods.fits(history, ModelKind.ADAPTIVE, 80, 2).values())
        .allSatisfy(fit -> assertThat(fit.prevalence()).isCloseTo(0.05, withinPercentage(10)));
  }

  @Test
  void onlyAnAmpleHistogramOfOneSizeIsEmpiricalByDefault() {
    assertThat(ModelKind.defaultFor(step(500, 0, 100, 1).unordered()))
        .isEqualTo(ModelKind.EMPIRICAL);
    assertThat(
            List.of(
                step(500, 0, 99, 1).unordered(),
                step(500, 0, 100, 1),
                History.builder().addCounts(80, 1, 200).addCounts(79, 1, 1).build()))
        .extracting(ModelKind::defaultFor)
        .containsOnly(ModelKind.ADAPTIVE);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "80, 3", "5000, 140"})
  void theGridsLikelihoodsAreThoseOfItsDistributions(int size, int positives) {
    double[] table = new PrevalenceGrid().likelihood(size, positives);
    IntToDoubleFunction ratio =
        cell ->
            table[cell]
                / SymmetricDistribution.correlated(
                        size,
                        PrevalenceGrid.prevalenceAt(
                            Math.floorDiv(cell, PrevalenceGrid.CORRELATIONS)),
                        PrevalenceGrid.correlationAt(cell % PrevalenceGrid.CORRELATIONS))
                    .alpha()[positives];
    int first = PrevalenceGrid.nearestLevel(0.02) * PrevalenceGrid.CORRELATIONS;
    for (int cell = first; cell < first + 6 * PrevalenceGrid.CORRELATIONS; cell++) {
      assertThat(ratio.applyAsDouble(cell))
          .isCloseTo(ratio.applyAsDouble(first), withinPercentage(1e-5));
    }
  }
}
