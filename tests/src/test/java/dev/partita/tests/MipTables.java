package dev.partita.tests;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Times {@code mip} once on each of many ordinary tables, to show its worst case, which JMH's means
 * hide. The arguments are a seed and the number of tables. docs/performance.md has the command.
 */
public final class MipTables {
  private static final int[] SIZES = {3, 7, 20, 50, 100};
  private static final int[] LARGEST = {100, 300, 1_000, 3_000};
  private static final List<String> COSTS =
      List.of(
          "discount",
          "whole",
          "random",
          "convex",
          "root",
          "ties",
          "even ties",
          "correlated",
          "pooling");
  private static final List<String> CONDITIONS =
      List.of("none", "max-parts", "stock", "distinct", "fewest-parts", "top 5", "worst", "regret");

  private MipTables() {}

  public static void main(String[] args) {
    PartitionSolver mip = Solvers.named("mip");
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(10));
    for (int total = 1_001; total < 1_031; total++) {
      mip.solve(IntegerPartitionProblem.of(total, 20, size -> 100 + size * size));
    }
    SplittableRandom seeds = new SplittableRandom(Long.parseLong(args[0]));
    Map<String, List<Double>> millis = new LinkedHashMap<>();
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      String costs = COSTS.get(i % COSTS.size());
      String condition = CONDITIONS.get(i / COSTS.size() % CONDITIONS.size());
      IntegerPartitionProblem problem = draw(costs, condition, seeds.split());
      long start = System.nanoTime();
      SolveResult result = mip.solve(problem, options);
      double taken = (double) (System.nanoTime() - start) / 1e6;
      millis.computeIfAbsent(condition, name -> new ArrayList<>()).add(taken);
      if (taken > 1_000 || result instanceof SolveResult.NoAnswer) {
        System.out.printf(
            Locale.ROOT,
            "%s, %s, %s: %s in %.0f ms%n",
            costs,
            condition,
            problem,
            result.status(),
            taken);
      }
    }
    millis.forEach(
        (condition, times) -> {
          Collections.sort(times);
          System.out.printf(
              Locale.ROOT,
              "%-13s median %.0f ms, worst %.0f ms, %d of %d over 1 s%n",
              condition,
              times.get(times.size() / 2),
              times.get(times.size() - 1),
              times.stream().filter(time -> time > 1_000).count(),
              times.size());
        });
  }

  private static IntegerPartitionProblem draw(
      String costs, String condition, SplittableRandom random) {
    int largest = LARGEST[random.nextInt(LARGEST.length)];
    int[] sizes =
        random
            .ints(1, largest + 1)
            .distinct()
            .limit(SIZES[random.nextInt(SIZES.length)])
            .sorted()
            .toArray();
    long total = (long) Math.pow(10, 3 + 9 * random.nextDouble());
    IntegerPartitionProblem plain =
        IntegerPartitionProblem.of(total, sizes, costs(costs, largest, random));
    Conditions none = Conditions.none();
    return switch (condition) {
      case "none" -> plain;
      case "max-parts" -> {
        long fewest = total / sizes[sizes.length - 1] + 1;
        long free =
            Solvers.named("dp").solve(plain) instanceof SolveResult.Optimal best
                ? best.partition().partCount()
                : fewest;
        yield plain.withConditions(
            none.withMaxParts(fewest + random.nextLong(Math.max(1, free - fewest))));
      }
      case "stock" -> {
        double even = (double) total / Arrays.stream(sizes).sum();
        Map<Integer, Conditions.CountRange> stock = new HashMap<>();
        Arrays.stream(sizes)
            .forEach(
                size ->
                    stock.put(
                        size,
                        new Conditions.CountRange(0, 1 + (long) (even * random.nextDouble(1, 3)))));
        yield plain.withConditions(none.withCounts(stock));
      }
      case "distinct" -> plain.withConditions(none.withMaxDistinctSizes(random.nextInt(1, 4)));
      case "fewest-parts" -> plain.withConditions(none.withFewestParts(true));
      case "top 5" -> plain.withConditions(none.withTop(5));
      default -> {
        Map<String, IntToDoubleFunction> scenarios = new LinkedHashMap<>();
        for (int left = random.nextInt(2, 4); left > 0; left--) {
          scenarios.put("list " + left, costs(costs, largest, random));
        }
        yield plain.withScenarios(
            Scenarios.of(
                condition.equals("worst") ? Scenarios.Criterion.WORST : Scenarios.Criterion.REGRET,
                scenarios));
      }
    };
  }

  private static IntToDoubleFunction costs(String kind, int largest, SplittableRandom random) {
    double charge = Math.rint(Math.pow(largest * random.nextDouble(0.1, 0.5), 2));
    double prevalence = random.nextDouble(0.001, 0.02) * 30 / largest;
    return switch (kind) {
      case "discount" ->
          h -> Math.rint(100.0 * h * (3 + 2 / Math.pow(h, 0.3)) * random.nextDouble(1, 1.03)) / 100;
      case "whole" -> h -> Math.rint(h * random.nextDouble(50, 60));
      case "random" -> h -> h * random.nextDouble(1, 2);
      case "convex" -> h -> charge + (double) h * h;
      case "root" -> Math::sqrt;
      case "ties" -> h -> 3.0 * h;
      case "even ties" -> h -> 3.0 * h + h % 2 * random.nextInt(1, 41);
      case "correlated" -> h -> -(h + largest / 10.0);
      default -> h -> 1 + h * (1 - Math.pow(1 - prevalence, h));
    };
  }
}
