package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A backend that can solve an instance for every total up to its own in one pass. */
public interface SolvesEveryTotal {
  /** The optima, with the fixed parts in the totals, the costs and the partitions. Immutable. */
  interface Table {
    /**
     * Puts in the least cost of each total from a first one on: infinite if there is no partition,
     * and NaN if the table cannot prove it.
     */
    void fill(long first, double[] least);

    /** For a total whose cost is finite. */
    Partition partition(long total);
  }

  /**
   * For a usable instance with no limit on parts or distinct sizes. Null if solving each of so many
   * totals would be quicker, or the table would not fit. The costs are for the fixed parts too.
   */
  @Nullable Table everyTotal(
      Instance instance, IntToDoubleFunction costs, long totals, SolveContext context);
}
