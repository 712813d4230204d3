package dev.partita.compare;

import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;

/** A backend that gives whatever a test wants. */
record Fake(
    String name, Function<IntegerPartitionProblem, SolveResult> answer, Set<Feature> features)
    implements PartitionSolver {
  Fake(String name, Function<IntegerPartitionProblem, SolveResult> answer) {
    this(name, answer, EnumSet.allOf(Feature.class));
  }

  static Fake giving(String name, Partition... ranked) {
    return new Fake(
        name,
        problem ->
            new SolveResult.Optimal(
                Arrays.stream(ranked)
                    .map(partition -> new Solution(partition, problem.costOf(partition)))
                    .toList(),
                Effort.NONE));
  }

  /** Every part costs 1, and the sizes are more than the referee takes. One part is the optimum. */
  static IntegerPartitionProblem beyondTheReferee() {
    return IntegerPartitionProblem.of(300_000, size -> 1);
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return answer.apply(problem);
  }
}
