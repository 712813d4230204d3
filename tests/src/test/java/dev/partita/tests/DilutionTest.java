package dev.partita.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Dilution;
import dev.partita.pooling.EfficientPlan;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.pooling.RiskPlan;
import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DilutionTest {
  private static final Dilution TABLE =
      Dilution.ofTable(Map.of(1, 0.99, 4, 0.96, 8, 0.93, 16, 0.88));
  private static final double[] FOUR_VALUES = {37, 36, 35, 30};

  private final Planner planner = Planner.using(Solvers.auto());

  private static Dilution ghent() throws IOException {
    return Dilution.ofCtValues(
        37,
        Files.readAllLines(Hadassah.data("ghent-positive-cq.csv")).stream()
            .skip(1)
            .mapToDouble(Double::parseDouble)
            .toArray());
  }

  private static void assertPool(
      Planner planner, SymmetricDistribution distribution, int size, double tests, double missed) {
    Forecast forecast = planner.score(distribution, Partition.of(size)).forecast();
    assertThat(forecast.expectedTests()).isCloseTo(tests, within(1e-12));
    assertThat(forecast.missed()).isCloseTo(missed, within(1e-12));
    assertThat(planner.withMissCost(7).problem(distribution, size).cost(size))
        .isCloseTo(tests + 7 * missed, within(1e-11));
  }

  @Test
  void onePoolsTestsAndMisses() throws IOException {
    assertPool(
        planner.withDilution(Dilution.ofCtValues(37, FOUR_VALUES)),
        SymmetricDistribution.iid(6, 0.05),
        6,
        1.474703869324,
        0.197718633453);
    Planner validated = planner.withDilution(TABLE).withAssay(new Assay(1, 0.99));
    assertPool(validated, SymmetricDistribution.iid(8, 0.02), 8, 2.178384153798, 0.012688);
    assertPool(validated, Hadassah.counts().fitEmpirical(), 10, 2.243870018760, 0.022588421053);
  }

  /** Each specimen is negative, or has one of the four values. */
  @Test
  void everyFigureAgreesWithPlayingEveryOutcome() {
    int size = 5;
    double falseAlarm = 0.1;
    SymmetricDistribution distribution =
        SymmetricDistribution.fromAlpha(0.4, 0.1, 0.2, 0.05, 0.15, 0.1);
    Plan plan =
        planner
            .withDilution(Dilution.ofCtValues(37, FOUR_VALUES))
            .withAssay(new Assay(1, 1 - falseAlarm))
            .score(distribution, Partition.of(size));
    double tests = 0;
    double replayed = 0;
    double missed = 0;
    double falseCalls = 0;
    for (int outcome = 0; outcome < Math.pow(5, size); outcome++) {
      int[] places = new int[size];
      int positives = 0;
      double load = 0;
      for (int place = 0, rest = outcome; place < size; place++, rest /= 5) {
        if (rest % 5 > 0) {
          places[positives++] = place;
          load += Math.pow(2, 37 - FOUR_VALUES[rest % 5 - 1]);
        }
      }
      double chance = distribution.w()[positives] / Math.pow(4, positives);
      double alarm = positives == 0 ? falseAlarm : load >= size ? 1 : 0;
      tests += chance * (1 + size * alarm);
      replayed += chance * plan.layout().tests(places, positives);
      missed += chance * positives * (1 - alarm);
      falseCalls += chance * (size - positives) * alarm * falseAlarm;
    }
    assertThat(plan.expectedTests())
        .isCloseTo(tests, within(1e-12))
        .isCloseTo(replayed, within(1e-12));
    assertThat(plan.forecast().missed()).isCloseTo(missed, within(1e-12));
    assertThat(plan.forecast().accuracy().specificity())
        .hasValueCloseTo(1 - falseCalls / (size * (1 - distribution.prevalence())), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"4, 1494", "8, 1418", "16, 1318"})
  void oneRealPositiveInAPool(int size, double found) throws IOException {
    assertThat(ghent().sensitivity(size, 1) * 1_632).isCloseTo(found, within(1e-9));
  }

  @Test
  void aLoadOfExactlyThePoolsSizeIsFound() {
    Dilution dilution = Dilution.ofCtValues(33.3, 31.3);
    assertThat(dilution.sensitivity(4, 1)).isEqualTo(1);
    assertThat(dilution.sensitivity(5, 1)).isZero();
    assertThat(dilution.sensitivity(8, 2)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "iid, 0, 0, 3 x 12 + 4 x 11, 14.3705, 0.8546",
    "iid, 100, 0, 10 x 8, 15.3960, 0.8771",
    "iid, 0, 0.9, 5 x 6 + 10 x 5, 18.7799, 0.9012",
    "iid, 0, 0.95, 18 x 3 + 13 x 2, 33.0124, 0.9514",
    "hadassah, 0, 0.95, 26 x 3 + 2, 30.6453, 0.9505"
  })
  void plansOnRealCtValues(
      String distribution,
      double missCost,
      double least,
      String pools,
      double tests,
      double sensitivity)
      throws IOException {
    Plan plan =
        planner
            .withDilution(ghent())
            .withSizes(PoolSizes.any().withMax(32))
            .withMissCost(missCost)
            .withMinSensitivity(least)
            .plan(
                distribution.equals("iid")
                    ? SymmetricDistribution.iid(80, 0.01)
                    : Hadassah.counts().fitEmpirical(),
                80);
    assertThat(plan.pools()).hasToString(pools);
    assertThat(plan.expectedTests()).isCloseTo(tests, within(5e-5));
    assertThat(plan.forecast().accuracy().sensitivity()).hasValueCloseTo(sensitivity, within(5e-5));
  }

  @Test
  void theEfficientPlansOnRealCtValues() throws IOException {
    assertThat(
            planner
                .withDilution(ghent())
                .withSizes(PoolSizes.any().withMax(32))
                .frontier(SymmetricDistribution.iid(80, 0.01), 80))
        .hasSize(129);
  }

  private static Stream<Partition> partitions(int total, int largest, PoolSizes sizes) {
    return total == 0
        ? Stream.of(Partition.of())
        : IntStream.rangeClosed(1, Math.min(total, largest))
            .filter(sizes::contains)
            .boxed()
            .flatMap(
                size ->
                    partitions(total - size, size, sizes)
                        .map(rest -> rest.plus(Partition.of(size))));
  }

  private static double sensitivity(Forecast forecast) {
    return forecast.accuracy().sensitivity().orElseThrow();
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 60));
  }

  /** A table's sensitivity need not fall with the size, and its round values make ties. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aLeastSensitivityAndTheFrontierAgreeWithEnumeration(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int total = random.nextInt(6, 19);
    PoolSizes sizes = seed % 3 == 0 ? PoolSizes.of(2, 3, 5, 8) : PoolSizes.any().withMax(12);
    Map<Integer, Double> table = new HashMap<>(Map.of(12, 0.7));
    random.ints(4, 1, 12).forEach(size -> table.put(size, 1 - 0.05 * random.nextInt(6)));
    Planner diluted =
        planner
            .withSizes(sizes)
            .withAssay(new Assay(1, 1 - 0.02 * random.nextInt(3)))
            .withDilution(
                seed % 2 == 0
                    ? Dilution.ofTable(table)
                    : Dilution.ofCtValues(38, random.doubles(20, 30, 38).toArray()));
    SymmetricDistribution distribution =
        SymmetricDistribution.correlated(
            total, random.nextDouble(0.001, 0.3), 0.1 * random.nextInt(3));
    List<Forecast> all =
        partitions(total, total, sizes)
            .map(pools -> diluted.score(distribution, pools).forecast())
            .toList();
    List<EfficientPlan> frontier = diluted.frontier(distribution, total);
    double missCost = seed % 5 == 0 ? 3 : 0;
    ToDoubleFunction<Forecast> cost =
        forecast -> forecast.expectedTests() + missCost * forecast.missed();
    for (Forecast target : all) {
      double least = sensitivity(target);
      List<Forecast> meeting =
          all.stream().filter(other -> sensitivity(other) >= least - 1e-12).toList();
      Forecast found =
          diluted
              .withMissCost(missCost)
              .withMinSensitivity(least)
              .plan(distribution, total)
              .forecast();
      assertThat(sensitivity(found)).isGreaterThanOrEqualTo(least - 1e-12);
      assertThat(cost.applyAsDouble(found))
          .isCloseTo(meeting.stream().mapToDouble(cost).min().orElseThrow(), within(1e-11));
      assertThat(
              frontier.stream()
                  .filter(plan -> plan.sensitivity() >= least - 1e-12)
                  .findFirst()
                  .orElseThrow()
                  .expectedTests())
          .isCloseTo(
              meeting.stream().mapToDouble(Forecast::expectedTests).min().orElseThrow(),
              within(1e-11));
    }
    assertThat(frontier).extracting(EfficientPlan::sensitivity).isSorted().doesNotHaveDuplicates();
    assertThat(frontier)
        .allSatisfy(
            plan ->
                assertThat(sensitivity(diluted.score(distribution, plan.pools()).forecast()))
                    .isCloseTo(plan.sensitivity(), within(1e-12)));
  }

  @Test
  void aTableTakesTheNextLargerSizeAndForbidsThoseAboveIt() {
    assertThat(TABLE.sensitivity(5, 2)).isCloseTo(0.93, within(1e-15));
    SymmetricDistribution rare = SymmetricDistribution.iid(1, 1e-4);
    assertThat(planner.withDilution(TABLE).plan(rare, 32).pools()).hasToString("2 x 16");
    assertThatThrownBy(() -> planner.withDilution(TABLE).fixedSize(rare, 34, 17))
        .hasMessageContaining("no pool of 17");
  }

  @Test
  void aSensitivityOutOfReachIsInfeasibleAndSaysWhatIsInReach() {
    assertThatThrownBy(
            () ->
                planner
                    .withDilution(TABLE)
                    .withMinSensitivity(0.995)
                    .plan(SymmetricDistribution.iid(1, 0.01), 30))
        .isInstanceOfSatisfying(
            UnsolvedException.class, e -> assertThat(e.status()).isEqualTo(Status.INFEASIBLE))
        .hasMessageContaining("99.00%");
  }

  @Test
  void aCombinationWithoutAFormulaIsRefused() {
    SymmetricDistribution distribution = SymmetricDistribution.iid(9, 0.02);
    Planner diluted = planner.withDilution(TABLE);
    Map.of(
            "dilution needs the dorfman", diluted.withProtocol(Protocol.THREE_STAGE),
            "not both", diluted.withAssay(new Assay(0.9, 1)),
            "misses needs the dorfman", planner.withProtocol(Protocol.THREE_STAGE).withMissCost(1),
            "sizes alone",
                diluted.withMinSensitivity(0.9).withConditions(Conditions.none().withMaxParts(4)))
        .forEach(
            (reason, refusing) ->
                assertThatThrownBy(() -> refusing.plan(distribution, 9))
                    .hasMessageContaining(reason));
    assertThatThrownBy(() -> diluted.withMinSensitivity(0.9).problem(distribution, 9))
        .hasMessageContaining("no partition problem");
    assertThatThrownBy(() -> RiskPlan.of(new double[] {0.1}, diluted))
        .hasMessageContaining("no dilution");
  }
}
