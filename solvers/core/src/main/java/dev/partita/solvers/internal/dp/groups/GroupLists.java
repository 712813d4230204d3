package dev.partita.solvers.internal.dp.groups;

import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.choice.BestCounts;
import dev.partita.solvers.internal.choice.GroupBound;
import dev.partita.solvers.internal.choice.GroupLp;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lists of states over the groups, from the LP's solution outward (Pisinger, <i>A minimal algorithm
 * for the multiple-choice knapsack problem</i>, 1995).
 *
 * <p>A state is the LP's solution with other options for the groups that have had their turn. The
 * groups whose options add a unit, or take one away, at the least reduced cost go first, by turns.
 * So the next two say what it costs any state to reach the total, and a state that cannot then beat
 * the best answer is dropped. The search ends when none is left. A column's range of counts is
 * added in lots of 1, 2, 4 and so on from its cheaper end. The time is the states times the lots,
 * and there is at most one state for each sum. A cover's amounts are negated, so that it is a
 * knapsack.
 *
 * <p>The first answers are poor, and prune little. So it guesses a small gap above the bound, and
 * starts again with a wider one until its best answer is within that.
 *
 * <p>It leaves out the limits on parts and on distinct sizes, and gives up if its optimum breaks
 * one. It adds costs as plain doubles, and gives up if their rounding could matter.
 */
final class GroupLists implements Search {
  static final String NAME = "group-lists";

  /** A column with more counts than this within the gap would make too many states. */
  private static final long MOST_COUNTS = 1 << 17;

  /** Sums of amounts must stay clear of overflow. */
  private static final long GREATEST_SUM = 1L << 60;

  /**
   * Whole costs below so many steps are added exactly, and a bound on them is off by less than
   * {@link #WHOLE_MARGIN} steps.
   */
  private static final double MOST_STEPS = 0x1p40;

  private static final double WHOLE_MARGIN = 0x1p-8;

  /**
   * The first guess of the gap, as a share of the price of what the LP's solution leaves of the
   * total; and how the guesses grow.
   */
  private static final double FIRST_GAP = 0x1p-10;

  private static final int GROWTH = 4;

  /** A shorter list is never worth putting into buckets. */
  private static final int MANY_STATES = 16;

  private static final int MOST_ROUNDS = 8;
  private static final long NANOS_PER_STATE = 4;
  private static final long NANOS_PER_COLUMN = 5;

  /** A group's other option in a state, and the state's earlier steps. */
  private record Step(@Nullable Step before, int group, int column, long count) {}

  private final GroupBound bound;
  private final Choices choices;
  private final GroupLp lp;
  private final BestCounts best;
  private final SolveContext context;
  private final long sign;
  private final boolean isWhole;

  /** The cost of the LP's options, and what they leave of the total. */
  private final double baseCost;

  private long room;
  private double guess;
  private int rounds;
  private final double margin;

  /** Null until the LP's options prove not to be the optimum. */
  private @Nullable GroupOrder order;

  /** The best state that meets the total, and whether it has yet to be offered as an answer. */
  private @Nullable Step found;

  private boolean isNew;

  /** Whether it has been offered, and meets the limits. */
  private boolean isAnswer;

  /**
   * The states before the group that has its turn. A tag has the state's place here, and above that
   * the new column plus 2; or 0 for the LP's option.
   */
  private Sums states = new Sums();

  private @Nullable Step[] steps = new Step[1];
  private Sums next = new Sums();
  private Sums lots = new Sums();
  private Sums spare = new Sums();
  private final Sums none = new Sums();
  private final Buckets buckets = new Buckets();
  private int group = -1;
  private int column;

  /** The greatest cost that would beat every state so far, whether it meets the limits or not. */
  private double cutoff = Double.POSITIVE_INFINITY;

  /** The greatest absolute cost of a state, and of an option. */
  private double largest;

  private double largestOption;

  /**
   * The most that the results of the additions in one state can add up to, before this turn and in
   * it.
   */
  private double added;

  private double addedInTurn;

  /** The bound must have no charge for parts. */
  GroupLists(GroupBound bound, BestCounts best, SolveContext context) {
    this.bound = bound;
    this.best = best;
    this.context = context;
    choices = bound.choices;
    lp = bound.lp;
    sign = choices.sense() == Sense.AT_LEAST ? -1 : 1;
    room = sign * choices.total();
    ExactSum cost = new ExactSum();
    for (int own = 0; own < choices.groups(); own++) {
      if (lp.column[own] >= 0) {
        cost.add(lp.count[own], choices.costs[lp.column[own]])
            .add(1, choices.setups[lp.column[own]]);
        room -= sign * lp.amount(lp.column[own], lp.count[own]);
      }
    }
    baseCost = cost.rounded();
    Tolerance tolerance = choices.tolerance(baseCost);
    isWhole = tolerance.isExact();
    margin = isWhole ? WHOLE_MARGIN * tolerance.step() : 0;
    double worth = Math.abs(bound.price * (double) room);
    guess =
        isWhole || worth > 0
            ? Math.max(isWhole ? tolerance.step() : 0, FIRST_GAP * worth)
            : Double.POSITIVE_INFINITY;
    context.statistics().count(NANOS_PER_COLUMN * choices.sizes.length);
    restart();
  }

  private void restart() {
    states.length = 1;
    states.amounts[0] = 0;
    states.costs[0] = 0;
    states.tags[0] = 0;
    steps = new Step[1];
    added = 0;
    note(states);
  }

  @Override
  public @Nullable Outcome advance() {
    if (!lp.isFeasible()) {
      return BestCounts.proven(NAME);
    }
    boolean goesOn = Math.max(lp.greatestSum, choices.total()) < GREATEST_SUM;
    boolean hasEnded = false;
    for (long end = context.statistics().work() + STEP_NANOS;
        goesOn && !hasEnded && context.statistics().work() < end; ) {
      hasEnded = group < 0 && !startTurn();
      goesOn = hasEnded || add();
    }
    if (isNew && Math.max(lp.greatestSum, choices.total()) < GREATEST_SUM) {
      offer();
    }
    return hasEnded ? ended() : goesOn ? null : soFar();
  }

  private GroupOrder order() {
    order = order == null ? new GroupOrder(bound, sign) : order;
    return order;
  }

  /**
   * Gives the turn to the next group, in the next round if this one has ended. False if the search
   * has.
   */
  private boolean startTurn() {
    while (gap() >= 0) {
      group = states.length == 0 ? -1 : order().next(gap());
      if (group >= 0) {
        column = choices.required[group] ? choices.first[group] : -1;
        startBuckets();
        next.merge(none, buckets.isInUse() ? none : states, 0, 0, 0, filter());
        return true;
      }
      if (guess >= gapToBeat()) {
        break;
      }
      // With no answer, the gap that has them all is not known, so the last round has none.
      guess = ++rounds < MOST_ROUNDS ? GROWTH * guess : Double.POSITIVE_INFINITY;
      order().restart();
      restart();
    }
    return false;
  }

  /** The buckets must span the options that are within the gap. */
  private void startBuckets() {
    int options = 0;
    long least = choices.required[group] ? baseAmount() : 0;
    long greatest = baseAmount();
    for (int i = choices.first[group];
        i < choices.first[group + 1] && states.length >= MANY_STATES;
        i++) {
      Conditions.CountRange counts = bound.countsWithin(group, i, gap());
      if (counts != null) {
        options++;
        least = Math.min(least, lp.amount(i, counts.min()));
        greatest = Math.max(greatest, lp.amount(i, counts.max()));
      }
    }
    buckets.start(
        states,
        options,
        sign > 0 ? least - baseAmount() : baseAmount() - greatest,
        sign > 0 ? greatest - baseAmount() : baseAmount() - least);
  }

  @Override
  public Outcome soFar() {
    return Outcome.givenUp(null, bound.bound);
  }

  private Outcome ended() {
    Tolerance tolerance = choices.tolerance(cutoff < Double.POSITIVE_INFINITY ? cutoff : baseCost);
    boolean isPrecise =
        isWhole
            ? largest + largestOption + Math.abs(baseCost) < MOST_STEPS * tolerance.step()
            : Math.ulp(0.5) * (added + Math.abs(baseCost)) <= tolerance.allowed();
    return isPrecise && (best.cutoff() <= cutoff || isAnswer) ? BestCounts.proven(NAME) : soFar();
  }

  private double gapToBeat() {
    return bound.gapTo(Math.min(cutoff, best.cutoff()));
  }

  private double gap() {
    return Math.min(guess, gapToBeat()) + margin;
  }

  private Sums.Filter filter() {
    boolean isExact = choices.sense() == Sense.EXACTLY;
    return new Sums.Filter(
        isExact,
        sign * bound.price,
        room,
        isExact ? order().up() : Math.min(order().up(), Math.abs(bound.price)),
        order().down(),
        gap());
  }

  /**
   * Adds the states of the current column, and goes on to the next. False if they would be too
   * many.
   */
  private boolean add() {
    boolean fits = addColumn();
    column = column < 0 ? choices.first[group] : column + 1;
    if (column == choices.first[group + 1] || gap() < 0) {
      endTurn();
    }
    return fits;
  }

  /** A column of -1 leaves the group unused. */
  private boolean addColumn() {
    Conditions.CountRange counts =
        column < 0 ? new Conditions.CountRange(0, 0) : bound.countsWithin(group, column, gap());
    context.statistics().count(NANOS_PER_COLUMN);
    if (counts == null
        || (column == lp.column[group]
            && counts.min() == lp.count[group]
            && counts.max() == counts.min())) {
      return true;
    }
    long width = counts.max() - counts.min();
    if (width > MOST_COUNTS) {
      return false;
    }
    long direction = width > 0 && bound.each(column) < 0 ? -1 : 1;
    long start = direction < 0 ? counts.max() : counts.min();
    long amount = sign * (lp.amount(column, start) - baseAmount());
    double cost = choices.cost(column, start) - choices.cost(lp.column[group], lp.count[group]);
    long bits = (column + 2L) << Integer.SIZE;
    noteRounding(counts.max(), width);
    Sums.Filter filter = filter();
    if (width == 0) {
      addToTurn(states, amount, cost, bits, filter);
    } else {
      // Further lots may bring a state nearer to the room, so only its reduced cost counts yet.
      Sums.Filter loose =
          new Sums.Filter(filter.isExact(), filter.price(), room, 0, 0, filter.gap());
      lots.merge(none, states, amount, cost, bits, loose);
      for (long lot = 1, left = width; left > 0; left -= lot, lot = Math.min(2 * lot, left)) {
        lots =
            merged(
                lots,
                lots,
                sign * direction * lp.amount(column, lot),
                (double) (direction * lot) * choices.costs[column],
                0,
                loose);
      }
      addToTurn(lots, 0, 0, 0, filter);
    }
    return true;
  }

  private void addToTurn(Sums moved, long amount, double cost, long bits, Sums.Filter filter) {
    if (!buckets.isInUse()) {
      next = merged(next, moved, amount, cost, bits, filter);
      note(next);
      return;
    }
    context.statistics().count(moved.length);
    context.deadline().check();
    buckets.add(moved, amount, cost, bits);
    // A state that meets the total exactly may end the search, so it does not wait for the turn's
    // end.
    if (buckets.cost(room) < Double.POSITIVE_INFINITY && baseCost + buckets.cost(room) <= cutoff) {
      drainBuckets();
    }
  }

  private void drainBuckets() {
    buckets.drainTo(next, filter());
    note(next);
  }

  /**
   * A state gets one column in a turn. Its first count takes four roundings, and each lot about one
   * more.
   */
  private void noteRounding(long most, long width) {
    double option =
        Math.abs(choices.cost(lp.column[group], lp.count[group]))
            + (column < 0
                ? 0
                : choices.setups[column] + (double) most * Math.abs(choices.costs[column]));
    largestOption = Math.max(largestOption, option);
    addedInTurn =
        Math.max(
            addedInTurn, (largest + option) * (4 + Long.SIZE - Long.numberOfLeadingZeros(width)));
  }

  private long baseAmount() {
    return lp.amount(lp.column[group], lp.count[group]);
  }

  private Sums merged(
      Sums kept, Sums moved, long amount, double cost, long bits, Sums.Filter filter) {
    context.statistics().count(NANOS_PER_STATE * (kept.length + moved.length));
    context.deadline().check();
    Sums merged = spare;
    merged.merge(kept, moved, amount, cost, bits, filter);
    spare = kept;
    return merged;
  }

  /** Notes a list's best state that meets the total. */
  private void note(Sums list) {
    int place = list.lastWithin(room);
    if (place >= 0
        && (list.amounts[place] == room || choices.sense() != Sense.EXACTLY)
        && baseCost + list.costs[place] <= cutoff) {
      found = step(list, place);
      isNew = true;
      cutoff = best.below(baseCost + list.costs[place]);
    }
  }

  private void offer() {
    long[] counts = new long[choices.sizes.length];
    for (int own = 0; own < choices.groups(); own++) {
      if (lp.column[own] >= 0) {
        counts[lp.column[own]] = lp.count[own];
      }
    }
    for (Step step = found; step != null; step = step.before) {
      Arrays.fill(counts, choices.first[step.group], choices.first[step.group + 1], 0);
      if (step.column >= 0) {
        counts[step.column] = step.count;
      }
    }
    best.offer(counts);
    isNew = false;
    isAnswer = choices.meetsLimits(counts);
  }

  private @Nullable Step step(Sums list, int place) {
    int from = (int) list.tags[place];
    int own = (int) (list.tags[place] >> Integer.SIZE) - 2;
    if (own < -1) {
      return steps[from];
    }
    long amount = sign * (list.amounts[place] - states.amounts[from]) + baseAmount();
    return new Step(
        steps[from],
        group,
        own,
        own < 0 ? 0 : choices.sizes[own] == 0 ? choices.least[own] : amount / choices.sizes[own]);
  }

  private void endTurn() {
    if (buckets.isInUse()) {
      drainBuckets();
    }
    @Nullable Step[] longer = new Step[next.length];
    for (int place = 0; place < longer.length; place++) {
      longer[place] = step(next, place);
      next.tags[place] = place;
      largest = Math.max(largest, Math.abs(next.costs[place]));
    }
    added += addedInTurn;
    addedInTurn = 0;
    Sums old = states;
    states = next;
    next = old;
    steps = longer;
    group = -1;
  }
}
