package dev.partita.tests;

import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.problem.CostRange;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Times every total at once beside the textbook table, and the ranges of costs, for
 * docs/performance.md. Each row has one problem of every family. The argument is the seed.
 */
public final class WhatIf {
  /** The last total, and the largest size. */
  private static final int[][] SHAPES = {
    {96, 32}, {1_000, 32}, {1_000, 1_000}, {100_000, 8}, {100_000, 100}, {10_000, 3_000}
  };

  private static final int TURNS = 3;
  private static final double SECONDS = 0.02;
  private static final SolveOptions OPTIONS = SolveOptions.defaults();
  private static final PartitionSolver AUTO =
      Solvers.named("auto", List.of(Solvers.named("dp"), Solvers.named("branch")));

  private record Times(InstanceFamily family, double own, double table) {}

  private WhatIf() {}

  public static void main(String[] args) {
    long seed = Long.parseLong(args[0]);
    List<IntegerPartitionProblem> others = List.copyOf(problems(new int[] {300, 20}, -1).values());
    Stopwatch.warmUp(
        () ->
            others.forEach(
                problem -> {
                  totals(problem);
                  textbook(problem);
                  ranges(problem);
                }));
    for (int[] shape : SHAPES) {
      List<Times> row = new ArrayList<>();
      problems(shape, seed).forEach((family, problem) -> row.add(race(family, problem)));
      Times worst =
          row.stream().max(Comparator.comparingDouble(each -> each.own / each.table)).orElseThrow();
      System.out.printf(
          Locale.ROOT,
          "| %,d | %,d | %.3g | %.3g | %.2f (%s, %.3g against %.3g) |%n",
          shape[0],
          shape[1],
          1e3
              * Math.exp(
                  row.stream().mapToDouble(each -> Math.log(each.own)).average().orElseThrow()),
          1e3
              * Math.exp(
                  row.stream().mapToDouble(each -> Math.log(each.table)).average().orElseThrow()),
          worst.own / worst.table,
          worst.family,
          1e3 * worst.own,
          1e3 * worst.table);
    }
    problems(new int[] {1_000, 32}, seed)
        .forEach(
            (family, problem) ->
                System.out.printf(
                    Locale.ROOT,
                    "ranges, %s: %.2f ms%n",
                    family,
                    1e3 * Stopwatch.median(() -> ranges(problem))));
  }

  /** Without the costs that cancel, on which the textbook table is wrong. */
  private static Map<InstanceFamily, IntegerPartitionProblem> problems(int[] shape, long seed) {
    Map<InstanceFamily, IntegerPartitionProblem> problems = new TreeMap<>();
    for (InstanceFamily family : InstanceFamily.values()) {
      if (family != InstanceFamily.CANCELLING) {
        problems.put(family, family.generate(shape[1], seed).withTotal(shape[0]));
      }
    }
    return problems;
  }

  private static Times race(InstanceFamily family, IntegerPartitionProblem problem) {
    double own = Double.POSITIVE_INFINITY;
    double table = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < TURNS; turn++) {
      own = Math.min(own, Stopwatch.median(() -> totals(problem), SECONDS));
      table = Math.min(table, Stopwatch.median(() -> textbook(problem), SECONDS));
    }
    double[] found = totals(problem);
    double[] due = textbook(problem);
    for (int total = 0; total < due.length; total++) {
      // The textbook's plain sums drift.
      if (Double.isNaN(found[total])
          ? Double.isFinite(due[total])
          : Math.abs(found[total] - due[total]) > 1e-9 * (1 + Math.abs(found[total]))) {
        throw new AssertionError(
            family
                + " at "
                + total
                + ": the textbook finds "
                + due[total]
                + " and not "
                + found[total]);
      }
    }

    return new Times(family, own, table);
  }

  private static double[] totals(IntegerPartitionProblem problem) {
    return Totals.of(problem, 0, AUTO, OPTIONS).costs();
  }

  private static double[] textbook(IntegerPartitionProblem problem) {
    int[] sizes = problem.sizes();
    double[] least = new double[(int) problem.total() + 1];
    int[] last = new int[least.length];
    Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
    for (int size : sizes) {
      double cost = problem.cost(size);
      for (int total = size; total < least.length; total++) {
        if (least[total - size] + cost < least[total]) {
          least[total] = least[total - size] + cost;
          last[total] = size;
        }
      }
    }
    return least;
  }

  private static List<CostRange> ranges(IntegerPartitionProblem problem) {
    return AUTO.solve(problem) instanceof SolveResult.Optimal best
        ? CostRange.of(problem, best.partition(), AUTO, OPTIONS)
        : List.of();
  }
}
