package dev.partita.solvers.internal.instance;

import dev.partita.solvers.internal.context.SolveContext;
import org.jspecify.annotations.Nullable;

/** A way to solve {@link Choices}, as a {@link Minimiser} solves an instance. */
@FunctionalInterface
public interface Chooser {
  /** Each column's count in a cheapest answer to usable choices; null if there is no answer. */
  long @Nullable [] choose(Choices choices, SolveContext context);

  /** Whether it is worth giving some choices whole. Presolve splits others. */
  default boolean takesWhole(Choices choices) {
    return true;
  }
}
