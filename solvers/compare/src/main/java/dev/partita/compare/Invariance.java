package dev.partita.compare;

import dev.partita.compare.internal.referee.Ruling;
import dev.partita.compare.internal.referee.value.Answers;
import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveResult;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** A change of costs that must keep the optimum. Checking it needs no referee. */
final class Invariance {
  final IntegerPartitionProblem changed;
  private final IntegerPartitionProblem original;
  private final double factor;
  private final double slope;

  /** A regret's valuation takes a solve for each scenario, so backends share it. */
  private final Map<IntegerPartitionProblem, Answers> valuations = new HashMap<>();

  Invariance(IntegerPartitionProblem original, double factor, double slope) {
    this.original = original;
    this.factor = factor;
    this.slope = slope;
    changed =
        original.hasChoices()
            ? RandomChoices.withCosts(
                original, item -> factor * item.cost() + slope * item.size(), factor)
            : RandomProblems.rebuilt(
                original,
                original.total(),
                original.sizes(),
                cost -> size -> factor * cost.applyAsDouble(size) + slope * size);
  }

  static Invariance draw(IntegerPartitionProblem problem, SplittableRandom random) {
    // Only an exact total makes every partition pay alike for its size.
    return random.nextBoolean() || problem.conditions().sense() != Sense.EXACTLY
        ? new Invariance(problem, Math.pow(10, random.nextInt(-200, 201)), 0)
        : new Invariance(problem, 1, random.nextInt(-30, 31) / 8.0);
  }

  Optional<String> fault(SolveResult before, SolveResult after) {
    if (!before.isProven() || !after.isProven()) {
      return Optional.empty();
    }
    if (!(before instanceof SolveResult.Optimal first
        && after instanceof SolveResult.Optimal second)) {
      return before.status() == after.status()
          ? Optional.empty()
          : Optional.of("went from " + before.status() + " to " + after.status());
    }
    boolean regret =
        original
            .scenarios()
            .filter(scenarios -> scenarios.criterion() == Scenarios.Criterion.REGRET)
            .isPresent();
    double expected = factor * first.cost() + (regret ? 0 : slope * (double) original.total());
    // Each solve may use its whole tolerance, and regret has one for its baseline too.
    double tolerance =
        (regret ? 2 : 1)
            * (factor * tolerance(original, first, second) + tolerance(changed, first, second));
    return Math.abs(second.cost() - expected) <= tolerance
        ? Optional.empty()
        : Optional.of("the optimum became " + second.cost() + " and should be " + expected);
  }

  private double tolerance(
      IntegerPartitionProblem problem, SolveResult.Optimal first, SolveResult.Optimal second) {
    Answers answers =
        valuations.computeIfAbsent(
            problem,
            key ->
                new Answers(
                    key,
                    new Ruling(key, Ruling.Patience.BRIEF)
                        .valuation.orElse(Valuation.ignoringRegret(key))));
    return PartitionSolver.TOLERANCE
        * answers
            .magnitude(answers.of(first.ranked().get(0)), answers.of(second.ranked().get(0)))
            .doubleValue();
  }

  @Override
  public String toString() {
    return slope == 0 ? "scaled by " + factor : "plus " + slope + " times the size";
  }
}
