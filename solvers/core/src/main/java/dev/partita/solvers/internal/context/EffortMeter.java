package dev.partita.solvers.internal.context;

import dev.partita.problem.Effort;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Measures one solve's {@link Effort}. A supervised library call reports from its own thread. */
public final class EffortMeter {
  private final long start = System.nanoTime();
  private long solveNanos;
  private long rows;
  private long columns;
  private int sizes;

  public EffortMeter() {}

  /** Records a model's size; the largest is reported. */
  public synchronized void model(long modelRows, long modelColumns) {
    if (modelRows + modelColumns > rows + columns) {
      rows = modelRows;
      columns = modelColumns;
    }
  }

  /** Records how many sizes a backend's method was given. */
  public void given(int count) {
    sizes = Math.max(sizes, count);
  }

  /** The most sizes that it was given. */
  public int sizes() {
    return sizes;
  }

  /** Counts the work as solving, and all other time as building. Calls must not be nested. */
  public <T extends @Nullable Object> T solving(Supplier<T> work) {
    long since = System.nanoTime();
    try {
      return work.get();
    } finally {
      addSolving(System.nanoTime() - since);
    }
  }

  private synchronized void addSolving(long nanos) {
    solveNanos += nanos;
  }

  public synchronized Effort effort() {
    return new Effort(
        Duration.ofNanos(System.nanoTime() - start - solveNanos),
        Duration.ofNanos(solveNanos),
        rows,
        columns);
  }
}
