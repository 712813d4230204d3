package dev.partita.problem;

import java.util.Optional;
import java.util.Set;

/**
 * A backend. Implementations are safe to share between threads, never print, and are found through
 * {@link java.util.ServiceLoader}.
 *
 * <p>A partition is <em>optimal</em> when its exact cost exceeds the optimum by at most {@link
 * #TOLERANCE} times the sum of the absolute costs of the parts, taking the larger sum of the two
 * partitions. A backend that cannot establish that says {@link Status#IMPRECISE}.
 */
public interface PartitionSolver {
  /** The relative tolerance in the definition of optimal. */
  double TOLERANCE = 1e-12;

  /** The short name that selects this backend. */
  String name();

  /**
   * Solves a problem. Interrupting the thread ends the solve with {@link Status#TIME_LIMIT} and
   * leaves the interrupt flag set.
   *
   * @throws IllegalArgumentException if the problem is not valid
   * @throws ArithmeticException if the optimal cost overflows a double
   */
  SolveResult solve(IntegerPartitionProblem problem, SolveOptions options);

  /** Solves with the default options. */
  default SolveResult solve(IntegerPartitionProblem problem) {
    return solve(problem, SolveOptions.defaults());
  }

  /**
   * What this backend honours; by default nothing beyond an exact total and a cost for each size.
   */
  default Set<Feature> features() {
    return Set.of();
  }

  /** The library that does the work, with its version. */
  default String library() {
    return "unknown";
  }

  /** Whether the backend loads native code. */
  default boolean usesNativeCode() {
    return false;
  }

  /** Why the backend cannot run here, if it cannot. The first call may load its library. */
  default Optional<String> unavailableReason() {
    return Optional.empty();
  }

  /** The result to give without solving, if the backend is unavailable or lacks a feature. */
  default Optional<SolveResult> refusal(IntegerPartitionProblem problem) {
    Set<Feature> own = features();
    String missing = "";
    for (Feature feature : Feature.ALL) {
      if (!own.contains(feature) && feature.isNeededBy(problem)) {
        missing += (missing.isEmpty() ? "" : ", ") + feature;
      }
    }
    if (!missing.isEmpty()) {
      return Optional.of(refused(Status.UNSUPPORTED, name() + " does not support " + missing));
    }
    return unavailableReason().map(reason -> refused(Status.UNAVAILABLE, reason));
  }

  private SolveResult refused(Status status, String reason) {
    return new SolveResult.NoAnswer(status, reason, Effort.NONE.withBackend(name()));
  }
}
