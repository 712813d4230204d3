package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A backend's solves of one problem: their times, and each distinct answer. */
final class Timings {
  private static final int MAX_ANSWERS = 20;

  /** A trace gets a point when the gap has fallen to this share of the last one. */
  private static final double NOTABLE_FALL = 0.9;

  final IntegerPartitionProblem problem;
  final int place;
  private final PartitionSolver solver;

  private final Set<List<Solution>> answers = new LinkedHashSet<>();
  private final List<Effort> efforts = new ArrayList<>();
  private final List<Object> trace = new ArrayList<>();
  private double lastGap = Double.POSITIVE_INFINITY;
  private @Nullable SolveResult last;
  private long unmeteredSolves;
  private Metered metered = Metered.UNKNOWN;

  /**
   * What was measured for a whole block: the CPU time for each second of its solves, the load, and
   * the {@link Yardstick}'s time.
   */
  record Metered(double cpuPerSecond, double load, double yardstick) {
    static final Metered UNKNOWN = new Metered(Double.NaN, Double.NaN, Double.NaN);
  }

  Timings(PartitionSolver solver, IntegerPartitionProblem problem, int place) {
    this.solver = solver;
    this.problem = problem;
    this.place = place;

    // A program refuses only by failing to start, which its solve tells.
    last = solver instanceof ExternalSolver ? null : solver.refusal(problem).orElse(null);
  }

  /**
   * Whether the backend has refused the problem or left it unanswered, so that it is not given it
   * again.
   */
  boolean hasEnded() {
    return last != null && !last.isProven();
  }

  /** Whether time ran out with a gap between the incumbent and the bound. */
  boolean wasCutShort() {
    return last != null
        && last.status() == Status.TIME_LIMIT
        && last.progress().relativeGap().isPresent();
  }

  /**
   * The clock is ours, and a backend says only how its time was split. A program is timed by {@link
   * ExternalSolver}, which leaves out starting and stopping it.
   *
   * @param isRepeat whether its time and its answer are kept. Other solves give the {@link Meter}
   *     enough to measure.
   */
  void solve(SolveOptions options, boolean isRepeat) {
    long start = System.nanoTime();
    SolveResult result = attempt(options);
    Duration wall =
        solver instanceof ExternalSolver
            ? result.effort().time()
            : Duration.ofNanos(System.nanoTime() - start);
    unmeteredSolves++;
    if (isRepeat && result.isProven() && answers.size() < MAX_ANSWERS) {
      answers.add(result instanceof SolveResult.Optimal optimal ? optimal.ranked() : List.of());
    }
    if (result.isProven() && wall.compareTo(options.timeLimit().orElseThrow()) > 0) {
      String reason = "it answered after the limit, in " + Text.time(wall);
      result = new SolveResult.NoAnswer(Status.TIME_LIMIT, reason, result.effort());
    }
    last = result;
    if (hasEnded()) {
      efforts.clear();
    }
    if (isRepeat || hasEnded()) {
      Duration build = Collections.min(List.of(wall, result.effort().build()));
      efforts.add(result.effort().withTimes(build, wall.minus(build)));
    }
  }

  /** A run that has ended keeps the time of its last solve. */
  void forgetRepeats() {
    if (!hasEnded()) {
      efforts.clear();
    }
  }

  private SolveResult attempt(SolveOptions options) {
    try {
      return Objects.requireNonNull(solver.solve(problem, options), "the backend returned null");
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      return new SolveResult.NoAnswer(Status.FAILED, e.toString(), Effort.NONE);
    }
  }

  /** Solves once more, untimed, and records how the gap closes. */
  void trace(SolveOptions options) {
    long start = System.nanoTime();
    attempt(
        options.withListener(
            progress -> {
              double gap = progress.relativeGap().orElse(0);
              if (gap > 0 && gap < NOTABLE_FALL * lastGap) {
                trace.add(
                    Json.object("seconds", (System.nanoTime() - start) / 1e9).with("gap", gap));
                lastGap = gap;
              }
              return true;
            }));
  }

  private Effort median() {
    return efforts.stream()
        .sorted(Comparator.comparing(Effort::time))
        .skip(efforts.size() / 2)
        .findFirst()
        .orElse(Effort.NONE);
  }

  /** About how long the solves since the last {@link #meter} took. */
  double unmeteredSeconds() {
    return (double) unmeteredSolves * Text.seconds(median().time());
  }

  /** Takes the figures for those solves, if there were any. */
  void meter(Metered block) {
    metered = unmeteredSolves > 0 ? block : metered;
    unmeteredSolves = 0;
  }

  /** The run as it is stored. The problem must have been refused or solved. */
  JsonObject report(double startup) {
    SolveResult result = Objects.requireNonNull(last);
    Effort median = median();
    Object seconds =
        Json.object("startup", startup)
            .with("build", median.build())
            .with("presolve", Collections.min(List.of(median.presolve(), median.build())))
            .with("solve", median.solve())
            .with("cpu", metered.cpuPerSecond * Text.seconds(median.time()))
            .withEach(
                "repeats",
                hasEnded() ? List.<Effort>of() : efforts,
                effort -> Text.seconds(effort.time()));
    OptionalInt sizesLeft = median.sizesLeft();
    JsonObject json =
        Json.object("status", result.status())
            .with("reason", result.reason())
            .withEach("answers", answers, WorkerProtocol::json)
            .with("seconds", seconds)
            .with("load", metered.load)
            .with("yardstick", metered.yardstick)
            .with("model", Json.object("rows", median.rows()).with("columns", median.columns()))
            .with("sizesLeft", sizesLeft.isPresent() ? sizesLeft.getAsInt() : null);
    if (!trace.isEmpty()) {
      json.with("trace", trace);
    }
    return hasEnded() && !result.progress().equals(Progress.NONE)
        ? json.withAll(Json.of(result.progress()))
        : json;
  }
}
