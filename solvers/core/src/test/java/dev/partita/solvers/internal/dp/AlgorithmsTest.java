package dev.partita.solvers.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.compare.CheckedSolver;
import dev.partita.compare.HardFamily;
import dev.partita.compare.Referee;
import dev.partita.compare.internal.family.Everyday;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Algorithm;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.table.ChangeTable;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of dp's algorithms against the referee, with the others switched off. */
class AlgorithmsTest {
  private static final Algorithm BELLMAN = DpSolver.ALGORITHMS.get(DpSolver.ALGORITHMS.size() - 1);

  /** An algorithm that takes no turns with the later ones. */
  private record Alone(
      String label, Predicate<Subproblem> test, Function<Subproblem, Search> search)
      implements Algorithm {
    @Override
    public boolean applies(Subproblem problem) {
      return test.test(problem);
    }

    @Override
    public Search start(Subproblem problem) {
      return search.apply(problem);
    }

    @Override
    public Scheduler.Share share(Subproblem problem) {
      return null;
    }
  }

  /** Problems, each with the referee's optimal cost if it has one. */
  private static final Map<IntegerPartitionProblem, Optional<BigDecimal>> OPTIMA = optima();

  private static Map<IntegerPartitionProblem, Optional<BigDecimal>> optima() {
    SplittableRandom random = new SplittableRandom(Long.getLong("seed", 25));
    Map<IntegerPartitionProblem, Optional<BigDecimal>> optima = new LinkedHashMap<>();
    for (int i = 0; i < Integer.getInteger("problems", 500); i++) {
      IntegerPartitionProblem problem =
          i % 25 == 0
              ? HardFamily.FROBENIUS.generate(random.nextInt(20, 60), random.nextLong())
              : i % 25 == 2
                  ? largeSizes(random)
                  : i % 25 == 3
                      ? proportional(random)
                      : i % 25 == 4 ? inCents(random) : draw(random, i % 25 == 1);
      optima.put(
          problem,
          Referee.solve(problem).orElseThrow() instanceof SolveResult.Optimal best
              ? Optional.of(best.partition().exactCost(problem::cost))
              : Optional.empty());
    }
    return optima;
  }

  /** Costs are multiples of 1/256, so that each answer must be the exact optimum. */
  private static IntegerPartitionProblem draw(SplittableRandom random, boolean huge) {
    int first = random.nextInt(1, 20);
    int[] sizes =
        random.nextInt(4) == 0
            ? IntStream.range(first, first + random.nextInt(2, 9)).toArray()
            : random
                .ints(random.nextInt(2, 9), 1, random.nextBoolean() ? 12 : 50)
                .distinct()
                .toArray();
    Sense sense =
        List.of(Sense.EXACTLY, Sense.EXACTLY, Sense.AT_MOST, Sense.AT_LEAST).get(random.nextInt(4));
    int sign = sense == Sense.AT_MOST || (sense == Sense.EXACTLY && random.nextBoolean()) ? -1 : 1;
    List<IntToDoubleFunction> shapes =
        List.of(
            h -> 2 * h + random.nextInt(3),
            h -> h * (1 + random.nextInt(50) / 256.0),
            h -> random.nextInt(20),
            h -> h + 3,
            h -> 30 + h * h,
            h -> 100 * h - h * h);
    IntToDoubleFunction shape = shapes.get(random.nextInt(shapes.size()));
    int total = random.nextInt(20, random.nextBoolean() ? 120 : 700);
    Conditions conditions = Conditions.none().withSense(sense);
    if (!huge && random.nextInt(3) == 0) {
      conditions = conditions.withMaxParts(1 + total / random.nextInt(3, 40));
    }
    if (!huge && random.nextInt(4) == 0) {
      conditions = conditions.withMaxDistinctSizes(random.nextInt(1, 4));
    }
    for (int size : !huge && random.nextInt(3) == 0 ? sizes : new int[0]) {
      conditions =
          random.nextInt(5) == 0
              ? conditions
              : conditions.withCount(size, 0, random.nextInt(2 + total / size / 2));
    }
    return IntegerPartitionProblem.of(
            huge ? (3L << 59) + total : total, sizes, h -> 0 + sign * shape.applyAsDouble(h))
        .withConditions(conditions);
  }

  /**
   * One of each of some multiples of an item, which is half the time under a limit on distinct
   * sizes.
   */
  private static IntegerPartitionProblem proportional(SplittableRandom random) {
    int[] sizes =
        IntStream.concat(IntStream.of(1), random.ints(8, 2, 12))
            .distinct()
            .map(times -> 7 * times)
            .toArray();
    Conditions conditions = Conditions.none().withSense(Sense.AT_MOST);
    for (int size : sizes) {
      conditions = conditions.withCount(size, 0, 1);
    }
    return IntegerPartitionProblem.of(random.nextInt(80, 200), sizes, h -> -3 * h)
        .withConditions(random.nextBoolean() ? conditions : conditions.withMaxDistinctSizes(3));
  }

  /** Prices in cents, of which one may be meant to forbid its size. */
  private static IntegerPartitionProblem inCents(SplittableRandom random) {
    int[] sizes = random.ints(6, 2, 30).distinct().toArray();
    int dear = random.nextBoolean() ? sizes[0] : 0;
    return IntegerPartitionProblem.of(
        random.nextInt(20, 90), sizes, h -> h == dear ? 1e9 : (7 * h + random.nextInt(3)) / 100.0);
  }

  /** Multiples of 1/256 have eight decimals, so only the rounding of cents is dropped. */
  private static BigDecimal asWritten(BigDecimal cost) {
    return cost.setScale(10, RoundingMode.HALF_EVEN);
  }

  /** The Apery set of such sizes takes longer than a short search does. */
  private static IntegerPartitionProblem largeSizes(SplittableRandom random) {
    return IntegerPartitionProblem.of(
        random.nextInt(3_000, 5_000),
        random.ints(80, 300, 700).distinct().toArray(),
        h -> 3 * h + random.nextInt(200));
  }

  static IntStream places() {
    // That table is for totals that the referee would take too long on, and has a test of its own.
    return IntStream.range(0, DpSolver.ALGORITHMS.size())
        .filter(place -> !DpSolver.ALGORITHMS.get(place).label().equals("change-table"));
  }

  /**
   * An algorithm that reduces an instance needs another to end it, so each is also run with
   * Bellman's.
   */
  @ParameterizedTest
  @MethodSource("places")
  void itsAnswersAndItsBoundsAreRight(int place) {
    Algorithm algorithm = DpSolver.ALGORITHMS.get(place);
    int[] answers = {0};
    Algorithm counted =
        new Alone(
            algorithm.label(),
            algorithm::applies,
            problem ->
                algorithm
                    .start(problem)
                    .map(
                        outcome -> {
                          answers[0] += outcome.gaveUp() ? 0 : 1;
                          return outcome;
                        }));
    // That search starts from the primal heuristic's incumbent.
    List<Algorithm> before =
        DpSolver.ALGORITHMS.stream()
            .filter(
                other ->
                    other.label().equals("gomory-bound")
                        && algorithm.label().equals("expanding-core"))
            .toList();
    for (List<Algorithm> list :
        List.of(
            List.of(counted),
            Stream.concat(before.stream(), Stream.of(counted, BELLMAN)).toList())) {
      OPTIMA.forEach((problem, optimum) -> check(problem, optimum, list));
    }
    assertThat(answers[0]).as(algorithm.label()).isGreaterThanOrEqualTo(3);
  }

  private static void check(
      IntegerPartitionProblem problem, Optional<BigDecimal> optimum, List<Algorithm> algorithms) {
    SolveContext context = SolveContext.start(SolveOptions.defaults());
    Outcome outcome =
        new Subproblem(new Instances(problem).unchecked(), algorithms, context).finish(context);
    Optional<Partition> found = Optional.ofNullable(outcome.partition());
    String what = algorithms.stream().map(Algorithm::label).toList() + " on " + problem;
    found.ifPresent(
        partition ->
            assertThat(
                    problem.conditions().admits(partition)
                        && problem.conditions().sense().admits(partition.total(), problem.total()))
                .as(what)
                .isTrue());
    if (outcome.gaveUp()) {
      optimum.ifPresent(
          cost -> assertThat(outcome.bound()).as(what).isLessThanOrEqualTo(cost.doubleValue()));
    } else {
      assertThat(found.map(partition -> asWritten(partition.exactCost(problem::cost))))
          .as(what)
          .isEqualTo(optimum.map(AlgorithmsTest::asWritten));
    }
  }

  /** The table is run on smaller totals than it is meant for. */
  @Test
  void theTableOfSmallIntegersMakesChange() {
    List<Algorithm> table = List.of(new Alone("change-table", any -> true, ChangeTable::solve));
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 200; i++) {
      int[] sizes = random.ints(4, 1 + i, 30 + 8 * i).distinct().toArray();
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
              random.nextInt(1, i % 2 == 0 ? 20_000 : 60 + 16 * i),
              sizes,
              size -> random.nextInt(-8, 40) / 4.0);
      Optional<BigDecimal> optimum =
          Referee.solve(problem).orElseThrow() instanceof SolveResult.Optimal best
              ? Optional.of(best.partition().exactCost(problem::cost))
              : Optional.empty();
      check(problem, optimum, table);
    }
  }

  @Test
  void thatTableTakesOnlyAPlainEquationWhoseCostsAndSizesFitItsEntries() {
    Predicate<IntegerPartitionProblem> applies =
        problem ->
            ChangeTable.applies(
                new Subproblem(
                    Instances.of(problem), List.of(), SolveContext.start(SolveOptions.defaults())));
    int total = 9_000_001;
    int[] coins = {1_000, 1_001, 1_777};
    IntegerPartitionProblem change = IntegerPartitionProblem.of(total, coins, size -> 1);

    assertThat(applies)
        .accepts(
            change,
            IntegerPartitionProblem.of(total, IntStream.range(1_000, 1_256).toArray(), size -> 1))
        .rejects(
            change.withConditions(Conditions.none().withSense(Sense.AT_LEAST)),
            change.withConditions(Conditions.none().withCount(1_777, 0, 5)),
            IntegerPartitionProblem.of(total, coins, size -> 0.1),
            IntegerPartitionProblem.of(total, coins, size -> 0x1p32 + size),
            IntegerPartitionProblem.of(total, IntStream.range(1_000, 1_257).toArray(), size -> 1));
  }

  @Test
  void anAlgorithmThatGivesUpLeavesItsPartitionAndItsBound() {
    IntegerPartitionProblem problem = HardFamily.POSTPONED_PERIODICITY.generate(200, 1);
    SolveContext context = SolveContext.start(SolveOptions.defaults());
    List<Algorithm> heuristic =
        DpSolver.ALGORITHMS.stream()
            .filter(algorithm -> algorithm.label().equals("gomory-bound"))
            .toList();
    Outcome outcome = new Subproblem(Instances.of(problem), heuristic, context).finish(context);
    double optimum = new DpSolver().solve(problem).orElseThrow().cost();
    assertThat(outcome.gaveUp()).isTrue();
    assertThat(problem.costOf(outcome.partition())).isGreaterThanOrEqualTo(optimum);
    assertThat(outcome.bound()).isBetween(1.1 * optimum, optimum);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"k-best", "lagrangian-core", "exact-residues", "sum-table", "expanding-core"})
  void itRanksOrBreaksTiesAlone(String name) {
    PartitionSolver alone = new DpSolver(name::equals);
    int confirmed = 0;
    for (IntegerPartitionProblem plain : OPTIMA.keySet()) {
      IntegerPartitionProblem problem =
          plain.withConditions(
              name.equals("k-best") || name.equals("lagrangian-core")
                  ? plain.conditions().withTop(4)
                  : plain.conditions().withFewestParts(true));
      SolveResult result = alone.solve(problem);
      // An algorithm alone gives up on most problems, which leaves nothing to judge.
      if (result.isProven()) {
        CheckedSolver checked = CheckedSolver.of(List.of(alone));
        checked.solve(problem);
        assertThat(checked.tally().refereed()).as("%s", problem).isOne();
        confirmed += result instanceof SolveResult.Optimal ? 1 : 0;
      }
    }
    assertThat(confirmed).isGreaterThan(30);
  }

  /**
   * Costs are a few times 2^45 plus a few units, times a wide range, so plain doubles cannot tell
   * the sums apart.
   */
  @Test
  void theSearchOverResiduesIsExactInAllItsDigits() {
    SplittableRandom random = new SplittableRandom(3);
    PartitionSolver alone = new DpSolver("exact-residues"::equals);
    for (int i = 0; i < 1_000; i++) {
      int[] sizes = random.ints(random.nextInt(2, 10), 1, 150).distinct().toArray();
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
              random.nextInt(1, 900),
              sizes,
              size ->
                  Math.scalb(
                      0x1p45 * random.nextInt(-1, 4) + random.nextInt(9), 30 * random.nextInt(2)));
      SolveResult exact = Referee.solve(problem).orElseThrow();
      SolveResult found = alone.solve(problem);
      assertThat(found.status()).isEqualTo(exact.status());
      if (found instanceof SolveResult.Optimal optimal) {
        assertThat(optimal.partition().exactCost(problem::cost))
            .isEqualByComparingTo(exact.orElseThrow().partition().exactCost(problem::cost));
      }
    }
  }

  /** A cover under limits on both parts and sizes, with counts in the thousands. CBC agrees. */
  @Test
  void branchingOnARelaxationTakesAnInequalityUnderBothLimits() {
    SolveResult.Optimal best =
        new DpSolver()
            .solve(Everyday.LOT_SIZES.generate(Everyday.MOST_ITEMS, 30_186))
            .orElseThrow();

    assertThat(best.cost()).isCloseTo(1_487_233.26, within(1e-6));
  }
}
