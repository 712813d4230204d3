package dev.partita.benchmarks;

import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** One side of a comparison. */
@FunctionalInterface
interface Contender {
  /**
   * One solve.
   *
   * @param cost the optimum; infinite if there is none, and NaN if that was not settled
   */
  record Run(double cost, double seconds) {
    boolean isAnswered() {
      return !Double.isNaN(cost);
    }
  }

  /** Solves each input once, in their order, with a limit on each. */
  List<Run> pass(List<Input> inputs, Duration limit);

  /** Whether the solves run in another process, which says how long they took. */
  default boolean isElsewhere() {
    return false;
  }

  /** A function of this JVM, which returns the cost. */
  static Contender of(ToDoubleBiFunction<Input, Duration> solve) {
    return (inputs, limit) -> {
      List<Run> runs = new ArrayList<>();
      for (Input input : inputs) {
        long start = System.nanoTime();
        double cost = solve.applyAsDouble(input, limit);
        runs.add(new Run(cost, (double) (System.nanoTime() - start) / 1e9));
      }
      return runs;
    };
  }

  /** What a caller pays for a backend: making the problem, solving it and reading the counts. */
  static Contender of(PartitionSolver solver) {
    return of(
        (input, limit) -> {
          SolveResult result =
              solver.solve(input.problem(), SolveOptions.defaults().withTimeLimit(limit));
          if (result instanceof SolveResult.Optimal best) {
            return best.counts().length == input.sizes.length ? best.cost() : Double.NaN;
          }
          return result.isProven() ? Double.POSITIVE_INFINITY : Double.NaN;
        });
  }
}
