package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.distribution.GroupedDistribution;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.history.History;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Dilution;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import dev.partita.solvers.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each warning on seeded simulations, where it should fire and where it should not. */
class WarningsTest {
  private static final int RUNS = Integer.getInteger("runs", 100);
  private static final long SEED = Long.getLong("seed", 1);

  private final Planner planner = Planner.using(Solvers.named("dp"));

  private String name = "";

  @BeforeEach
  void rememberTheName(TestInfo test) {
    name = test.getTestMethod().orElseThrow().getName() + " " + test.getDisplayName();
  }

  /**
   * The share of simulated cases in which something holds. A longer run prints it, for
   * docs/warnings.md.
   */
  private double share(Predicate<SplittableRandom> holds) {
    SplittableRandom random = new SplittableRandom(SEED);
    double share =
        (double) IntStream.range(0, RUNS).filter(run -> holds.test(random)).count() / RUNS;
    if (System.getProperty("runs") != null) {
      System.out.println(name + ": " + share);
    }
    return share;
  }

  private double rate(String code, Function<SplittableRandom, List<Warning>> simulated) {
    return share(
        random ->
            simulated.apply(random).stream().anyMatch(warning -> warning.code().equals(code)));
  }

  private static int positives(
      int size, double prevalence, double correlation, SplittableRandom random) {
    return (int)
        History.simulate(
                SymmetricDistribution.correlated(size, prevalence, correlation),
                1,
                random.nextLong())
            .positives();
  }

  private static History history(
      int batches,
      IntUnaryOperator sizes,
      IntToDoubleFunction prevalences,
      double correlation,
      SplittableRandom random) {
    History.Builder history = History.builder();
    for (int batch = 0; batch < batches; batch++) {
      int size = sizes.applyAsInt(batch);
      history.addCounts(
          size, positives(size, prevalences.applyAsDouble(batch), correlation, random), 1);
    }
    return history.build();
  }

  private static List<Warning> warnings(History history) {
    return Evidence.of(history, ModelKind.EMPIRICAL, history.typicalSize()).warnings();
  }

  @ParameterizedTest
  @CsvSource({
    "5, 0.005, 0, 1, 1",
    "5, 0.0175, 0.04, 0.8, 1",
    "100, 0.0175, 0.04, 0, 0",
    "30, 0.02, 0, 0, 0"
  })
  void fewPositives(int batches, double prevalence, double correlation, double least, double most) {
    assertThat(
            rate(
                "few-positives",
                random ->
                    warnings(history(batches, i -> 80, i -> prevalence, correlation, random))))
        .isBetween(least, most);
  }

  @Test
  void everyOtherModelGetsOneSentenceThatPointsToTheAdaptiveOne() {
    History rising =
        history(300, i -> 80, i -> i < 260 ? 0.002 : 0.1, 0, new SplittableRandom(SEED));
    for (History history : List.of(History.ofCounts(80, 0, 0, 0, 0, 0), rising)) {
      for (ModelKind kind : ModelKind.values()) {
        Evidence evidence = Evidence.of(history, kind, 80);
        assertThat(evidence.supportsBootstrap()).isFalse();
        assertThat(evidence.warnings())
            .hasSize(kind == ModelKind.ADAPTIVE ? 0 : 1)
            .allSatisfy(
                warning ->
                    assertThat(warning.message())
                        .contains("--model adaptive")
                        .doesNotContain(". "));
      }
    }
    assertThat(Evidence.of(rising.unordered(), ModelKind.ADAPTIVE.fit(rising, 80)).drifts())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"30, 0, 0", "100, 0.05, 0", "100, 0.2, 0", "100, 0.02, 4"})
  void clusteringAndGrowingBatchesAreNoDrift(int batches, double correlation, int growth) {
    assertThat(
            rate(
                "drift",
                random ->
                    warnings(
                        history(batches, i -> 40 + growth * i, i -> 0.02, correlation, random))))
        .isLessThanOrEqualTo(0.04);
  }

  /** The prevalence is 1%, but 5% in a stretch of the 100 batches. */
  @ParameterizedTest
  @CsvSource({"50, 100, 0", "50, 100, 0.02", "40, 60, 0.02", "0, 30, 0.02", "90, 100, 0"})
  void aStepOrAWaveIsDrift(int from, int to, double correlation) {
    assertThat(
            rate(
                "drift",
                random ->
                    warnings(
                        history(
                            100,
                            i -> 80,
                            i -> i >= from && i < to ? 0.05 : 0.01,
                            correlation,
                            random))))
        .isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void strongClusteringHidesSomeDrift() {
    assertThat(
            rate(
                "drift",
                random ->
                    warnings(history(100, i -> 80, i -> i >= 90 ? 0.05 : 0.01, 0.05, random))))
        .isBetween(0.15, 0.6);
  }

  @Test
  void aChangeTooSmallToMatterAndAHistogramHaveNoDrift() {
    SplittableRandom random = new SplittableRandom(SEED);
    assertThat(warnings(history(100, i -> 50_000, i -> i < 50 ? 0.02 : 0.023, 0, random)))
        .isEmpty();
    assertThat(warnings(History.builder().addCounts(80, 0, 100).addCounts(80, 5, 100).build()))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "0.08, 0, 0.02"})
  void batchesLeftOut(double partial, double least, double most) {
    assertThat(
            rate(
                "batches-left-out",
                random ->
                    warnings(
                        history(
                            100,
                            i -> random.nextDouble() < partial ? random.nextInt(40, 96) : 96,
                            i -> 0.02,
                            0,
                            random))))
        .isBetween(least, most);
  }

  @Test
  void aFitThatKeepsEveryBatchLeavesNoneOut() {
    History uneven = history(100, i -> 40 + i, i -> 0.02, 0, new SplittableRandom(SEED));
    assertThat(warnings(uneven))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("49 of 100", "--batch-size 50");
    assertThat(Evidence.of(uneven, ModelKind.BETA_BINOMIAL, 89).warnings()).isEmpty();
    assertThat(Evidence.of(uneven, ModelKind.EMPIRICAL, 50).warnings()).isEmpty();
  }

  private List<Warning> misses(double prevalence, Planner erring) {
    return Advice.of(
            erring.plan(SymmetricDistribution.iid(1, prevalence), 96), Evidence.none(), erring)
        .warnings();
  }

  @ParameterizedTest
  @CsvSource({"0.32, 0.6, 1, 1", "0.001, 0.15, 0, 0.02"})
  void savingFromMisses(double lowest, double highest, double least, double most) {
    assertThat(
            rate(
                "saving-from-misses",
                random ->
                    misses(
                        random.nextDouble(lowest, highest),
                        planner.withAssay(
                            new Assay(random.nextDouble(0.85, 0.98), random.nextDouble(0.97, 1))))))
        .isBetween(least, most);
  }

  @Test
  void aUserWhoWeighsMissesIsNotWarnedOfThem() {
    Planner erring = planner.withAssay(new Assay(0.9, 1));
    assertThat(misses(0.35, erring)).hasSize(1);
    assertThat(misses(0.35, erring.withMinSensitivity(0.8))).isEmpty();
    assertThat(misses(0.35, planner.withDilution(Dilution.ofTable(Map.of(1, 1.0, 32, 0.8)))))
        .hasSize(1);
  }

  @Test
  void aSmallSavingThatMissesFarMoreIsPassedOver() {
    Planner diluted = planner.withDilution(Dilution.ofTable(Map.of(8, 1.0, 9, 0.98)));
    Plan cheapest = diluted.plan(SymmetricDistribution.iid(1, 0.02), 72);
    Plan advised = Advice.of(cheapest, Evidence.none(), diluted).advised();
    assertThat(cheapest.pools()).hasToString("8 x 9");
    assertThat(advised.pools()).hasToString("9 x 8");
    assertThat(advised.expectedTests()).isLessThan(1.02 * cheapest.expectedTests());
    assertThat(advised.forecast().missed()).isCloseTo(0, within(1e-12));
  }

  @Test
  void aPlanByRiskCanWinByMissesToo() {
    Planner erring = planner.withAssay(new Assay(0.9, 1));
    double[] high = DoubleStream.generate(() -> 0.4).limit(50).toArray();
    RiskAdvice advice = RiskAdvice.of(RiskPlan.of(high, erring), high, erring);
    assertThat(advice.warnings()).extracting(Warning::code).containsExactly("saving-from-misses");
    assertThat(advice.advised().forecast().expectedTests()).isEqualTo(50);
    double[] low = new Random(SEED).doubles(50, 0, 0.1).toArray();
    assertThat(RiskAdvice.of(RiskPlan.of(low, erring), low, erring).warnings()).isEmpty();
  }

  private GroupAdvice groups(
      int batches, double[] prevalences, GroupAdvice.Fit fit, SplittableRandom random) {
    int[][] sizes = new int[batches][prevalences.length];
    int[][] positives = new int[batches][prevalences.length];
    for (int batch = 0; batch < batches; batch++) {
      Arrays.fill(sizes[batch], 8);
      Arrays.setAll(positives[batch], group -> positives(8, prevalences[group], 0, random));
    }
    GroupedHistory history = GroupedHistory.of(sizes, positives);
    GroupedDistribution distribution = fit.to(history, sizes[0]);
    return GroupAdvice.of(GroupPlan.of(distribution, planner), distribution, history, fit, planner);
  }

  private static boolean isProven(GroupAdvice advice) {
    return advice.advised().isPresent();
  }

  @ParameterizedTest
  @CsvSource({"10, JOINT", "40, JOINT", "40, INDEPENDENT"})
  void identicalGroupsSeldomShowAGain(int batches, GroupAdvice.Fit fit) {
    assertThat(
            share(
                random -> isProven(groups(batches, new double[] {0.03, 0.03, 0.03}, fit, random))))
        .isLessThanOrEqualTo(0.05);
  }

  @ParameterizedTest
  @EnumSource(GroupAdvice.Fit.class)
  void groupsThatDifferAreSeldomDoubted(GroupAdvice.Fit fit) {
    assertThat(
            rate(
                "group-gain-unproven",
                random -> groups(100, new double[] {0.005, 0.2}, fit, random).warnings()))
        .isLessThanOrEqualTo(0.05);
  }

  @Test
  void groupsMustAlsoMakeUpForNotFollowingThePrevalence() {
    SplittableRandom random = new SplittableRandom(SEED);
    int[][] sizes = new int[600][];
    Arrays.fill(sizes, new int[] {16, 16});
    int[][] positives = new int[600][];
    Arrays.setAll(
        positives,
        batch ->
            batch < 560
                ? new int[] {positives(16, 0.02, 0, random), positives(16, 0.2, 0, random)}
                : new int[2]);
    GroupedHistory history = GroupedHistory.of(sizes, positives);
    GroupedDistribution fit = history.fitJoint(16, 16);
    GroupAdvice advice =
        GroupAdvice.of(GroupPlan.of(fit, planner), fit, history, GroupAdvice.Fit.JOINT, planner);
    assertThat(advice.heldOutGain().orElseThrow().low()).isPositive();
    assertThat(advice.advised()).isEmpty();
    assertThat(advice.ignoringGroups().pools().partCount()).isLessThanOrEqualTo(2);
  }
}
