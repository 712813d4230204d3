package dev.partita.analysis;

import dev.partita.analysis.internal.text.Text;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.PartitionSolver;
import java.util.Optional;

/**
 * Finds plans that win by missing positives. A positive pool that tests negative is never retested,
 * so a poor assay makes large pools look cheap. The plan that would be best if nothing were missed
 * gains nothing that way, and whatever another plan saves over it comes from misses.
 */
final class Misses {
  /**
   * A gain counts from this share of the other plan's tests, or from the second share of all that
   * pooling saves.
   */
  private static final double OF_TESTS = 0.02;

  private static final double OF_SAVING = 0.1;

  private Misses() {}

  /** A user who weighs the misses has chosen to gain what is left from them. */
  static boolean canGain(Planner planner) {
    return planner.canMiss() && !planner.weighsMisses();
  }

  /** The plan that gains nothing from misses, if this one wins by them. */
  static Optional<Plan> rival(Plan plan, Planner planner) {
    if (!canGain(planner)) {
      return Optional.empty();
    }
    SymmetricDistribution law = plan.distribution();
    long total = plan.pools().total();
    return Alternatives.feasible(
            () -> planner.score(law, planner.withoutMisses().plan(law, total).pools()))
        .filter(rival -> wins(plan.expectedTests(), rival.expectedTests(), total));
  }

  private static boolean wins(double tests, double rivalTests, long specimens) {
    double saving = (double) specimens - tests;
    return saving > PartitionSolver.TOLERANCE * tests
        && rivalTests - tests > Math.min(OF_TESTS * rivalTests, OF_SAVING * saving);
  }

  /** For a plan by risk or by groups, which no flag can make weigh its misses. */
  static Optional<Warning> warning(Forecast forecast, Forecast rival) {
    double rivalTests = rival.expectedTests();
    return wins(forecast.expectedTests(), rivalTests, forecast.specimens())
        ? Optional.of(
            warning(
                "This plan",
                forecast.expectedTests(),
                "the best plan that does not",
                rivalTests,
                "A worklist follows that plan with --cautious"))
        : Optional.empty();
  }

  static Warning warning(Plan plan, Plan rival, Planner planner) {
    return warning(
        "The plan with the fewest tests, " + Text.pools(plan.pools()) + ",",
        plan.expectedTests(),
        Text.pools(rival.pools()) + ", the best plan that does not",
        rival.expectedTests(),
        planner.protocol() == Protocol.DORFMAN
            ? "In a plan, --miss-cost or --min-sensitivity weighs tests against misses"
            : "--max-size keeps pools small");
  }

  private static Warning warning(
      String plan, double tests, String rival, double rivalTests, String remedy) {
    return new Warning(
        "saving-from-misses",
        plan
            + " wins by missing positives: a positive pool that tests negative is never retested."
            + " It takes "
            + Text.fixed(tests, 2)
            + " tests, against "
            + Text.fixed(rivalTests, 2)
            + " for "
            + rival
            + ". "
            + remedy
            + ".");
  }
}
