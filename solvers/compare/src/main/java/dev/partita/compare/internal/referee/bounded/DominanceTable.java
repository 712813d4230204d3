package dev.partita.compare.internal.referee.bounded;

import org.jspecify.annotations.Nullable;

/**
 * The cheapest few partial solutions of each state. It is a hash table of chains, dearest partial
 * solution first, and has no object but the partial solutions, since a map's keys and lists would
 * take more memory than they do.
 */
final class DominanceTable {
  /** What makes two partial solutions have the same completions. */
  @FunctionalInterface
  interface State {
    /** One of three numbers, for {@code part} from 0 to 2. */
    long of(PartialSolution partial, int part);
  }

  private static final int STEPS_PER_PRICE = 400;
  private static final int STEPS_PER_RIVAL = 10;
  private static final int PARTS = 3;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final State state;
  private final int length;
  private final boolean floorsAreExact;
  private final Budget budget;
  private @Nullable PartialSolution[] dearest = new PartialSolution[16];
  private int states;

  DominanceTable(State state, int length, boolean floorsAreExact, Budget budget) {
    this.state = state;
    this.length = length;
    this.floorsAreExact = floorsAreExact;
    this.budget = budget;
  }

  /**
   * Keeps a partial solution, and returns null; or returns the chain of partial solutions that beat
   * it.
   */
  @Nullable PartialSolution offer(PartialSolution partial) {
    int slot = slot(partial);
    PartialSolution head = dearest[slot];
    PartialSolution above = null;
    int dominance = 0;
    for (PartialSolution dominating = head; dominating != null; dominating = dominating.cheaper) {
      above = isCheaper(partial, dominating) ? dominating : above;
      dominance++;
    }
    if (above == null && dominance == length) {
      return head;
    }
    if (above == null) {
      partial.cheaper = head;
      dearest[slot] = partial;
    } else {
      partial.cheaper = above.cheaper;
      above.cheaper = partial;
    }
    if (head != null && dominance == length) {
      head.beaten = true;
      dearest[slot] = head.cheaper;
    } else if (head == null && ++states > dearest.length / 2) {
      grow();
    }
    return null;
  }

  private boolean isCheaper(PartialSolution partial, PartialSolution other) {
    budget.spend(STEPS_PER_RIVAL);
    // A floor is short of its reduced cost by less than 1 for each move, and a search makes under
    // 2^30.
    if (floorsAreExact || Math.abs(partial.floor - other.floor) > Integer.MAX_VALUE) {
      return partial.floor < other.floor;
    }
    budget.spend((long) STEPS_PER_PRICE * (partial.depth + other.depth));
    return partial.reducedCost().compareTo(other.reducedCost()) < 0;
  }

  private int slot(PartialSolution partial) {
    long hash = 0;
    for (int part = 0; part < PARTS; part++) {
      hash = (hash + state.of(partial, part)) * SPREAD;
    }
    int slot = (int) (hash >>> (Long.SIZE - Integer.numberOfTrailingZeros(dearest.length)));
    while (differs(dearest[slot], partial)) {
      slot = (slot + 1) % dearest.length;
    }
    return slot;
  }

  private boolean differs(@Nullable PartialSolution other, PartialSolution partial) {
    for (int part = 0; other != null && part < PARTS; part++) {
      if (state.of(other, part) != state.of(partial, part)) {
        return true;
      }
    }
    return false;
  }

  private void grow() {
    @Nullable PartialSolution[] old = dearest;
    dearest = new PartialSolution[4 * old.length];
    for (PartialSolution head : old) {
      if (head != null) {
        dearest[slot(head)] = head;
      }
    }
  }
}
