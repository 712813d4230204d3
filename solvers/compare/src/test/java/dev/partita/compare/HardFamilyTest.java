package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.compare.internal.family.Binding;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HardFamilyTest {
  private static List<Object> contents(IntegerPartitionProblem problem) {
    return List.of(
        problem.total(),
        problem.conditions(),
        problem.items().stream().map(Item::maxCount).sorted().toList(),
        Arrays.stream(problem.sizes()).mapToObj(size -> size + "=" + problem.cost(size)).toList());
  }

  private static SolveResult solved(IntegerPartitionProblem problem) {
    return Referee.solve(problem).orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(HardFamily.class)
  void aSeedDecidesTheProblemAtEveryScaleAndWithEveryCondition(HardFamily family) {
    Set<Feature> all = Binding.CONDITIONS;
    assertThat(contents(family.generate(200, all, 7)))
        .isEqualTo(contents(family.generate(200, all, 7)))
        .isNotEqualTo(contents(family.generate(200, all, 8)));
    for (int scale = 4; scale < 40; scale++) {
      assertThat(Feature.neededBy(family.generate(scale, all, scale))).containsAll(all);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UNBOUNDED_STRONGLY_CORRELATED, 10000, 50000, 119999, 2000000, 10000000",
    "UNBOUNDED_SUBSET_SUM, 3000, 50000, 1000000, 5000000, 10000000",
    "NO_COLLECTIVE_DOMINANCE, 20000, 20000, 120000, 20000, 120000000",
    "POSTPONED_PERIODICITY, 20000, 20000, 1020000, 1000000, 2000000",
    "SAW, 50000, 5000, 150000, 100000, 1500000",
    "BREQ, 16384, 2, 2097152, 2097152, 2097152",
    "REALISTIC_RANDOM, 8192, 524288, 8388608, 16777216, 17301504",
    "BOUNDED_UNCORRELATED, 1000, 2, 2000, 3000000, 4500000"
  })
  void theLiteraturesClassesHaveTheirPublishedRanges(
      HardFamily family, int items, int lightest, int heaviest, long least, long most) {
    IntegerPartitionProblem problem = family.generate(items, 1);
    assertThat(problem.cost(1)).isZero();
    assertThat(Arrays.stream(problem.sizes()).skip(1))
        .hasSize(items)
        .allMatch(weight -> weight >= lightest && weight <= heaviest && problem.cost(weight) <= 0);
    assertThat(problem.total()).isBetween(least, most);
  }

  @ParameterizedTest
  @CsvSource({
    "PRICE_LIST, COUNT_LIMITS", "PRICE_LIST, MAX_PARTS", "PRICE_LIST, MAX_DISTINCT_SIZES",
    "POOLING, COUNT_LIMITS", "POOLING, MAX_PARTS", "CONVEX_RANGE, MAX_PARTS"
  })
  void limitsChangeTheOptimum(HardFamily family, Feature limit) {
    assertThat(
            LongStream.range(0, 10)
                .filter(
                    seed ->
                        solved(family.generate(100, Set.of(limit), seed)).orElseThrow().cost()
                            > solved(family.generate(100, seed)).orElseThrow().cost()))
        .hasSizeGreaterThanOrEqualTo(7);
  }

  @ParameterizedTest
  @EnumSource(names = {"FROBENIUS", "AARDAL_LENSTRA"})
  void anInfeasibleTotalIsTheGreatestThatTheSizesCannotMake(HardFamily family) {
    List<IntegerPartitionProblem> infeasible =
        LongStream.range(0, 12)
            .mapToObj(seed -> family.generate(30, seed))
            .filter(problem -> solved(problem).status() == Status.INFEASIBLE)
            .toList();
    assertThat(infeasible).hasSizeBetween(1, 8);
    for (IntegerPartitionProblem problem : infeasible) {
      assertThat(IntStream.rangeClosed(1, problem.sizes()[0]))
          .map(more -> IntegerPartitionProblem.of(problem.total() + more, problem.sizes(), h -> 1))
          .allMatch(above -> solved(above).status() == Status.OPTIMAL);
    }
  }

  @Test
  void pricingHasTheDualsOfARunThatIsUnderWayOrDone() {
    // The best pattern is worth about 1.5 rolls at the first round, and 1 at the last.
    double[] worth =
        LongStream.range(0, 11)
            .mapToDouble(
                seed -> -solved(HardFamily.PRICING.generate(1_000, seed)).orElseThrow().cost())
            .sorted()
            .toArray();
    assertThat(worth[0]).isGreaterThan(1 - 1e-9);
    assertThat(worth[worth.length / 2]).isLessThan(1.05);
  }

  @Test
  void aScaleOutOfRangeIsRefused() {
    assertThatThrownBy(() -> HardFamily.SAW.generate(1_000_001, 1))
        .hasMessage("the scale is 1000001; it must be from 4 to 1000000");
  }

  @ParameterizedTest
  @EnumSource(names = {"BOUNDED_UNCORRELATED", "BOUNDED_PRICING", "PISINGER_CIRCLE"})
  void aFamilysStockOutlastsItsConditions(HardFamily family) {
    assertThat(Feature.neededBy(family.generate(100, 1).withConditions(Conditions.none())))
        .contains(Feature.COUNT_LIMITS);
  }
}
