package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.presolve.Sifting;
import org.jspecify.annotations.Nullable;

/** The best completion of an instance by one backend, with the shortcuts that keep it optimal. */
final class Optimiser {

  private static final double TOO_FAINT = 0x1p-700;

  final Objective objective;
  final boolean fewestParts;
  private final Backend backend;
  private final SolveContext context;
  private final boolean presolve;

  Optimiser(Backend backend, Objective objective, boolean fewestParts, SolveContext context) {
    this.backend = backend;
    this.objective = objective;
    this.fewestParts = fewestParts;
    this.context = context;
    this.presolve = backend.presolves(context.options()) && !objective.isMinimax();
  }

  /** The whole partition, fixed parts included, or null. */
  @Nullable Partition best(Instance instance) {
    Partition rest = rest(instance);
    return rest == null ? null : instance.fixed().plus(rest);
  }

  /** The parts to add to the fixed ones, or null. */
  @Nullable Partition rest(Instance given) {
    Instance instance = given.usable();
    Partition rest = cheapest(instance);
    if (rest == null || rest.total() == 0) {
      return rest;
    }
    if (instance.blurred()
        && !objective.isMinimax()
        && instance.tolerance(rest).scale() < TOO_FAINT) {
      throw new UnsolvedException(
          Status.IMPRECISE,
          "the costs span more than 500 orders of magnitude; forbid the dearest sizes instead");
    }
    return fewestParts ? withFewestParts(instance, rest) : rest;
  }

  private @Nullable Partition cheapest(Instance instance) {
    context.deadline().check();
    if (instance.total() == 0 || instance.sizes().length == 0) {
      return instance.total() == 0 ? Partition.of() : null;
    }
    if (objective.isMinimax()) {
      return backend.minimiseWorst(instance, objective, context);
    }
    if (!presolve) {
      return backend.minimise(instance, context);
    }
    // An optimum without the limits that happens to meet them is an optimum with them.
    Partition free = backend.minimisePresolved(instance.relaxed(), context);
    return free == null || instance.admits(free)
        ? free
        : backend.minimisePresolved(instance, context);
  }

  /** Bisects on the limit on parts, starting just below the optimum's, where most searches end. */
  private Partition withFewestParts(Instance instance, Partition optimum) {
    Partition quick = backend.minimiseWithFewestParts(instance.relaxed(), optimum, context);
    if (quick != null && instance.admits(quick) && completesAsWell(instance, quick, optimum)) {
      return quick;
    }
    Instance near = instance;
    if (presolve) {
      // Only exact optima must stay in reach, and none costs more than the partition in hand. The
      // slack keeps the ties by rounding too.
      near =
          Sifting.near(
              instance,
              optimum,
              2 * objective.tieWidth(instance.fixed().plus(optimum)).doubleValue());
    }
    Partition best = optimum;
    long low = (near.total() - 1) / near.largest() + 1;
    for (long limit = best.partCount() - 1;
        low < best.partCount();
        limit = low + (best.partCount() - 1 - low) / 2) {
      Partition found = cheapest(near.withMaxParts(limit).usable());
      if (found != null && completesAsWell(instance, found, optimum)) {
        best = found;
      } else {
        low = limit + 1;
      }
    }
    return best;
  }

  private boolean completesAsWell(Instance instance, Partition candidate, Partition optimum) {
    return objective.ties(instance.fixed().plus(candidate), instance.fixed().plus(optimum));
  }
}
