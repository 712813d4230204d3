package dev.partita.solvers.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DpSolverTest {
  private static final double NO = Double.POSITIVE_INFINITY;
  private static final long NONE = Long.MAX_VALUE;
  private final PartitionSolver dp = new DpSolver();

  /** The textbook recursion, which is exact on small whole costs. */
  private static long textbook(IntegerPartitionProblem problem, int total) {
    long[] least = new long[total + 1];
    Arrays.fill(least, 1, total + 1, NONE);
    for (int size : problem.sizes()) {
      long cost = (long) problem.cost(size);
      for (int k = size; k <= total; k++) {
        least[k] = least[k - size] == NONE ? least[k] : Math.min(least[k], least[k - size] + cost);
      }
    }
    return least[total];
  }

  private void assertExact(IntegerPartitionProblem problem) {
    long expected = textbook(problem, (int) problem.total());
    SolveResult result = dp.solve(problem);
    if (expected == NONE) {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    } else {
      assertThat(result.orElseThrow().partition().total()).isEqualTo(problem.total());
      assertThat(result.orElseThrow().cost()).as("%s", problem).isEqualTo((double) expected);
    }
  }

  @Test
  void matchesTheTextbookOnKnapsacksOfEveryShape() {
    Random random = new Random(1);
    for (int i = 0; i < 6_000; i++) {
      int largest = 2 + random.nextInt(i % 3 == 0 ? 12 : 150);
      int smallest = random.nextInt(largest);
      int noise = 1 + random.nextInt(1 << random.nextInt(10));
      int charge = random.nextInt(41) - 20;
      double share = 0.05 + random.nextDouble();
      assertExact(
          IntegerPartitionProblem.of(
              1 + random.nextInt(largest * (1 << random.nextInt(7))),
              largest,
              size ->
                  size > smallest && random.nextDouble() < share
                      ? 7 * size + charge + random.nextInt(noise)
                      : NO));
    }
  }

  @Test
  void matchesTheTextbookWithThousandsOfSizes() {
    Random random = new Random(2);
    for (int i = 0; i < 30; i++) {
      int largest = 1_100 + random.nextInt(900);
      IntToDoubleFunction cost =
          List.<IntToDoubleFunction>of(
                  h -> h * (1_000 + random.nextInt(1_000)),
                  h -> 100 * h + 500 + random.nextInt(300),
                  h -> Math.rint(1e6 * Math.sqrt(h)),
                  h -> 400_000 + h * h,
                  h -> 10 * h + (h % 2) * 9_000 + random.nextInt(20))
              .get(i % 5);
      assertExact(IntegerPartitionProblem.of(largest + random.nextInt(4_000), largest, cost));
    }
  }

  @Test
  void matchesTheTextbookWithSizesTooLargeToIndexDirectly() {
    Random random = new Random(3);
    for (int i = 0; i < 4; i++) {
      int[] sizes =
          IntStream.concat(IntStream.of(1), random.ints(12, 20_000, 400_000)).distinct().toArray();
      assertExact(
          IntegerPartitionProblem.of(
              2_200_000 + random.nextInt(1_000),
              sizes,
              size -> size == 1 ? 0 : -(10.0 * size + random.nextInt(2_000))));
    }
  }

  @Test
  void isExactAtHugeTotals() {
    Random random = new Random(4);
    for (int i = 0; i < 200; i++) {
      long total = 1_000_000_000_000_000_000L - random.nextInt(1_000);
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
              total,
              30,
              size ->
                  size > 1 && random.nextBoolean() ? NO : 33_000_000.0 * size + random.nextInt(5));
      // Beyond the square of the largest size, the optimum only gains parts of the best size.
      int base =
          Arrays.stream(problem.sizes())
              .boxed()
              .min((a, b) -> Double.compare(problem.cost(a) * b, problem.cost(b) * a))
              .orElseThrow();
      long extra = (total - 900) / base;
      BigDecimal expected =
          BigDecimal.valueOf(textbook(problem, (int) (total - extra * base)))
              .add(BigDecimal.valueOf(extra).multiply(new BigDecimal(problem.cost(base))));
      Partition found = dp.solve(problem).orElseThrow().partition();
      assertThat(found.total()).isEqualTo(total);
      assertThat(found.exactCost(problem::cost)).isEqualByComparingTo(expected);
    }
  }

  @Test
  void tellsApartOneUnitInSumsBeyondALong() {
    // 500,000 parts of 999,998 shift to 5e20 in all, and one part of 999,996 saves 1 on two of
    // them.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            1_000_000_000_000_000_002L,
            Map.of(1_000_000, 0.0, 999_998, 500_000_000.0, 999_996, 999_999_999.0));
    Partition found = dp.solve(problem).orElseThrow().partition();
    assertThat(found.count(999_996)).isEqualTo(249_999);
    assertThat(found.count(999_998)).isEqualTo(1);
  }

  @Test
  void limitsOnCountsRankingAndFewestPartsWorkAtHugeTotals() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            1_000_000_000_000_000_000L, Map.of(1, 3.0, 4, 8.0, 5, 9.0, 10, 18.0));
    assertThat(
            dp.solve(problem.withConditions(Conditions.none().withFewestParts(true)))
                .orElseThrow()
                .partition())
        .hasToString("100000000000000000 x 10");
    assertThat(
            dp.solve(
                    problem.withConditions(
                        Conditions.none().withCount(10, 0, 1_000_001).withCount(5, 0, 7)))
                .orElseThrow()
                .partition()
                .exactCost(problem::cost))
        .isEqualByComparingTo("1999999999997999992");
    assertThat(
            dp.solve(problem.withConditions(Conditions.none().withTop(3))).orElseThrow().ranked())
        .hasSize(3)
        .doesNotHaveDuplicates()
        .allMatch(
            solution ->
                solution.partition().exactCost(problem::cost).compareTo(new BigDecimal("18e17"))
                    == 0);
  }

  @Test
  void proximityKeepsTheOptimumUnderCaps() {
    Random random = new Random(5);
    for (int i = 0; i < 300; i++) {
      int total = 100 + random.nextInt(200);
      IntegerPartitionProblem free =
          IntegerPartitionProblem.of(total, 5, size -> 10 * size + random.nextInt(9));
      Conditions caps = Conditions.none();
      long[] least = new long[total + 1];
      Arrays.fill(least, 1, total + 1, NONE);
      for (int size = 1; size <= 5; size++) {
        int cap = size == 1 + i % 5 ? total : random.nextInt(30);
        caps = caps.withCount(size, 0, cap);
        for (int copy = 0; copy < cap; copy++) {
          for (int k = total; k >= size; k--) {
            least[k] =
                least[k - size] == NONE
                    ? least[k]
                    : Math.min(least[k], least[k - size] + (long) free.cost(size));
          }
        }
      }
      SolveResult result = dp.solve(free.withConditions(caps));
      assertThat(result instanceof SolveResult.Optimal optimal ? (long) optimal.cost() : NONE)
          .isEqualTo(least[total]);
    }
  }

  @Test
  void fewestPartsIsTheLexicographicOptimum() {
    Random random = new Random(6);
    for (int i = 0; i < 500; i++) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
              1 + random.nextInt(300),
              1 + random.nextInt(25),
              size -> 3 * size + random.nextInt(2));
      Partition found =
          dp.solve(problem.withConditions(Conditions.none().withFewestParts(true)))
              .orElseThrow()
              .partition();
      IntegerPartitionProblem charged =
          IntegerPartitionProblem.of(
              problem.total(), problem.sizes(), size -> 1_000 * problem.cost(size) + 1);
      assertThat((long) charged.costOf(found)).isEqualTo(textbook(charged, (int) problem.total()));
    }
    assertThat(
            dp.solve(
                    IntegerPartitionProblem.of(100_000, 999, size -> 0.1 * size)
                        .withConditions(Conditions.none().withFewestParts(true)))
                .orElseThrow()
                .partition()
                .partCount())
        .isEqualTo(101);
  }

  @Test
  void costsThatCancelFallBackToThePlainRecursion() {
    Map<Integer, Double> costs = Map.of(3, 3e200, 5, 1.1, 7, -1e200, 10, 2.1, 2, 0.5);
    assertThat(dp.solve(IntegerPartitionProblem.of(10, costs)).orElseThrow().partition())
        .isEqualTo(Partition.of(10));
    assertThat(
            dp.solve(
                    IntegerPartitionProblem.of(
                        4, Map.of(1, 1e308, 2, 3 * Double.MIN_VALUE, 4, 7 * Double.MIN_VALUE)))
                .status())
        .isEqualTo(Status.IMPRECISE);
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
  void bellmansTableKeepsWhatADoubleWouldRoundAway() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(12, Map.of(10, -1e20, 2, 3.0, 1, 1.0));
    assertThat(new DpSolver("bellman"::equals).solve(problem).orElseThrow().partition())
        .isEqualTo(Partition.of(10, 1, 1));
  }

  @Test
  void aReportNamesTheAlgorithmThatAnswered() {
    IntegerPartitionProblem small =
        IntegerPartitionProblem.of(37, Map.of(1, 4.5, 6, 21.0, 12, 39.0, 25, 78.0));
    Function<IntegerPartitionProblem, String> method =
        problem -> dp.solve(problem, SolveOptions.defaults()).method().orElseThrow();
    assertThat(method.apply(small)).isEqualTo("sum-table");
    assertThat(method.apply(small.withTotal(1_000_000_012))).isEqualTo("gomory-bound");
    assertThat(method.apply(small.withConditions(Conditions.none().withTop(3))))
        .isEqualTo("k-best");
    assertThat(method.apply(IntegerPartitionProblem.of(7, Map.of(2, 1.0)))).isEqualTo("presolve");
    assertThat(
            new DpSolver(name -> !name.equals("sum-table"))
                .solve(small, SolveOptions.defaults())
                .method())
        .contains("gomory-bound");
    assertThat(new DpSolver(name -> false).solve(small).status()).isEqualTo(Status.TOO_LARGE);
  }
}
