package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Objective;
import org.jspecify.annotations.Nullable;

/**
 * Builds a problem's integer program, which has a whole column for each size and one row for the
 * total.
 */
final class OneRowProgram {
  /** The greatest whole number up to which a double holds them all. */
  private static final long LARGEST_TOTAL = 1L << 53;

  /** An estimate for a named column with its coefficients. */
  private static final double BYTES_PER_SIZE = 400;

  private OneRowProgram() {}

  /**
   * Each limit on parts adds a row. One on distinct sizes adds a binary column and a row for each
   * size, and a row for their sum.
   */
  static LinearProgram of(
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
    SharedLimits shared = new SharedLimits(problem);
    int[] sizes = problem.sizes();
    if (sizes.length == 0) {
      throw new IllegalArgumentException(
          "the problem has no size, so its program would have no column");
    }
    MemoryGuard.reserve(
        BYTES_PER_SIZE
            * problem.items().size()
            * problem.scenarios().map(all -> 1 + all.names().size()).orElse(1),
        "the program");
    Conditions conditions = problem.conditions();
    Objective minimax = FlowProgram.minimax(problem, solver, context);
    LinearProgram program =
        new LinearProgram(minimax == null ? conditions.maximize() : minimax.isNegated());
    LinearProgram.Row total = program.row("total", conditions.sense(), (double) problem.total());
    CountVariables counts =
        new CountVariables(
            program,
            shared.others,
            size -> true,
            CountVariables.costs(problem),
            LinearProgram.Domain.WHOLE);
    counts.bySize.forEach((size, count) -> total.add(count, size));
    shared.addRows(program, counts);
    for (CountVariables.Counted each : counts.all()) {
      Item item = each.item();
      if (item.minCount() > 0 || item.maxCount() != Conditions.UNLIMITED) {
        program.bounds.put(
            each.column(), new Conditions.CountRange(item.minCount(), item.maxCount()));
      }
    }
    if (conditions.minParts() > 0) {
      LinearProgram.Row parts =
          program.row("min_parts", Sense.AT_LEAST, (double) conditions.minParts());
      counts.bySize.values().forEach(count -> parts.add(count, 1));
    }
    if (conditions.maxParts() != Conditions.UNLIMITED) {
      LinearProgram.Row parts = program.row("parts", Sense.AT_MOST, (double) conditions.maxParts());
      counts.bySize.values().forEach(count -> parts.add(count, 1));
    }
    if (conditions.maxDistinctSizes() < sizes.length) {
      addDistinctSizes(program, counts, problem, minimax);
    }
    if (problem.hasChoices()) {
      new ChoiceRows(program, counts, problem).addBinaries();
    }
    if (minimax != null) {
      FlowProgram.addScenarios(program, counts.bySize, minimax);
    }
    return program;
  }

  private static void addDistinctSizes(
      LinearProgram program,
      CountVariables counts,
      IntegerPartitionProblem problem,
      @Nullable Objective minimax) {
    LinearProgram.Row distinct =
        program.row(
            "distinct_sizes", Sense.AT_MOST, (double) problem.conditions().maxDistinctSizes());
    counts.bySize.forEach(
        (size, count) -> {
          LinearProgram.Column used = program.column("used_" + size, 0, LinearProgram.Domain.WHOLE);
          program.bounds.put(used, new Conditions.CountRange(0, 1));
          distinct.add(used, 1);
          LinearProgram.Row link = program.row("size_" + size, Sense.AT_MOST, 0);
          link.add(count, 1);
          link.add(used, -(double) mostParts(problem, size, counts, minimax));
        });
  }

  /**
   * A count that some optimum does not pass. A cover needs an item that cannot gain only while it
   * is short of the total or of parts.
   */
  private static long mostParts(
      IntegerPartitionProblem problem,
      int size,
      CountVariables counts,
      @Nullable Objective minimax) {
    Conditions conditions = problem.conditions();
    Conditions.CountRange range =
        counts.ofSize(size).stream()
            .map(each -> new Conditions.CountRange(each.item().minCount(), each.item().maxCount()))
            .reduce(Conditions.CountRange::plus)
            .orElseThrow();
    long allowed = Math.min(range.max(), conditions.maxParts());
    if (conditions.sense() != Sense.AT_LEAST) {
      return Math.min(allowed, problem.total() / size);
    }
    long least =
        Math.max(
            conditions.minParts(),
            conditions.counts().getOrDefault(size, Conditions.CountRange.ANY).min());
    long wanted = 0;
    for (CountVariables.Counted each : counts.ofSize(size)) {
      boolean gains =
          minimax != null
              ? minimax.terms().stream().anyMatch(term -> term.costs().applyAsDouble(size) < 0)
              : each.column().cost() < 0;
      long most = Math.min(allowed, each.item().maxCount());
      // An item that gains and has no limit is in a valid problem only if the least counts leave it
      // no place.
      wanted +=
          Math.min(
              allowed - wanted,
              gains && most != Conditions.UNLIMITED
                  ? most
                  : Math.max(
                      each.item().minCount(),
                      problem.hasChoices() ? Math.max(1, each.item().minOrder()) : 0));
    }
    return Math.min(allowed, Math.max(Math.max(wanted, least), problem.total() / size + 1));
  }
}
