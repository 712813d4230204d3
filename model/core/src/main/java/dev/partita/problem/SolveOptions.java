package dev.partita.problem;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to solve. No option changes what counts as optimal. Immutable. */
public final class SolveOptions {
  private static final SolveOptions DEFAULTS =
      new SolveOptions(Formulation.LAYERED, true, null, Conditions.UNLIMITED, 0, null);
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final Formulation formulation;
  private final boolean presolve;
  private final @Nullable Duration timeLimit;

  private final long workLimit;
  private final double gap;
  private final Progress.@Nullable Listener listener;

  private SolveOptions(
      Formulation formulation,
      boolean presolve,
      @Nullable Duration timeLimit,
      long workLimit,
      double gap,
      Progress.@Nullable Listener listener) {
    this.workLimit = workLimit;
    this.gap = gap;
    this.listener = listener;
    this.formulation = formulation;
    this.presolve = presolve;
    this.timeLimit = timeLimit;
  }

  /** The layered network, with presolve and no time limit. */
  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  /** Chooses the network. Backends that build none ignore it. */
  public SolveOptions withFormulation(Formulation other) {
    return new SolveOptions(other, presolve, timeLimit, workLimit, gap, listener);
  }

  /**
   * Turns on or off the fixing of counts, and the dropping of sizes that cannot be needed. {@code
   * dp} ignores it.
   */
  public SolveOptions withPresolve(boolean on) {
    return new SolveOptions(formulation, on, timeLimit, workLimit, gap, listener);
  }

  /**
   * Limits building and solving together.
   *
   * @throws IllegalArgumentException unless the limit is positive and at most 100 years
   */
  public SolveOptions withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero() || limit.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException(
          "the time limit is " + limit + "; it must be positive and at most 100 years");
    }
    return new SolveOptions(formulation, presolve, limit, workLimit, gap, listener);
  }

  /**
   * Ends the solve with {@link Status#TIME_LIMIT} after so many steps. Unlike a time limit, it ends
   * at the same point on every run. A step is the work between two looks at the clock, and a call
   * of an LP library counts as one. Steps may change between releases.
   *
   * @throws IllegalArgumentException if it is below 1
   */
  public SolveOptions withWorkLimit(long steps) {
    if (steps < 1) {
      throw new IllegalArgumentException(
          "the limit on work is " + steps + "; it must be at least 1");
    }
    return new SolveOptions(formulation, presolve, timeLimit, steps, gap, listener);
  }

  /**
   * Ends the solve once its {@link SolveResult#progress() progress} {@link Progress#isWithin is
   * within} this share of the optimum, such as 0.01. Unless the incumbent is then proven optimal,
   * the status is {@link Status#WITHIN_GAP}. A ranking ignores the gap, and so may a plug-in. The
   * default of 0 asks for the optimum.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public SolveOptions withGap(double share) {
    if (!(share >= 0 && Double.isFinite(share))) {
      throw new IllegalArgumentException(
          "the gap is " + share + "; it must be 0 or more, as 0.01 is");
    }
    return new SolveOptions(formulation, presolve, timeLimit, workLimit, share, listener);
  }

  /** Tells a listener of each better partition or bound. A plug-in may ignore it. */
  public SolveOptions withListener(Progress.Listener other) {
    return new SolveOptions(
        formulation, presolve, timeLimit, workLimit, gap, Objects.requireNonNull(other));
  }

  /** The limit on steps, or {@link Conditions#UNLIMITED}. */
  public long workLimit() {
    return workLimit;
  }

  /** The gap at which the solve ends, or 0. */
  public double gap() {
    return gap;
  }

  /** The listener, if there is one. */
  public Optional<Progress.Listener> listener() {
    return Optional.ofNullable(listener);
  }

  /** The network to build. */
  public Formulation formulation() {
    return formulation;
  }

  /** Whether presolve runs. */
  public boolean presolve() {
    return presolve;
  }

  /** The limit on building and solving, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }
}
