package dev.partita.compare.internal.referee.bounded;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.HardFamily;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.compare.internal.referee.Ruling;
import dev.partita.compare.internal.referee.exhaustive.Enumeration;
import dev.partita.compare.internal.referee.exhaustive.ExhaustiveReferee;
import dev.partita.compare.internal.referee.exhaustive.Recursion;
import dev.partita.compare.internal.referee.exhaustive.StateTable;
import dev.partita.compare.internal.referee.value.SizeLimits;
import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.compare.internal.referee.value.WholeCosts;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The bounded referee against the exhaustive one, and the exhaustive one's methods against each
 * other.
 */
class BoundedRefereeTest {
  private static final double NANOS = 1e10;

  private final SplittableRandom random = new SplittableRandom(1);

  private static Valuation valuation(IntegerPartitionProblem problem) {
    return new Ruling(problem, Ruling.Patience.FULL).valuation.orElseThrow();
  }

  private static List<String> summary(
      Optional<List<Partition>> ranked, IntegerPartitionProblem problem) {
    assertThat(ranked.orElseThrow())
        .doesNotHaveDuplicates()
        .allMatch(
            partition ->
                problem.conditions().sense().admits(partition.total(), problem.total())
                    && problem.conditions().admits(partition));
    Valuation valuation = valuation(problem);
    return ranked.orElseThrow().stream()
        .map(
            partition ->
                valuation.value(partition).stripTrailingZeros() + " in " + partition.partCount())
        .toList();
  }

  private static Optional<List<Partition>> proved(
      IntegerPartitionProblem problem, List<Partition> known) {
    return BoundedReferee.ranked(problem, valuation(problem), known, true, new Budget());
  }

  private static Optional<List<Partition>> enumerated(IntegerPartitionProblem problem) {
    return Enumeration.ranked(problem, valuation(problem), NANOS);
  }

  private static Optional<List<Partition>> recursion(IntegerPartitionProblem problem) {
    return Recursion.best(problem, Valuation.ignoringRegret(problem), NANOS);
  }

  private static Optional<List<Partition>> tabled(IntegerPartitionProblem problem) {
    return StateTable.ranked(problem, Valuation.ignoringRegret(problem), NANOS);
  }

  private IntegerPartitionProblem withSomeConditions(IntegerPartitionProblem problem) {
    int total = (int) problem.total();
    Conditions conditions = Conditions.none().withTop(random.nextInt(3) == 0 ? 5 : 1);
    if (random.nextInt(3) == 0) {
      conditions = conditions.withMaxParts(1 + random.nextInt(1 + total / 3));
    }
    if (random.nextInt(4) == 0) {
      conditions = conditions.withMaxDistinctSizes(random.nextInt(1, 4));
    }
    for (int size : random.nextBoolean() ? problem.sizes() : new int[0]) {
      int least = random.nextInt(12) == 0 ? 1 : 0;
      conditions = conditions.withCount(size, least, least + random.nextInt(2 + total / size));
    }
    return problem.withConditions(conditions);
  }

  private IntegerPartitionProblem fewSizes(int total) {
    int[] sizes = random.ints(random.nextInt(1, 6), 1, 16).distinct().toArray();
    List<IntToDoubleFunction> costs =
        List.of(
            h -> 2 * h + random.nextInt(3),
            h -> h * random.nextDouble(1, 1.2),
            h -> random.nextInt(-9, 10),
            h -> h * h + random.nextInt(9));
    return IntegerPartitionProblem.of(total, sizes, costs.get(random.nextInt(costs.size())));
  }

  @Test
  void allAgreeWithEnumerationOnEveryFamily() {
    for (int i = 0; i < 50; i++) {
      for (InstanceFamily family : InstanceFamily.values()) {
        IntegerPartitionProblem free = family.generate(random.nextInt(1, 21), random.nextLong());
        if (WholeCosts.usableSizes(free).length > 0) {
          assertThat(summary(recursion(free), free)).isEqualTo(summary(enumerated(free), free));
        } else {
          assertThat(recursion(free)).isEmpty();
          assertThat(enumerated(free)).contains(List.of());
        }
        IntegerPartitionProblem problem = withSomeConditions(free);
        List<String> due = summary(enumerated(problem), problem);
        assertThat(summary(tabled(problem), problem)).isEqualTo(due);
        assertThat(summary(proved(problem, List.of()), problem)).isEqualTo(due);
      }
    }
  }

  @Test
  void allAgreeOnItemsAndOnBothLimitsOnPartsUnderEverySense() {
    int ruled = 0;
    for (int i = 0; i < 600; i++) {
      List<Item> items = new ArrayList<>();
      int[] sizes = random.ints(random.nextInt(1, 5), 1, 12).toArray();
      Sense sense = List.of(Sense.values()).get(i % 3);
      for (int j = random.nextInt(1, 7); j > 0; j--) {
        int size = sizes[random.nextInt(sizes.length)];
        long least = random.nextInt(10) / 9;
        items.add(
            Item.of(size, (sense == Sense.AT_MOST ? -size : size) + random.nextInt(-3, 6))
                .withCount(least, least + random.nextInt(8)));
      }
      int parts = random.nextInt(1, 9);
      Conditions conditions =
          Conditions.none()
              .withSense(sense)
              .withTop(random.nextInt(3) == 0 ? 4 : 1)
              .withMinParts(random.nextInt(parts + 1))
              .withMaxParts(
                  sense == Sense.AT_LEAST || random.nextBoolean() ? parts : Conditions.UNLIMITED)
              .withMaxDistinctSizes(random.nextInt(1, 6));
      IntegerPartitionProblem problem =
          SizeLimits.stated(
                  IntegerPartitionProblem.of(random.nextInt(40), items).withConditions(conditions))
              .orElseThrow();
      List<String> due = summary(enumerated(problem), problem);
      Optional<List<Partition>> bounded =
          proved(problem, random.nextBoolean() ? List.of() : tabled(problem).orElseThrow());

      assertThat(summary(tabled(problem), problem)).as("%s", problem).isEqualTo(due);
      if (bounded.isPresent()) {
        ruled++;
        assertThat(summary(bounded, problem)).as("%s", problem).isEqualTo(due);
      }
    }
    assertThat(ruled).isGreaterThan(400);
  }

  @Test
  void theBoundedRefereeAgreesWithTheTableWhateverItHasInHand() {
    for (int i = 0; i < 600; i++) {
      IntegerPartitionProblem problem = withSomeConditions(fewSizes(random.nextInt(150)));
      int top = problem.conditions().top();
      List<Partition> longer =
          tabled(problem.withConditions(problem.conditions().withTop(top + 2))).orElseThrow();
      List<Partition> known = longer.stream().filter(any -> random.nextInt(3) > 0).toList();
      assertThat(summary(proved(problem, known), problem))
          .isEqualTo(summary(Optional.of(longer.stream().limit(top).toList()), problem));
    }
  }

  @Test
  void theBoundedRefereeAgreesWithEnumerationOnScenarios() {
    for (int i = 0; i < 150; i++) {
      IntegerPartitionProblem one = withSomeConditions(fewSizes(random.nextInt(50)));
      IntegerPartitionProblem problem =
          one.withScenarios(
              Scenarios.of(
                  i % 2 == 0 ? Scenarios.Criterion.WORST : Scenarios.Criterion.REGRET,
                  Map.of("given", one::cost, "other", h -> one.cost(h) + h * h % 5 - 2)));
      assertThat(summary(proved(problem, List.of()), problem))
          .isEqualTo(summary(enumerated(problem), problem));
    }
  }

  @Test
  void theRecursionsPeriodicityKeepsCostAndFewestParts() {
    for (int i = 0; i < 200; i++) {
      IntegerPartitionProblem problem = fewSizes(random.nextInt(200, 400));
      assertThat(summary(recursion(problem), problem)).isEqualTo(summary(tabled(problem), problem));
    }
  }

  @Test
  void wholeCostsKeepTheirRatiosFromTheLeastDoubleToTheGreatest() {
    double[] costs = {Double.MIN_VALUE, -3 * Double.MIN_VALUE, 0, 0x1p1023};
    assertThat(WholeCosts.of(new double[][] {costs})[0])
        .extracting(
            whole -> whole.bitLength() > 64 ? "2^" + whole.getLowestSetBit() : whole.toString())
        .containsExactly("1", "-3", "0", "2^2097");
  }

  @Test
  void theRecursionTakesStockAndEverySense() {
    for (int i = 0; i < 900; i++) {
      Sense sense = List.of(Sense.values()).get(i % 3);
      IntegerPartitionProblem drawn =
          i % 2 == 0
              ? fewSizes(random.nextInt(15, 300))
              : InstanceFamily.CANCELLING.generate(random.nextInt(15, 30), i);
      Conditions conditions = Conditions.none().withSense(sense);
      for (int size : drawn.sizes()) {
        conditions =
            random.nextBoolean() ? conditions : conditions.withCount(size, 0, random.nextInt(12));
      }
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
                  drawn.total(),
                  drawn.sizes(),
                  size -> sense == Sense.AT_LEAST ? Math.abs(drawn.cost(size)) : -drawn.cost(size))
              .withConditions(conditions);
      assertThat(summary(recursion(problem), problem)).isEqualTo(summary(tabled(problem), problem));
    }
  }

  /**
   * At these scales the bounds rule out nearly everything, as they do where no other check is left.
   */
  @ParameterizedTest
  @EnumSource(HardFamily.class)
  void theBoundedRefereeAgreesWithTheExhaustiveOneOnHardFamilies(HardFamily family) {
    int compared = 0;
    for (int seed = 0; seed < 12; seed++) {
      IntegerPartitionProblem problem =
          family.generate(
              4 + 5 * seed, seed % 3 == 0 ? Set.of(Feature.COUNT_LIMITS) : Set.of(), seed);
      Optional<List<Partition>> exhaustive =
          ExhaustiveReferee.ranked(problem, valuation(problem), 1e8);
      Optional<List<Partition>> bounded =
          exhaustive.isEmpty() ? exhaustive : proved(problem, List.of());
      if (bounded.isPresent()) {
        assertThat(summary(bounded, problem)).isEqualTo(summary(exhaustive, problem));
        compared++;
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(3);
  }
}
