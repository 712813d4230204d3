package dev.partita.solvers.internal.instance;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import org.jspecify.annotations.Nullable;

/** A way to complete an instance. A backend's method is one, and each step of a solve wraps one. */
@FunctionalInterface
public interface Minimiser {
  /** The cheapest parts to add to the fixed ones, within the instance's limits; null if none do. */
  @Nullable Partition minimise(Instance instance, SolveContext context);

  /** The same for a usable instance that may need no search, which the method is then not given. */
  default @Nullable Partition minimiseUnlessSettled(Instance instance, SolveContext context) {
    if (instance.isSettled()) {
      return instance.isMet() ? Partition.of() : null;
    }
    return minimise(instance, context);
  }
}
