package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A problem's flow LP as text for other solvers.
 *
 * <p>Column {@code count_H} is the number of parts of size H and carries the cost. Column {@code
 * take_HxM_A} is an arc that takes M parts of size H, and {@code pass_A} one that takes none; A
 * numbers the arcs. Row {@code node_I_sum_S} balances the flow at a node where the parts so far sum
 * to S, and row {@code size_H} ties a count to its arcs. A minimax problem adds the column {@code
 * worst} and a row {@code scenario_I} for each scenario, and its columns are integers. A cover adds
 * columns {@code spare_H} for parts that it could do without, and rows {@code stock_H} that limit
 * them. If a size has several items, the K-th item of the problem has the column {@code
 * count_item_K}, which carries its cost, and rows that end in {@code item_K}. Row {@code items_H}
 * adds them up. With groups, minimum orders or set-up costs, the column {@code uses_item_K} is 1 if
 * the K-th item is used, and carries its set-up cost. Values are maximised in the LP format, and
 * negated in MPS. {@link Polytope} has the same rows as objects.
 */
public final class LpExport {
  /** Readers limit the length of a line, even of a comment. */
  private static final int SIZES_PER_LINE = 6;

  private final LinearProgram program;
  private final int[] dropped;
  private final boolean lacksSpareParts;
  private final boolean narrowsItems;

  private LpExport(
      LinearProgram program, int[] dropped, boolean lacksSpareParts, boolean narrowsItems) {
    this.narrowsItems = narrowsItems;
    this.program = program;
    this.dropped = dropped;
    this.lacksSpareParts = lacksSpareParts;
  }

  private LpExport(
      IntegerPartitionProblem problem,
      int[] dropped,
      PartitionSolver solver,
      SolveContext context) {
    this(
        FlowProgram.of(problem, dropped, solver, context),
        dropped,
        FlowProgram.lacksSpareParts(problem),
        new SharedLimits(problem).exist());
  }

  /**
   * Builds the network that the options choose, with every size, so that it stays right when rows
   * are added to it. If that is too large, and the options allow presolve, it is built as by {@link
   * #presolved}; {@link #droppedSizes()} tells. The solver is used only for the scenarios' own
   * optima under regret.
   *
   * @throws IllegalArgumentException for ranking or fewest parts, which no one LP expresses
   * @throws UnsolvedException if the problem is infeasible or the network too large
   */
  public static LpExport of(
      IntegerPartitionProblem problem, PartitionSolver solver, SolveOptions options) {
    IntegerPartitionProblem checked = checked(problem);
    SolveContext context = SolveContext.start(options);
    try {
      return MemoryGuard.guarded(() -> new LpExport(checked, new int[0], solver, context));
    } catch (UnsolvedException e) {
      int[] dominated =
          e.status() == Status.TOO_LARGE && options.presolve()
              ? FlowProgram.dominatedSizes(checked, context)
              : new int[0];
      if (dominated.length == 0) {
        throw e;
      }
      return MemoryGuard.guarded(() -> new LpExport(checked, dominated, solver, context));
    }
  }

  /**
   * As {@link #of}, without the sizes that two smaller ones make up for no more. That keeps the
   * optimum of this LP, but not of one with further rows. A problem with limits or scenarios keeps
   * every size.
   */
  public static LpExport presolved(
      IntegerPartitionProblem problem, PartitionSolver solver, SolveOptions options) {
    IntegerPartitionProblem checked = checked(problem);
    SolveContext context = SolveContext.start(options);
    return MemoryGuard.guarded(
        () -> new LpExport(checked, FlowProgram.dominatedSizes(checked, context), solver, context));
  }

  /**
   * The integer program in place of the flow LP: a whole column {@code count_H} for each size, with
   * its stock as bounds, and the row {@code total}. It does not grow with the total. A limit on
   * parts adds the row {@code parts} or {@code min_parts}, and one on distinct sizes adds binary
   * columns {@code used_H}, rows {@code size_H} and the row {@code distinct_sizes}. A limit that
   * several items of a size share adds the row {@code least_H} or {@code most_H}. An item with a
   * group, a minimum order or a set-up cost adds the binary {@code uses_item_K} and the rows {@code
   * order_item_K} and {@code stock_item_K}, and the G-th group the row {@code group_G}.
   *
   * @throws IllegalArgumentException for ranking or fewest parts, or a total above 2^53
   * @throws UnsolvedException if the problem is plainly infeasible
   */
  public static LpExport oneRow(
      IntegerPartitionProblem problem, PartitionSolver solver, SolveOptions options) {
    IntegerPartitionProblem checked = checked(problem);
    Conditions conditions = checked.conditions();
    boolean lacksSpareParts =
        conditions.sense() == Sense.AT_LEAST
            && (conditions.maxDistinctSizes() < checked.sizes().length
                || (checked.hasChoices() && FlowProgram.lacksSpareParts(checked)));
    return MemoryGuard.guarded(
        () ->
            new LpExport(
                OneRowProgram.of(checked, solver, SolveContext.start(options)),
                new int[0],
                lacksSpareParts,
                false));
  }

  private static IntegerPartitionProblem checked(IntegerPartitionProblem problem) {
    if (problem.conditions().top() > 1 || problem.conditions().fewestParts()) {
      throw new IllegalArgumentException(
          "one LP cannot express ranked alternatives or the fewest parts; export without them");
    }
    return IntegerPartitionProblem.copyOf(problem);
  }

  /** The allowed sizes that have no column, ascending. The written files name them too. */
  public int[] droppedSizes() {
    return dropped.clone();
  }

  private List<String> comment() {
    List<String> lines = new ArrayList<>();
    if (lacksSpareParts) {
      lines.add("With further rows this LP may miss the optimum, since it leaves out covers");
      lines.add("with parts to spare. Under a limit on parts the flow LP has them all.");
    }
    if (narrowsItems) {
      lines.add("With further rows this LP may miss the optimum, since a limit that several");
      lines.add("items share went to the best of them. The one-row program has it as a row.");
    }
    if (dropped.length > 0) {
      lines.add("With further rows this LP may miss the optimum, since presolve");
      lines.add("left out these dominated sizes:");
    }
    for (int from = 0; from < dropped.length; from += SIZES_PER_LINE) {
      lines.add(
          Arrays.stream(dropped, from, Math.min(dropped.length, from + SIZES_PER_LINE))
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(" ")));
    }
    return lines;
  }

  /** The number of constraints. */
  public int rows() {
    return program.rows.size();
  }

  /** The number of variables. */
  public int columns() {
    return program.columns.size();
  }

  /** Writes MPS, in the free format. */
  public void writeMps(Appendable out) throws IOException {
    new LpText(program, comment(), out).writeMps();
  }

  /** Writes the CPLEX LP format. */
  public void writeLp(Appendable out) throws IOException {
    new LpText(program, comment(), out).writeLp();
  }
}
