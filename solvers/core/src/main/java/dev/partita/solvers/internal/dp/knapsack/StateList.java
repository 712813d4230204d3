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
    int count = merge(weight, profit, tag);
    return trail.keepIfUsed(prune(count, bound));
  }

  /** Writes the states that are not dominated to the spare array, and returns their length. */
  private int merge(long weight, long profit, long tag) {
    long[] old = states;
    int without = 0;
    int with = 0;
    int length = 0;
    long greatest = Long.MIN_VALUE;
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
        if (ownProfit > greatest) {
          greatest = ownProfit;
          next[length] = ownWeight;
          next[length + PROFIT] = ownProfit;
          next[length + TAG] = ownTag;
          length += FIELDS;
        }
      }
      if (pause < 2 * end) {
        budget.deadline.check();
      }
    }
    spare[length] = END;
    states = spare;
    spare = old;
    return length;
  }

  /** Drops the states that do not reach a bound, and returns the union of the others' tags. */
  private long prune(int length, CompletionBound bound) {
    long[] all = states;
    int kept = 0;
    long tags = 0;
    for (int segment = 0, i = 0; i < length; segment++) {
      long end = Math.min(bound.ends[segment], END - 1);
      long anchor = bound.anchors[segment];
      double slope = bound.slopes[segment];
      double need = bound.needs[segment];
      for (; all[i] <= end; i += FIELDS) {
        long weight = all[i];
        long profit = all[i + PROFIT];
        long tag = all[i + TAG];
        double own = multiplier == 0 ? need : need + multiplier * Trail.items(tag);
        if ((double) profit + slope * (double) (anchor - weight) >= own) {
          all[kept] = weight;
          all[kept + PROFIT] = profit;
          all[kept + TAG] = tag;
          kept += FIELDS;
          tags |= tag;
        }
      }
    }
    all[kept] = END;
    size = kept / FIELDS;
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
