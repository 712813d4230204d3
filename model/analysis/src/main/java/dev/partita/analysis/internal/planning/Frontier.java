package dev.partita.analysis.internal.planning;

import dev.partita.analysis.internal.Planners;
import dev.partita.pooling.EfficientPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.UnsolvedException;
import java.util.List;

/** The efficient plans, which are none if misses do not matter; or why they could not be found. */
public record Frontier(List<EfficientPlan> plans, String obstacle) {
  /** For one plan's distribution and total. */
  public static Frontier of(Plan plan, Planner planner) {
    try {
      return new Frontier(
          Planners.tradesSensitivity(planner)
              ? planner.frontier(plan.distribution(), plan.pools().total())
              : List.of(),
          "");
    } catch (IllegalArgumentException | UnsolvedException e) {
      return new Frontier(List.of(), String.valueOf(e.getMessage()));
    }
  }
}
