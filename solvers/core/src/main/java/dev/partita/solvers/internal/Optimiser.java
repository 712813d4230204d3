package dev.partita.solvers.internal;

import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The best completion of an instance by one backend, with the shortcuts that keep it optimal. */
final class Optimiser {
  /** Above what solvers may miss by and, with that, below the tolerance of "optimal". */
  private static final double TIE = 4e-13;

  private static final double TOO_FAINT = 0x1p-700;

  final Objective objective;
  final boolean fewestParts;
  private final Backend backend;
  private final Run run;
  private final boolean presolve;

  Optimiser(Backend backend, Objective objective, boolean fewestParts, Run run) {
    this.backend = backend;
    this.objective = objective;
    this.fewestParts = fewestParts;
    this.run = run;
    this.presolve = backend.presolves(run.options()) && !objective.isMinimax();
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
    if (instance.blurred() && !objective.isMinimax() && instance.magnitude(rest) < TOO_FAINT) {
      throw new UnsolvedException(
          Status.IMPRECISE,
          "the costs span more than 500 orders of magnitude; forbid the dearest sizes instead");
    }
    return fewestParts ? withFewestParts(instance, rest) : rest;
  }

  private @Nullable Partition cheapest(Instance instance) {
    run.check();
    if (instance.total() == 0 || instance.sizes().length == 0) {
      return instance.total() == 0 ? Partition.of() : null;
    }
    if (objective.isMinimax()) {
      return backend.minimiseWorst(instance, objective, run);
    }
    if (!presolve) {
      return backend.minimise(instance, run);
    }
    // An optimum without the limits that happens to meet them is an optimum with them.
    Partition free = backend.minimisePresolved(instance.relaxed(), run);
    return free == null || instance.admits(free) ? free : backend.minimisePresolved(instance, run);
  }

  /** Bisects on the limit on parts, starting just below the optimum's, where most searches end. */
  private Partition withFewestParts(Instance instance, Partition optimum) {
    Partition quick = backend.minimiseWithFewestParts(instance.relaxed(), optimum, run);
    if (quick != null && instance.admits(quick) && completesAsWell(instance, quick, optimum)) {
      return quick;
    }
    Instance near = instance;
    if (presolve) {
      near =
          Sifting.near(
              instance,
              optimum,
              2
                  * TIE
                  * (instance.magnitude(optimum)
                      + objective.magnitude(instance.fixed()).doubleValue()));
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
    return ties(
        instance,
        instance.fixed().plus(candidate),
        objective.value(instance.fixed().plus(optimum)));
  }

  /** Whether a whole partition is as good as the optimal value. */
  boolean ties(Instance instance, Partition candidate, BigDecimal optimum) {
    BigDecimal excess = objective.value(candidate).subtract(optimum);
    return excess.signum() <= 0
        || (excess.compareTo(objective.magnitude(candidate).multiply(BigDecimal.valueOf(TIE))) <= 0
            && !backend.isExact(instance));
  }
}
