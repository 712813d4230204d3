package dev.partita.solvers.backend;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.Pipeline;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A backend that consists of one method. Extend {@link PartitionBackend}, {@link PathBackend} or
 * {@link FlowBackend}. The base validates the problem, keeps the time limit, presolves, ranks,
 * checks that the method's answer is feasible, and costs it exactly. These are the steps that the
 * shipped backends take.
 *
 * <p>A solve may call the method many times, and several solves may call it at once. To give up, it
 * throws an {@link UnsolvedException} with the status to report. For Partita to find the backend,
 * give it a public constructor without arguments and declare it as a {@link PartitionSolver}
 * service.
 */
public abstract class Backend implements PartitionSolver {
  private final String name;

  Backend(String name) {
    this.name = name;
  }

  abstract Method method();

  /** Runs a subclass's method. One that never looks at the clock is held to it afterwards. */
  static <T> T timed(Function<TimeLimit, T> work, SolveContext context) {
    TimeLimit limit =
        new TimeLimit() {
          @Override
          public void check() {
            context.deadline().check();
          }

          @Override
          public Optional<Duration> remaining() {
            return context.deadline().remaining();
          }
        };
    T answer = context.solving(() -> work.apply(limit));
    limit.check();
    return answer;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Set<Feature> features() {
    return method().features();
  }

  @Override
  public Optional<SolveResult> refusal(IntegerPartitionProblem problem) {
    return PartitionSolver.super.refusal(Pipeline.asked(problem));
  }

  @Override
  public final SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return Pipeline.solve(this, method(), problem, options);
  }
}
