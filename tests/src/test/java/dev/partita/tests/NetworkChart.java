package dev.partita.tests;

import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.Page;
import dev.partita.compare.HardFamily;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Times each formulation against the total, on pooling costs with every size allowed, and draws the
 * chart in docs/backends.md. The arguments are a seed and the page to write. docs/performance.md
 * has the command.
 */
public final class NetworkChart {
  private static final int[] TOTALS = {
    101, 307, 1_009, 3_001, 10_007, 30_011, 100_003, 300_007, 999_983
  };
  private static final List<String> NETWORK_BACKENDS = List.of("graph", "ortools", "ojalgo");
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(5));
  private static final int FITS = 5;

  private NetworkChart() {}

  public static void main(String[] args) {
    long seed = Long.parseLong(args[0]);
    SolveOptions whole = OPTIONS.withPresolve(false);
    IntegerPartitionProblem small = HardFamily.POOLING.generate(53, seed);
    Stopwatch.warmUp(
        () ->
            Stream.concat(Stream.of("dp"), NETWORK_BACKENDS.stream())
                .map(Solvers::named)
                .forEach(
                    solver ->
                        Stream.of(OPTIONS, whole.withFormulation(Formulation.COMPACT))
                            .forEach(options -> solver.solve(small, options))));

    Chart chart =
        new Chart("Pooling costs with every pool size allowed")
            .x("total, n", Chart.Scale.LOG)
            .y("milliseconds", Chart.Scale.LOG);
    chart.add("dp", Chart.Mark.DOTTED_LINE, medians("dp", OPTIONS, seed));
    NETWORK_BACKENDS.forEach(
        backend -> chart.add(backend, Chart.Mark.DOTTED_LINE, medians(backend, OPTIONS, seed)));
    for (String backend : NETWORK_BACKENDS) {
      chart.add(
          backend + ", no presolve",
          Chart.Mark.RULE,
          medians(backend, whole.withFormulation(Formulation.COMPACT), seed));
    }
    NETWORK_BACKENDS.forEach(backend -> medians(backend, whole, seed));
    Page.write(Path.of(args[1]), "Time against the total", new Document().chart(chart));
  }

  /**
   * Prints the median and the worst of the fits at each total, and returns the medians. It ends
   * where most have no answer.
   */
  private static List<List<Number>> medians(String backend, SolveOptions options, long seed) {
    List<List<Number>> points = new ArrayList<>();
    System.out.print(
        backend + ", " + options.formulation() + (options.presolve() ? "" : ", no presolve"));
    for (int total : TOTALS) {
      double[] millis =
          LongStream.range(seed, seed + FITS)
              .mapToDouble(
                  each ->
                      millis(
                          Solvers.named(backend),
                          HardFamily.POOLING.generate(total, each),
                          options))
              .sorted()
              .toArray();
      if (millis[FITS / 2] == Double.POSITIVE_INFINITY) {
        break;
      }
      System.out.printf(" | %d: %.3g, %.3g", total, millis[FITS / 2], millis[FITS - 1]);
      points.add(List.of(total, millis[FITS / 2]));
    }
    System.out.println();
    return points;
  }

  private static double millis(
      PartitionSolver solver, IntegerPartitionProblem problem, SolveOptions options) {
    return solver.solve(problem, options).status() == Status.OPTIMAL
        ? 1e3 * Stopwatch.median(() -> solver.solve(problem, options), 0.05)
        : Double.POSITIVE_INFINITY;
  }
}
