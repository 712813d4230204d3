package dev.partita.solvers.internal.presolve;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.instance.Minimiser;
import org.jspecify.annotations.Nullable;

/**
 * Which sizes and limits are dropped before a backend's method is called.
 *
 * <p>A solve is first tried without the limits. An optimum without them that happens to meet them
 * is an optimum with them.
 */
public enum Presolve {
  /** Sifting from four sizes, then dominance: for methods whose work grows with every size. */
  FEW_SIZES,

  /** Sifting from many sizes, with the limits kept: for a method that has bounds of its own. */
  MANY_SIZES,

  /**
   * Sifting under limits alone, whatever the options say: for the slower methods of {@code dp},
   * whose search over residues does its own.
   */
  UNDER_LIMITS,

  /** Sifting from four sizes, with the limits kept, whatever the options say. */
  SIFTING,

  /** None, for a method that drops sizes by its own bounds. */
  OWN;

  /** The base and a few sizes to make up the remainder are often all that an optimum uses. */
  private static final int FEW = 4;

  /** Enough to take an ordinary price list whole. */
  private static final int MANY = 128;

  public boolean isOn(SolveOptions options) {
    return (this != FEW_SIZES && this != MANY_SIZES) || options.presolve();
  }

  /** The method with this presolve before it. */
  public Minimiser before(Minimiser method) {
    if (this == OWN) {
      return method;
    }
    return (instance, context) -> {
      if (!isOn(context.options())) {
        return method.minimise(instance, context);
      }
      // Without its limits, a cover that can gain has no optimum.
      if (this == MANY_SIZES
          || this == SIFTING
          || (instance.sense() == Sense.AT_LEAST && instance.hasGains())) {
        return sift(instance, method, context);
      }
      Partition free = sift(instance.with(Limits.NONE), method, context);
      return free == null || instance.admits(free) ? free : sift(instance, method, context);
    };
  }

  private @Nullable Partition sift(Instance instance, Minimiser method, SolveContext context) {
    return switch (this) {
      case FEW_SIZES ->
          Sifting.solve(
              instance,
              FEW,
              part ->
                  method.minimise(
                      part.limits().isUnconstrained()
                          ? Dominance.apply(part, context.deadline())
                          : part,
                      context));
      case MANY_SIZES -> Sifting.solve(instance, MANY, part -> method.minimise(part, context));
      case UNDER_LIMITS, SIFTING, OWN ->
          instance.limits().isUnconstrained()
              ? method.minimise(instance, context)
              : Sifting.solve(instance, FEW, part -> method.minimise(part, context));
    };
  }
}
