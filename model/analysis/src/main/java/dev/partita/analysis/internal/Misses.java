package dev.partita.analysis.internal;

import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Keeps a plan of any kind from winning by missing positives. A positive pool that tests negative
 * is never retested, so a poor assay makes large pools look cheap. The plan that would be best if
 * nothing were missed gains nothing that way, and whatever another plan saves over it comes from
 * misses. Where that saving matters, the plan that gains nothing from misses is run in place of the
 * cheapest.
 */
public final class Misses {
  /** A saving matters from this share of the other plan's tests. */
  private static final double OF_TESTS = 0.02;

  /**
   * It also matters from this share of all that pooling saves, or if it adds this share to the
   * misses.
   */
  private static final double OF_SAVING_OR_MISSES = 0.1;

  private Misses() {}

  /** A user who weighs the misses has chosen to gain what is left from them. */
  public static boolean areUnpriced(Planner planner) {
    return planner.canMiss() && !planner.weighsMisses();
  }

  /**
   * The plan to run in place of the cheapest; empty if that is the one to run.
   *
   * @param withoutMisses makes the best plan under {@link Planner#withoutMisses}, and scores it
   *     with the misses
   */
  public static <P> Optional<P> instead(
      P cheapest, Planner planner, Supplier<P> withoutMisses, Function<P, Forecast> forecast) {
    return areUnpriced(planner)
        ? Planners.feasible(withoutMisses)
            .filter(other -> winsByMisses(forecast.apply(cheapest), forecast.apply(other)))
        : Optional.empty();
  }

  /** The plan to run for the cheapest one's distribution and total. */
  public static Plan toRun(Plan cheapest, Planner planner) {
    Planner within = Planners.within(planner, cheapest.distribution());
    return toRun(
        cheapest,
        planner,
        () ->
            within.withoutMisses().plan(cheapest.distribution(), cheapest.pools().total()).pools());
  }

  /** The same, given a way to find the best pools under {@link Planner#withoutMisses}. */
  public static Plan toRun(Plan cheapest, Planner planner, Supplier<Partition> withoutMisses) {
    return instead(
            cheapest,
            planner,
            () -> planner.score(cheapest.distribution(), withoutMisses.get()),
            Plan::forecast)
        .orElse(cheapest);
  }

  private static boolean winsByMisses(Forecast cheapest, Forecast other) {
    double gain = other.expectedTests() - cheapest.expectedTests();
    double saving = (double) cheapest.specimens() - cheapest.expectedTests();
    return gain > PartitionSolver.TOLERANCE * other.expectedTests()
        && (gain > OF_TESTS * other.expectedTests()
            || (saving > 0 && gain > OF_SAVING_OR_MISSES * saving)
            || cheapest.missed() > (1 + OF_SAVING_OR_MISSES) * other.missed());
  }
}
