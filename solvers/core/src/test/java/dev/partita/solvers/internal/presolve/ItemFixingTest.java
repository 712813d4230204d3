package dev.partita.solvers.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.internal.family.PisingerClasses;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ItemFixingTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final PartitionSolver DP = Solvers.named("dp");
  private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 43));

  /** Costs are multiples of the unit, and follow the sizes in one of several ways. */
  private IntegerPartitionProblem draw(double unit) {
    int count = 40 << random.nextInt(5);
    int largest = 20 << random.nextInt(5);
    int shape = random.nextInt(6);
    int stock = random.nextInt(4);
    boolean isCover = random.nextBoolean();
    boolean maximize = random.nextBoolean();
    int[] sizes = random.ints(count, 1 + random.nextInt(largest / 2), largest).toArray();
    if (random.nextInt(6) == 0) {
      Arrays.sort(sizes);
    }
    double[] costs = new double[count];
    long[] most = new long[count];
    for (int i = 0; i < count; i++) {
      int units =
          switch (shape) {
            case 0 -> random.nextInt(isCover ? 1 : -5, largest);
            case 1 -> 2 * sizes[i];
            case 2 -> sizes[i] + 1 + random.nextInt(largest / 5);
            case 3 -> sizes[i] + largest / 10;
            case 4 -> 3 * sizes[i] + 7 * random.nextInt(1, 4);
            default -> sizes[i] + Math.floorMod(-sizes[i], 3);
          };
      costs[i] = (isCover == maximize ? -units : units) * unit;
      most[i] =
          stock < 2
              ? 1
              : stock == 2 || random.nextBoolean() ? random.nextInt(4) : Conditions.UNLIMITED;
    }
    Conditions conditions =
        Conditions.none()
            .withSense(isCover ? Sense.AT_LEAST : Sense.AT_MOST)
            .withMaximize(maximize);
    int total =
        random.nextInt(
            1, random.nextBoolean() ? 2 * largest : Math.min(4_000, count * largest / 8));
    return IntegerPartitionProblem.of(total, sizes, costs, most, conditions);
  }

  /** The optimum in units, by the table over sums. */
  private static long textbook(IntegerPartitionProblem problem, double unit) {
    int total = (int) problem.total();
    int sign = problem.conditions().maximize() ? -1 : 1;
    boolean isCover = problem.conditions().sense() == Sense.AT_LEAST;
    long[] least = new long[total + 1];
    Arrays.fill(least, 1, least.length, isCover ? Long.MAX_VALUE / 2 : 0);
    for (Item item : problem.items()) {
      long left = Math.min(item.maxCount(), total / item.size() + 1);
      for (long lot = 1; left > 0; left -= lot, lot *= 2) {
        long count = Math.min(lot, left);
        int size = (int) count * item.size();
        for (int sum = total; sum >= (isCover ? 1 : size); sum--) {
          long cost =
              least[Math.max(0, sum - size)] + sign * count * Math.round(item.cost() / unit);
          least[sum] = Math.min(least[sum], cost);
        }
      }
    }
    return sign * least[total];
  }

  private static void checkItems(IntegerPartitionProblem problem, Solution answer) {
    long[] counts = answer.counts();
    assertThat(IntStream.range(0, counts.length))
        .allMatch(i -> problem.items().rangeAt(i).contains(counts[i]));
    assertThat(problem.conditions().sense().admits(answer.partition().total(), problem.total()))
        .isTrue();
    assertThat(answer).isEqualTo(Solution.of(problem, counts));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.01, 1 / 3.0, 0x1p60})
  void itKeepsTheOptimumOfKnapsacksAndCovers(double unit) {
    int fixed = 0;
    for (int i = 0; i < 250 * ROUNDS; i++) {
      IntegerPartitionProblem problem = draw(unit);
      Solution best = DP.solve(problem).orElseThrow().ranked().get(0);

      assertThat(Math.round(best.cost() / unit))
          .as("%s", problem)
          .isEqualTo(textbook(problem, unit));
      checkItems(problem, best);
      fixed += ItemFixing.of(problem) == null ? 0 : 1;
    }
    assertThat(fixed).isGreaterThan(200 * ROUNDS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1 / 3.0})
  void aSolveThatIsCutShortEnclosesTheOptimumOfTheWhole(double unit) {
    int cut = 0;
    for (int i = 0; i < 250 * ROUNDS; i++) {
      IntegerPartitionProblem problem = draw(unit);
      SolveResult result = DP.solve(problem, SolveOptions.defaults().withWorkLimit(1 + i % 3));
      Solution found = result.progress().incumbent().orElseThrow();
      double bound = result.progress().bound().orElseThrow();
      double sign = problem.conditions().maximize() ? -1 : 1;

      long optimum = textbook(problem, unit);
      // The costs are rounded thirds, so the optimum is only near a multiple of the unit.
      assertThat(sign * bound)
          .isLessThanOrEqualTo(sign * (double) optimum * unit + (unit == 1 ? 0 : 1e-9));
      assertThat(sign * (double) Math.round(found.cost() / unit))
          .isGreaterThanOrEqualTo(sign * (double) optimum);
      checkItems(problem, found);
      cut += result.isProven() ? 0 : 1;
    }
    assertThat(cut).isGreaterThan(40 * ROUNDS);
  }

  /** The costs are so large that answers which are 1 apart are near the limit of a double. */
  @Test
  void theTreeTellsApartWholeCostsThatDifferInTheirLastDigit() {
    int byTree = 0;
    for (int i = 0; i < 400 * ROUNDS; i++) {
      boolean isCover = random.nextBoolean();
      int[] sizes = random.ints(40, 20, 200).toArray();
      long rate = random.nextLong(1L << 28, 1L << (29 + i % 12));
      int[] extra = random.ints(sizes.length, 0, 2 + i % 30).toArray();
      IntegerPartitionProblem problem =
          zeroOne(
              random.nextInt(200, 2_000),
              sizes,
              j -> (double) (rate * sizes[j] + extra[j]),
              isCover ? Sense.AT_LEAST : Sense.AT_MOST);
      SolveResult.Optimal best = DP.solve(problem).orElseThrow();

      assertThat((long) best.cost()).as("%s", problem).isEqualTo(textbook(problem, 1));
      byTree += best.method().orElseThrow().equals("item-fixing") ? 1 : 0;
    }
    assertThat(byTree).isGreaterThan(70 * ROUNDS);
  }

  @Test
  void aSmallUncorrelatedKnapsackNeedsNoSecondProblem() {
    SolveResult.Optimal best = DP.solve(PisingerClasses.named("knapPI_1_100_1000_1")).orElseThrow();

    assertThat(best.cost()).isEqualTo(9_147);
    assertThat(best.method()).hasValue("item-fixing");
  }

  @Test
  void fewOfManyUncorrelatedItemsAreLeftToSort() {
    SolveResult result = DP.solve(PisingerClasses.named("knapPI_1_10000_1000_1"));

    assertThat(result.orElseThrow().cost()).isEqualTo(563_647);
    assertThat(result.effort().sizesLeft().orElseThrow()).isLessThan(500);
  }

  private static IntegerPartitionProblem zeroOne(
      long total, int[] sizes, IntToDoubleFunction costAt, Sense sense) {
    long[] once = new long[sizes.length];
    Arrays.fill(once, 1);
    return IntegerPartitionProblem.of(
        total,
        sizes,
        IntStream.range(0, sizes.length).mapToDouble(costAt).toArray(),
        once,
        Conditions.none().withSense(sense).withMaximize(sense == Sense.AT_MOST));
  }

  @Test
  void theCoreOfASubsetSumEndsItOnlyIfItMeetsTheBound() {
    for (int i = 0; i < 40; i++) {
      int[] sizes = random.ints(300, 20, 200).map(size -> 10 * size).toArray();
      long total = 10 * random.nextLong(8_000, 20_000);
      SolveResult.Optimal met =
          DP.solve(zeroOne(total, sizes, j -> sizes[j], Sense.AT_MOST)).orElseThrow();
      assertThat(met.cost()).isEqualTo((double) total);
      assertThat(met.method()).hasValue("item-fixing");

      // Only the last item, which is far from the core, can fill the last few units.
      int rest = 1 + i % 9;
      sizes[sizes.length - 1] += rest;
      assertThat(
              DP.solve(zeroOne(total + rest, sizes, j -> sizes[j], Sense.AT_MOST))
                  .orElseThrow()
                  .cost())
          .isEqualTo((double) (total + rest));
    }
  }

  @Test
  void wholeCostsWhoseSumIsNoDoubleAreAddedExactly() {
    for (int i = 0; i < 20; i++) {
      int[] sizes = random.ints(200, 1, 1_000).toArray();
      IntegerPartitionProblem problem =
          zeroOne(50_000, sizes, j -> (double) random.nextLong(1L << 51), Sense.AT_MOST);
      Solution best = DP.solve(problem).orElseThrow().ranked().get(0);
      assertThat(best.cost())
          .isEqualTo(Solution.of(problem, best.counts()).exactCost().doubleValue());
    }
  }

  @Test
  void whatItsArithmeticCannotTakeIsLeftToTheOtherAlgorithms() {
    int[] sizes = IntStream.rangeClosed(1, 64).toArray();
    assertThat(ItemFixing.of(zeroOne(500, sizes, j -> j + 7, Sense.AT_LEAST))).isNotNull();
    assertThat(ItemFixing.of(zeroOne(500, sizes, j -> j == 9 ? 0 : j + 7, Sense.AT_LEAST)))
        .isNull();

    // The loads of 64 items without stock, of this total each, add up to more than a long holds.
    IntegerPartitionProblem huge =
        IntegerPartitionProblem.of(1L << 58, sizes, size -> size == 8 ? 9 : size)
            .withConditions(Conditions.none().withSense(Sense.AT_MOST).withMaximize(true));
    assertThat(ItemFixing.of(huge)).isNull();
    assertThat(DP.solve(huge).orElseThrow().cost()).isEqualTo(9 * 0x1p55);
  }
}
