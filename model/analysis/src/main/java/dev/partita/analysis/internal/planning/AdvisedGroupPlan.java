package dev.partita.analysis.internal.planning;

import dev.partita.analysis.Evidence;
import dev.partita.analysis.GroupAdvice;
import dev.partita.analysis.Warning;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A plan for a batch of several groups, with the advice on it.
 *
 * @param baseline the best plan that ignores the groups
 */
public record AdvisedGroupPlan(
    GroupPlan plan, GroupedDistribution distribution, GroupAdvice advice, AdvisedPlan baseline) {
  /**
   * The two plans are made by {@code planner}, and those behind the warnings by {@code aside}. The
   * evidence is for a batch size.
   */
  public static AdvisedGroupPlan of(
      GroupedDistribution distribution,
      GroupedHistory groups,
      IntFunction<Evidence> evidence,
      GroupAdvice.Fit fit,
      Planner planner,
      Planner aside) {
    GroupPlan plan = GroupPlan.of(distribution, planner);
    Plan baseline = planner.plan(distribution.ignoringGroups(), plan.forecast().specimens());
    return new AdvisedGroupPlan(
        plan,
        distribution,
        GroupAdvice.of(plan, baseline, distribution, groups, fit, aside),
        AdvisedPlan.of(baseline, evidence.apply(baseline.distribution().size()), aside));
  }

  /** Whether the warnings advise a plan that ignores the groups. */
  public boolean advisesBaseline() {
    return advice.isUnproven() || baseline.advice().cautious().isPresent();
  }

  /** The warnings about the data, and about misses in the plan that is advised. */
  public List<Warning> warnings() {
    List<Warning> ofGroups = advice.warnings();
    if (!advisesBaseline()) {
      return Stream.concat(baseline.evidence().warnings().stream(), ofGroups.stream()).toList();
    }
    // The groups' warning of misses, if there is one, is their last.
    return Stream.concat(
            baseline.advice().warnings().stream(),
            ofGroups.stream().limit(ofGroups.size() - (advice.withoutMisses().isPresent() ? 1 : 0)))
        .toList();
  }
}
