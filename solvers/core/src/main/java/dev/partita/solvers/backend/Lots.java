package dev.partita.solvers.backend;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.instance.Instance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance as the problem that a {@link PartitionBackend} is given. Each item is a lot of so
 * many parts of one column.
 *
 * <p>For a 0/1 method, a column's stock is split into lots of 1, 2, 4 and so on, and what is left
 * into its binary digits. Those make every count up to the stock and no other, from at most twice
 * its logarithm in lots. Each lot is a power of two, so its cost is exact.
 */
final class Lots {
  private record Lot(int column, long parts) {}

  private final Instance instance;
  private final List<Lot> lots = new ArrayList<>();
  private final IntegerPartitionProblem problem;

  Lots(Instance instance, boolean isZeroOne) {
    this.instance = instance;
    for (int column = 0; column < instance.sizes().length; column++) {
      if (isZeroOne) {
        split(column, instance.mostUseful(column));
      } else {
        lots.add(new Lot(column, 1));
      }
    }
    int[] sizes = new int[lots.size()];
    double[] costs = new double[sizes.length];
    long[] stock = new long[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      Lot lot = lots.get(i);
      sizes[i] = (int) lot.parts * instance.sizes()[lot.column];
      costs[i] = (double) lot.parts * instance.costs()[lot.column];
      stock[i] = isZeroOne ? 1 : instance.limits().stockAt(lot.column);
    }
    Conditions conditions = Conditions.none().withSense(instance.sense());
    problem = IntegerPartitionProblem.of(instance.total(), sizes, costs, stock, conditions);
  }

  private void split(int column, long stock) {
    long left = stock;
    for (long parts = 1; parts <= left; left -= parts, parts *= 2) {
      add(column, parts);
    }
    for (; left > 0; left -= Long.lowestOneBit(left)) {
      add(column, Long.lowestOneBit(left));
    }
  }

  private void add(int column, long parts) {
    if (parts > Integer.MAX_VALUE / instance.sizes()[column]
        || lots.size() == IntegerPartitionProblem.MAX_SIZES) {
      throw new UnsolvedException(
          Status.TOO_LARGE, "as 0/1 items, the stock would pass the limit on a size or on items");
    }
    lots.add(new Lot(column, parts));
  }

  IntegerPartitionProblem problem() {
    return problem;
  }

  /** The instance's parts for a partition of the problem; null if it is no answer to that. */
  @Nullable Partition partsOf(Partition found) {
    if (!instance.sense().admits(found.total(), instance.total())
        || found.parts().stream().anyMatch(part -> !Double.isFinite(problem.cost(part.size())))) {
      return null;
    }
    long[] counts = new long[instance.sizes().length];
    for (Item.Use use : Item.usedBy(problem, found)) {
      if (use.count() > use.item().maxCount()) {
        return null;
      }
      Lot lot = lots.get(use.index());
      counts[lot.column] += use.count() * lot.parts;
    }
    return instance.columns().partition(counts);
  }
}
