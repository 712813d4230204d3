package dev.partita.bench;

import dev.partita.analysis.internal.text.Text;
import dev.partita.compare.bench.Measurement;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * How one backend did on a whole workload. Times are in seconds, and a problem's time is the median
 * of its repeats. A problem that the backend tried and did not answer counts with the time that it
 * took, or with the limit if its worker died. Immutable.
 */
public final class WorkloadSummary {
  /** Best first: without a wrong answer, then by problems solved, then by total time. */
  static final Comparator<WorkloadSummary> BEST_FIRST =
      Comparator.comparing((WorkloadSummary each) -> each.wrong() > 0)
          .thenComparingLong(each -> -each.solved())
          .thenComparingDouble(WorkloadSummary::totalSeconds);

  private record Timed(BenchmarkRun run, double seconds) {}

  private final List<BenchmarkRun> runs;

  /** The runs that took any time, quickest first. */
  private final List<Timed> timed;

  WorkloadSummary(List<BenchmarkRun> runs, Settings settings) {
    this.runs = runs;
    timed =
        runs.stream()
            .filter(
                run ->
                    !Set.of("unsupported", "unavailable", BenchmarkRun.SPARED)
                        .contains(run.status()))
            .map(
                run ->
                    new Timed(
                        run,
                        run.buildSeconds().isPresent()
                            ? run.seconds()
                            : Text.seconds(settings.timeLimit())))
            .sorted(Comparator.comparingDouble(Timed::seconds))
            .toList();
  }

  /** The backend's name. */
  public String backend() {
    return runs.get(0).backend();
  }

  /** The number of problems in the workload. */
  public int problems() {
    return runs.size();
  }

  /** Those that it answered, and was not found wrong on. */
  public int solved() {
    return (int) runs.stream().filter(BenchmarkRun::isSolved).count();
  }

  /** Those on which it gave a wrong answer. */
  public int wrong() {
    return (int) runs.stream().filter(run -> run.outcome() == Measurement.Outcome.WRONG).count();
  }

  /** The sum of the problems' times. */
  public double totalSeconds() {
    return timed.stream().mapToDouble(Timed::seconds).sum();
  }

  /** The low end of the total's spread: the sum of the lower quartile of each problem's repeats. */
  public double lowSeconds() {
    return sum(BenchmarkRun::lowSeconds);
  }

  /** The high end, from the upper quartiles. */
  public double highSeconds() {
    return sum(BenchmarkRun::highSeconds);
  }

  private double sum(ToDoubleFunction<BenchmarkRun> time) {
    return timed.stream()
        .mapToDouble(
            each ->
                each.run.repeatSeconds().length == 0 ? each.seconds : time.applyAsDouble(each.run))
        .sum();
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
        : OptionalDouble.of(timed.get((int) Math.ceil(share * timed.size()) - 1).seconds);
  }

  /** The run that took longest, if it tried any. */
  public Optional<BenchmarkRun> worst() {
    return timed.isEmpty() ? Optional.empty() : Optional.of(timed.get(timed.size() - 1).run);
  }
}
