package dev.partita.compare.internal.referee.bounded;

import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.compare.internal.referee.value.WholeCosts;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Starts from the answers in hand, and shows by bounds that nothing else is cheaper, or finds what
 * is.
 */
public final class BoundedReferee {
  /**
   * Each cost becomes a dozen large integers before any search, and on a fresh heap their memory
   * takes most of the time. It is charged first, so that too many sizes are refused at once.
   */
  private static final int STEPS_PER_COST = 2_000;

  /** Each guess is four times the one before. */
  private static final int GUESS_BITS = 2;

  private final CountBounds limits;
  private final SurrogateObjective surrogate;
  private final BestKnown list;
  private final Budget budget;

  private BoundedReferee(
      CountBounds limits, SurrogateObjective surrogate, BestKnown list, Budget budget) {
    this.limits = limits;
    this.surrogate = surrogate;
    this.list = list;
    this.budget = budget;
  }

  /**
   * As many of the best partitions as the problem asks for; empty if that takes more than the
   * budget.
   */
  public static Optional<List<Partition>> ranked(
      IntegerPartitionProblem problem,
      Valuation valuation,
      List<Partition> known,
      boolean fewestParts,
      Budget budget) {
    Conditions conditions = problem.conditions();
    long fitting = mostParts(problem);
    if (conditions.minParts() > Math.min(conditions.maxParts(), fitting)) {
      return Optional.of(List.of());
    }
    if (conditions.sense() == Sense.EXACTLY) {
      return search(problem, valuation, known, Scores.Ties.of(fewestParts), budget);
    }
    boolean limitsParts =
        conditions.maxParts() != Conditions.UNLIMITED
            || (conditions.minParts() > 0 && conditions.sense() == Sense.AT_MOST);
    // The search has a move for the slack, which serves if the total binds the LP.
    Optional<List<Partition>> direct =
        limitsParts && fitting > 0
            ? search(problem, valuation, known, Scores.Ties.of(fewestParts), budget.third())
            : Optional.empty();
    if (direct.isPresent()) {
      return direct;
    }
    SlackEquation slack = SlackEquation.of(problem, valuation).orElse(null);
    if (slack == null) {
      return Optional.empty();
    }
    Scores.Ties ties = fewestParts ? Scores.Ties.FEWEST_PARTS_BUT_ONES : Scores.Ties.ANY;
    // The best without a limit on parts are the best with it, if they meet it.
    return search(slack.problem(), slack.valuation(), slack.padded(known), ties, budget)
        .map(slack::stripped)
        .filter(ranked -> ranked.stream().allMatch(problem.conditions()::admits));
  }

  /**
   * The most parts that the stock allows and that fit in the total, by taking the smallest first.
   */
  private static long mostParts(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    long parts = 0;
    long room = problem.total();
    for (int size : problem.sizes()) {
      long count = conditions.counts().getOrDefault(size, Conditions.CountRange.ANY).max();
      if (conditions.sense() != Sense.AT_LEAST) {
        count = Math.min(count, room / size);
        room -= count * size;
      }
      parts += Math.min(count, Conditions.UNLIMITED - parts);
    }
    return parts;
  }

  private static Optional<List<Partition>> search(
      IntegerPartitionProblem problem,
      Valuation valuation,
      List<Partition> known,
      Scores.Ties ties,
      Budget budget) {
    int[] sizes = WholeCosts.usableSizes(problem);
    if (problem.conditions().counts().entrySet().stream()
        .anyMatch(
            range ->
                range.getValue().min() > 0 && Arrays.binarySearch(sizes, range.getKey()) < 0)) {
      return Optional.of(List.of());
    }

    if (sizes.length == 0) {
      return Optional.of(problem.total() == 0 ? List.of(Partition.of()) : List.of());
    }
    try {
      budget.spend((long) STEPS_PER_COST * sizes.length * valuation.costs.size());
      Scores scores = new Scores(problem, valuation, ties);

      budget.spend((long) STEPS_PER_COST * (scores.columns.sizes.length - sizes.length));
      BestKnown list = new BestKnown(scores, problem.conditions().top());
      known.forEach(list::offer);
      CountBounds limits = new CountBounds(problem, scores.columns);
      Optional<SurrogateObjective> surrogate = SurrogateObjective.of(scores, limits, budget);
      boolean settled =
          surrogate.isEmpty()
              ? limits.slack == 0
              : surrogate.get().relaxation.slackCost.signum() >= 0
                  && new BoundedReferee(limits, surrogate.get(), list, budget).searches();
      return settled ? Optional.of(list.ranked()) : Optional.empty();
    } catch (Budget.Spent | ArithmeticException e) {
      // Counts overflow only at totals near the limit of a long.
      return Optional.empty();
    }
  }

  private boolean searches() {
    if (list.worthListing().isPresent()) {
      return searches(surrogate.allowance(list.worthListing().get()), budget);
    }
    BigInteger mostSlack =
        limits.slack > 0
            ? BigInteger.valueOf(limits.total)
            : BigInteger.valueOf(limits.parts)
                .multiply(BigInteger.valueOf(limits.sizes[limits.sizes.length - 1]));
    BigInteger everything = surrogate.relaxation.slackCost.multiply(mostSlack);
    BigInteger guess = BigInteger.ZERO;
    for (int i = 0; i < limits.sizes.length; i++) {
      BigInteger reducedCost = surrogate.relaxation.reducedCost(i);
      everything = everything.add(reducedCost.multiply(BigInteger.valueOf(limits.most[i])));
      guess =
          guess.signum() == 0
              ? reducedCost
              : reducedCost.signum() == 0 ? guess : guess.min(reducedCost);
    }
    // With no answer in hand, low cutoffs are tried first, since a high one rules out little.
    Budget guessing = budget.third();
    for (; guess.compareTo(everything) < 0; guess = guess.shiftLeft(GUESS_BITS)) {
      if (!searches(guess, guessing)) {
        break;
      }
      if (list.worthListing().map(surrogate::allowance).orElse(everything).compareTo(guess) <= 0) {
        return true;
      }
    }
    return searches(everything, budget);
  }

  private boolean searches(BigInteger cutoff, Budget allowed) {
    try {
      BoundedSearch.run(limits, surrogate, list, cutoff, allowed);
      return true;
    } catch (Budget.Spent e) {
      return false;
    }
  }
}
