package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A problem's partitions as rows and columns, to be one block of a model of your own. Immutable.
 *
 * <p>It has the total, its sense and the limits, with a count for every size and item. It has no
 * objective: costs only forbid sizes. On its own, any linear objective over the counts has a whole
 * optimum. <b>Rows of your own can make that optimum fractional</b>, so use {@link
 * #withWholeCounts()} unless you want only a bound. A limit that several items of a size share is
 * such a row too. The names are those of {@link LpExport}.
 */
public final class Polytope {
  /** A variable from zero up, which may have to be a whole number. */
  public record Column(String name, boolean whole) {}

  /** A coefficient of the column at an index. */
  public record Entry(int column, double coefficient) {}

  /** Requires a sum to be between two bounds, of which the lower may be negative infinity. */
  public record Row(String name, List<Entry> entries, double lower, double upper) {}

  private final List<Column> columns;
  private final List<Row> rows;
  private final SortedMap<Integer, Integer> counts;
  private final List<Integer> items;
  private final List<Integer> uses;

  /** Whether a mix of answers can have whole counts and be no answer. */
  private final boolean needsWholeArcs;

  private Polytope(
      List<Column> columns,
      List<Row> rows,
      SortedMap<Integer, Integer> counts,
      List<Integer> items,
      List<Integer> uses,
      boolean needsWholeArcs) {
    this.uses = uses;
    this.items = items;
    this.columns = columns;
    this.rows = rows;
    this.counts = counts;
    this.needsWholeArcs = needsWholeArcs;
  }

  /**
   * As {@link #of(IntegerPartitionProblem, SolveOptions)}, on the compact network, which is the
   * smaller.
   */
  public static Polytope of(IntegerPartitionProblem problem) {
    return of(problem, SolveOptions.defaults().withFormulation(Formulation.COMPACT));
  }

  /**
   * The flow rows of the network that the options choose. No size is dropped, whatever they say of
   * presolve.
   *
   * @throws IllegalArgumentException for a cover with a limit on distinct sizes, or with choices
   *     and an unlimited item, and no limit on parts, whose partitions no rows describe
   * @throws UnsolvedException if the problem is infeasible or the network too large
   */
  public static Polytope of(IntegerPartitionProblem problem, SolveOptions options) {
    IntegerPartitionProblem checked = IntegerPartitionProblem.copyOf(problem);
    SharedLimits shared = new SharedLimits(checked);
    if (FlowProgram.lacksSpareParts(shared.others)) {
      throw new IllegalArgumentException(
          checked.hasChoices()
              ? "no rows describe every cover with groups, minimum orders or set-up costs; give"
                  + " every item stock, or limit the number of parts"
              : "no rows describe every cover with few distinct sizes; limit the number of parts"
                  + " too");
    }
    return MemoryGuard.guarded(() -> build(shared, SolveContext.start(options)));
  }

  private static Polytope build(SharedLimits shared, SolveContext context) {
    LinearProgram program = new LinearProgram(false);
    CountVariables named =
        FlowProgram.addRows(
            program, shared.others, new int[0], LinearProgram.Domain.NON_NEGATIVE, context);
    shared.addRows(program, named);
    SortedMap<Integer, Integer> counts = new TreeMap<>();
    named.bySize.forEach((size, column) -> counts.put(size, column.index()));
    return new Polytope(
        program.columns.stream().map(column -> new Column(column.name(), false)).toList(),
        program.rows.stream().map(Polytope::row).toList(),
        Collections.unmodifiableSortedMap(counts),
        named.all().stream()
            .sorted(Comparator.comparingInt(CountVariables.Counted::place))
            .map(each -> each.column().index())
            .toList(),
        named.uses.values().stream().map(LinearProgram.Column::index).toList(),
        shared.others.hasChoices()
            || shared.others.conditions().maxDistinctSizes() != Conditions.UNLIMITED);
  }

  /** A block has only equations and upper bounds. */
  private static Row row(LinearProgram.Row row) {
    double lower = row.sense() == Sense.EXACTLY ? row.bound() : Double.NEGATIVE_INFINITY;
    return new Row(row.name(), List.copyOf(row.entries()), lower, row.bound());
  }

  /**
   * The same with whole counts, so that every solution is a partition. Under a limit on distinct
   * sizes every column is whole, since a mix of partitions can have whole counts of too many sizes.
   * The same goes for groups, minimum orders and set-up costs.
   */
  public Polytope withWholeCounts() {
    Set<Integer> whole = new HashSet<>(counts.values());
    whole.addAll(items);
    return new Polytope(
        IntStream.range(0, columns.size())
            .mapToObj(i -> new Column(columns.get(i).name(), needsWholeArcs || whole.contains(i)))
            .toList(),
        rows,
        counts,
        items,
        uses,
        needsWholeArcs);
  }

  /** The variables. */
  public List<Column> columns() {
    return columns;
  }

  /** The constraints. */
  public List<Row> rows() {
    return rows;
  }

  /** For each allowed size, the index of the column that counts its parts. */
  public SortedMap<Integer, Integer> counts() {
    return counts;
  }

  /** For each allowed item, in the problem's order, the index of the column that counts it. */
  public List<Integer> items() {
    return items;
  }

  /**
   * For each of those items, the index of the column that is 1 if it is used, on which to put its
   * set-up cost. It is empty unless the problem {@link IntegerPartitionProblem#hasChoices() has
   * choices}.
   */
  public List<Integer> uses() {
    return uses;
  }
}
