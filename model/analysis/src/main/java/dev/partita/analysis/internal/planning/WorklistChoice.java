package dev.partita.analysis.internal.planning;

import dev.partita.analysis.RiskAdvice;
import dev.partita.pooling.RiskPlan;
import dev.partita.pooling.Worklist;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which assignment of specimens to write, for any kind of plan. It is the optimum unless the user
 * asks for caution.
 *
 * @param advised the assignment that the warnings advise, if that is another
 */
public record WorklistChoice(Worklist optimum, Optional<Worklist> advised) {
  public static WorklistChoice of(AdvisedPlan plan, List<String> ids) {
    return new WorklistChoice(
        Worklist.inOrder(plan.plan(), ids),
        plan.changesPools()
            ? Optional.of(Worklist.inOrder(plan.advice().advised(), ids))
            : Optional.empty());
  }

  public static WorklistChoice of(RiskPlan plan, RiskAdvice advice, List<String> ids) {
    return new WorklistChoice(
        Worklist.byRisk(plan, ids),
        advice.withoutMisses().map(other -> Worklist.byRisk(other, ids)));
  }

  public static WorklistChoice of(
      AdvisedGroupPlan plan,
      List<String> ids,
      List<String> names,
      Map<String, List<String>> idsByGroup) {
    return new WorklistChoice(
        Worklist.byGroup(plan.plan(), names, idsByGroup),
        plan.advisesBaseline()
            ? Optional.of(Worklist.inOrder(plan.baseline().advice().advised(), ids))
            : plan.advice()
                .withoutMisses()
                .map(other -> Worklist.byGroup(other, names, idsByGroup)));
  }

  public Worklist written(boolean cautious) {
    return cautious ? advised.orElse(optimum) : optimum;
  }

  public boolean departsFromAdvice(boolean cautious) {
    return !cautious && advised.isPresent();
  }
}
