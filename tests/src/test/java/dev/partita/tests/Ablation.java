package dev.partita.tests;

import dev.partita.bench.BenchmarkCase;
import dev.partita.bench.Suite;
import dev.partita.compare.HardFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.internal.dp.DpSolver;
import dev.partita.solvers.internal.dp.algorithm.Algorithm;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Times {@code auto} with each of dp's algorithms switched off in turn, for docs/method.md. The
 * arguments are a seed and a pattern for the algorithms' names.
 */
public final class Ablation {
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1));

  private static final List<Set<Feature>> LIMITS =
      List.of(
          Set.of(Feature.COUNT_LIMITS),
          Set.of(Feature.MAX_PARTS),
          Set.of(Feature.MAX_DISTINCT_SIZES),
          Set.of(Feature.COUNT_LIMITS, Feature.MAX_PARTS),
          Set.of(Feature.MAX_PARTS, Feature.MAX_DISTINCT_SIZES));

  private Ablation() {}

  /**
   * The hard suites, each family under each limit as an equation and as a knapsack, and costs that
   * need many digits.
   */
  private static Map<String, IntegerPartitionProblem> problems(long seed) {
    Map<String, IntegerPartitionProblem> problems = new LinkedHashMap<>();
    for (Suite suite : List.of(Suite.KNAPSACK, Suite.CONDITIONS, Suite.PISINGER)) {
      for (BenchmarkCase each : suite.cases(seed)) {
        problems.put(each.name(), each.problem());
      }
    }
    for (HardFamily family : HardFamily.values()) {
      for (Set<Feature> limits : LIMITS) {
        for (int scale :
            family.name().startsWith("PISINGER") ? new int[] {32} : new int[] {20, 200}) {
          IntegerPartitionProblem problem = family.generate(scale, limits, seed);
          String name = family + "-" + scale + " with " + new TreeSet<>(limits);
          problems.put(name, problem);
          problems.put(
              name + ", at most",
              problem.withConditions(problem.conditions().withSense(Sense.AT_MOST)));
        }
      }
    }
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < 8; i++) {
      int[] sizes = random.ints(150, 20, 1_500).distinct().toArray();
      Conditions all =
          Conditions.none()
              .withSense(Sense.AT_MOST)
              .withMaximize(true)
              .withMaxParts(5)
              .withMaxDistinctSizes(2);
      for (int size : sizes) {
        all = all.withCount(size, 0, 3);
      }
      problems.put(
          "a knapsack with every limit, " + i,
          IntegerPartitionProblem.of(5_003, sizes, size -> size * random.nextDouble(1, 1.3))
              .withConditions(all));
    }
    for (int i = 0; i < 36; i++) {
      int[] sizes = random.ints(30, 2, i % 2 == 0 ? 300 : 30_000).distinct().toArray();
      long total =
          i % 3 == 0 ? random.nextLong(1L << 61, 1L << 62) : random.nextLong(1L << 20, 1L << 40);
      Conditions conditions =
          i % 4 < 2
              ? Conditions.none()
              : Conditions.none().withCount(sizes[1], 0, 1).withCount(sizes[2], 0, 2);
      double greatest = i < 18 ? 1e17 : 1e3;
      problems.put(
          "wide costs or a huge total, " + i,
          IntegerPartitionProblem.of(
                  total,
                  sizes,
                  size -> size == sizes[0] ? 0 : Math.rint(random.nextDouble(0.01, 1) * greatest))
              .withConditions(conditions));
    }
    problems.values().removeIf(problem -> problem.scenarios().isPresent());
    return problems;
  }

  private static PartitionSolver without(String name) {
    return Solvers.named(
        "auto", List.of(new DpSolver(other -> !other.equals(name)), Solvers.named("branch")));
  }

  /** Infinite if there is no answer within the limit. */
  private static double seconds(PartitionSolver solver, IntegerPartitionProblem problem) {
    return solver.solve(problem, OPTIONS) instanceof SolveResult.NoAnswer
        ? Double.POSITIVE_INFINITY
        : Stopwatch.median(() -> solver.solve(problem, OPTIONS), 0.003);
  }

  /** The machine's speed wanders, so a small slowdown is timed again, and the least counts. */
  private static double ratio(
      PartitionSolver solver, PartitionSolver whole, IntegerPartitionProblem problem) {
    double ratio = seconds(solver, problem) / seconds(whole, problem);
    for (int again = 0; again < 3 && ratio > 2 && ratio < 30; again++) {
      ratio = Math.min(ratio, seconds(solver, problem) / seconds(whole, problem));
    }
    return ratio;
  }

  public static void main(String[] args) {
    Map<String, IntegerPartitionProblem> problems = problems(Long.parseLong(args[0]));
    PartitionSolver whole = without("");
    problems.values().removeIf(problem -> seconds(whole, problem) > 0.1);
    Stopwatch.warmUp(() -> problems.values().forEach(problem -> whole.solve(problem, OPTIONS)));

    System.out.println(problems.size() + " problems");
    for (String algorithm :
        Stream.concat(DpSolver.ALGORITHMS.stream().map(Algorithm::name), Stream.of("k-best"))
            .distinct()
            .filter(name -> name.matches(args[1]))
            .toList()) {
      PartitionSolver solver = without(algorithm);
      Map<String, Double> ratios = new HashMap<>();
      problems.forEach((name, problem) -> ratios.put(name, ratio(solver, whole, problem)));
      Map.Entry<String, Double> worst =
          ratios.entrySet().stream()
              .filter(ratio -> Double.isFinite(ratio.getValue()))
              .max(Map.Entry.comparingByValue())
              .orElseThrow();
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %d | %.2g (%s) |%n",
          algorithm,
          ratios.values().stream().filter(ratio -> ratio.isInfinite()).count(),
          ratios.values().stream().filter(ratio -> ratio > 3 && !ratio.isInfinite()).count(),
          worst.getValue(),
          worst.getKey());
    }
  }
}
