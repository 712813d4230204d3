package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.solvers.internal.dp.relaxation.LpRelaxation.Change;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * States in order of weight, none of which is dominated: each has more profit than every lighter
 * one (Nemhauser and Ullmann, 1969). A state is some changes to a break solution, and has their
 * weight, their profit and their {@link Trail} tag. A further change takes one merge of the list
 * with its shifted self.
 */
final class StateList {
  private static final int FIELDS = 3;
  private static final int PROFIT = 1;
  private static final int TAG = 2;

  /**
   * The weight of the entry after the last state. It is above any state's, even when both are
   * shifted.
   */
  private static final long END = 1L << 62;

  /** The clock is read, and more memory is taken, after so many candidates for the next list. */
  private static final int CHUNK = 1 << 14;

  private final Trail trail;
  private final double multiplier;
  private final ListBudget budget;

  private long[] states = {0, 0, 0, END, 0, 0};
  private long[] spare = new long[32 * FIELDS];
  private int size = 1;

  StateList(double multiplier, ListBudget budget) {
    this.multiplier = multiplier;
    this.budget = budget;
    trail = new Trail(budget);
  }

  /** Gives back the memory of a list that is no longer needed. */
  void release() {
    budget.release((long) states.length + spare.length + trail.capacity());
  }

  int size() {
    return size;
  }

  long weight(int state) {
    return states[FIELDS * state];
  }

  long profit(int state) {
    return states[FIELDS * state + PROFIT];
  }

  /** A state's changes, after some others. */
  @Nullable Change changes(int state, @Nullable Change before) {
    return trail.changes(states[FIELDS * state + TAG], before);
  }

  /** The most profitable state that weighs at most so much, or -1. */
  int lastWithin(long room) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (weight(middle) <= room) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /**
   * Lets each state make a change or not, and keeps those that reach a bound. Of two states that
   * have equal weight and profit, it keeps the one that the multiplier favours, or else the one
   * without the change.
   *
   * @return whether any state that made the change was kept
   */
  boolean extend(Change change, long items, long weight, long profit, CompletionBound bound) {
    long tag = trail.next(change, items, states, TAG, FIELDS, size);
    return trail.keepIfUsed(merge(weight, profit, tag, bound));
  }

  /**
   * Keeps the states that are not dominated and that reach the bound, and returns the union of
   * their tags. It is one pass, with the bound's segment in local variables, since most of a long
   * search is spent here.
   */
  private long merge(long weight, long profit, long tag, CompletionBound bound) {
    long[] old = states;
    int without = 0;
    int with = 0;
    int length = 0;
    long greatest = Long.MIN_VALUE;
    long tags = 0;
    int segment = -1;
    long segmentEnd = Long.MIN_VALUE;
    long anchor = 0;
    double slope = 0;
    double need = 0;
    int end = FIELDS * size;
    while (without + with < 2 * end) {
      int pause = Math.min(2 * end, without + with + FIELDS * CHUNK);
      long[] next = reserve(length + pause - without - with + 2 * FIELDS);
      while (without + with < pause) {
        long ownWeight = old[without];
        long ownProfit = old[without + PROFIT];
        long ownTag = old[without + TAG];
        long shifted = old[with] + weight;
        if (ownWeight < shifted) {
          without += FIELDS;
        } else {
          long otherProfit = old[with + PROFIT] + profit;
          long otherTag = old[with + TAG] + tag;
          with += FIELDS;
          if (ownWeight > shifted) {
            ownWeight = shifted;
            ownProfit = otherProfit;
            ownTag = otherTag;
          } else {
            without += FIELDS;
            if (otherProfit > ownProfit
                || (otherProfit == ownProfit && favours(otherTag, ownTag))) {
              ownProfit = otherProfit;
              ownTag = otherTag;
            }
          }
        }
        if (ownProfit <= greatest) {
          continue;
        }
        greatest = ownProfit;
        while (ownWeight > segmentEnd) {
          segmentEnd = bound.ends[++segment];
          anchor = bound.anchors[segment];
          slope = bound.slopes[segment];
          need = bound.needs[segment];
        }
        double ownNeed = multiplier == 0 ? need : need + multiplier * Trail.items(ownTag);
        if ((double) ownProfit + slope * (double) (anchor - ownWeight) >= ownNeed) {
          next[length] = ownWeight;
          next[length + PROFIT] = ownProfit;
          next[length + TAG] = ownTag;
          length += FIELDS;
          tags |= ownTag;
        }
      }
      if (pause < 2 * end) {
        budget.deadline.check();
      }
    }
    spare[length] = END;
    states = spare;
    spare = old;
    size = length / FIELDS;
    return tags;
  }

  private boolean favours(long tag, long other) {
    return multiplier != 0 && multiplier * (Trail.items(tag) - Trail.items(other)) < 0;
  }

  /** Short arrays double, and long ones grow by a quarter. */
  private long[] reserve(int length) {
    if (spare.length < length) {
      int needed = Math.max(length, FIELDS * size);
      int grown = needed + Math.max(needed / 4, Math.min(needed, FIELDS * CHUNK));
      budget.grow(spare.length, grown);
      spare = Arrays.copyOf(spare, grown);
    }
    return spare;
  }
}
