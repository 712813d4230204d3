package dev.partita.problem;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a solve has found and proved so far: its best partition, and a bound on the optimum. Either
 * may be missing. Immutable.
 *
 * <p>Both are in the terms of a result's cost. So the bound is a lower one, unless the greatest sum
 * wins.
 */
public final class Progress {
  /** No partition and no bound. */
  public static final Progress NONE = new Progress(Optional.empty(), OptionalDouble.empty());

  /** Hears each better partition or bound, on the thread that solves. */
  @FunctionalInterface
  public interface Listener {
    /** Returns whether the solve should go on. If not, it ends with {@link Status#TIME_LIMIT}. */
    boolean improved(Progress progress);
  }

  private final Optional<Solution> incumbent;
  private final OptionalDouble bound;

  private Progress(Optional<Solution> incumbent, OptionalDouble bound) {
    this.incumbent = incumbent;
    this.bound = bound;
  }

  /** Sets {@link #incumbent()}. */
  public Progress withIncumbent(Solution best) {
    return new Progress(Optional.of(best), bound);
  }

  /**
   * Sets {@link #bound()}.
   *
   * @throws IllegalArgumentException if it is not finite
   */
  public Progress withBound(double proven) {
    if (!Double.isFinite(proven)) {
      throw new IllegalArgumentException("the bound is " + proven + "; it must be finite");
    }
    return new Progress(incumbent, OptionalDouble.of(proven + 0.0));
  }

  /** The better partition and the better bound of two solves of one problem. */
  public Progress improvedBy(Progress other, IntegerPartitionProblem problem) {
    boolean isRegret =
        problem
            .scenarios()
            .filter(all -> all.criterion() == Scenarios.Criterion.REGRET)
            .isPresent();
    double sign = problem.conditions().maximize() && !isRegret ? -1 : 1;
    boolean isCheaper =
        other.incumbent.isPresent()
            && (incumbent.isEmpty()
                || sign * other.incumbent.get().cost() < sign * incumbent.get().cost());
    boolean isTighter =
        other.bound.isPresent()
            && (bound.isEmpty() || sign * other.bound.getAsDouble() > sign * bound.getAsDouble());
    return isCheaper || isTighter
        ? new Progress(isCheaper ? other.incumbent : incumbent, isTighter ? other.bound : bound)
        : this;
  }

  /**
   * The best partition found. It meets every condition, and its cost is exact but for one rounding.
   */
  public Optional<Solution> incumbent() {
    return incumbent;
  }

  /**
   * A cost that no answer beats. It is rounded to the safe side, except that an optimal result's is
   * its own cost.
   */
  public OptionalDouble bound() {
    return bound;
  }

  /**
   * The distance from the incumbent's cost to the bound, as a share of that cost. It is empty if
   * either is missing, or only the cost is 0.
   */
  public OptionalDouble relativeGap() {
    if (incumbent.isEmpty() || bound.isEmpty()) {
      return OptionalDouble.empty();
    }
    double cost = incumbent.get().cost();
    double gap = cost == bound.getAsDouble() ? 0 : Math.abs((cost - bound.getAsDouble()) / cost);
    return Double.isFinite(gap) ? OptionalDouble.of(gap) : OptionalDouble.empty();
  }

  /**
   * Whether the incumbent is proven to miss the optimum by no more than this share, both of its own
   * cost and of the optimum.
   */
  public boolean isWithin(double gap) {
    if (incumbent.isEmpty() || bound.isEmpty()) {
      return false;
    }
    double cost = incumbent.get().cost();
    double proven = bound.getAsDouble();
    return Math.signum(cost) == Math.signum(proven)
        && Math.abs(cost - proven) <= gap * Math.min(Math.abs(cost), Math.abs(proven));
  }

  @Override
  @SuppressWarnings("exports") // A caller needs no JSpecify to compile against this.
  public boolean equals(@Nullable Object other) {
    return other instanceof Progress that
        && incumbent.equals(that.incumbent)
        && bound.equals(that.bound);
  }

  @Override
  public int hashCode() {
    return Objects.hash(incumbent, bound);
  }

  /** For people, as in {@code best 423, bound 420.5}. */
  @Override
  public String toString() {
    return incumbent.map(best -> "best " + Words.plain(best.cost())).orElse("no partition")
        + (bound.isPresent() ? ", bound " + Words.plain(bound.getAsDouble()) : ", no bound");
  }
}
