package dev.partita.benchmarks;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times {@code Solvers.auto()} and a first small solve, in a JVM that has done nothing else. */
final class FirstSolve implements Contender {

  public static void main(String[] args) {
    int[] sizes = {1, 6, 12, 25, 40, 60, 100};
    double[] costs = {4.5, 21, 39, 78, 122, 186, 299};
    long[] stock = new long[sizes.length];
    Arrays.fill(stock, Long.parseLong(args[1]));
    long total = Long.parseLong(args[0]);
    long start = System.nanoTime();
    SolveResult.Optimal best =
        Solvers.auto()
            .solve(IntegerPartitionProblem.of(total, sizes, costs, stock, Conditions.none()))
            .orElseThrow();
    long parts = best.counts()[0];
    long nanos = System.nanoTime() - start;
    System.out.println(best.cost() + " " + nanos + " " + parts);
  }

  /** Starts a JVM with the core alone for each input, of which it takes the total and the stock. */
  @Override
  public List<Run> pass(List<Input> inputs, Duration limit) {
    String classPath =
        Stream.of(FirstSolve.class, Solvers.class, Conditions.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation().getPath())
            .collect(Collectors.joining(File.pathSeparator));
    return inputs.stream().map(input -> run(classPath, input)).toList();
  }

  @Override
  public boolean isElsewhere() {
    return true;
  }

  private static Run run(String classPath, Input input) {
    try {
      Process process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  classPath,
                  FirstSolve.class.getName(),
                  String.valueOf(input.total),
                  String.valueOf(input.stock[0]))
              .start();
      String[] said =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .split(" ", -1);
      return new Run(Double.parseDouble(said[0]), Long.parseLong(said[1]) / 1e9);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
