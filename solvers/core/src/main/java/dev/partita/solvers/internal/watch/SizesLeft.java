package dev.partita.solvers.internal.watch;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The most sizes that presolve left a backend's method, in the last solve on one thread. A result's
 * fields are released and have no place for it, so the benchmark's worker asks here.
 */
public final class SizesLeft {
  private static final ThreadLocal<@Nullable SizesLeft> WATCHING = new ThreadLocal<>();

  private OptionalInt last = OptionalInt.empty();

  private SizesLeft() {}

  /** Starts afresh on this thread. */
  public static SizesLeft watch() {
    SizesLeft watcher = new SizesLeft();
    WATCHING.set(watcher);
    return watcher;
  }

  /** Tells this thread's watcher, if it has one. */
  public static void report(int sizes) {
    SizesLeft watcher = WATCHING.get();
    if (watcher != null) {
      watcher.last = OptionalInt.of(sizes);
    }
  }

  /** Empty for a backend that is not built on the pipeline. */
  public OptionalInt last() {
    return last;
  }
}
