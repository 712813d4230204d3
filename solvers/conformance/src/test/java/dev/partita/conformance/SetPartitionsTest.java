package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.distribution.GroupedDistribution;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Layout;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.pooling.RiskPlan;
import dev.partita.problem.Partition;
import dev.partita.solvers.Solvers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plans against first principles: every way to pool the specimens, and every outcome. */
class SetPartitionsTest {
  private static final List<Assay> ASSAYS = List.of(Assay.PERFECT, new Assay(0.85, 0.9));
  private final Planner planner = Planner.using(Solvers.named("dp"));

  /** Sets of specimens are bit masks; {@code chance} is that exactly this set is positive. */
  private static double leastTests(
      int n, IntToDoubleFunction chance, Assay assay, PoolSizes sizes) {
    double[] outcomes = IntStream.range(0, 1 << n).mapToDouble(chance).toArray();
    double[] tests =
        IntStream.range(0, 1 << n)
            .mapToDouble(
                pool ->
                    !sizes.contains(Integer.bitCount(pool))
                        ? Double.POSITIVE_INFINITY
                        : Integer.bitCount(pool) == 1
                            ? 1
                            : IntStream.range(0, 1 << n)
                                .mapToDouble(
                                    positives ->
                                        outcomes[positives]
                                            * (1
                                                + Integer.bitCount(pool)
                                                    * alarm(assay, pool, positives)))
                                .sum())
            .toArray();
    return least((1 << n) - 1, tests);
  }

  private static double alarm(Assay assay, int sample, int positives) {
    return (sample & positives) != 0 ? assay.sensitivity() : 1 - assay.specificity();
  }

  private static double least(int left, double[] tests) {
    double best = left == 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int pool = left; pool > 0; pool = (pool - 1) & left) {
      best =
          (pool & Integer.lowestOneBit(left)) == 0
              ? best
              : Math.min(best, tests[pool] + least(left ^ pool, tests));
    }
    return best;
  }

  private static SymmetricDistribution randomDistribution(int n, Random random) {
    double[] weights =
        IntStream.rangeClosed(0, n)
            .mapToDouble(k -> Math.pow(random.nextDouble(), 3) * (k == 0 ? 10 : 1))
            .toArray();
    double sum = Arrays.stream(weights).sum();
    return SymmetricDistribution.fromAlpha(
        Arrays.stream(weights).map(weight -> weight / sum).toArray());
  }

  private static PoolSizes randomSizes(Random random, int n) {
    return random.nextBoolean()
        ? PoolSizes.any()
        : n > 3 && random.nextBoolean() ? PoolSizes.of(2, 3) : PoolSizes.of(1, 3, 4);
  }

  @Test
  void theBestIntegerPartitionIsTheBestSetPartition() {
    Random random = new Random(1);
    for (int i = 0; i < 48; i++) {
      int n = 1 + i % 8;
      SymmetricDistribution distribution = randomDistribution(n, random);
      Assay assay = ASSAYS.get(random.nextInt(2));
      assertThat(planner.withAssay(assay).plan(distribution, n).expectedTests())
          .isCloseTo(
              leastTests(n, set -> distribution.w()[Integer.bitCount(set)], assay, PoolSizes.any()),
              within(1e-12));
    }
  }

  @Test
  void runsOfTheRiskOrderAreTheBestSetPartition() {
    Random random = new Random(2);
    for (int i = 0; i < 160; i++) {
      int n = 1 + i % 8;
      double[] risks = random.doubles(n).map(u -> u * u * u).toArray();
      Assay assay = i % 3 == 0 ? new Assay(0.55, 0.5) : ASSAYS.get(random.nextInt(2));
      PoolSizes sizes = randomSizes(random, n);
      RiskPlan plan = RiskPlan.of(risks, planner.withAssay(assay).withSizes(sizes));
      assertThat(plan.isOptimal()).isTrue();
      assertThat(plan.forecast().expectedTests())
          .isCloseTo(leastTests(n, set -> independent(risks, set), assay, sizes), within(1e-12));
    }
  }

  private static double independent(double[] risks, int set) {
    return IntStream.range(0, risks.length)
        .mapToDouble(i -> (set >> i & 1) == 1 ? risks[i] : 1 - risks[i])
        .reduce(1, (a, b) -> a * b);
  }

  @Test
  void withAnAssayWorseThanGuessingOrderIsNotOptimalAndSaysSo() {
    double[] risks = {0.01, 0.02, 0.8, 0.9};
    Assay assay = new Assay(0.2, 0.3);
    RiskPlan plan = RiskPlan.of(risks, planner.withAssay(assay).withSizes(PoolSizes.of(2)));
    assertThat(plan.isOptimal()).isFalse();
    assertThat(plan.forecast().expectedTests())
        .isGreaterThan(0.1 + leastTests(4, set -> independent(risks, set), assay, PoolSizes.of(2)));
  }

  @Test
  void theBestVectorPartitionIsTheBestSetPartition() {
    Random random = new Random(3);
    for (int i = 0; i < 60; i++) {
      int[] sizes = {1 + random.nextInt(3), 1 + random.nextInt(3), random.nextInt(3)};
      int n = Arrays.stream(sizes).sum();
      int[][] positives =
          Stream.generate(
                  () ->
                      Arrays.stream(sizes)
                          .map(size -> random.nextInt(4) == 0 ? random.nextInt(size + 1) : 0)
                          .toArray())
              .limit(12)
              .toArray(int[][]::new);
      IntFunction<List<Integer>> counts =
          set ->
              List.of(
                  Integer.bitCount(set % (1 << sizes[0])),
                  Integer.bitCount((set >> sizes[0]) % (1 << sizes[1])),
                  Integer.bitCount(set >> (sizes[0] + sizes[1])));
      Map<List<Integer>, Long> ways =
          IntStream.range(0, 1 << n)
              .mapToObj(counts)
              .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
      IntToDoubleFunction chance =
          set ->
              Arrays.stream(positives)
                      .filter(row -> Arrays.stream(row).boxed().toList().equals(counts.apply(set)))
                      .count()
                  / 12.0
                  / ways.get(counts.apply(set));
      Assay assay = ASSAYS.get(i % 2);
      PoolSizes allowed = randomSizes(random, n);
      GroupPlan plan =
          GroupPlan.of(
              GroupedHistory.of(Collections.nCopies(12, sizes).toArray(int[][]::new), positives)
                  .fitJoint(sizes),
              planner.withAssay(assay).withSizes(allowed));
      assertThat(plan.forecast().expectedTests())
          .isCloseTo(leastTests(n, chance, assay, allowed), within(1e-12));
    }
  }

  @Test
  void equalRisksOrOneGroupGiveTheOrdinaryPlan() {
    Planner imperfect = planner.withAssay(ASSAYS.get(1));
    SymmetricDistribution iid = SymmetricDistribution.iid(37, 0.03);
    SymmetricDistribution clustered = SymmetricDistribution.correlated(37, 0.03, 0.05);
    RiskPlan risks = RiskPlan.of(DoubleStream.generate(() -> 0.03).limit(37).toArray(), imperfect);
    GroupPlan group =
        GroupPlan.of(GroupedDistribution.independent(new int[] {37}, only -> clustered), imperfect);
    assertThat(risks.sizes()).isEqualTo(imperfect.plan(iid, 37).pools());
    assertThat(group.sizes()).isEqualTo(imperfect.plan(clustered, 37).pools());
    assertThat(figures(risks.forecast()))
        .containsExactly(figures(imperfect.plan(iid, 37).forecast()), within(1e-12));
    assertThat(figures(group.forecast()))
        .containsExactly(figures(imperfect.plan(clustered, 37).forecast()), within(1e-12));
  }

  private static double[] figures(Forecast forecast) {
    return new double[] {
      forecast.expectedTests(),
      forecast.testsStdDev().orElseThrow(),
      forecast.prevalence(),
      forecast.accuracy().specificity().orElseThrow(),
      forecast.accuracy().npv().orElseThrow()
    };
  }

  /** Sterrett's protocol takes no assay that errs, and is played in {@link SterrettTest}. */
  @ParameterizedTest
  @EnumSource(value = Protocol.class, names = "STERRETT", mode = EnumSource.Mode.EXCLUDE)
  void forecastsAndReplaysMatchEveryOutcome(Protocol protocol) {
    SymmetricDistribution distribution = SymmetricDistribution.correlated(11, 0.03, 0.02);
    Assay assay = new Assay(0.95, 0.9);
    Plan plan =
        planner.withAssay(assay).withProtocol(protocol).score(distribution, Partition.of(8, 2, 1));
    Layout layout = plan.layout();
    double mean = 0;
    double square = 0;
    double falseCalls = 0;
    double trueCalls = 0;
    for (int outcome = 0; outcome < 1 << 11; outcome++) {
      int positives = outcome;
      double tests = 0;
      double chance = distribution.w()[Integer.bitCount(positives)];
      for (int i = 0; i < 11; i++) {
        int place = i;
        int pool =
            IntStream.range(0, 11)
                .filter(other -> layout.pool(other) == layout.pool(place))
                .map(other -> 1 << other)
                .sum();
        int sub =
            IntStream.range(0, 11)
                .filter(
                    other ->
                        (pool >> other & 1) == 1 && layout.subPool(other) == layout.subPool(place))
                .map(other -> 1 << other)
                .sum();
        double reached = 1;
        for (int sample : IntStream.of(pool, sub, 1 << place).distinct().toArray()) {
          tests += reached / Integer.bitCount(sample);
          reached *= alarm(assay, sample, positives);
        }
        trueCalls += (positives >> place & 1) * chance * reached;
        falseCalls += (1 - (positives >> place & 1)) * chance * reached;
      }
      assertThat(
              layout.tests(
                  BitSet.valueOf(new long[] {positives}).stream().toArray(),
                  Integer.bitCount(positives)))
          .isCloseTo(tests, within(1e-12));
      double big = alarm(assay, 0xff, positives);
      double small = alarm(assay, 0x300, positives);
      mean += chance * tests;
      square += chance * (tests * tests + 64 * big * (1 - big) + 4 * small * (1 - small));
    }
    Forecast forecast = plan.forecast();
    assertThat(forecast.expectedTests()).isCloseTo(mean, within(1e-12));
    assertThat(forecast.accuracy().sensitivity().orElseThrow())
        .isCloseTo(trueCalls / (11 * 0.03), within(1e-12));
    assertThat(forecast.accuracy().ppv().orElseThrow())
        .isCloseTo(trueCalls / (trueCalls + falseCalls), within(1e-12));
    if (protocol == Protocol.DORFMAN) {
      assertThat(forecast.testsStdDev().orElseThrow())
          .isCloseTo(Math.sqrt(square - mean * mean), within(1e-11));
    } else {
      assertThat(plan.split(8).orElseThrow().parts().get(0).size()).isGreaterThan(1);
      assertThat(forecast.testsStdDev()).isEmpty();
    }
  }
}
