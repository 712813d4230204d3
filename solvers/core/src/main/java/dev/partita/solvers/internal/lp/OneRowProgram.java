package dev.partita.solvers.internal.lp;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.instance.Objective;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Builds a problem's integer program, which has a whole column for each size and one row for the
 * total.
 */
public final class OneRowProgram {
  /** The greatest whole number up to which a double holds them all. */
  private static final long LARGEST_TOTAL = 1L << 53;

  /** An estimate for a named column with its coefficients. */
  private static final double BYTES_PER_SIZE = 400;

  private OneRowProgram() {}

  /**
   * A limit on parts adds a row. One on distinct sizes adds a binary column and a row for each
   * size, and a row for their sum.
   */
  public static LinearProgram of(
      IntegerPartitionProblem problem, PartitionSolver solver, SolveContext context) {
    if (problem.total() > LARGEST_TOTAL) {
      throw new IllegalArgumentException(
          "the total is "
              + problem.total()
              + ", and other solvers read numbers exactly only up to "
              + LARGEST_TOTAL);
    }
    // This refuses a problem that is plainly infeasible, as one with a least count of a size that
    // has no column is.
    Instances.of(problem);
    int[] sizes = problem.sizes();
    if (sizes.length == 0) {
      throw new IllegalArgumentException(
          "the problem has no size, so its program would have no column");
    }
    MemoryGuard.reserve(
        BYTES_PER_SIZE
            * sizes.length
            * problem.scenarios().map(all -> 1 + all.names().size()).orElse(1),
        "the program");
    Conditions conditions = problem.conditions();
    Objective objective = FlowProgram.objective(problem, solver, context);
    LinearProgram program = new LinearProgram(objective.isNegated());
    LinearProgram.Sense sense =
        switch (conditions.sense()) {
          case EXACTLY -> LinearProgram.Sense.EQUAL;
          case AT_MOST -> LinearProgram.Sense.AT_MOST;
          case AT_LEAST -> LinearProgram.Sense.AT_LEAST;
        };
    LinearProgram.Row total = program.row("total", sense, (double) problem.total());
    Map<Integer, LinearProgram.Column> counts = new TreeMap<>();
    for (int size : sizes) {
      double cost =
          objective.isMinimax() ? 0 : objective.terms().get(0).costs().applyAsDouble(size);
      LinearProgram.Column count =
          program.column("count_" + size, cost, LinearProgram.Domain.WHOLE);
      total.add(count, size);
      counts.put(size, count);
      Optional.ofNullable(conditions.counts().get(size))
          .ifPresent(range -> program.bounds().put(count.name(), range));
    }
    if (conditions.maxParts() != Conditions.UNLIMITED) {
      LinearProgram.Row parts =
          program.row("parts", LinearProgram.Sense.AT_MOST, (double) conditions.maxParts());
      counts.values().forEach(count -> parts.add(count, 1));
    }
    if (conditions.maxDistinctSizes() < sizes.length) {
      addDistinctSizes(program, counts, problem, objective);
    }
    if (objective.isMinimax()) {
      FlowProgram.addScenarios(program, counts, objective);
    }
    return program;
  }

  private static void addDistinctSizes(
      LinearProgram program,
      Map<Integer, LinearProgram.Column> counts,
      IntegerPartitionProblem problem,
      Objective objective) {
    LinearProgram.Row distinct =
        program.row(
            "distinct_sizes",
            LinearProgram.Sense.AT_MOST,
            (double) problem.conditions().maxDistinctSizes());
    counts.forEach(
        (size, count) -> {
          LinearProgram.Column used = program.column("used_" + size, 0, LinearProgram.Domain.WHOLE);
          program.bounds().put(used.name(), new Conditions.CountRange(0, 1));
          distinct.add(used, 1);
          LinearProgram.Row link = program.row("size_" + size, LinearProgram.Sense.AT_MOST, 0);
          link.add(count, 1);
          link.add(used, -(double) mostParts(problem, size, objective));
        });
  }

  /**
   * A count that some optimum does not pass. A cover needs a size that cannot gain only while it is
   * short of the total.
   */
  private static long mostParts(IntegerPartitionProblem problem, int size, Objective objective) {
    Conditions conditions = problem.conditions();
    Conditions.CountRange range =
        conditions.counts().getOrDefault(size, new Conditions.CountRange(0, Conditions.UNLIMITED));
    long allowed = Math.min(range.max(), conditions.maxParts());
    if (conditions.sense() != Sense.AT_LEAST) {
      return Math.min(allowed, problem.total() / size);
    }
    boolean gains =
        objective.terms().stream().anyMatch(term -> term.costs().applyAsDouble(size) < 0);
    // A size that gains and has no limit is in a valid problem only if the least counts leave it no
    // place.
    return gains && allowed != Conditions.UNLIMITED
        ? allowed
        : Math.min(allowed, Math.max(range.min(), problem.total() / size + 1));
  }
}
