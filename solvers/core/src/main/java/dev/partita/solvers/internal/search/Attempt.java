package dev.partita.solvers.internal.search;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A search that is set up at its first step, and that gives up if it does not fit in memory. That
 * leaves its memory to the searches beside it or after it.
 */
public final class Attempt implements Search {
  private final Supplier<Search> start;
  private @Nullable Search search;

  public Attempt(Supplier<Search> start) {
    this.start = start;
  }

  @Override
  public @Nullable Outcome advance() {
    try {
      if (search == null) {
        search = start.get();
      }
      return search.advance();
    } catch (OutOfMemoryError e) {
      search = null;
      return Outcome.GAVE_UP.withNote(MemoryGuard.HEAP_RAN_OUT);
    } catch (UnsolvedException e) {
      if (e.status() != Status.TOO_LARGE) {
        throw e;
      }
      return soFar().withNote(e.reason());
    }
  }

  @Override
  public Outcome soFar() {
    return search == null ? Outcome.GAVE_UP : search.soFar();
  }
}
