package dev.partita.solvers.internal.context;

import dev.partita.problem.Effort;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one solve has done so far. A supervised library call adds to it from its own thread. */
public final class SolveStatistics {
  private final long start = System.nanoTime();
  private long solveNanos;
  private long presolveNanos;
  private long rows;
  private long columns;
  private int sizes;
  private int rounds;
  private long work;
  private @Nullable String algorithm;
  private @Nullable String lastStarted;

  public SolveStatistics() {}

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
    lastStarted = null;
  }

  /** The most sizes that it was given. */
  public int sizes() {
    return sizes;
  }

  /**
   * Adds to the counted work: a number of steps, times the nanoseconds that such a step usually
   * takes.
   */
  public void count(long nanos) {
    work += nanos;
  }

  /** The counted work. Unlike the clock, it is the same on every run. */
  public long work() {
    return work;
  }

  /**
   * Records who answered an instance. The first answer is the optimum, so later ones are ignored.
   */
  public void answeredBy(String name) {
    algorithm = algorithm == null ? name : algorithm;
  }

  /** For an answer that turns out not to be the solve's. */
  public void forgetAlgorithm() {
    algorithm = null;
  }

  /** Records the algorithm that is at work, in case the solve is cut short. */
  public void started(String name) {
    lastStarted = name;
  }

  /** The algorithm that answered. */
  public Optional<String> algorithm() {
    return Optional.ofNullable(algorithm);
  }

  public Optional<String> lastStarted() {
    return Optional.ofNullable(lastStarted);
  }

  /** Counts the time as solving, and all other time as building. Calls must not be nested. */
  <T extends @Nullable Object> T solving(Supplier<T> work) {
    long since = System.nanoTime();
    try {
      return work.get();
    } finally {
      addSolving(System.nanoTime() - since);
    }
  }

  /** For work within {@link #solving} that says itself which of its time is solving. */
  public <T extends @Nullable Object> T apart(Supplier<T> work) {
    long since = System.nanoTime();
    try {
      return work.get();
    } finally {
      synchronized (this) {
        solveNanos -= System.nanoTime() - since;
      }
    }
  }

  /** Counts the time as presolve's, but for what the work spends {@link #pastPresolve}. */
  public <T extends @Nullable Object> T presolving(Supplier<T> work) {
    return addToPresolve(1, work);
  }

  /** For work that presolve hands to the backend's method. */
  public <T extends @Nullable Object> T pastPresolve(Supplier<T> work) {
    return addToPresolve(-1, work);
  }

  private <T extends @Nullable Object> T addToPresolve(int sign, Supplier<T> work) {
    long since = System.nanoTime();
    try {
      return work.get();
    } finally {
      presolveNanos += sign * (System.nanoTime() - since);
    }
  }

  private synchronized void addSolving(long nanos) {
    solveNanos += nanos;
    rounds++;
  }

  /** What the solve has taken so far. The method is empty text if it has no name. */
  public synchronized Effort effort(String backend, String method) {
    return new Effort(
        backend,
        method.isEmpty() ? Optional.empty() : Optional.of(method),
        Optional.empty(),
        Duration.ofNanos(System.nanoTime() - start - solveNanos),
        Duration.ofNanos(presolveNanos),
        Duration.ofNanos(solveNanos),
        rows,
        columns,
        OptionalInt.of(sizes),
        OptionalInt.of(rounds));
  }
}
