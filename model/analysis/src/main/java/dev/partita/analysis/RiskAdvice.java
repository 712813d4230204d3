package dev.partita.analysis;

import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import dev.partita.problem.UnsolvedException;
import java.util.List;
import java.util.Optional;

/** Whether a plan by risk wins by missing positives, and what to run if it does. Immutable. */
public final class RiskAdvice {
  private final Misses<RiskPlan> misses;

  private RiskAdvice(Misses<RiskPlan> misses) {
    this.misses = misses;
  }

  /**
   * For the plan that this planner made from these risks. It may take one more such plan.
   *
   * @throws UnsolvedException if the backend has no answer
   */
  public static RiskAdvice of(RiskPlan plan, double[] risks, Planner planner) {
    return new RiskAdvice(
        Misses.of(
            plan.forecast(),
            planner,
            () -> RiskPlan.of(risks, planner.withoutMisses()).under(planner.assay()),
            RiskPlan::forecast));
  }

  /** None if the plan is sound. */
  public List<Warning> warnings() {
    return misses.warnings();
  }

  /** The best plan that gains nothing from missing positives, where the cheapest wins that way. */
  public Optional<RiskPlan> withoutMisses() {
    return misses.alternative();
  }
}
