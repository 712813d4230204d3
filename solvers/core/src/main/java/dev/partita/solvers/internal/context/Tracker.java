package dev.partita.solvers.internal.context;

import dev.partita.problem.Partition;

/**
 * Where a method leaves its best partition and its bound, in case the solve is cut short. Both are
 * for the parts that the method is to choose.
 */
public interface Tracker {
  /** For a solve whose partitions and bounds say nothing of the problem's optimum. */
  Tracker NONE = new Tracker() {};

  /** Takes parts, which need not be feasible. */
  default void offer(Partition parts) {}

  /** For a problem with choices, takes the count of each column in an answer. */
  default void offer(long[] counts) {}

  /**
   * Takes a lower bound on the cost of the parts. In a minimax it is one on the whole partition's
   * value.
   */
  default void bound(double least) {}

  /**
   * Takes the work that makes the method's offers, in place of any earlier. It runs only when they
   * are needed, so a solve that nobody watches does not pay for them.
   */
  default void follow(Runnable offers) {}

  /**
   * Says that the method may have made progress. If the solve has a gap or a listener, this may end
   * it.
   */
  default void poll() {}

  /** The same between two steps of a search. It lets some counted work pass between polls. */
  default void pollAtStep() {}

  /** For an instance with only some of the sizes, whose bounds do not hold for the whole. */
  default Tracker restricted() {
    return this;
  }
}
