package dev.partita.analysis;

import dev.partita.analysis.internal.planner.Planners;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.UnsolvedException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Whether to run a plan, and what to run in its place. Each other plan is scored under the
 * distribution that it was made for. Immutable.
 */
public final class Advice {
  private final Plan plan;
  private final Optional<Plan> cautious;
  private final Optional<Plan> recent;
  private final Optional<Plan> withoutMisses;
  private final List<Warning> warnings;

  private Advice(Plan plan, Evidence evidence, Planner planner) {
    this.plan = plan;
    Planner within = Planners.within(planner, plan.distribution());
    Function<SymmetricDistribution, Optional<Plan>> planned =
        distribution -> Planners.feasible(() -> within.plan(distribution, plan.pools().total()));
    cautious = evidence.cautious().flatMap(planned);
    recent = evidence.recentDistribution().flatMap(planned);
    Misses<Plan> misses = Misses.of(fewestTests(), within);
    withoutMisses = misses.alternative();
    warnings = Stream.concat(evidence.warnings().stream(), misses.warnings().stream()).toList();
  }

  /** The plan with the fewest tests under the distribution that the advice trusts. */
  Plan fewestTests() {
    return cautious.orElse(plan);
  }

  /**
   * For a plan that was made under this planner's rules. It takes up to two more plans.
   *
   * @throws UnsolvedException if the backend has no answer
   */
  public static Advice of(Plan plan, Evidence evidence, Planner planner) {
    return new Advice(plan, evidence, planner);
  }

  /** The evidence's warnings, and then the plan's own. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The plan to run: the one without misses, or else the cautious one, or else the one given. */
  public Plan advised() {
    return withoutMisses.or(() -> cautious).orElse(plan);
  }

  /** The best plan at a cautious prevalence, where positives are few. */
  public Optional<Plan> cautious() {
    return cautious;
  }

  /** The best plan for the latest batches, where the prevalence drifts. */
  public Optional<Plan> recent() {
    return recent;
  }

  /** The best plan that gains nothing from missing positives, where the cheapest wins that way. */
  public Optional<Plan> withoutMisses() {
    return withoutMisses;
  }
}
