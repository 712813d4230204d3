package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.instance.Instance;
import org.jspecify.annotations.Nullable;

/**
 * What a method that may give up made of an instance.
 *
 * @param settled whether the partition is the optimum, or its absence is proved
 * @param partition the best that it found, if any
 * @param left if it gave up, an instance with fewer sizes and the same optimum, if it has one
 */
record Outcome(boolean settled, @Nullable Partition partition, @Nullable Instance left) {
  Outcome(boolean settled, @Nullable Partition partition) {
    this(settled, partition, null);
  }

  static final Outcome NONE = new Outcome(true, null);
  static final Outcome OPEN = new Outcome(false, null);

  static Outcome optimal(@Nullable Partition partition) {
    return new Outcome(true, partition);
  }
}
