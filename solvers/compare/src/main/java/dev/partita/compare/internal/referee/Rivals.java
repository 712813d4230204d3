package dev.partita.compare.internal.referee;

import org.jspecify.annotations.Nullable;

/**
 * The cheapest few drafts of each state. It is a hash table of chains, dearest draft first, and has
 * no object but the drafts, since a map's keys and lists would take more memory than they do.
 */
final class Rivals {
  /** What makes two drafts have the same completions. */
  @FunctionalInterface
  interface State {
    /** One of three numbers, for {@code part} from 0 to 2. */
    long of(Draft draft, int part);
  }

  private static final int STEPS_PER_PRICE = 400;
  private static final int STEPS_PER_RIVAL = 10;
  private static final int PARTS = 3;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final State state;
  private final int length;
  private final boolean floorsAreExact;
  private final Budget budget;
  private @Nullable Draft[] dearest = new Draft[16];
  private int states;

  Rivals(State state, int length, boolean floorsAreExact, Budget budget) {
    this.state = state;
    this.length = length;
    this.floorsAreExact = floorsAreExact;
    this.budget = budget;
  }

  /** Keeps a draft, and returns null; or returns the chain of drafts that beat it. */
  @Nullable Draft offer(Draft draft) {
    int slot = slot(draft);
    Draft head = dearest[slot];
    Draft above = null;
    int rivals = 0;
    for (Draft rival = head; rival != null; rival = rival.cheaper) {
      above = isCheaper(draft, rival) ? rival : above;
      rivals++;
    }
    if (above == null && rivals == length) {
      return head;
    }
    if (above == null) {
      draft.cheaper = head;
      dearest[slot] = draft;
    } else {
      draft.cheaper = above.cheaper;
      above.cheaper = draft;
    }
    if (head != null && rivals == length) {
      head.beaten = true;
      dearest[slot] = head.cheaper;
    } else if (head == null && ++states > dearest.length / 2) {
      grow();
    }
    return null;
  }

  private boolean isCheaper(Draft draft, Draft other) {
    budget.spend(STEPS_PER_RIVAL);
    // A floor is short of its price by less than 1 for each move, and a search makes under 2^30.
    if (floorsAreExact || Math.abs(draft.floor - other.floor) > Integer.MAX_VALUE) {
      return draft.floor < other.floor;
    }
    budget.spend((long) STEPS_PER_PRICE * (draft.depth + other.depth));
    return draft.price().compareTo(other.price()) < 0;
  }

  private int slot(Draft draft) {
    long hash = 0;
    for (int part = 0; part < PARTS; part++) {
      hash = (hash + state.of(draft, part)) * SPREAD;
    }
    int slot = (int) (hash >>> (Long.SIZE - Integer.numberOfTrailingZeros(dearest.length)));
    while (differs(dearest[slot], draft)) {
      slot = (slot + 1) % dearest.length;
    }
    return slot;
  }

  private boolean differs(@Nullable Draft other, Draft draft) {
    for (int part = 0; other != null && part < PARTS; part++) {
      if (state.of(other, part) != state.of(draft, part)) {
        return true;
      }
    }
    return false;
  }

  private void grow() {
    @Nullable Draft[] old = dearest;
    dearest = new Draft[4 * old.length];
    for (Draft head : old) {
      if (head != null) {
        dearest[slot(head)] = head;
      }
    }
  }
}
