package dev.partita.problem;

import dev.partita.problem.internal.Tabulated;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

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

  /** Solves as {@link #solve(IntegerPartitionProblem, SolveOptions)} does, and also says how. */
  default SolveReport solveAndReport(IntegerPartitionProblem problem, SolveOptions options) {
    return SolveReport.of(name(), solve(problem, options));
  }

  /** What this backend honours; by default nothing beyond a total and costs. */
  default Set<Feature> features() {
    return Set.of();
  }

  /**
   * Whether this backend honours {@link Conditions#sense()} and {@link Conditions#maximize()}. They
   * are no {@link Feature}s, because a backend that knows nothing of them may claim every feature,
   * and would then call a wrong answer optimal.
   */
  default boolean takesSenses() {
    return false;
  }

  /**
   * Whether this backend honours {@link Conditions#minParts()}. It is no {@link Feature}, for the
   * reason that {@link #takesSenses()} gives.
   */
  default boolean takesMinParts() {
    return false;
  }

  /**
   * Whether this backend honours {@link Item}s of one size that differ in cost, and items of size
   * 0. It finds them with {@link Item#listOf}. Other items need no more than {@link
   * Feature#COUNT_LIMITS}.
   */
  default boolean takesItems() {
    return false;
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
    Set<Feature> missing = Feature.neededBy(problem);
    if (!missing.isEmpty() && !features().containsAll(missing)) {
      missing.removeAll(features());
      return unsupported(missing.stream().map(Feature::toString).collect(Collectors.joining(", ")));
    }
    Conditions conditions = problem.conditions();
    if (conditions.needsSenses() && !takesSenses()) {
      return unsupported(conditions.maximize() ? "maximize" : conditions.sense().toString());
    }
    if (conditions.minParts() > 0 && !takesMinParts()) {
      return unsupported("min-parts");
    }
    if (problem instanceof Tabulated table && table.needsItems() && !takesItems()) {
      return unsupported("items");
    }
    return unavailableReason()
        .map(reason -> new SolveResult.NoAnswer(Status.UNAVAILABLE, reason, Effort.NONE));
  }

  private Optional<SolveResult> unsupported(String what) {
    return Optional.of(
        new SolveResult.NoAnswer(
            Status.UNSUPPORTED, name() + " does not support " + what, Effort.NONE));
  }
}
