package dev.partita.solvers.internal.dp.residue;

import dev.partita.problem.Partition;
import java.util.ArrayList;
import java.util.List;

/**
 * The Apery set of some sizes: the least sum that they make in each residue of the smallest. It
 * tells which sums they can make. The table takes the smallest size times the number of sizes, and
 * its sums are exact in doubles.
 */
final class AperySet {

  /**
   * A size that moves the residue no further than this walks the table in order, and seldom misses
   * the cache.
   */
  private static final int SHORT_STRIDE = 16;

  private static final long NANOS_IN_ORDER = 1;
  private static final long NANOS_SCATTERED = 2;

  private final int[] sizes;
  private final ResidueTable table;

  /** It has no size yet but the smallest. */
  AperySet(int[] sizes) {
    this.sizes = sizes;
    table = new ResidueTable(sizes[0]);
  }

  /** Adds a size, and returns the counted work. One that the others make takes none. */
  long add(int size) {
    if (makes(size)) {
      return 0;
    }
    int step = size % sizes[0];
    table.add(step, size);
    return (Math.min(step, sizes[0] - step) <= SHORT_STRIDE ? NANOS_IN_ORDER : NANOS_SCATTERED)
        * sizes[0];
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
