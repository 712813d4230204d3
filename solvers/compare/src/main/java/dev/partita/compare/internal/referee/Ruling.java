package dev.partita.compare.internal.referee;

import dev.partita.compare.internal.referee.bounded.BoundedReferee;
import dev.partita.compare.internal.referee.bounded.Budget;
import dev.partita.compare.internal.referee.exhaustive.ExhaustiveReferee;
import dev.partita.compare.internal.referee.value.Answers;
import dev.partita.compare.internal.referee.value.SizeLimits;
import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One problem's ruling. The exhaustive referee goes first, because it shares no bound with any
 * backend. The bounded referee takes what is too large for that, and gives up within a second. The
 * exhaustive one then gets a few seconds more. It counts its work before it starts, so a refusal is
 * never slow.
 */
public final class Ruling {
  /** How much counted work the exhaustive referee may do before the bounded one is asked. */
  public enum Patience {
    /** For one of thousands of problems. */
    BRIEF(4e7),
    /** About a second, for a problem whose verdict somebody is waiting for. */
    FULL(1e9);

    private final double nanos;

    Patience(double nanos) {
      this.nanos = nanos;
    }
  }

  private static final double LAST_RESORT_NANOS = 4e9;

  /** The problem with its limits stated by size, unless some count cannot be met. */
  private final IntegerPartitionProblem problem;

  private final IntegerPartitionProblem given;
  private final boolean hasUnmetCounts;
  private final Patience patience;
  private boolean usedBounds;

  /** Empty for a regret whose scenarios' own optima are too hard. */
  public final Optional<Valuation> valuation;

  public Ruling(IntegerPartitionProblem given, Patience patience) {
    Optional<IntegerPartitionProblem> stated =
        given.hasChoices() ? Optional.of(given) : SizeLimits.stated(given);
    this.given = given;
    problem = stated.orElse(given);
    hasUnmetCounts = stated.isEmpty();
    this.patience = patience;
    Valuation plain = Valuation.ignoringRegret(problem);
    valuation =
        problem
                    .scenarios()
                    .filter(scenarios -> scenarios.criterion() == Scenarios.Criterion.REGRET)
                    .isEmpty()
                || hasUnmetCounts
            ? Optional.of(plain)
            : regret(plain.costs);
  }

  /** The scenarios share the first referee's patience, and a third of the second's budget. */
  private Optional<Valuation> regret(List<IntToDoubleFunction> scenarios) {
    Budget budget = new Budget().third();
    List<Partition> baselines = new ArrayList<>();
    for (IntToDoubleFunction cost : scenarios) {
      IntegerPartitionProblem alone =
          IntegerPartitionProblem.of(problem.total(), problem.sizes(), cost)
              .withConditions(problem.conditions().withTop(1).withMaximize(false));
      Valuation own = Valuation.ignoringRegret(alone);
      Optional<List<Partition>> best =
          ExhaustiveReferee.ranked(alone, own, patience.nanos / scenarios.size())
              .or(() -> noted(BoundedReferee.ranked(alone, own, List.of(), false, budget)))
              .or(
                  () ->
                      ExhaustiveReferee.ranked(alone, own, Patience.FULL.nanos / scenarios.size()));
      if (best.isEmpty()) {
        return Optional.empty();
      }
      baselines.add(best.get().stream().findFirst().orElse(Partition.of()));
    }
    return Optional.of(new Valuation(scenarios, baselines, false));
  }

  /**
   * As many of the best answers as the problem asks for, and none if it is infeasible; empty if the
   * problem is too hard.
   *
   * @param known feasible answers, which only make the work shorter
   */
  public Optional<List<Answers.Answer>> answers(
      Answers answers, List<Answers.Answer> known, boolean fewestParts) {
    if (!given.hasChoices()) {
      return ranked(known.stream().map(Answers.Answer::partition).distinct().toList(), fewestParts)
          .map(answers::ranked);
    }
    UsePatterns patterns = new UsePatterns(given, fewestParts);
    Optional<List<Answers.Answer>> ranked =
        patterns.ranked(
            known, patience == Patience.BRIEF ? Patience.FULL.nanos / 2 : LAST_RESORT_NANOS / 2);
    usedBounds |= patterns.usedBounds();
    return ranked;
  }

  /**
   * The same for one of many problems with no choices and no scenarios. They share the budget, and
   * without one the bounded referee is not asked.
   */
  Optional<List<Answers.Answer>> ranked(
      double nanos, @Nullable Budget budget, boolean fewestParts) {
    Valuation values = valuation.orElseThrow();
    return (hasUnmetCounts
            ? Optional.of(List.<Partition>of())
            : ExhaustiveReferee.ranked(problem, values, nanos))
        .or(
            () ->
                budget == null
                    ? Optional.empty()
                    : BoundedReferee.ranked(problem, values, List.of(), fewestParts, budget))
        .map(new Answers(given, values)::ranked);
  }

  /**
   * For a problem with no choices, as many of the best partitions as the problem asks for, and none
   * if it is infeasible; empty if the problem is too hard.
   *
   * @param known feasible partitions, which only make the work shorter
   * @param fewestParts whether equal values must be ordered by their parts
   */
  public Optional<List<Partition>> ranked(List<Partition> known, boolean fewestParts) {
    if (valuation.isEmpty()) {
      return Optional.empty();
    }
    if (hasUnmetCounts) {
      return Optional.of(List.of());
    }
    Valuation values = valuation.get();
    return ExhaustiveReferee.ranked(problem, values, patience.nanos)
        .or(() -> noted(BoundedReferee.ranked(problem, values, known, fewestParts, new Budget())))
        .or(() -> ExhaustiveReferee.ranked(problem, values, LAST_RESORT_NANOS));
  }

  private Optional<List<Partition>> noted(Optional<List<Partition>> bounded) {
    usedBounds |= bounded.isPresent();
    return bounded;
  }

  /** Whether any part of the ruling so far rests on the bounded referee. */
  public boolean usedBounds() {
    return usedBounds;
  }
}
