package dev.partita.analysis;

import dev.partita.analysis.internal.planner.Planners;
import dev.partita.analysis.internal.text.Text;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.PartitionSolver;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Whether a plan of any kind wins by missing positives. A positive pool that tests negative is
 * never retested, so a poor assay makes large pools look cheap. The plan that would be best if
 * nothing were missed gains nothing that way, and whatever another plan saves over it comes from
 * misses.
 *
 * @param alternative that plan, if the cheapest one wins by misses
 * @param warnings the warning that says so, or none
 */
record Misses<P>(Optional<P> alternative, List<Warning> warnings) {
  /**
   * A gain counts from this share of the other plan's tests, or from the second share of all that
   * pooling saves.
   */
  private static final double OF_TESTS = 0.02;

  private static final double OF_SAVING = 0.1;

  /**
   * What a warning calls the cheapest plan and its alternative, and what it tells the user to do.
   */
  private record Wording(String plan, String alternative, String remedy) {}

  static <P> Misses<P> none() {
    return new Misses<>(Optional.empty(), List.of());
  }

  static Misses<Plan> of(Plan plan, Planner planner) {
    SymmetricDistribution distribution = plan.distribution();
    long total = plan.pools().total();
    return check(
        planner,
        total,
        plan.expectedTests(),
        () ->
            Planners.feasible(
                () ->
                    planner.score(
                        distribution, planner.withoutMisses().plan(distribution, total).pools())),
        Plan::expectedTests,
        other ->
            new Wording(
                "The plan with the fewest tests, " + Text.pools(plan.pools()) + ",",
                Text.pools(other.pools()) + ", the best plan that does not",
                planner.protocol() == Protocol.DORFMAN
                    ? "In a plan, --miss-cost or --min-sensitivity weighs tests against misses"
                    : "--max-size keeps pools small"));
  }

  /** For a plan by risk or by groups, which no flag can make weigh its misses. */
  static <P> Misses<P> of(
      Forecast plan, Planner planner, Supplier<P> withoutMisses, Function<P, Forecast> forecast) {
    String remedy = "A worklist follows that plan with --cautious";
    return check(
        planner,
        plan.specimens(),
        plan.expectedTests(),
        () -> Optional.of(withoutMisses.get()),
        other -> forecast.apply(other).expectedTests(),
        other -> new Wording("This plan", "the best plan that does not", remedy));
  }

  private static <P> Misses<P> check(
      Planner planner,
      long specimens,
      double tests,
      Supplier<Optional<P>> withoutMisses,
      ToDoubleFunction<P> testsOf,
      Function<P, Wording> wording) {
    double saving = (double) specimens - tests;
    // A user who weighs the misses has chosen to gain what is left from them.
    P other =
        planner.canMiss() && !planner.weighsMisses() && saving > PartitionSolver.TOLERANCE * tests
            ? withoutMisses.get().orElse(null)
            : null;
    double otherTests = other == null ? tests : testsOf.applyAsDouble(other);
    if (other == null
        || otherTests - tests <= Math.min(OF_TESTS * otherTests, OF_SAVING * saving)) {
      return none();
    }
    Wording words = wording.apply(other);
    String message =
        String.format(
            "%s wins by missing positives: a positive pool that tests negative is never retested."
                + " It takes %s tests, against %s for %s. %s.",
            words.plan,
            Text.fixed(tests, 2),
            Text.fixed(otherTests, 2),
            words.alternative,
            words.remedy);
    return new Misses<>(Optional.of(other), List.of(new Warning("saving-from-misses", message)));
  }
}
