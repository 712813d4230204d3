package dev.partita.compare.internal.referee;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The referee's methods that use a bound: they start from the answers in hand, and show that
 * nothing else is cheaper or find what is.
 */
final class Proof {
  /**
   * Each cost becomes a dozen large integers before any search, and on a fresh heap their memory
   * takes most of the time. It is charged first, so that too many sizes are refused at once.
   */
  private static final int STEPS_PER_COST = 2_000;

  /** Each guess is four times the one before. */
  private static final int GUESS_BITS = 2;

  private final CountBounds limits;
  private final Blend blend;
  private final Shortlist list;
  private final Budget budget;

  private Proof(CountBounds limits, Blend blend, Shortlist list, Budget budget) {
    this.limits = limits;
    this.blend = blend;
    this.list = list;
    this.budget = budget;
  }

  /**
   * Whether a {@link BoundedSearch} that runs out of budget is followed by a {@link
   * FilteredRecursion}.
   */
  enum Table {
    NEVER,
    IF_NEEDED
  }

  /** As {@link Ruling#ranked}, for an exact total. */
  static Optional<List<Partition>> ranked(
      IntegerPartitionProblem problem,
      Valuation valuation,
      List<Partition> known,
      Scores.Ties ties,
      Budget budget,
      Table table) {
    int[] sizes = Scores.usableSizes(problem);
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
      Shortlist list = new Shortlist(scores, problem.conditions().top());
      known.forEach(list::offer);
      CountBounds limits = new CountBounds(problem, sizes);
      Optional<Blend> blend = Blend.of(scores, limits, budget);
      boolean settled =
          blend.isEmpty()
              || new Proof(limits, blend.get(), list, budget).searches()
              || (table == Table.IF_NEEDED && FilteredRecursion.settles(limits, blend.get(), list));
      return settled ? Optional.of(list.ranked()) : Optional.empty();
    } catch (Budget.Spent | ArithmeticException e) {
      // Counts overflow only at totals near the limit of a long.
      return Optional.empty();
    }
  }

  private boolean searches() {
    if (list.worthListing().isPresent()) {
      return searches(blend.allowance(list.worthListing().get()), budget);
    }
    BigInteger everything = BigInteger.ZERO;
    BigInteger guess = BigInteger.ZERO;
    for (int i = 0; i < limits.sizes.length; i++) {
      BigInteger price = blend.relaxation.price(i);
      everything = everything.add(price.multiply(BigInteger.valueOf(limits.most[i])));
      guess = guess.signum() == 0 ? price : price.signum() == 0 ? guess : guess.min(price);
    }
    // With no answer in hand, low ceilings are tried first, since a high one rules out little.
    Budget guessing = budget.third();
    for (; guess.compareTo(everything) < 0; guess = guess.shiftLeft(GUESS_BITS)) {
      if (!searches(guess, guessing)) {
        break;
      }
      if (list.worthListing().map(blend::allowance).orElse(everything).compareTo(guess) <= 0) {
        return true;
      }
    }
    return searches(everything, budget);
  }

  private boolean searches(BigInteger ceiling, Budget allowed) {
    try {
      BoundedSearch.run(limits, blend, list, ceiling, allowed);
      return true;
    } catch (Budget.Spent e) {
      return false;
    }
  }
}
