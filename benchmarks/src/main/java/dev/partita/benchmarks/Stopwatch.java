package dev.partita.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Times a contender on inputs that take turns, since a processor learns the branches of one that is
 * repeated. An input's time is its median over the passes. A median leaves out the pauses of the
 * garbage collector, so the medians are then scaled to add up to the CPU time of a pass.
 */
final class Stopwatch {
  /** The JVM's CPU clock ticks every 10 ms, so the passes together must be far longer. */
  private static final double ENOUGH_SECONDS = 0.6;

  private static final int MOST_PASSES_OF_A_PEER = 5;

  /** A solve that takes longer than this is timed once. */
  private static final double LONG_SECONDS = 0.05;

  private static final CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();
  private static final long MOST_COMPILING_MILLIS = 15;
  private static final int MOST_FRESH_STARTS = 40;

  private Stopwatch() {}

  static List<Contender.Run> time(Contender contender, List<Input> inputs, Duration limit) {
    List<Contender.Run> runs = new ArrayList<>(contender.pass(inputs, limit));
    int[] quick =
        IntStream.range(0, runs.size())
            .filter(i -> runs.get(i).isAnswered() && runs.get(i).seconds() < LONG_SECONDS)
            .toArray();
    if (quick.length == 0) {
      return runs;
    }
    List<Input> again = Arrays.stream(quick).mapToObj(inputs::get).toList();
    boolean isPeer = contender.isElsewhere();
    List<double[]> passes = new ArrayList<>();
    double elapsed = 0;
    double cpuBefore = cpuSeconds();
    long compiledBefore = COMPILER.getTotalCompilationTime();
    for (int fresh = 0;
        elapsed < ENOUGH_SECONDS && !(isPeer && passes.size() == MOST_PASSES_OF_A_PEER); ) {
      double[] seconds =
          contender.pass(again, limit).stream().mapToDouble(Contender.Run::seconds).toArray();
      passes.add(seconds);
      elapsed += Arrays.stream(seconds).sum();
      // New inputs can make the JVM compile again, which is no part of a warm solve.
      if (!isPeer
          && COMPILER.getTotalCompilationTime() - compiledBefore > MOST_COMPILING_MILLIS
          && fresh++ < MOST_FRESH_STARTS) {
        passes.clear();
        elapsed = 0;
        cpuBefore = cpuSeconds();
        compiledBefore = COMPILER.getTotalCompilationTime();
      }
    }
    double perPass = (isPeer ? elapsed : cpuSeconds() - cpuBefore) / passes.size();
    double[] medians = new double[quick.length];
    Arrays.setAll(
        medians,
        i -> passes.stream().mapToDouble(pass -> pass[i]).sorted().toArray()[passes.size() / 2]);
    double scale = perPass / Arrays.stream(medians).sum();
    for (int i = 0; i < quick.length; i++) {
      runs.set(quick[i], new Contender.Run(runs.get(quick[i]).cost(), scale * medians[i]));
    }
    return runs;
  }

  /** That of all the JVM's threads. */
  private static double cpuSeconds() {
    return (double) ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }
}
