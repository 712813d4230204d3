package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import dev.partita.problem.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A benchmark beside its baseline, on the problems and backends that both have. It compares only
 * figures that the machine's load does not move. CPU time is one. Wall time shows what CPU time
 * cannot, such as waiting for a lock, but a busy machine adds to it. Immutable.
 */
public final class Gate {
  /** A suite's total must grow by this much too, since its brief solves are hardly warmed up. */
  private static final double SUITE_SLACK_SECONDS = 0.001;

  /**
   * One problem's time must grow by this much. Among thousands of problems, one may by chance meet
   * a pause of the garbage collector in every repeat.
   */
  private static final double PROBLEM_SLACK_SECONDS = 0.05;

  /** A backend that uses less of a core than this mostly waits, and load hardly slows that. */
  private static final double WAITING_SHARE = 0.25;

  /**
   * No more than this factor is put down to the machine, since the {@link Yardstick} is unlike a
   * solver.
   */
  private static final double GREATEST_DRIFT = 2;

  /** A way to time a run. */
  public enum Measure {
    /** Wherever both benchmarks have it. */
    CPU("CPU time"),
    /** The fastest repeat, where the machine is not busy now, or the backend mostly waits. */
    WALL("wall time"),
    /** On a busy machine against a baseline without CPU times, the lesser of the two. */
    LESSER("wall or CPU time");

    private final String words;

    Measure(String words) {
      this.words = words;
    }

    /** A run's time by this measure. */
    public double of(BenchmarkRun run) {
      double cpu = run.cpuSeconds().orElse(run.fastest());
      return this == CPU ? cpu : this == WALL ? run.fastest() : Math.min(cpu, run.fastest());
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /** One backend's run of one problem, in the baseline and now. */
  public record Pair(BenchmarkRun before, BenchmarkRun now) {
    boolean areSolved() {
      return before.isSolved() && now.isSolved();
    }
  }

  /**
   * The seconds that some runs took, in the baseline and now.
   *
   * @param machine how many times as long the machine itself took now, for a fixed piece of work
   */
  public record Figure(Measure measure, double before, double now, double machine) {
    private static Figure of(Measure measure, List<Pair> pairs, double machine) {
      return new Figure(
          measure,
          pairs.stream().map(Pair::before).mapToDouble(measure::of).sum(),
          pairs.stream().map(Pair::now).mapToDouble(measure::of).sum(),
          machine);
    }

    /** How many times as long they take now, apart from the machine's own change. */
    public double ratio() {
      return now / before / machine;
    }
  }

  /**
   * One backend, in the baseline and now.
   *
   * @param figures what the gate judges, summed over the problems that it solved both times
   */
  public record Row(
      WorkloadSummary before, WorkloadSummary now, List<Pair> pairs, List<Figure> figures) {
    /** The first of the measures that it is judged by. */
    public Measure measure() {
      return figures.isEmpty() ? Measure.WALL : figures.get(0).measure;
    }

    /** The runs whose outcome has changed, or whose time has by half or more, with 1 ms added. */
    public List<Pair> changes() {
      return pairs.stream()
          .filter(
              pair -> {
                double ratio =
                    Standings.shiftedRatio(measure().of(pair.now), measure().of(pair.before));
                return pair.areSolved()
                    ? Math.max(ratio, 1 / ratio) >= Standings.NOTABLE_RATIO
                    : pair.before.outcome() != pair.now.outcome();
              })
          .toList();
    }
  }

  private final List<Row> rows;
  private final double totalSlack;

  Gate(BenchmarkResults baseline, BenchmarkResults results) {
    Function<BenchmarkRun, List<String>> key =
        run -> List.of(run.instance(), run.fingerprint(), run.backend());
    totalSlack = results.isWorkload() ? 0 : SUITE_SLACK_SECONDS;
    Map<List<String>, List<BenchmarkRun>> earlier = Standings.group(baseline.runs(), key);
    List<Pair> all =
        results.runs().stream()
            .flatMap(
                now ->
                    earlier.getOrDefault(key.apply(now), List.of()).stream()
                        .map(before -> new Pair(before, now)))
            .toList();
    rows =
        Standings.group(all, pair -> pair.now.backend()).values().stream()
            .map(pairs -> row(pairs, baseline, results))
            .toList();
  }

  private static Row row(List<Pair> pairs, BenchmarkResults baseline, BenchmarkResults results) {
    WorkloadSummary before =
        new WorkloadSummary(pairs.stream().map(Pair::before).toList(), baseline);
    WorkloadSummary now = new WorkloadSummary(pairs.stream().map(Pair::now).toList(), results);
    List<Pair> solved = pairs.stream().filter(Pair::areSolved).toList();
    double machine =
        now.mean(BenchmarkRun::yardstick).orElse(Double.NaN)
            / before.mean(BenchmarkRun::yardstick).orElse(Double.NaN);
    machine =
        Double.isNaN(machine) ? 1 : Math.max(1 / GREATEST_DRIFT, Math.min(machine, GREATEST_DRIFT));
    Figure cpu = Figure.of(Measure.CPU, solved, machine);
    Figure wall = Figure.of(Measure.WALL, solved, machine);
    List<Figure> figures;
    if (solved.isEmpty()) {
      figures = List.of();
    } else if (before.cpuSeconds().isEmpty() || now.cpuSeconds().isEmpty()) {
      figures = List.of(now.wasBusy() ? Figure.of(Measure.LESSER, solved, machine) : wall);
    } else if (cpu.before < WAITING_SHARE * wall.before) {
      // So few ticks may have been counted that the CPU time says nothing.
      figures = List.of(Figure.of(Measure.WALL, solved, 1));
    } else {
      figures = now.wasBusy() ? List.of(cpu) : List.of(cpu, wall);
    }
    return new Row(before, now, pairs, figures);
  }

  /** A row for each backend that has a problem in common with the baseline. */
  public List<Row> rows() {
    return rows;
  }

  /** See {@link BenchmarkResults#regressionsSince}. */
  public List<Regression> regressions(double factor) {
    if (!(factor > 1)) {
      throw new IllegalArgumentException("the factor is " + factor + "; it must be above 1");
    }
    if (rows.stream().allMatch(row -> row.before.solved() == 0)) {
      throw new IllegalArgumentException(
          "the baseline solved none of these problems with one of these backends, so there is"
              + " nothing to hold the run against");
    }
    List<Regression> found = new ArrayList<>();
    for (Row row : rows) {
      String backend = row.now.backend();
      slower(row.figures.stream(), factor, totalSlack)
          .ifPresent(reason -> found.add(new Regression(backend, Optional.empty(), reason)));
      boolean wasBusy = row.now.wasBusy();
      for (Pair pair : row.pairs) {
        Stream<Figure> own =
            row.figures.stream().map(all -> Figure.of(all.measure, List.of(pair), all.machine));
        (pair.areSolved()
                ? slower(own, factor, PROBLEM_SLACK_SECONDS)
                : lost(pair, factor, wasBusy))
            .ifPresent(
                reason ->
                    found.add(new Regression(backend, Optional.of(pair.now.instance()), reason)));
      }
    }
    return List.copyOf(found);
  }

  private static Optional<String> slower(Stream<Figure> figures, double factor, double slack) {
    return figures
        .filter(each -> each.ratio() > factor && each.now > each.before + slack)
        .findFirst()
        .map(
            each ->
                String.format(
                    "its %s was %s, and is now %s: %s times as long%s",
                    each.measure,
                    Text.time(each.before),
                    Text.time(each.now),
                    Text.significant(each.ratio(), 3),
                    each.machine == 1 ? "" : ", at an equal speed of the machine"));
  }

  /**
   * On a busy machine, the clock can run out before a solve has had the CPU time that it is due.
   */
  private static Optional<String> lost(Pair pair, double factor, boolean wasBusy) {
    boolean wasStarved =
        wasBusy
            && pair.now.status().equals(Status.TIME_LIMIT.toString())
            && pair.now.cpuSeconds().isPresent()
            && Measure.CPU.of(pair.now) > WAITING_SHARE * pair.now.seconds()
            && Measure.CPU.of(pair.now) <= factor * Measure.CPU.of(pair.before);
    return !pair.before.isSolved() || wasStarved
        ? Optional.empty()
        : Optional.of(
            "it was solved in "
                + pair.before.spread().time()
                + ", and now its outcome is "
                + pair.now.status());
  }
}
