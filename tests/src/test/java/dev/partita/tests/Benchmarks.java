package dev.partita.tests;

import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.pooling.Assay;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.pooling.RiskPlan;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The figures in docs/performance.md. A solve that gives no optimum fails its benchmark. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx256m")
public class Benchmarks {
  private static final PartitionSolver DP = Solvers.named("dp");
  private static final Planner PLANNER = Planner.using(DP);

  /** A total of 100,000 with each family's costs. */
  @State(Scope.Benchmark)
  public static class Family {
    @Param({
      "POOLING_IID",
      "RANDOM",
      "SQUARE_ROOT",
      "POOLING_BETA_BINOMIAL",
      "POOLING_MIXTURE",
      "POOLING_HISTORY",
      "CONVEX",
      "CONCAVE",
      "TIES",
      "NEAR_TIES",
      "WIDE_RANGE",
      "NEGATIVE",
      "SPARSE",
      "SUBSET_SUM",
      "STRONGLY_CORRELATED"
    })
    public String family;

    IntegerPartitionProblem problem;

    @Setup
    public void generate() {
      problem =
          family.equals("SQUARE_ROOT")
              ? IntegerPartitionProblem.of(100_000, Math::sqrt)
              : InstanceFamily.valueOf(family).generate(100_000, 1);
    }
  }

  @Benchmark
  public SolveResult familyDp(Family state) {
    SolveResult result = DP.solve(state.problem);
    return result.status() == Status.INFEASIBLE ? result : result.orElseThrow();
  }

  /** The baseline: every allowed size at every partial sum, remembering the choice. */
  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 1, time = 1)
  public int[] familyTextbook(Family state) {
    int[] sizes = state.problem.sizes();
    double[] costs = Arrays.stream(sizes).mapToDouble(state.problem::cost).toArray();
    double[] least = new double[(int) state.problem.total() + 1];
    int[] last = new int[least.length];
    for (int k = 1, usable = 0; k < least.length; k++) {
      usable += usable < sizes.length && sizes[usable] == k ? 1 : 0;
      last[k] = step(least, k, sizes, costs, usable);
    }
    return last;
  }

  /** A method of its own, so that it is compiled as well as it can be within one long call. */
  private static int step(double[] least, int k, int[] sizes, double[] costs, int usable) {
    boolean dense = usable > 0 && sizes[usable - 1] == usable;
    double best = Double.POSITIVE_INFINITY;
    int choice = 0;
    for (int i = 0; i < usable; i++) {
      double cost = least[dense ? k - 1 - i : k - sizes[i]] + costs[i];
      if (cost < best) {
        best = cost;
        choice = i;
      }
    }
    least[k] = best;
    return choice;
  }

  /** PYAsUKP's instances, from the folder that the environment variable UKP names. */
  @State(Scope.Benchmark)
  public static class Knapsack {
    @Param({
      "exnsd16",
      "exnsd18",
      "exnsd20",
      "exnsd26",
      "exnsdbis10",
      "exnsdbis18",
      "exnsds12",
      "corepb"
    })
    public String instance;

    IntegerPartitionProblem problem;

    @Setup
    public void read() {
      problem =
          ReferenceValuesTest.knapsack(
              Path.of(
                  Objects.requireNonNull(
                      System.getenv("UKP"), "set UKP to the folder of .ukp files"),
                  instance + ".ukp"));
    }
  }

  @Benchmark
  public SolveResult knapsack(Knapsack state) {
    return DP.solve(state.problem).orElseThrow();
  }

  @Benchmark
  @Fork(value = 1, jvmArgs = "-Xmx128m")
  public SolveResult millionSizes() {
    return PLANNER.solve(PLANNER.problem(SymmetricDistribution.iid(1, 0.0175), 1_000_003));
  }

  /**
   * Everything else, by name. Totals are one past a round number, so the best size never divides
   * them.
   */
  @State(Scope.Benchmark)
  public static class Task {
    @Param({
      "dp-1e18",
      "dp-parts",
      "dp-top",
      "mip-regret",
      "q-2000",
      "three-stage",
      "risks",
      "groups"
    })
    public String task;

    Supplier<Object> work;

    private static Supplier<Object> solve(
        String backend, IntegerPartitionProblem problem, SolveOptions options) {
      PartitionSolver solver = Solvers.named(backend);
      return () -> solver.solve(problem, options).orElseThrow();
    }

    @Setup
    public void prepare() throws IOException {
      SolveOptions usual = SolveOptions.defaults();

      work =
          switch (task) {
            case "dp-1e18" ->
                solve(
                    "dp",
                    IntegerPartitionProblem.of(
                        1_000_000_000_000_000_001L,
                        1_000,
                        InstanceFamily.RANDOM.generate(1_000, 1)::cost),
                    usual);
            case "dp-parts" ->
                solve(
                    "dp",
                    IntegerPartitionProblem.of(1_000, 32, Hadassah.problem(80)::cost)
                        .withConditions(Conditions.none().withMaxParts(94)),
                    usual);
            case "dp-top" ->
                solve(
                    "dp",
                    InstanceFamily.POOLING_BETA_BINOMIAL
                        .generate(1_000, 1)
                        .withConditions(Conditions.none().withTop(100)),
                    usual);

            case "mip-regret" ->
                solve(
                    "mip",
                    PLANNER.problem(
                        Scenarios.Criterion.REGRET,
                        IntStream.rangeClosed(1, 100)
                            .boxed()
                            .collect(
                                Collectors.toMap(
                                    String::valueOf, i -> SymmetricDistribution.iid(1, 0.001 * i))),
                        80),
                    usual);
            case "q-2000" -> {
              double[] alpha = DoubleStream.generate(() -> 1.0 / 2_001).limit(2_001).toArray();
              yield () -> SymmetricDistribution.fromAlpha(alpha).q();
            }
            case "three-stage" ->
                () ->
                    PLANNER
                        .withAssay(new Assay(0.99, 0.99))
                        .withProtocol(Protocol.THREE_STAGE)
                        .withSizes(PoolSizes.any().withMin(3))
                        .bestSize(SymmetricDistribution.iid(1, 0.01), 40);
            case "risks" -> {
              double[] risks =
                  new Random(1).doubles(100_000).map(u -> 0.3 * Math.pow(u, 6)).toArray();
              yield () -> RiskPlan.of(risks, PLANNER.withSizes(PoolSizes.any().withMax(32)));
            }
            case "groups" -> {
              Random random = new Random(1);
              int[] sizes = {20, 20, 20};
              GroupedHistory history =
                  GroupedHistory.of(
                      Collections.nCopies(1_000, sizes).toArray(int[][]::new),
                      Stream.generate(
                              () ->
                                  IntStream.rangeClosed(1, 3)
                                      .map(
                                          group ->
                                              random.nextInt(8) < group
                                                  ? random.nextInt(2 * group)
                                                  : 0)
                                      .toArray())
                          .limit(1_000)
                          .toArray(int[][]::new));
              yield () -> GroupPlan.of(history.fitJoint(sizes), PLANNER);
            }
            default -> throw new IllegalArgumentException(task);
          };
    }
  }

  @Benchmark
  public Object task(Task state) {
    return state.work.get();
  }
}
