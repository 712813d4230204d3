package dev.partita.bench;

import dev.partita.analysis.internal.text.Text;
import dev.partita.compare.bench.Scoreboard;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Decides whether two backends' times on the same problems can be told apart. */
final class Spread {
  /**
   * Repeats share a JVM, and another JVM compiles the same code differently. So closer times than
   * this are level whatever the repeats say.
   */
  private static final double LEAST_RATIO = 1.25;

  /**
   * Without repeats there is no spread to see, and timings on a shared machine wander by a third.
   */
  private static final double LEAST_RATIO_OF_ONE = 1.5;

  private Spread() {}

  /**
   * Whether two backends solved as many of some problems, in times whose ranges meet. The times are
   * combined as the ranking combines them.
   */
  static boolean areLevel(List<BenchmarkRun> one, List<BenchmarkRun> other, Settings settings) {
    if (Stream.of(one, other)
                .map(runs -> runs.stream().filter(BenchmarkRun::isSolved).count())
                .distinct()
                .count()
            > 1
        || one.stream().noneMatch(BenchmarkRun::isSolved)) {
      return false;
    }
    double[] first = range(one, settings);
    double[] second = range(other, settings);
    boolean repeated =
        Stream.concat(one.stream(), other.stream())
            .filter(BenchmarkRun::isSolved)
            .allMatch(run -> run.repeatSeconds().length > 1);
    return (first[0] <= second[2] && second[0] <= first[2])
        || Math.max(first[1], second[1])
            < (repeated ? LEAST_RATIO : LEAST_RATIO_OF_ONE) * Math.min(first[1], second[1]);
  }

  /** The low end of the spread, the usual time, and the high end. */
  private static double[] range(List<BenchmarkRun> runs, Settings settings) {
    if (settings.replays()) {

      WorkloadSummary summary = new WorkloadSummary(runs, settings);
      return new double[] {summary.lowSeconds(), summary.totalSeconds(), summary.highSeconds()};
    }
    return Stream.<ToDoubleFunction<BenchmarkRun>>of(
            BenchmarkRun::lowSeconds, BenchmarkRun::seconds, BenchmarkRun::highSeconds)
        .mapToDouble(time -> mean(runs, time, settings))
        .toArray();
  }

  private static double mean(
      List<BenchmarkRun> runs, ToDoubleFunction<BenchmarkRun> time, Settings settings) {
    DoubleStream seconds =
        runs.stream()
            .mapToDouble(
                run ->
                    run.isSolved() ? time.applyAsDouble(run) : Text.seconds(settings.timeLimit()));
    return Math.exp(
            seconds.map(each -> Math.log(Scoreboard.SHIFT_SECONDS + each)).average().orElseThrow())
        - Scoreboard.SHIFT_SECONDS;
  }
}
