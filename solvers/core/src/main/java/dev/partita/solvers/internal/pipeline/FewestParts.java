package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.IntegerCosts;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.presolve.Presolve;
import dev.partita.solvers.internal.presolve.Sifting;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Breaks ties by the number of parts: in one more solve with the parts counted in the costs, or by
 * bisection on a limit on parts.
 *
 * <p>With {@link IntegerCosts}, each part adds 1 and a unit of cost counts for more than the parts
 * can differ by. The cheapest partition is then an optimum, and no optimum has fewer parts.
 *
 * <p>In the bisection, the best partition under a limit is accepted if it ties with the first
 * optimum. Let {@code k} be the fewest parts of any exact optimum. Under a limit of {@code k} or
 * more the best partition is within a solve's error of the optimum, and a tie is wider than that,
 * so it is accepted. The bisection therefore ends at {@code k} parts or fewer, on a partition that
 * ties.
 *
 * <p>It takes two solves if the first optimum already has the fewest parts, and otherwise the
 * binary logarithm of the range of parts.
 */
record FewestParts(Minimiser best, Objective objective, Method method) implements Minimiser {
  @Override
  public @Nullable Partition minimise(Instance given, SolveContext context) {
    Instance instance = given.usable();
    Partition optimum = best.minimise(instance, context);
    if (optimum == null || optimum.total() == 0) {
      return optimum;
    }
    Partition whole = instance.fixed().plus(optimum);
    Predicate<Partition> ties = rest -> objective.ties(instance.fixed().plus(rest), whole);
    if (objective.isMinimax()) {
      return bisect(instance, optimum, ties, context);
    }
    long spread = optimum.partCount() - leastParts(instance);
    if (spread <= 0) {
      return optimum;
    }
    IntegerCosts units = method.takesShortcuts ? IntegerCosts.of(instance) : null;
    Instance counting = units == null ? null : units.countingParts(spread + 1);
    Partition fewest = counting == null ? null : best.minimise(counting, context);
    if (counting != null
        && fewest != null
        && counting.tolerance(fewest).isExact()
        && ties.test(fewest)) {
      return fewest;
    }
    // No exact optimum uses a size that alone costs more than this one. The slack keeps the ties
    // too.
    Instance near =
        context.options().presolve() || method.presolve.equals(Presolve.NONE)
            ? Sifting.near(instance, optimum, 2 * objective.tieWidth(whole).doubleValue())
            : instance;
    return bisect(near, optimum, ties, context);
  }

  private static long leastParts(Instance instance) {
    return Math.max(
        instance.limits().minParts(),
        instance.sense().admits(0, instance.total())
            ? 0
            : (instance.total() - 1) / instance.largest() + 1);
  }

  private Partition bisect(
      Instance instance, Partition optimum, Predicate<Partition> ties, SolveContext context) {
    return bisect(
        optimum,
        leastParts(instance),
        Partition::partCount,
        limit ->
            Optional.ofNullable(
                    best.minimise(instance.with(instance.limits().withMaxParts(limit)), context))
                .filter(ties));
  }

  /**
   * The answer with the fewest parts, from so many up, that the function gives under some limit.
   * The first limit is just below the optimum's parts, since most searches end there.
   */
  static <A> A bisect(
      A optimum, long least, ToLongFunction<A> parts, LongFunction<Optional<A>> tieWithin) {
    A fewest = optimum;
    long low = least;
    for (long limit = parts.applyAsLong(fewest) - 1;
        low < parts.applyAsLong(fewest);
        limit = low + (parts.applyAsLong(fewest) - 1 - low) / 2) {
      Optional<A> found = tieWithin.apply(limit);
      fewest = found.orElse(fewest);
      low = found.isPresent() ? low : limit + 1;
    }
    return fewest;
  }
}
