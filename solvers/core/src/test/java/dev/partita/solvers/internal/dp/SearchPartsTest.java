package dev.partita.solvers.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.network.PartitionNetwork;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search's pieces on their own, where the layers above would hide a fault. */
class SearchPartsTest {
  private final SolveContext context = SolveContext.start(SolveOptions.defaults());

  @Test
  void theHashedIndexIsAMap() {
    Index index = new Index(Long.MAX_VALUE);
    Map<Long, Integer> expected = new HashMap<>();
    Random random = new Random(1);
    for (int state = 1; state < 20_000; state++) {
      long key = random.nextInt(9_000) * 1_000_003L;
      assertThat(index.get(key)).isEqualTo(expected.getOrDefault(key, 0));
      index.put(key, state);
      expected.put(key, state);
    }
  }

  @Test
  void theQueueOrdersByBothHalvesOfTheCostAndThenBySum() {
    States states = new States();
    Random random = new Random(2);
    DoubleDouble cost = new DoubleDouble();
    for (int i = 0; i < 300; i++) {
      cost.setSum(0x1p80 * (1 + random.nextInt(3)), 0, random.nextInt(4), 0);
      int state = states.add();
      states.set(state, cost, random.nextInt(50), 0);
      states.queue(state);
    }
    List<Integer> polled = new ArrayList<>();
    while (states.hasQueued()) {
      polled.add(states.peek());
      assertThat(polled).endsWith(states.poll());
    }
    assertThat(polled)
        .hasSize(300)
        .isSortedAccordingTo(
            Comparator.<Integer>comparingDouble(s -> states.high[s])
                .thenComparingDouble(s -> states.low[s])
                .thenComparingLong(s -> states.sum[s]));
  }

  /** Costs are a few times 2^80 plus a few units, so only the low halves tell many apart. */
  @ParameterizedTest
  @ValueSource(ints = {1, 1_000_003})
  void theSearchIsExactInAllItsBits(int stretch) {
    Random random = new Random(3);
    DoubleDouble cost = new DoubleDouble();
    for (int i = 0; i < 3_000; i++) {
      int modulus = 3 + random.nextInt(30);
      int total = modulus * random.nextInt(25) + 1 + random.nextInt(modulus - 1);
      Map<Integer, Long> ranks = new TreeMap<>();
      Items items = new Items();
      for (int size :
          random.ints(2 + random.nextInt(8), 1, 1 + Math.min(total, 150)).distinct().toArray()) {
        int coarse = 1 + random.nextInt(3);
        int fine = random.nextInt(9);
        cost.setSum(0x1p80 * coarse, 0, fine, 0);
        items.add(size * stretch, size % modulus * stretch, cost.high, cost.low);
        ranks.put(size, 1_000L * coarse + fine);
      }
      long[] least = new long[total + 1];
      Arrays.fill(least, 1, total + 1, Integer.MAX_VALUE);
      for (int k = 1; k <= total; k++) {
        least[k] = k >= modulus ? least[k - modulus] : least[k];
        for (Map.Entry<Integer, Long> item : ranks.entrySet()) {
          least[k] =
              item.getKey() > k
                  ? least[k]
                  : Math.min(least[k], least[k - item.getKey()] + item.getValue());
        }
      }
      Partition found =
          ResidueSearch.solve(items, modulus * stretch, (long) total * stretch, 0x1p100, context);
      assertThat(
              found == null
                  ? Integer.MAX_VALUE
                  : found.exactCost(size -> ranks.get(size / stretch)).longValueExact())
          .isEqualTo(least[total]);
    }
  }

  @Test
  void periodicityIsWithinTheErrorThatItStates() {
    Random random = new Random(4);
    for (int i = 0; i < 1_500; i++) {
      double power = i % 3 == 0 ? 1 : random.nextDouble();
      double noise = Math.pow(10, -random.nextInt(18));
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
              2 + random.nextInt(60),
              2 + random.nextInt(20),
              size -> 0.1 * Math.pow(size, power) * (1 + noise * random.nextDouble()));
      BigDecimal[] least = new BigDecimal[(int) problem.total() + 1];
      Arrays.setAll(
          least,
          k ->
              Arrays.stream(problem.sizes())
                  .filter(size -> size <= k)
                  .mapToObj(size -> least[k - size].add(new BigDecimal(problem.cost(size))))
                  .min(Comparator.naturalOrder())
                  .orElse(BigDecimal.ZERO));
      Periodicity.Answer answer =
          Periodicity.solve(Instances.of(problem, problem::cost), 0, context);
      assertThat(
              answer
                  .partition()
                  .exactCost(problem::cost)
                  .subtract(least[least.length - 1])
                  .doubleValue())
          .isBetween(0.0, answer.error());
      assertThat(answer.error()).isLessThan(1e-14);
    }
  }

  @Test
  void wholeCostsTieOnlyWhenEqual() {
    // A part of 2,000 costs one more than two of 1,000: a relative 1e-13 of the whole.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(4_000, Map.of(1, 4e9, 1_000, 1e9, 2_000, 2e9 + 1))
            .withConditions(
                Conditions.none()
                    .withFewestParts(true)
                    .withCount(1, 2_000, 2_000)
                    .withCount(1_000, 0, 2));
    assertThat(new DpSolver().solve(problem).orElseThrow().partition())
        .hasToString("2 x 1000 + 2000 x 1");
  }

  @Test
  void theTableKeepsWhatADoubleWouldRoundAway() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(12, Map.of(10, -1e20, 2, 3.0, 1, 1.0));
    PartitionNetwork network =
        new PartitionNetwork(Instances.of(problem, problem::cost), Formulation.LAYERED);
    assertThat(network.partition(new Bellman(network).shortestPath(context)))
        .isEqualTo(Partition.of(10, 1, 1));
  }

  @Test
  void aSizeThatTheOthersMakeEarnsARivalNoWork() {
    List<Long> work = new ArrayList<>();
    context.deadline().onWork(work::add);
    Sums sums = new Sums(new int[] {100, 101, 201, 250}, context.deadline());
    assertThat(work).hasSize(2);
    assertThat(work.get(0)).as("a walk in order").isLessThan(work.get(1));
    assertThat(sums.makes(451)).isTrue();
    assertThat(sums.makes(449)).isFalse();
  }
}
