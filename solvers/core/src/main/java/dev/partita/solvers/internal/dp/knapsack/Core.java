package dev.partita.solvers.internal.dp.knapsack;

import static dev.partita.solvers.internal.dp.knapsack.Candidates.ADD;
import static dev.partita.solvers.internal.dp.knapsack.Candidates.REMOVE;

import dev.partita.solvers.internal.dp.relaxation.LpRelaxation.Change;

/**
 * Some of the {@link Candidates} to add and to remove, and the states of every way to change their
 * counts that can still lead to a better solution.
 *
 * <p>Among the optima take the lightest, and of those one that the multiplier favours. What it does
 * in the core is never dominated, since the dominating state would give a better or a lighter
 * solution. If it is within the limit on items, no bound drops it either. So the list keeps it, or
 * one as good.
 *
 * <p>If no state survives with one more of an item, that optimum has a copy of the item to spare.
 * It then adds no item that is heavier and less profitable, since it could swap the two. The same
 * holds for removing.
 */
final class Core {
  /**
   * A list has one segment of its bound for so many states, so that the bound costs less than the
   * merge.
   */
  private static final int STATES_PER_SEGMENT = 16;

  final StateList states;

  /** The states and candidates that have been looked at. */
  long work;

  private final BreakSolution base;
  private final BoundedKnapsack knapsack;
  private final Packing best;
  private final Candidates[] sides;
  private final CompletionBound bound = new CompletionBound();

  /**
   * For each side, the candidates that are in the core or are ruled out, and the first rank that is
   * not.
   */
  private final boolean[][] settled;

  private final int[] firstRank = new int[2];

  /** The candidate that is going in, its copies that are left, and the size of their next group. */
  private int takenSide;

  private int taken;
  private long copiesLeft;
  private long group;

  Core(BreakSolution base, Candidates[] sides, Packing best, ListBudget budget) {
    this.base = base;
    this.sides = sides;
    this.best = best;
    knapsack = base.knapsack;
    states = new StateList(base.multiplier, budget);
    settled = new boolean[][] {new boolean[sides[ADD].count], new boolean[sides[REMOVE].count]};
  }

  boolean isSettled(int side, int candidate) {
    return settled[side][candidate];
  }

  /** The nearest candidate of a side that is outside the core and within the gap, or -1. */
  int nearest(int side) {
    double gap = best.gap(base);
    for (; firstRank[side] < sides[side].count; firstRank[side]++) {
      int candidate = sides[side].ranked(firstRank[side]);
      if (isOpen(side, candidate, gap)) {
        return candidate;
      }
    }
    return -1;
  }

  /** The nearest such candidate that weighs at least so much, or -1. */
  int nearest(int side, int weight) {
    double gap = best.gap(base);
    for (int rank = firstRank[side]; rank < sides[side].count; rank++) {
      int candidate = sides[side].ranked(rank);
      if (isOpen(side, candidate, gap)
          && knapsack.weights[sides[side].items[candidate]] >= weight) {
        return candidate;
      }
    }
    return -1;
  }

  /** The greatest weight of such a candidate, or 0. */
  int heaviest(int side) {
    double gap = best.gap(base);
    for (int candidate = sides[side].count - 1; candidate >= 0; candidate--) {
      if (isOpen(side, candidate, gap)) {
        return knapsack.weights[sides[side].items[candidate]];
      }
    }
    return 0;
  }

  private boolean isOpen(int side, int candidate, double gap) {
    return !settled[side][candidate] && base.reducedCost(sides[side].items[candidate]) <= gap;
  }

  /**
   * Starts to take a candidate into the core. Its copies go in as groups of 1, 2, 4 and so on,
   * which can make any number of them.
   */
  void take(int side, int candidate) {
    takenSide = side;
    taken = candidate;
    copiesLeft = base.copies(sides[side].sign, sides[side].items[candidate], best.gap(base));
    group = 1;
    settled[side][candidate] = copiesLeft == 0;
  }

  /** Whether the last candidate has copies that are still to go in. */
  boolean isTaking() {
    return copiesLeft > 0 && states.size() > 0;
  }

  /** Takes the next group of copies. */
  void takeGroup() {
    int item = sides[takenSide].items[taken];
    long count = sides[takenSide].sign * Math.min(group, copiesLeft);
    long weight = count * knapsack.weights[item];
    copiesLeft -= Math.abs(count);
    settled[takenSide][taken] = copiesLeft == 0;
    setBound(
        states.weight(0) + Math.min(0, weight),
        states.weight(states.size() - 1) + Math.max(0, weight));
    work += 2L * states.size();
    if (states.extend(
        new Change(item, count, null),
        count * knapsack.multiples[item],
        weight,
        count * knapsack.profits[item],
        bound)) {
      int last = states.lastWithin(base.room);
      if (last >= 0 && best.beats(base, states.profit(last))) {
        best.accept(base, states.profit(last), states.changes(last, null));
      }
    } else if (group == 1) {
      copiesLeft = 0;
      settled[takenSide][taken] = true;
      ruleOutDominated(takenSide, item);
    }
    group *= 2;
  }

  private void ruleOutDominated(int side, int item) {
    Candidates own = sides[side];
    for (int i = 0; states.size() >= own.count / 4 && i < own.count; i++) {
      long heavier = own.sign * ((long) knapsack.weights[own.items[i]] - knapsack.weights[item]);
      long poorer = own.sign * (knapsack.profits[item] - knapsack.profits[own.items[i]]);
      settled[side][i] |= heavier >= 0 && poorer >= 0 && (heavier > 0 || poorer > 0);
    }
  }

  /** Makes the bound for states between two weights. */
  private void setBound(long lightest, long heaviest) {
    bound.clear();
    addSegments(ADD, base.room - lightest);
    bound.reverse();
    addSegments(REMOVE, heaviest - base.room);
  }

  /** Adds a side's segments, outwards from the capacity for some distance. */
  private void addSegments(int side, long distance) {
    Candidates own = sides[side];
    double gap = best.gap(base);
    long wanted = best.wanted(base);
    long items = base.items - base.itemLimit;
    long anchor = base.room;
    int segments = 1 + states.size() / STATES_PER_SEGMENT;
    for (int rank = nearest(side) < 0 ? own.count : firstRank[side];
        rank < own.count;
        rank++, work++) {
      int candidate = own.ranked(rank);
      int item = own.items[candidate];
      long count = settled[side][candidate] ? 0 : own.sign * base.copies(own.sign, item, gap);
      if (base.efficiencies[item] <= 0) {
        break;
      }
      long far = anchor - count * knapsack.weights[item];
      boolean isLast = --segments == 0 || Math.abs(far - base.room) >= distance;
      if (count != 0 || isLast) {
        bound.add(
            side == ADD ? anchor : isLast ? Long.MAX_VALUE : far,
            anchor,
            need(wanted, items),
            base.efficiencies[item]);
      }
      if (isLast) {
        return;
      }
      anchor = far;
      wanted -= count * knapsack.profits[item];
      items += count * knapsack.multiples[item];
    }
    // Beyond the last item, further room brings nothing, and further weight cannot be shed.
    bound.add(
        side == ADD ? anchor : Long.MAX_VALUE,
        anchor,
        side == ADD ? need(wanted, items) : Double.POSITIVE_INFINITY,
        0);
  }

  private double need(long wanted, long itemsOverLimit) {
    return (double) wanted + base.multiplier * (double) itemsOverLimit - base.roundOff;
  }
}
