package dev.partita.solvers.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.numeric.CostShift;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PresolveTest {
  private static Instance instance(long total, Map<Integer, Double> costs) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(total, costs);
    return new Instances(problem).root(problem::cost);
  }

  private static Partition sift(Instance instance, Function<Instance, Partition> method) {
    return Presolve.sifting(4)
        .before((part, context) -> method.apply(part))
        .minimise(instance, SolveContext.start(SolveOptions.defaults()));
  }

  private static int[] undominated(Map<Integer, Double> costs) {
    return Dominance.apply(instance(60, costs), new Deadline(SolveOptions.defaults())).sizes();
  }

  @Test
  void dominanceDropsTiesButNotWhatOnlyRoundsToOne() {
    assertThat(undominated(Map.of(1, 1.0, 2, 2.0, 3, 2.5, 4, 3.75, 5, 4.25, 11, 100.0)))
        .containsExactly(1, 3, 5, 11);
    assertThat(undominated(Map.of(1, 1e-20, 2, -1.0, 3, -1.0))).containsExactly(1, 2, 3);
    assertThat(undominated(Map.of(1, -1e-20, 2, -1.0, 3, -1.0))).containsExactly(1, 2);
    assertThat(undominated(Map.of(2, 1.0, 3, 1.0, 7, 1.0, 8, 9.0, 10, 2.0)))
        .containsExactly(2, 3, 7, 8);
  }

  @Test
  void siftingStopsOnceTheAnswerRulesOutTheRest() {
    // Sizes 10 to 13 cost 0 to 3 over the best rate, and all others 3 or more.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            42, size -> size + (size >= 10 && size <= 13 ? size - 10 : 3 + size));
    List<int[]> offered = new ArrayList<>();
    Partition found =
        sift(
            new Instances(problem).root(problem::cost),
            part -> {
              offered.add(part.sizes());
              return Partition.of(12, 10, 10, 10);
            });
    assertThat(found).isEqualTo(Partition.of(12, 10, 10, 10));
    assertThat(offered).containsExactly(new int[] {10, 11, 12, 13});
  }

  @Test
  void siftingGrowsToEverySizeCheaperThanTheAnswer() {
    Instance instance =
        instance(
            29,
            Map.of(10, 10.0, 11, 12.0, 12, 14.0, 13, 16.0, 9, 13.5, 8, 12.75, 7, 12.0, 29, 40.0));
    List<Integer> offered = new ArrayList<>();
    sift(
        instance,
        part -> {
          offered.add(part.sizes().length);
          return part.sizes().length == 4 ? null : Partition.of(10, 10, 9);
        });
    assertThat(offered).containsExactly(4, 8);
    assertThat(Sifting.near(instance, Partition.of(10, 10, 9), 0).sizes())
        .containsExactly(9, 10, 11, 12, 13);
    assertThat(Sifting.near(instance, Partition.of(10, 10, 9), 0.3).sizes())
        .containsExactly(8, 9, 10, 11, 12, 13);
  }

  @Test
  void theShiftNeverLeavesANegativeCost() {
    Random random = new Random(1);
    for (int i = 0; i < 1_000; i++) {
      double cost = random.nextGaussian();
      int size = 1 + random.nextInt(1_000);
      CostShift shift = CostShift.NONE.including(cost, size);
      assertThat(shift.apply(cost, size)).isBetween(0.0, 4 * Math.ulp(cost));

      assertThat(shift.including(Math.nextUp(2 * cost), 2L * size)).isSameAs(shift);
      assertThat(shift.including(2 * cost, 2L * size)).isNotSameAs(shift);
      double huge = Math.scalb(cost, 1_018);
      CostShift hugeShift = CostShift.NONE.including(huge, size);
      assertThat(hugeShift.including(Math.nextDown(2 * huge), 2L * size)).isNotSameAs(hugeShift);
      assertThat(hugeShift.including(Math.nextUp(2 * huge), 2L * size)).isSameAs(hugeShift);
    }
  }

  @Test
  void wideSumsKeep104Bits() {
    Random random = new Random(2);
    DoubleDouble wide = new DoubleDouble();
    for (int i = 0; i < 1_000; i++) {
      int size = 1 + random.nextInt(Integer.MAX_VALUE);
      int other = 1 + random.nextInt(Integer.MAX_VALUE);
      double rate = random.nextGaussian();
      double cost = rate * size;
      double otherCost = (i % 2 == 0 ? rate : random.nextGaussian()) * other;
      wide.setCrossDifference(cost, size, otherCost, other);
      BigDecimal exact =
          new BigDecimal(cost)
              .multiply(BigDecimal.valueOf(other))
              .subtract(new BigDecimal(otherCost).multiply(BigDecimal.valueOf(size)));
      assertThat(new BigDecimal(wide.high).add(new BigDecimal(wide.low)))
          .isCloseTo(exact, within(exact.abs().multiply(new BigDecimal(Math.scalb(1.0, -104)))));
    }
  }

  @Test
  void siftingKeepsASizeThatGainsOnlyALittleMoreThanTheTolerance() {
    // Three parts of 11 set the bound, and 33 lies just below it.
    Instance close = instance(33, Map.of(10, 1.0, 11, 1.2, 12, 1.21, 14, 1.41, 33, 3.6 - 1e-9));
    assertThat(
            sift(close, part -> part.largest() == 33 ? Partition.of(33) : Partition.of(11, 11, 11)))
        .isEqualTo(Partition.of(33));
  }
}
