package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;

/** The time and the memory that all the lists of one search share. */
final class ListBudget {
  final Deadline deadline;

  /** The share of a solve's memory that the lists may take. */
  private final double share;

  private long longs;

  ListBudget(double share, Deadline deadline) {
    this.share = share;
    this.deadline = deadline;
  }

  /**
   * Makes room for an array of longs that replaces a shorter one. Both are held while it is copied.
   */
  void grow(long from, long to) {
    MemoryGuard.reserve((double) Long.BYTES * (double) (longs + to) / share, "the list of states");
    longs += to - from;
  }

  void release(long count) {
    longs -= count;
  }
}
