package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation.Change;
import dev.partita.solvers.internal.instance.ItemColumns;
import org.jspecify.annotations.Nullable;

/** The best solution of a knapsack that is known so far, as some changes to a break solution. */
final class Packing {
  /** Solutions that are better by no more than this are not sought. */
  final long margin;

  private final long leastGain;
  private BreakSolution base;
  private @Nullable Change changes;
  private long profit;

  /**
   * Starts from the break solution, with one more item, or with the break item in place of another.
   */
  Packing(BreakSolution start) {
    BoundedKnapsack knapsack = start.knapsack;
    base = start;
    profit = start.profit;
    if (start.breakItem >= 0) {
      int[] weights = knapsack.weights;
      long[] profits = knapsack.profits;
      int next = start.breakItem;
      // Each loop ends once the room that it would waste is worth more than it could gain.
      for (int i = ItemColumns.first(weights, start.room + 1) - 1;
          i >= 0 && start.price * weights[i] > (double) (profit - start.profit);
          i--) {
        if (start.counts[i] < knapsack.stock[i] && beats(start, profits[i])) {
          accept(start, profits[i], new Change(i, 1, null));
        }
      }
      for (int i = ItemColumns.first(weights, weights[next] - start.room);
          i < weights.length
              && start.price * (weights[next] - weights[i]) > (double) (profit - start.profit);
          i++) {
        if (start.counts[i] > 0 && beats(start, profits[next] - profits[i])) {
          accept(start, profits[next] - profits[i], new Change(i, -1, new Change(next, 1, null)));
        }
      }
    }
    double cost = (double) (knapsack.costOfNothing - start.profit);
    margin = knapsack.costs.margin(cost - start.mostGain(), cost);
    leastGain = (margin / knapsack.profitStep + 1) * knapsack.profitStep;
  }

  long profit() {
    return profit;
  }

  /** Whether a gain over a break solution makes a better solution than this. */
  boolean beats(BreakSolution from, long gain) {
    return from.profit + gain > profit;
  }

  void accept(BreakSolution from, long gain, @Nullable Change made) {
    base = from;
    profit = from.profit + gain;
    changes = made;
  }

  /** The least gain over a break solution that is worth seeking. */
  long wanted(BreakSolution from) {
    return profit + leastGain - from.profit;
  }

  /**
   * What the reduced costs of a solution that is worth seeking may add up to. There is none if this
   * is negative.
   */
  double gap(BreakSolution from) {
    return from.mostGain() - (double) wanted(from);
  }

  Partition partition() {
    long[] counts = base.counts.clone();
    for (Change change = changes; change != null; change = change.before()) {
      counts[change.point()] += change.count();
    }
    return base.knapsack.partition.apply(counts);
  }
}
