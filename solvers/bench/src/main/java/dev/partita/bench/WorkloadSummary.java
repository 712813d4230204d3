package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * How one backend did on some problems. Times are in seconds, and a problem's time is the median of
 * its repeats. A problem that the backend tried and did not answer counts with the time that
 * passed. Immutable.
 */
public final class WorkloadSummary {
  /** Added to times that are compared one by one, so that microseconds do not decide. */
  static final double SHIFT_SECONDS = 0.001;

  /** The machine is busy if other programs take more than this share of its cores. */
  private static final double BUSY_SHARE = 0.4;

  private final List<BenchmarkRun> runs;
  private final BenchmarkResults results;
  private final int solved;
  private final Spread spread;

  /** The runs that took any time, quickest first. */
  private final List<BenchmarkRun> timed;

  WorkloadSummary(List<BenchmarkRun> runs, BenchmarkResults results) {
    this.runs = List.copyOf(runs);
    this.results = results;
    solved = (int) runs.stream().filter(BenchmarkRun::isSolved).count();
    timed =
        runs.stream()
            .filter(run -> run.seconds() > 0 && !run.status().equals("unsupported"))
            .sorted(Comparator.comparingDouble(BenchmarkRun::seconds))
            .toList();
    spread = timed.stream().map(BenchmarkRun::spread).reduce(new Spread(0, 0, 0), Spread::plus);
  }

  /** Its runs, in the order of the problems. */
  public List<BenchmarkRun> runs() {
    return runs;
  }

  /** The backend's name. */
  public String backend() {
    return runs.get(0).backend();
  }

  /** The number of problems. */
  public int problems() {
    return runs.size();
  }

  /** Those that it answered, and was not found wrong on. */
  public int solved() {
    return solved;
  }

  /** Those on which it gave a wrong answer. */
  public int wrong() {
    return (int) runs.stream().filter(run -> run.outcome() == BenchmarkRun.Outcome.WRONG).count();
  }

  /** The sum of the problems' times. */
  public double totalSeconds() {
    return spread.usual();
  }

  /**
   * That sum, between the sums of the lower and of the upper quartiles of the problems' repeats.
   */
  public Spread spread() {
    return spread;
  }

  /** The sum of the CPU times. It is empty unless every answer has one. */
  public OptionalDouble cpuSeconds() {
    return timed.stream().anyMatch(run -> run.isSolved() && run.cpuSeconds().isEmpty())
        ? OptionalDouble.empty()
        : timed.stream().flatMapToDouble(run -> run.cpuSeconds().stream()).reduce(Double::sum);
  }

  /** Where the time went, in the runs that tell. */
  public Optional<Split> split() {
    return timed.stream().flatMap(run -> run.split().stream()).reduce(Split::plus);
  }

  /** The mean of the runs' {@linkplain BenchmarkRun#load() loads}, weighted by their times. */
  public OptionalDouble load() {
    return mean(BenchmarkRun::load);
  }

  OptionalDouble mean(Function<BenchmarkRun, OptionalDouble> figure) {
    double sum = 0;
    double seconds = 0;
    for (BenchmarkRun run : timed) {
      sum += run.seconds() * figure.apply(run).orElse(0);
      seconds += figure.apply(run).isPresent() ? run.seconds() : 0;
    }
    return seconds > 0 ? OptionalDouble.of(sum / seconds) : OptionalDouble.empty();
  }

  /** Whether that load is enough to have added to the wall times. */
  public boolean wasBusy() {
    return load().stream().anyMatch(load -> load > BUSY_SHARE * results.cores());
  }

  /**
   * The geometric mean of the times, shifted by 1 ms, as is usual among solvers. An unsolved
   * problem counts as the time limit.
   */
  public double shiftedGeometricMean() {
    double limit = Text.seconds(results.timeLimit());
    DoubleStream seconds = runs.stream().mapToDouble(run -> run.isSolved() ? run.seconds() : limit);
    return Math.exp(seconds.map(each -> Math.log(SHIFT_SECONDS + each)).average().orElseThrow())
        - SHIFT_SECONDS;
  }

  /** Whether it loads native code, or is a program. */
  public boolean usesNativeCode() {
    return runs.get(0).usesNativeCode();
  }

  /**
   * The least time within which it ended a share of the problems that it tried: 0.5 for the median,
   * and 1 for the worst. It is empty if it tried none.
   *
   * @throws IllegalArgumentException unless the share is above 0 and at most 1
   */
  public OptionalDouble quantileSeconds(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "the share is " + share + "; it must be above 0 and at most 1");
    }
    return timed.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(timed.get((int) Math.ceil(share * timed.size()) - 1).seconds());
  }

  /** The run that took longest, if it tried any. */
  public Optional<BenchmarkRun> worst() {
    return timed.isEmpty() ? Optional.empty() : Optional.of(timed.get(timed.size() - 1));
  }
}
