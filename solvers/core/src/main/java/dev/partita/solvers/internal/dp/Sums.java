package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.instance.Instance;
import java.util.ArrayList;
import java.util.List;

/**
 * Which sums some sizes can make, from the least sum in each residue of the smallest. Near the
 * Frobenius number few can be made, and the LP knows nothing of that (Aardal and Lenstra, 2004).
 * The table takes the smallest size times the number of sizes, and its sums are exact in doubles.
 */
final class Sums {
  /** About a quarter of a second. */
  private static final long MAX_STEPS = 50_000_000;

  /** With a size this small, hardly any sum cannot be made. */
  private static final int SMALL = 16;

  /**
   * A size that moves the residue no further than this walks the table in order, and seldom misses
   * the cache.
   */
  private static final int SHORT_STRIDE = 16;

  private static final long NANOS_IN_ORDER = 1;
  private static final long NANOS_SCATTERED = 2;
  private static final int STEPS_PER_WORK = 8;

  private final int[] sizes;
  private final ResidueTable table;

  Sums(int[] sizes, Deadline deadline) {
    this.sizes = sizes;
    table = new ResidueTable(sizes[0]);
    for (int size : sizes) {
      // A size that the others make takes no time, and must not earn a rival any.
      if (!makes(size)) {
        int step = size % sizes[0];
        boolean inOrder = Math.min(step, sizes[0] - step) <= SHORT_STRIDE;
        deadline.checkAfter((inOrder ? NANOS_IN_ORDER : NANOS_SCATTERED) * sizes[0]);
        table.add(step, size);
      }
    }
  }

  /** The table's work, as a search counts it; 0 if it is too much, or the table is of no use. */
  static long work(Instance instance) {
    long smallest = instance.sizes()[0];
    long steps = smallest * instance.sizes().length;
    return instance.limits().isUnconstrained()
            && instance.total() / smallest < instance.largest()
            && smallest > SMALL
            && smallest <= ResidueTable.MAX_MODULUS
            && steps <= MAX_STEPS
        ? steps / STEPS_PER_WORK
        : 0;
  }

  boolean makes(long sum) {
    return sum >= 0 && table.least[(int) (sum % sizes[0])] <= (double) sum;
  }

  /**
   * Sets of parts, one of which is in every partition of a total that can be made; or none, if they
   * would not each be most of it. Some size covers at least an equal share of the total. For each
   * that can, that share is fixed, and then what it forces.
   */
  List<Partition> bulks(long total) {
    List<Partition> bulks = new ArrayList<>();
    for (int size : sizes) {
      long count = (total - 1) / sizes.length / size + 1;
      if (makes(total - count * size)) {
        Partition share = Partition.ofCounts(new int[] {size}, new long[] {count});
        Partition bulk = share.plus(forced(total - share.total()));
        if (bulk.total() <= total / 2) {
          return List.of();
        }
        bulks.add(bulk);
      }
    }
    return bulks;
  }

  /**
   * Parts that every partition has. Each size has a greatest count that leaves a sum that can be
   * made, and must cover what all the others at theirs do not.
   */
  private Partition forced(long total) {
    long[] most = new long[sizes.length];
    long spare = -total;
    for (int i = 0; i < sizes.length; i++) {
      for (long more = Long.highestOneBit(total / sizes[i]); more > 0; more /= 2) {
        most[i] += makes(total - (most[i] + more) * sizes[i]) ? more : 0;
      }
      spare += most[i] * sizes[i];
    }
    long[] counts = new long[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      counts[i] = Math.max(0, most[i] - spare / sizes[i]);
    }
    return Partition.ofCounts(sizes, counts);
  }
}
