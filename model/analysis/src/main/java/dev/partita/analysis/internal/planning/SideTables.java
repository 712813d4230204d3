package dev.partita.analysis.internal.planning;

import dev.partita.analysis.Protocols;
import dev.partita.analysis.internal.planner.Planners;
import dev.partita.pooling.EfficientPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.UnsolvedException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The other protocols and the efficient plans, under one plan's distribution. Each is found when it
 * is first needed.
 */
public final class SideTables {
  /**
   * The efficient plans, which are none if misses do not matter; or why they could not be found.
   */
  public record Frontier(List<EfficientPlan> plans, String obstacle) {}

  private final Plan plan;
  private final Planner planner;
  private final Supplier<Protocols> findProtocols;
  private @Nullable Protocols protocols;
  private @Nullable Frontier frontier;

  SideTables(Plan plan, Planner planner, Supplier<Protocols> findProtocols) {
    this.plan = plan;
    this.planner = planner;
    this.findProtocols = findProtocols;
  }

  public static SideTables beside(Plan plan, Planner planner) {
    return new SideTables(plan, planner, () -> Protocols.beside(plan, planner));
  }

  public Protocols protocols() {
    protocols = protocols == null ? findProtocols.get() : protocols;
    return protocols;
  }

  public Frontier frontier() {
    if (frontier == null) {
      try {
        frontier =
            new Frontier(
                Planners.tradesSensitivity(planner)
                    ? planner.frontier(plan.distribution(), plan.pools().total())
                    : List.of(),
                "");
      } catch (IllegalArgumentException | UnsolvedException e) {
        frontier = new Frontier(List.of(), String.valueOf(e.getMessage()));
      }
    }
    return frontier;
  }
}
