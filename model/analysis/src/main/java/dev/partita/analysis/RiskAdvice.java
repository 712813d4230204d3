package dev.partita.analysis;

import dev.partita.analysis.internal.Misses;
import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import dev.partita.problem.UnsolvedException;
import java.util.List;
import java.util.Optional;

/** The plan by risk to run, chosen as {@link Advice} chooses. Immutable. */
public final class RiskAdvice {
  private final RiskPlan cheapest;
  private final Optional<RiskPlan> instead;

  private RiskAdvice(RiskPlan cheapest, Optional<RiskPlan> instead) {
    this.cheapest = cheapest;
    this.instead = instead;
  }

  /**
   * For the plan that this planner made from these risks. It may take one more such plan.
   *
   * @throws UnsolvedException if the backend has no answer
   */
  public static RiskAdvice of(RiskPlan plan, double[] risks, Planner planner) {
    return new RiskAdvice(
        plan,
        Misses.instead(
            plan,
            planner,
            () -> RiskPlan.of(risks, planner.withoutMisses()).under(planner.assay()),
            RiskPlan::forecast));
  }

  /** None if the plan that was given is the one to run. */
  public List<Warning> warnings() {
    return instead.isEmpty()
        ? List.of()
        : List.of(Advice.passedOver(cheapest.sizes(), cheapest.forecast()));
  }

  /** The plan to run. */
  public RiskPlan advised() {
    return instead.orElse(cheapest);
  }
}
