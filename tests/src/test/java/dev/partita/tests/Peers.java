package dev.partita.tests;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;

/**
 * Other knapsack programs, to be timed beside {@code auto}. Each is given a file (the count and the
 * capacity, then a weight, a profit and any stock on each line), and prints its profit and its
 * seconds.
 *
 * @param limit the seconds that no answer counts as
 * @param allowance the further seconds that a program has for starting, for reading, and for a
 *     short solve's repeats
 */
record Peers(List<String> programs, double limit, double allowance) {
  record Times(double own, double peer) {}

  /** Keeps the compiler from dropping the work. */
  static long[] counted;

  /** What a caller pays, as a peer's time does: from plain arrays to the count of each item. */
  static Runnable call(
      PartitionSolver solver, IntegerPartitionProblem problem, SolveOptions options) {
    int[] sizes = problem.items().sizes();
    double[] costs = problem.items().costs();
    long[] stock = problem.items().stream().mapToLong(Item::maxCount).toArray();
    return () ->
        solver
            .solve(
                IntegerPartitionProblem.of(
                    problem.total(), sizes, costs, stock, problem.conditions()),
                options)
            .progress()
            .incumbent()
            .ifPresent(best -> counted = best.counts());
  }

  /**
   * The fastest program's seconds, or the limit if none ends. Each must find the profit, unless
   * that is NaN.
   */
  double fastest(IntegerPartitionProblem problem, double profit)
      throws IOException, InterruptedException {
    double sign = problem.conditions().maximize() ? 1 : -1;
    List<String> lines = new ArrayList<>();
    for (Item item : problem.items()) {
      if (sign * item.cost() > 0) {
        lines.add(
            item.size()
                + " "
                + (long) (sign * item.cost())
                + (item.maxCount() == Conditions.UNLIMITED ? "" : " " + item.maxCount()));
      }
    }
    lines.add(0, lines.size() + " " + problem.total());
    Path file = Files.write(Files.createTempFile("knapsack", ".txt"), lines);
    double fastest = limit;
    try {
      for (String program : programs) {
        Process process = new ProcessBuilder(program, file.toString()).start();
        boolean hasEnded =
            process.waitFor((long) (1e3 * (fastest + allowance)), TimeUnit.MILLISECONDS);
        if (hasEnded && process.exitValue() != 0) {
          System.err.println(
              program + " ended with code " + process.exitValue() + ", which counts as no answer");
        } else if (hasEnded) {
          String[] said =
              new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                  .strip()
                  .split(" ", -1);
          if (!Double.isNaN(profit) && Double.parseDouble(said[0]) != profit) {
            throw new AssertionError(
                program + " finds " + said[0] + " and not " + profit + " for " + problem);
          }
          fastest = Math.min(fastest, Double.parseDouble(said[1]));
        }
        process.destroyForcibly().waitFor();
      }
    } finally {
      Files.delete(file);
    }
    return fastest;
  }

  /**
   * Prints auto's mean and slowest, the peers' mean, the ratio and its worst, and how many each
   * left unanswered.
   */
  void print(String name, List<Times> times) {
    Times worst =
        times.stream().min(Comparator.comparingDouble(each -> each.peer / each.own)).orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3g | %.3g | %.3g | %.3g | %.3g (%.3g against %.3g) | %d, %d |%n",
        name,
        1e3 * mean(times, Times::own),
        1e3 * times.stream().mapToDouble(Times::own).max().orElseThrow(),
        1e3 * mean(times, Times::peer),
        mean(times, each -> each.peer / each.own),
        worst.peer / worst.own,
        1e3 * worst.own,
        1e3 * worst.peer,
        times.stream().filter(each -> each.own >= limit).count(),
        times.stream().filter(each -> each.peer >= limit).count());
  }

  private static double mean(List<Times> times, ToDoubleFunction<Times> figure) {
    return Math.exp(times.stream().mapToDouble(figure).map(Math::log).average().orElseThrow());
  }
}
