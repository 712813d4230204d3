package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Comparison;
import dev.partita.compare.HardFamily;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Planner;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions that presolve would get wrong, and limits on time and memory. */
class LimitsTest {
  private static final Conditions NONE = Conditions.none();

  static Stream<String> backends() {
    return Solvers.installed().stream().map(PartitionSolver::name);
  }

  static Stream<String> backendsWithLimits() {
    return backends().filter(name -> !name.equals("branch"));
  }

  @ParameterizedTest
  @MethodSource("backendsWithLimits")
  void dominatedSizesComeBackUnderConditions(String backend) {
    // Every size but 1 is dominated by parts of 1, which is also the base of any periodicity.
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(60, 6, size -> size == 3 ? 3 : size * size);
    Function<Conditions, String> solve =
        conditions ->
            Solvers.named(backend)
                .solve(problem.withConditions(conditions))
                .orElseThrow()
                .partition()
                .toString();
    assertThat(solve.apply(NONE.withMaxParts(10))).isEqualTo("10 x 6");
    assertThat(solve.apply(NONE.withCount(1, 0, 2).withCount(3, 0, 0))).isEqualTo("29 x 2 + 2 x 1");
    assertThat(solve.apply(NONE.withMaxDistinctSizes(1).withCount(6, 1, 10))).isEqualTo("10 x 6");
    assertThat(solve.apply(NONE.withFewestParts(true))).isEqualTo("20 x 3");
    assertThat(
            Solvers.named(backend)
                .solve(problem.withConditions(NONE.withTop(22)))
                .orElseThrow()
                .ranked())
        .extracting(Solution::cost)
        .endsWith(60.0, 62.0);
  }

  @Test
  void aSizeDominatedInEveryScenarioByDifferentPairsCanBeTheRobustOptimum() {
    Scenarios scenarios =
        Scenarios.of(
            Scenarios.Criterion.WORST,
            Map.of(
                "a",
                size -> new double[] {0, 9, 9, 5}[size - 1] + (size == 3 ? -5 : 0),
                "b",
                size -> new double[] {9, 2, 9, 5}[size - 1]));
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(4, size -> 0).withScenarios(scenarios);
    assertThat(Solvers.auto().solve(problem, SolveOptions.defaults()))
        .satisfies(
            choice -> {
              assertThat(choice.backend()).isEqualTo("mip");
              assertThat(choice.orElseThrow().partition()).isEqualTo(Partition.of(4));
            });
    assertThat(Solvers.named("dp").solve(problem).status()).isEqualTo(Status.UNSUPPORTED);
  }

  @Test
  void simpleInfeasibilityIsExplained() {
    IntegerPartitionProblem tens = IntegerPartitionProblem.of(80, 10, size -> 1);
    Function<IntegerPartitionProblem, String> why =
        problem -> ((SolveResult.Infeasible) Solvers.auto().solve(problem)).reason();
    assertThat(why.apply(tens.withConditions(NONE.withMaxParts(6))))
        .isEqualTo("6 parts of at most 10 cannot reach 80");
    assertThat(why.apply(tens.withConditions(NONE.withCount(9, 9, 9))))
        .isEqualTo("the least counts add up to more than 80");
    assertThat(why.apply(tens.withConditions(NONE.withCount(11, 1, 1))))
        .contains("size 11 has a least count of 1 but is not allowed");
    assertThat(why.apply(tens.withConditions(NONE.withCount(1, 9, 9).withMaxParts(8))))
        .contains("need 9 parts");
    assertThat(
            why.apply(
                tens.withConditions(
                    NONE.withCount(1, 1, 9).withCount(2, 1, 9).withMaxDistinctSizes(1))))
        .contains("need 2 sizes");
    assertThat(
            why.apply(
                IntegerPartitionProblem.of(9, 2, size -> 1)
                    .withConditions(NONE.withCount(1, 0, 2).withCount(2, 0, 3))))
        .isEqualTo("the greatest counts add up to 8, short of 9");
    assertThat(why.apply(IntegerPartitionProblem.of(9, Map.of(4, 1.0, 6, 1.0))))
        .contains("multiple of 2");
  }

  @Test
  void autoTurnsToAnotherBackendWhenTheTableIsTooLarge() {
    // The total is past what the search in dp takes.
    SolveResult choice =
        Solvers.auto()
            .solve(
                IntegerPartitionProblem.of(2_000_000_000_000_000_000L, 20, size -> 25 + size * size)
                    .withConditions(NONE.withMaxParts(200_000_000_000_000_000L)),
                SolveOptions.defaults());
    assertThat(choice.backend()).isEqualTo("graph");
    assertThat(choice.effort().chosenBecause()).contains("the problem is too large for dp");
    assertThat(choice.orElseThrow().partition()).hasToString("200000000000000000 x 10");
    IntegerPartitionProblem squares =
        IntegerPartitionProblem.of(1_000_000, 20, size -> 25 + size * size);
    assertThat(
            Solvers.auto()
                .solve(squares.withConditions(NONE.withMaxParts(100_000)), SolveOptions.defaults())
                .backend())
        .isEqualTo("dp");
    assertThat(
            Solvers.auto()
                .solve(
                    IntegerPartitionProblem.of(2_000_000_000_000_000_001L, 20, squares::cost)
                        .withConditions(
                            NONE.withMaxDistinctSizes(1).withMaxParts(300_000_000_000_000_000L)),
                    SolveOptions.defaults())
                .backend())
        .isEqualTo("mip");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void autoTurnsToGraphWhenDpRunsOn(boolean fewestParts) {
    IntegerPartitionProblem fewPools =
        Planner.using(Solvers.auto())
            .withConditions(NONE.withMaxParts(357).withFewestParts(fewestParts))
            .problem(SymmetricDistribution.iid(1, 0.0013), 1_000_003);
    SolveResult choice = Solvers.auto().solve(fewPools, SolveOptions.defaults());
    assertThat(choice.backend()).isEqualTo("graph");
    assertThat(choice.orElseThrow().partition().partCount()).isEqualTo(357);
  }

  @Test
  void aLimitOnWorkStopsCpSatInsideOneCall() {
    IntegerPartitionProblem subsetSum = HardFamily.UNBOUNDED_SUBSET_SUM.generate(1_000, 1);
    SolveOptions options = SolveOptions.defaults().withWorkLimit(60);
    SolveResult report = Solvers.named("mip").solve(subsetSum, options);
    assertThat(report.reason()).isEqualTo("no answer within 60 steps");
    assertThat(report.effort().rounds()).hasValue(1);
    assertThat(Solvers.named("mip").solve(subsetSum, options).progress())
        .isEqualTo(report.progress());
  }

  /** Far more than a moment's work for each backend, yet within the memory. */
  private static IntegerPartitionProblem hard(String backend) {
    Random random = new Random(1);
    return switch (backend) {
      case "dp", "graph" ->
          IntegerPartitionProblem.of(2_003, size -> size * (1 + random.nextDouble()))
              .withConditions(NONE.withTop(10_000).withMaxDistinctSizes(2));
      case "branch" -> HardFamily.AARDAL_LENSTRA.generate(300_000, 1_002);
      case "mip" ->
          IntegerPartitionProblem.of(20_011, size -> size * (1 + 1e-3 * random.nextDouble()))
              .withConditions(NONE.withTop(100));
      default ->
          IntegerPartitionProblem.of(
                  backend.equals("ojalgo") ? 230 : 600,
                  size -> 1 + Math.sqrt(size) * Math.log(size))
              .withConditions(NONE.withTop(1_000));
    };
  }

  @ParameterizedTest
  @MethodSource("backends")
  @Timeout(20)
  void aTimeLimitOrAnInterruptStopsASolve(String backend) throws Exception {
    PartitionSolver solver = Solvers.named(backend);
    SolveOptions whole = SolveOptions.defaults().withPresolve(false);
    assertThat(solver.solve(hard(backend), whole.withTimeLimit(Duration.ofMillis(300))).status())
        .isEqualTo(Status.TIME_LIMIT);

    FutureTask<String> task =
        new FutureTask<>(
            () ->
                solver.solve(hard(backend), whole).reason()
                    + ", flag "
                    + Thread.currentThread().isInterrupted());
    Thread thread = new Thread(task);
    thread.start();
    thread.join(300);
    thread.interrupt();
    assertThat(task.get()).isEqualTo("the solve was interrupted, flag true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graph", "ortools", "ojalgo"})
  @Timeout(30)
  void aNetworkTooLargeIsRefused(String backend) {
    assertThat(
            Solvers.named(backend)
                .solve(
                    IntegerPartitionProblem.of(1_000_000_000_000L, 10, size -> 1),
                    SolveOptions.defaults().withPresolve(false))
                .status())
        .isEqualTo(Status.TOO_LARGE);
    SolveResult result =
        Solvers.named(backend)
            .solve(
                // Every sum of the smaller sizes is nearer than the sink, which needs a costly size
                // 1.
                IntegerPartitionProblem.of(20_001, size -> size % 2 == 0 ? 0 : size),
                SolveOptions.defaults().withPresolve(false));
    assertThat(result.status()).isEqualTo(Status.TOO_LARGE);
    assertThat(result.reason()).contains("needs about");
  }

  @ParameterizedTest
  @MethodSource("backends")
  void oneSolverServesManyThreads(String backend) throws Exception {
    PartitionSolver solver = Solvers.named(backend);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Callable<List<String>>> solves =
          IntStream.range(0, 40)
              .mapToObj(seed -> InstanceFamily.NEAR_TIES.generate(25, seed))
              .<Callable<List<String>>>map(
                  problem ->
                      () ->
                          Comparison.judging(
                                  problem,
                                  Map.of(backend, solver.solve(problem).orElseThrow()),
                                  any -> PartitionSolver.TOLERANCE)
                              .faults())
              .toList();
      for (Future<List<String>> faults : threads.invokeAll(solves)) {
        assertThat(faults.get()).isEmpty();
      }
    } finally {
      threads.shutdown();
    }
  }

  /** CP-SAT stalls on this one if the worst cost is only bounded by the scenarios' costs. */
  @Test
  void aRankedRegretProblemDoesNotStall() {
    double[][] costs = {
      {
        1.0,
        1.0427366559350209,
        1.0953870830149013,
        1.1682268941189726,
        1.2607747032153096,
        1.3725626667766917,
        1.5031360393717277,
        1.6520527459767644,
        1.8188829702984475,
        2.0032087584303997,
        2.204623637199327,
        2.4227322465860617,
        2.657149985635691,
        2.9075026712980745,
        3.1734262096658523,
        3.454566279101493,
        3.750578024768169,
        4.0611257641013125,
        4.385882702778648,
        4.724530660766419
      },
      {
        1.0,
        1.025972194782052,
        1.0579324267067265,
        1.1021098467059285,
        1.1581951557531396,
        1.2258902823527147,
        1.3049078582781237,
        1.39497072405237,
        1.4958114621929257,
        1.6071719563938733,
        1.7288029749554463,
        1.8604637768970549,
        2.0019217393052435,
        2.1529520045738364,
        2.313337146290655,
        2.482866852614423,
        2.661337626067546,
        2.848552498745944,
        3.0443207620166963,
        3.2484577098383434
      },
      {
        1.0,
        1.1619821901980525,
        1.3502126018235863,
        1.5991800803767524,
        1.9022819453880182,
        2.253840496460641,
        2.648946401969996,
        3.083332878207383,
        3.5532738187307924,
        4.055500717254796,
        4.587134458664719,
        5.145628962800313,
        5.728724345006754,
        6.33440776930691,
        6.960880559075187,
        7.606530428193224,
        8.26990792585957,
        8.949706367275283,
        9.644744662657331,
        10.353952567574456
      },
      {
        1.0,
        1.3106364241093877,
        1.6009785045283196,
        1.9414922212742152,
        2.319163144832334,
        2.725862319985916,
        3.1561123104071607,
        3.6060129093497277,
        4.072668039148523,
        4.553855265639719,
        5.047823294817372,
        5.553161699222356,
        6.068713695587837,
        6.593515765178868,
        7.126754656431932,
        7.667736012767822,
        8.215860994637424,
        8.770608533871364,
        9.331521641769177,
        9.898196690441447
      }
    };
    Map<String, IntToDoubleFunction> scenarios = new LinkedHashMap<>();
    Arrays.stream(costs)
        .forEach(row -> scenarios.put("s" + scenarios.size(), size -> row[size - 1]));
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(20, size -> 0)
            .withConditions(NONE.withMaxParts(7).withTop(3))
            .withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, scenarios));
    assertThat(
            Comparison.of(
                    problem,
                    List.of(Solvers.named("mip")),
                    SolveOptions.defaults()
                        .withPresolve(false)
                        .withTimeLimit(Duration.ofSeconds(30)),
                    name -> {})
                .verdict())
        .isEqualTo(Comparison.Verdict.AGREE);
  }
}
