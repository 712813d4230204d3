package dev.partita.benchmarks;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.Solvers;
import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;

/**
 * A line of a table.
 *
 * @param input makes the problem for a seed
 * @param rivals the contenders in this JVM that are timed beside ours, as the programs are
 */
record Line(
    String name, LongFunction<Input> input, Contender own, List<Contender> rivals, Duration limit) {
  /** {@code auto} with the backends of {@code partita-core} alone. */
  static final PartitionSolver AUTO = autoWith(Solvers.named("dp"));

  static PartitionSolver autoWith(PartitionSolver dp) {
    return Solvers.named("auto", List.of(dp, Solvers.named("branch")));
  }

  static Line of(Object name, LongFunction<IntegerPartitionProblem> problem) {
    return published(name, seed -> new Input(problem.apply(seed), Double.NaN));
  }

  static Line published(Object name, LongFunction<Input> input) {
    return new Line(name.toString(), input, Contender.of(AUTO), List.of(), Duration.ofSeconds(2));
  }

  Line by(Contender other) {
    return new Line(name, input, other, rivals, limit);
  }

  Line against(Contender... others) {
    return new Line(name, input, own, List.of(others), limit);
  }

  Line within(Duration other) {
    return new Line(name, input, own, rivals, other);
  }
}
