package dev.partita.compare;

import dev.partita.compare.internal.referee.Ruling;
import dev.partita.compare.internal.referee.value.Answers;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Solves in exact arithmetic, and shares no code with any backend. It is exhaustive where that
 * takes up to about a second. Beyond that it tries every partition that an exact bound does not
 * rule out, which is an argument that {@code dp} uses too. It answers within about ten seconds, or
 * declines within one. A {@link Comparison} reaches further, since it starts from the backends'
 * answers.
 */
public final class Referee {
  /** How the referee reached a ruling. Later releases may add constants. */
  public enum Method {
    /** It looked at every sum or every partition, and used no bound. */
    EXHAUSTIVE,
    /** It ruled out most partitions by the LP's reduced costs. */
    BOUNDED;

    /** The name used in output. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private Referee() {}

  /**
   * The exact answer, with ties going to the fewest parts; empty if the problem is too large.
   *
   * @throws ArithmeticException if the optimal cost overflows a double
   */
  public static Optional<SolveResult> solve(IntegerPartitionProblem given) {
    return solve(given, Ruling.Patience.FULL);
  }

  static Optional<SolveResult> solve(IntegerPartitionProblem given, Ruling.Patience patience) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    Ruling ruling = new Ruling(problem, patience);
    return ruling
        .valuation
        .map(values -> new Answers(problem, values))
        .flatMap(
            answers ->
                ruling.answers(answers, List.of(), true).map(ranked -> result(ranked, answers)));
  }

  private static SolveResult result(List<Answers.Answer> ranked, Answers answers) {
    List<Solution> solutions = ranked.stream().map(answers::solution).toList();
    return ranked.isEmpty()
        ? new SolveResult.Infeasible("no partition exists", Effort.NONE)
        : new SolveResult.Optimal(solutions, Effort.NONE);
  }
}
