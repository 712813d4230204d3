package dev.partita.analysis.internal;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.Optional;
import java.util.function.Supplier;

/** Small operations on a {@link Planner}. */
public final class Planners {
  private Planners() {}

  /** Whether larger pools cost positives, because of dilution or because misses are weighed. */
  public static boolean tradesSensitivity(Planner planner) {
    return planner.dilution().isPresent() || planner.weighsMisses();
  }

  /** Keeps to the pools that a distribution can score. */
  public static Planner within(Planner planner, SymmetricDistribution distribution) {
    return upTo(planner, distribution.isExtendable() ? Integer.MAX_VALUE : distribution.size());
  }

  /**
   * A plan extends its distribution to twice its largest pool. That can be slow, so this does it
   * once for many plans.
   */
  public static SymmetricDistribution covering(SymmetricDistribution fit, long total, int largest) {
    long wanted = Math.min(Math.min(total, 2L * largest), SymmetricDistribution.MAX_SIZE);
    return fit.extendedTo((int) wanted);
  }

  public static Planner upTo(Planner planner, int largest) {
    return planner.withSizes(planner.sizes().withMax(Math.min(largest, planner.sizes().max())));
  }

  /** Empty if there is no such plan, or it is too large to find. */
  public static <T> Optional<T> feasible(Supplier<T> plan) {
    try {
      return Optional.of(plan.get());
    } catch (UnsolvedException e) {
      if (e.status() == Status.INFEASIBLE || e.status() == Status.TOO_LARGE) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /**
   * The cost of each pool size up to the largest, whatever the limits on sizes and on sensitivity.
   */
  public static IntegerPartitionProblem everySize(
      Planner planner, SymmetricDistribution distribution, int largest) {
    return planner.withSizes(PoolSizes.any()).withMinSensitivity(0).problem(distribution, largest);
  }
}
