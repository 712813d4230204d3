package dev.partita.solvers.internal.choice;

import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.search.Outcome;
import org.jspecify.annotations.Nullable;

/** The best answer to some choices so far, and the greatest cost that would be a better one. */
public final class BestCounts {
  private final Choices choices;
  private long @Nullable [] counts;
  private double cost = Double.POSITIVE_INFINITY;
  private double cutoff = Double.POSITIVE_INFINITY;

  public BestCounts(Choices choices) {
    this.choices = choices;
  }

  /** The outcome of a search that has ended, and has left the optimum here if there is one. */
  public static Outcome proven(String algorithm) {
    return Outcome.proven(Partition.of()).withNote(algorithm);
  }

  /** Takes counts that the groups and the total allow, if they meet the limits and are cheaper. */
  public void offer(long @Nullable [] other) {
    if (other != null && choices.meetsLimits(other)) {
      double own = choices.cost(other).rounded();
      if (counts == null || own < cost || (own == cost && choices.isCheaper(other, counts))) {
        counts = other;
        cost = own;
        cutoff = below(own);
      }
    }
  }

  public long @Nullable [] counts() {
    return counts;
  }

  public double cutoff() {
    return cutoff;
  }

  /**
   * The greatest cost that beats one by more than the tolerance. Whole costs differ by a step or
   * more.
   */
  public double below(double other) {
    if (other == Double.POSITIVE_INFINITY) {
      return other;
    }
    Tolerance tolerance = choices.tolerance(other);
    return tolerance.isExact()
        ? Math.nextUp(Math.nextUp(other) - tolerance.step())
        : other - tolerance.allowed() / 2;
  }

  /**
   * Reports the answer, and a bound for the case that every answer but this one costs at least so
   * much.
   */
  public void reportTo(Tracker tracker, double bound) {
    if (counts != null) {
      tracker.offer(counts);
    }
    Tolerance tolerance = choices.tolerance(counts == null ? 0 : cost);
    double allowed = tolerance.isExact() ? 0 : PartitionSolver.TOLERANCE * tolerance.scale();
    double least = counts == null ? bound : Math.min(bound, Math.nextDown(cost - allowed));
    tracker.bound(tolerance.raised(least));
  }
}
