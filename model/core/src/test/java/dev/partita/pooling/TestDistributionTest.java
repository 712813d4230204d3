package dev.partita.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TestDistributionTest {
  /** Scoring given pools takes no solve. */
  private static final Planner PLANNER =
      Planner.using(
          new PartitionSolver() {
            @Override
            public String name() {
              return "unused";
            }

            @Override
            public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
              throw new AssertionError();
            }
          });

  /** Plays every result of the pools' tests on one batch. The positives are the set bits. */
  private static double[] played(int[] sizes, int positives, Assay assay) {
    double[] chances = new double[sizes.length + Arrays.stream(sizes).sum() + 1];
    for (int alarms = 0; alarms < 1 << sizes.length; alarms++) {
      double chance = 1;
      int tests = sizes.length;
      for (int pool = 0, start = 0; pool < sizes.length; start += sizes[pool++]) {
        boolean holds = (positives >> start & (1 << sizes[pool]) - 1) != 0;
        double alarm = holds ? assay.sensitivity() : 1 - assay.specificity();
        boolean rings = (alarms >> pool & 1) != 0;
        chance *= rings ? alarm : 1 - alarm;
        tests += rings && sizes[pool] > 1 ? sizes[pool] : 0;
      }
      chances[tests] += chance;
    }
    return chances;
  }

  @Test
  void itEqualsEnumerationOfEveryBatchAndEveryError() {
    Random random = new Random(31);
    for (int round = 0; round < 150; round++) {
      int[] sizes = random.ints(random.nextInt(1, 5), -4, 0).sorted().map(size -> -size).toArray();
      int total = Arrays.stream(sizes).sum();
      if (total > 11) {
        continue;
      }
      double[] weights =
          random.doubles(total + 1 + random.nextInt(3)).map(x -> x * x * x).toArray();
      double sum = Arrays.stream(weights).sum();
      SymmetricDistribution fit =
          SymmetricDistribution.fromAlpha(Arrays.stream(weights).map(x -> x / sum).toArray());
      Assay assay = round % 2 == 0 ? Assay.PERFECT : new Assay(random.nextDouble(0.5, 1), 0.9);
      Plan plan = PLANNER.withAssay(assay).score(fit, Partition.of(sizes));
      Layout layout = plan.layout();
      int capacity = random.nextInt(total + 3);
      double[] w = fit.resized(total).w();
      double[] expected = new double[sizes.length + total + 1];
      for (int batch = 0; batch < 1 << total; batch++) {
        double[] own = played(sizes, batch, assay);
        int[] places = BitSet.valueOf(new long[] {batch}).stream().toArray();
        Arrays.setAll(expected, tests -> expected[tests] + w[places.length] * own[tests]);
        assertEquals(
            Arrays.stream(own).skip(capacity + 1).sum(),
            layout.chanceAbove(places, places.length, capacity),
            1e-14);
      }
      TestDistribution found = plan.testDistribution();
      for (int tests = -1; tests <= expected.length; tests++) {
        assertThat(found.chance(tests))
            .isCloseTo(tests < 0 || tests == expected.length ? 0 : expected[tests], within(1e-13));
        assertThat(found.above(tests))
            .isCloseTo(Arrays.stream(expected).skip(tests + 1).sum(), within(1e-13));
      }
    }
  }

  @Test
  void aLargeBatchHasTheMeanAndSpreadOfTheClosedForms() {
    Plan plan =
        PLANNER
            .withAssay(new Assay(0.93, 0.98))
            .score(
                SymmetricDistribution.betaBinomial(1, 0.4, 15),
                Partition.ofCounts(Map.of(7, 40L, 6, 17L, 1, 2L)));
    TestDistribution tests = plan.testDistribution();
    double mean = IntStream.range(0, 500).mapToDouble(t -> t * tests.chance(t)).sum();
    double variance =
        IntStream.range(0, 500).mapToDouble(t -> (t - mean) * (t - mean) * tests.chance(t)).sum();
    assertThat(mean).isCloseTo(plan.expectedTests(), within(1e-9));
    assertThat(Math.sqrt(variance))
        .isCloseTo(plan.forecast().testsStdDev().orElseThrow(), within(1e-9));
  }

  @Test
  void aTinyChanceKeepsItsDigits() {
    TestDistribution tests =
        PLANNER.fixedSize(SymmetricDistribution.iid(1, 0.001), 100, 5).testDistribution();
    assertThat(tests.above(119))
        .isCloseTo(Math.pow(1 - Math.pow(0.999, 5), 20), withinPercentage(1e-8));
  }

  @Test
  void aQuantileIsReachedWhereTheChanceEqualsItsLevel() {
    TestDistribution tests =
        PLANNER
            .fixedSize(History.ofCounts(6, 0, 0, 0, 0, 0, 1, 1, 1, 1, 6).fitEmpirical(), 6, 2)
            .testDistribution();
    assertThat(DoubleStream.of(0.5, 0.51, 0.9, 0.91).mapToLong(tests::quantile))
        .containsExactly(3L, 5L, 5L, 9L);
    assertThatThrownBy(() -> tests.quantile(95)).hasMessageContaining("such as 0.95");
  }

  @Test
  void whereThereIsNoneItSaysWhy() {
    SymmetricDistribution iid = SymmetricDistribution.iid(1, 0.02);
    assertThatThrownBy(
            PLANNER.withProtocol(Protocol.STERRETT).fixedSize(iid, 8, 4)::testDistribution)
        .hasMessageContaining("only for the dorfman protocol");
    assertThatThrownBy(
            PLANNER.fixedSize(History.ofCounts(8, 1).fitEmpirical(), 9, 4)::testDistribution)
        .hasMessageContaining("cannot tell how many of 9");
    assertThatThrownBy(PLANNER.fixedSize(iid, 1_000_003, 8)::testDistribution)
        .hasMessageContaining("the limits are 500,000,000");
    assertThatThrownBy(PLANNER.fixedSize(iid, 1L << 60, 8)::testDistribution)
        .hasMessageContaining("more than 2,000,000 specimens");
  }

  @Test
  void theEvenPlansAreThoseThatNoOtherEvenPlanBeats() {
    Random random = new Random(32);
    for (int round = 0; round < 40; round++) {
      int total = random.nextInt(5, 50);
      int capacity = random.nextInt(1, total + 5);
      int largest = random.nextInt(2, 20);
      SymmetricDistribution fit =
          SymmetricDistribution.correlated(
              total, random.nextDouble(0.005, 0.3), random.nextDouble(0.3));
      List<Plan> all = new ArrayList<>();
      for (int count = (total - 1) / largest + 1; count <= total; count++) {
        int pools = count;
        all.add(
            PLANNER.score(
                fit,
                Partition.of(IntStream.range(0, count).map(i -> (total + i) / pools).toArray())));
      }
      ToDoubleFunction<Plan> over = plan -> plan.testDistribution().above(capacity);
      BiPredicate<Plan, Plan> beats =
          (one, other) ->
              one.expectedTests() < other.expectedTests()
                  && over.applyAsDouble(one) * (1 - 1e-9) <= over.applyAsDouble(other);
      assertThat(
              PLANNER.withSizes(PoolSizes.any().withMax(largest)).evenPlans(fit, total, capacity))
          .extracting(Plan::pools)
          .containsExactlyElementsOf(
              all.stream()
                  .filter(plan -> all.stream().noneMatch(other -> beats.test(other, plan)))
                  .sorted(Comparator.comparingDouble(Plan::expectedTests))
                  .map(Plan::pools)
                  .toList());
    }
  }
}
