package dev.partita.analysis.internal.planning;

import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.TestDistribution;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * How many tests a plan's batch may take, and which even plans would pass a capacity less often.
 *
 * @param capacity the most tests that the lab can run for a batch, if it has said
 * @param evenPlans none without a capacity
 * @param obstacle why the distribution is missing, or else the even plans; or empty text
 */
public record TestCount(
    Plan plan,
    Optional<TestDistribution> distribution,
    OptionalLong capacity,
    List<EvenPlan> evenPlans,
    String obstacle) {
  /**
   * An even plan, with its chance of passing the capacity.
   *
   * @param isOptimum whether it is the optimum among all plans with as many pools
   */
  public record EvenPlan(Plan plan, double overCapacity, boolean isOptimum) {}

  /** It takes one solve by the planner for each even plan. */
  public static TestCount of(Plan plan, OptionalLong capacity, Planner planner) {
    Optional<TestDistribution> distribution = Optional.empty();
    List<Plan> even = List.of();
    String obstacle = "";
    try {
      distribution = Optional.of(plan.testDistribution());
      if (capacity.isPresent()) {
        even = planner.evenPlans(plan.distribution(), plan.pools().total(), capacity.getAsLong());
      }
    } catch (IllegalArgumentException e) {
      obstacle = String.valueOf(e.getMessage());
    }
    return new TestCount(
        plan,
        distribution,
        capacity,
        even.stream()
            .map(
                each ->
                    new EvenPlan(
                        each,
                        each.testDistribution().above(capacity.orElseThrow()),
                        isOptimum(each, planner)))
            .toList(),
        obstacle);
  }

  /** For a plan from the results of whole pools. */
  public static TestCount unknown(Plan plan, OptionalLong capacity) {
    return new TestCount(
        plan,
        Optional.empty(),
        capacity,
        List.of(),
        "it depends on how positives cluster, which pool results cannot show");
  }

  /** Costs are not convex in the size, so one large pool beside small ones can be cheaper. */
  private static boolean isOptimum(Plan even, Planner planner) {
    IntegerPartitionProblem problem = planner.problem(even.distribution(), even.pools().total());
    long count = even.pools().partCount();
    Conditions fixed = problem.conditions().withMinParts(count).withMaxParts(count);
    return planner.solve(problem.withConditions(fixed)).partition().equals(even.pools());
  }

  /** The plan's chance of passing the capacity; empty without a capacity or a distribution. */
  public OptionalDouble overCapacity() {
    return distribution.isPresent() && capacity.isPresent()
        ? OptionalDouble.of(distribution.get().above(capacity.getAsLong()))
        : OptionalDouble.empty();
  }

  /** The same for another plan, such as today's. */
  public OptionalDouble overCapacity(Plan other) {
    try {
      return overCapacity().isPresent()
          ? OptionalDouble.of(other.testDistribution().above(capacity.getAsLong()))
          : OptionalDouble.empty();
    } catch (IllegalArgumentException e) {
      return OptionalDouble.empty();
    }
  }
}
