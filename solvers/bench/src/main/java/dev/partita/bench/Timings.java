package dev.partita.bench;

import dev.partita.analysis.internal.text.Text;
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

/** A worker's solves of one problem: their times, and each distinct answer. */
final class Timings {
  private static final int MAX_ANSWERS = 20;

  private final PartitionSolver solver;
  private final IntegerPartitionProblem problem;
  private final Set<List<Solution>> answers = new LinkedHashSet<>();
  private final List<Effort> efforts = new ArrayList<>();
  private OptionalInt sizesLeft = OptionalInt.empty();
  private @Nullable SolveResult last;
  private Progress progress = Progress.NONE;

  Timings(PartitionSolver solver, IntegerPartitionProblem problem) {
    this.solver = solver;
    this.problem = problem;
    last = solver.refusal(problem).orElse(null);
  }

  /**
   * Whether the backend has refused the problem or left it unanswered, so that it is not given it
   * again.
   */
  boolean hasEnded() {
    return last != null && !last.isProven();
  }

  /** Forgets the times so far, as those of a warm-up. The answers are still judged. */
  void forgetTimes() {
    efforts.clear();
  }

  /** The clock is the worker's. Of the backend's own times, only that for building is taken. */
  void solve(SolveOptions options) {
    long start = System.nanoTime();
    SolveResult result;
    try {
      result = Objects.requireNonNull(solver.solve(problem, options), "the backend returned null");
      sizesLeft = result.effort().sizesLeft();
      progress = result.isProven() ? Progress.NONE : result.progress();
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      result = new SolveResult.NoAnswer(Status.FAILED, e.toString(), Effort.NONE);
    }
    Duration wall = Duration.ofNanos(System.nanoTime() - start);
    Duration build = Collections.min(List.of(wall, result.effort().build()));
    Effort effort = result.effort().withTimes(build, wall.minus(build));
    efforts.add(effort);
    if (!result.isProven()) {
      last = result.withEffort(effort);
      return;
    }
    if (answers.size() < MAX_ANSWERS) {
      answers.add(result instanceof SolveResult.Optimal optimal ? optimal.ranked() : List.of());
    }
    boolean isLate = wall.compareTo(options.timeLimit().orElseThrow()) > 0;
    last =
        isLate
            ? new SolveResult.NoAnswer(
                Status.TIME_LIMIT, "it answered after the limit, in " + Text.time(wall), effort)
            : result;
  }

  /**
   * The run as it is stored. The problem must have been refused, or solved since the times were
   * last forgotten.
   */
  JsonObject report(double startup) {
    SolveResult result = Objects.requireNonNull(last);
    Effort median =
        hasEnded()
            ? result.effort()
            : efforts.stream()
                .sorted(Comparator.comparing(Effort::time))
                .toList()
                .get(efforts.size() / 2);
    Object seconds =
        Json.object("startup", startup)
            .with("build", median.build())
            .with("solve", median.solve())
            .withEach(
                "repeats",
                hasEnded() ? List.<Effort>of() : efforts,
                effort -> Text.seconds(effort.time()));
    JsonObject json =
        Json.object("status", result.status())
            .with("reason", result.reason())
            .withEach("answers", answers, WorkerProtocol::json)
            .with("seconds", seconds)
            .with("model", Json.object("rows", median.rows()).with("columns", median.columns()))
            .with("sizesLeft", sizesLeft.isPresent() ? sizesLeft.getAsInt() : null);
    return progress.equals(Progress.NONE) ? json : json.withAll(Json.of(progress));
  }
}
