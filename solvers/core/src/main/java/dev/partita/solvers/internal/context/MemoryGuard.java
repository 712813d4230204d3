package dev.partita.solvers.internal.context;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Refuses a model that would not fit, before it takes the memory. */
public final class MemoryGuard {
  public static final String HEAP_RAN_OUT = "the heap ran out; allow fewer sizes or a larger heap";

  /** The rest is for the caller's own data, and for the collector, which crawls in a full heap. */
  private static final double USABLE_HEAP = 0.6;

  private static final double MEGABYTE = 1e6;

  private MemoryGuard() {}

  /** The bytes that a model may take. */
  public static double budget() {
    return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory();
  }

  /**
   * Throws a too-large {@link UnsolvedException} if a model's estimated size is over the budget.
   */
  public static void reserve(double bytes, String model) {
    double budget = budget();
    if (bytes > budget) {
      throw new UnsolvedException(
          Status.TOO_LARGE,
          String.format(
              Locale.ROOT,
              "%s needs about %,.0f MB and %,.0f MB can be used; allow fewer sizes or a larger"
                  + " heap",
              model,
              bytes / MEGABYTE,
              budget / MEGABYTE));
    }
  }

  /** Reports a full heap as too large. Estimates can be wrong, and other threads share the heap. */
  public static <T extends @Nullable Object> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw new UnsolvedException(Status.TOO_LARGE, HEAP_RAN_OUT);
    }
  }
}
