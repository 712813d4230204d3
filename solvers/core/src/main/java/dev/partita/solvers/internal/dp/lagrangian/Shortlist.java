package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.numeric.ScaledCosts;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The cheapest few partitions that a pass has found, and the cutoff that they leave. */
final class Shortlist {
  /** A partition, after its cost in whole units and its hash, which are quicker to compare. */
  private record Found(long cost, int hash, Partition partition) {}

  private final int wanted;
  private final ScaledCosts scaled;

  /** Every cost is a multiple of this. */
  private final long step;

  private final PriorityQueue<Found> dearestFirst =
      new PriorityQueue<>(Comparator.comparingLong(Found::cost).reversed());
  private long cutoff;

  /** The most by which a partition that was not sought may beat one that was found. */
  private long margin;

  Shortlist(int wanted, long cutoff, ScaledCosts scaled, long step) {
    this.wanted = wanted;
    this.cutoff = cutoff;
    this.scaled = scaled;
    this.step = step;
  }

  /** The greatest cost that is worth seeking. */
  long cutoff() {
    return cutoff;
  }

  /**
   * Takes the cost of a partition that is about to be found. One such is enough for a single best.
   */
  void expect(long cost) {
    cutoff = wanted == 1 ? Math.min(cutoff, cost) : cutoff;
  }

  /** Several searches may find one partition, and it counts once. */
  void add(Partition partition, long cost) {
    Found found = new Found(cost, partition.hashCode(), partition);
    if (dearestFirst.contains(found)) {
      return;
    }
    dearestFirst.add(found);
    if (dearestFirst.size() > wanted) {
      dearestFirst.remove();
    }
    if (isFull()) {
      long dearest = dearestFirst.element().cost;
      long own = scaled.margin((double) dearest, (double) dearest);
      margin = Math.max(margin, own);
      cutoff = dearest - (own / step + 1) * step;
    }
  }

  boolean isFull() {
    return dearestFirst.size() == wanted;
  }

  /** Whether the tolerance covers the margin and the scaling, for each of the partitions. */
  boolean isPrecise() {
    return dearestFirst.stream().allMatch(each -> scaled.proves(each.cost, margin));
  }

  List<Partition> cheapestFirst() {
    return dearestFirst.stream()
        .sorted(Comparator.comparingLong(Found::cost))
        .map(Found::partition)
        .toList();
  }
}
