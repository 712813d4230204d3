package dev.partita.solvers.internal.presolve;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;

/**
 * A step that makes an instance smaller before a backend's method is called. It may call the method
 * many times. Steps compose with {@link #then}.
 */
@FunctionalInterface
public interface Presolve {
  /** For a method that drops sizes by bounds of its own. */
  Presolve NONE = method -> method;

  /**
   * Solves without the limits first. An optimum that happens to meet them is an optimum with them.
   * Without its limits, a cover that can gain has no optimum, so it is passed on as it is.
   */
  Presolve UNCONSTRAINED_FIRST =
      method ->
          (instance, context) -> {
            Instance relaxed = instance.unconstrained();
            if ((instance.sense() == Sense.AT_LEAST && instance.hasGains())
                || relaxed.isSettled()) {
              return method.minimise(instance, context);
            }
            Partition found = method.minimise(relaxed, context);
            return found == null || instance.matchesUnconstrained(found)
                ? found
                : method.minimise(instance, context);
          };

  /** Drops dominated sizes from an unconstrained instance. */
  Presolve DOMINANCE =
      method ->
          (instance, context) ->
              method.minimise(
                  instance.limits().isUnconstrained()
                      ? Dominance.apply(instance, context.deadline())
                      : instance,
                  context);

  /**
   * For a method whose work grows with every size and every limit. A method that finds paths has
   * its counts fixed first.
   */
  Presolve FULL = UNCONSTRAINED_FIRST.then(sifting(Sifting.FEW_SIZES)).then(DOMINANCE);

  /** {@link Sifting}, starting from so many sizes. */
  static Presolve sifting(int first) {
    return method ->
        (instance, context) -> {
          Sifting sifting = new Sifting(instance, first);
          Partition found;
          do {
            Instance part = sifting.restricted();
            found =
                part.sizes().length > 0 && (!part.isExact() || part.total() % part.divisor() == 0)
                    ? method.minimise(
                        part,
                        part.sizes().length == instance.sizes().length
                            ? context
                            : context.with(context.tracker().restricted()))
                    : null;
          } while (sifting.widen(found));
          return found;
        };
  }

  /** The method with this step before it. */
  Minimiser before(Minimiser method);

  /** This step, and then another on whatever this one passes on. */
  default Presolve then(Presolve next) {
    return method -> before(next.before(method));
  }
}
