package dev.partita.tests;

import dev.partita.compare.HardFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.solvers.Solvers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times {@code auto} beside the textbook loop on cutting-stock duals, for docs/performance.md. The
 * arguments are a first seed and the number of seeds.
 */
public final class Pricing {
  /** The roll's width, and how many of the simulated run's widths are kept. */
  private static final int[][] SHAPES = {
    {100, 10}, {300, 17}, {1_000, 10}, {1_000, 31}, {10_000, 10}, {10_000, 100}
  };

  private static final int TURNS = 5;

  private static final PartitionSolver AUTO =
      Solvers.named("auto", List.of(Solvers.named("dp"), Solvers.named("branch")));

  /** One problem, and the arrays that the textbook loop is given for it. */
  private record Roll(
      IntegerPartitionProblem problem, int[] widths, double[] values, long[] stock) {
    static Roll of(HardFamily family, int[] shape, long seed) {
      IntegerPartitionProblem all = family.generate(shape[0], seed);
      int[] sizes = all.sizes();
      int[] widths =
          IntStream.rangeClosed(1, shape[1])
              .map(i -> sizes[i * (sizes.length - 1) / shape[1]])
              .toArray();

      Map<Integer, Long> demands = new HashMap<>();
      all.items().forEach(item -> demands.put(item.size(), item.maxCount()));
      double[] values = Arrays.stream(widths).mapToDouble(width -> -all.cost(width)).toArray();
      long[] stock = Arrays.stream(widths).mapToLong(demands::get).toArray();
      Conditions knapsack = Conditions.none().withSense(Sense.AT_MOST).withMaximize(true);
      return new Roll(
          IntegerPartitionProblem.of(all.total(), widths, values, stock, knapsack),
          widths,
          values,
          Feature.COUNT_LIMITS.isNeededBy(all) ? stock : null);
    }

    int[] textbook() {
      return stock == null ? unbounded((int) problem.total()) : bounded((int) problem.total());
    }

    private int[] unbounded(int roll) {
      double[] best = new double[roll + 1];
      int[] last = new int[roll + 1];
      for (int i = 0; i < widths.length; i++) {
        for (int room = widths[i]; room <= roll; room++) {
          if (best[room - widths[i]] + values[i] > best[room]) {
            best[room] = best[room - widths[i]] + values[i];
            last[room] = i;
          }
        }
      }
      int[] pattern = new int[widths.length];
      for (int room = roll; best[room] > 0; room -= widths[last[room]]) {
        pattern[last[room]]++;
      }
      return pattern;
    }

    /** One pass for each copy that fits. */
    private int[] bounded(int roll) {
      double[] best = new double[roll + 1];
      byte[][] copies = new byte[widths.length][roll + 1];
      for (int i = 0; i < widths.length; i++) {
        for (long copy = Math.min(stock[i], roll / widths[i]); copy > 0; copy--) {
          for (int room = roll; room >= widths[i]; room--) {
            if (best[room - widths[i]] + values[i] > best[room]) {
              best[room] = best[room - widths[i]] + values[i];
              copies[i][room] = (byte) (copies[i][room - widths[i]] + 1);
            }
          }
        }
      }
      int[] pattern = new int[widths.length];
      for (int i = widths.length - 1, room = roll; i >= 0; room -= pattern[i] * widths[i], i--) {
        pattern[i] = copies[i][room];
      }
      return pattern;
    }

    void check() {
      int[] pattern = textbook();
      double value =
          IntStream.range(0, pattern.length).mapToDouble(i -> pattern[i] * values[i]).sum();
      if (Math.abs(value - AUTO.solve(problem).orElseThrow().cost()) > 1e-12 * value) {
        throw new AssertionError("the textbook loop finds " + value + " for " + problem);
      }
    }
  }

  private Pricing() {}

  public static void main(String[] args) {
    List<List<Roll>> rows = new ArrayList<>();
    for (HardFamily family : List.of(HardFamily.PRICING, HardFamily.BOUNDED_PRICING)) {
      for (int[] shape : SHAPES) {
        rows.add(
            IntStream.range(0, Integer.parseInt(args[1]))
                .mapToObj(i -> Roll.of(family, shape, Long.parseLong(args[0]) + i))
                .toList());
      }
    }
    Stopwatch.warmUp(() -> rows.forEach(row -> row.forEach(Roll::check)));
    rows.forEach(Pricing::print);
  }

  private static void print(List<Roll> row) {
    double own = 0;
    double loop = 0;
    double worst = Double.NEGATIVE_INFINITY;
    for (Roll roll : row) {
      double ownTime = Double.POSITIVE_INFINITY;
      double loopTime = Double.POSITIVE_INFINITY;
      // The machine's speed wanders, so the two take turns, and each keeps its best turn.
      for (int turn = 0; turn < TURNS; turn++) {
        ownTime = Math.min(ownTime, 1e6 * Stopwatch.median(() -> AUTO.solve(roll.problem), 0.004));
        loopTime = Math.min(loopTime, 1e6 * Stopwatch.median(roll::textbook, 0.004));
      }
      own += ownTime / row.size();
      loop += loopTime / row.size();
      worst = Math.max(worst, ownTime - loopTime);
    }
    Roll first = row.get(0);
    System.out.printf(
        Locale.ROOT,
        "| %,d | %d | %s | %.1f | %.1f | %+.1f |%n",
        first.problem.total(),
        first.widths.length,
        first.stock == null ? "No" : "Yes",
        own,
        loop,
        worst);
  }
}
