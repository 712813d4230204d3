package dev.partita.analysis.internal.planning;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.Protocols;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import java.util.Optional;

/**
 * A plan for exchangeable specimens, with the advice on it.
 *
 * @param plan the optimum under the fit
 * @param fitted the side tables under the fit
 * @param advised the same under the cautious distribution, where there is one
 */
public record AdvisedPlan(
    Plan plan, Advice advice, Evidence evidence, SideTables fitted, SideTables advised) {
  /** For a plan that is optimal for its own distribution. */
  public static AdvisedPlan of(Plan plan, Evidence evidence, Planner planner) {
    Advice advice = Advice.of(plan, evidence, planner);
    SideTables advised =
        new SideTables(
            advice.cautious().orElse(plan), planner, () -> Protocols.beside(advice, planner));
    return new AdvisedPlan(
        plan,
        advice,
        evidence,
        advice.cautious().isPresent() ? SideTables.beside(plan, planner) : advised,
        advised);
  }

  /**
   * For a minimax plan. The other protocols are not robust, so they stand beside this one's plain
   * optimum.
   */
  public static AdvisedPlan ofMinimax(Plan plan, Evidence evidence, Planner planner) {
    AdvisedPlan own = of(plan, evidence, planner);
    SideTables plain =
        SideTables.beside(planner.plan(plan.distribution(), plan.pools().total()), planner);
    return new AdvisedPlan(
        plan, own.advice, evidence, plain, own.advice.cautious().isPresent() ? own.advised : plain);
  }

  /** Whether people are told to run another plan, or this one for another reason. */
  public boolean isOverruled() {
    return advice.cautious().isPresent() || advice.withoutMisses().isPresent();
  }

  /** Whether the advised pools, or their sub-pools, are not those of the fit's optimum. */
  public boolean changesPools() {
    Plan other = advice.advised();
    return !other.pools().equals(plan.pools())
        || plan.pools().parts().stream()
            .anyMatch(part -> !other.split(part.size()).equals(plan.split(part.size())));
  }

  /**
   * The plan without a size limit, unless its larger pools win by missing positives, which is no
   * cost of the limit.
   */
  public Optional<Plan> withoutSizeLimit(Alternatives alternatives, Planner planner) {
    Plan free = alternatives.unlimited().orElse(null);
    if (free == null || isOverruled() || free.testsOver(plan) >= 0) {
      return Optional.ofNullable(free);
    }
    Planner wider = planner.withSizes(PoolSizes.any().withMax(free.pools().parts().get(0).size()));
    boolean byMisses = Advice.of(free, Evidence.none(), wider).withoutMisses().isPresent();
    return byMisses ? Optional.empty() : Optional.of(free);
  }
}
