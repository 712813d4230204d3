package dev.partita.problem;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to solve. No option changes what counts as optimal. Immutable. */
public final class SolveOptions {
  private static final SolveOptions DEFAULTS = new SolveOptions(Formulation.LAYERED, true, null);
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final Formulation formulation;
  private final boolean presolve;
  private final @Nullable Duration timeLimit;

  private SolveOptions(Formulation formulation, boolean presolve, @Nullable Duration timeLimit) {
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
    return new SolveOptions(other, presolve, timeLimit);
  }

  /**
   * Turns on or off the fixing of counts, and the dropping of sizes that cannot be needed. {@code
   * dp} ignores it.
   */
  public SolveOptions withPresolve(boolean on) {
    return new SolveOptions(formulation, on, timeLimit);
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
    return new SolveOptions(formulation, presolve, limit);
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
