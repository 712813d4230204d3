package dev.partita.analysis;

import dev.partita.analysis.internal.Misses;
import dev.partita.analysis.internal.Planners;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.problem.UnsolvedException;
import java.util.Optional;

/**
 * What a plan is measured against. Each is scored under the plan's own distribution, and is empty
 * where it does not exist or that distribution cannot score it.
 *
 * @param dorfman Dorfman's infinite-population size, with a remainder pool
 * @param iid the optimum if specimens were independent at the same prevalence
 * @param unlimited the plan to run if pools could have any size; empty under dilution or an aim for
 *     misses, where a larger pool costs positives
 */
public record Alternatives(Optional<Plan> dorfman, Optional<Plan> iid, Optional<Plan> unlimited) {
  private static final int LARGEST_TRIED = 100_000;

  /** Where each size takes a solve of its own. */
  static final int LARGEST_COSTLY = 500;

  /**
   * Up to four more solves. Without a size limit, pools are tried up to 100,000 specimens, or 500
   * under the three-stage protocol.
   *
   * @throws UnsolvedException if the backend has no answer
   */
  public static Alternatives of(SymmetricDistribution distribution, long total, Planner planner) {
    SymmetricDistribution iid =
        SymmetricDistribution.iid(distribution.size(), distribution.prevalence());
    Planner within = Planners.within(planner, distribution);
    int widest =
        Math.max(
            planner.protocol() == Protocol.THREE_STAGE ? LARGEST_COSTLY : LARGEST_TRIED,
            planner.sizes().max() > total ? 0 : planner.sizes().max());
    Planner free = planner.withSizes(PoolSizes.any().withMax(widest));
    return new Alternatives(
        Planners.feasible(
            () -> within.fixedSize(iid, total, within.bestSize(iid, total)).under(distribution)),
        Planners.feasible(() -> within.plan(iid, total).under(distribution)),
        planner.sizes().equals(PoolSizes.any()) || Planners.tradesSensitivity(planner)
            ? Optional.empty()
            : Planners.feasible(() -> Misses.toRun(free.plan(distribution, total), free)));
  }
}
