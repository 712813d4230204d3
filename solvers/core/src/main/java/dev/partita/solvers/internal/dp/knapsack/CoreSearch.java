package dev.partita.solvers.internal.dp.knapsack;

import static dev.partita.solvers.internal.dp.knapsack.Candidates.ADD;
import static dev.partita.solvers.internal.dp.knapsack.Candidates.REMOVE;

import dev.partita.solvers.internal.dp.relaxation.LpRelaxation.Change;
import org.jspecify.annotations.Nullable;

/**
 * Expands a {@link Core} from one break solution, by adding and removing in turn, until no state or
 * no candidate is left (Pisinger, 1997).
 *
 * <p>The nearest items go first. Once the list is long, far heavier items go before them. The LP
 * bound is tight for light items and loose for heavy ones, so it prunes most when only the light
 * ones are left. That does not hold if all items are equally efficient, as in a subset-sum, where
 * the light items are what makes an exact fill likely. Any order is exact.
 *
 * <p>Each time that its work has grown by some factor, it pairs the states with single items
 * outside the core (Martello, Pisinger and Toth, 1999). It then builds a second core from items
 * outside the first, and pairs the two lists in one pass (Horowitz and Sahni, 1974). That tries the
 * product of their lengths for the price of their sum, which soon finds an exact fill if there are
 * many. If the second core gets all the items that are left, the pairing has tried every solution,
 * and the search is over.
 */
final class CoreSearch {
  /** Pairing is tried again once the work has grown by this factor. */
  private static final int GROWTH = 3;

  /** With fewer states than this, a second core is not worth setting up. */
  private static final int FEW_STATES = 256;

  /** In a long list, an item waits while another is this many times heavier. */
  private static final int HEAVIER = 8;

  /** The second core may do this share of the first one's work. */
  private static final double SECOND_SHARE = 0.25;

  /** A longer second list would take memory that the first may need. */
  private static final int MOST_SECOND_STATES = 1 << 17;

  /**
   * It is a prime above any number of candidates, so its multiples visit them all, in a scattered
   * order.
   */
  private static final long STRIDE = 2_654_435_761L;

  final BreakSolution base;

  private final Packing best;
  private final ListBudget budget;
  private final Candidates[] sides;
  private final Core core;
  private final boolean isFlat;
  private @Nullable Core second;
  private int offered;
  private long otherWork;
  private long nextPairing;
  private int side;
  private boolean isOver;

  CoreSearch(BreakSolution base, Packing best, ListBudget budget) {
    this.base = base;
    this.best = best;
    this.budget = budget;
    sides = Candidates.of(base, best.gap(base));
    core = new Core(base, sides, best, budget);
    isFlat = base.isFlat();
    nextPairing = FEW_STATES + candidates() / 2L;
    if (best.beats(base, 0)) {
      best.accept(base, 0, null);
    }
  }

  long work() {
    return core.work + otherWork + (second == null ? 0 : second.work);
  }

  private int candidates() {
    return sides[ADD].count + sides[REMOVE].count;
  }

  int states() {
    return core.states.size();
  }

  /** Whether no solution within the break solution's limit on items is worth seeking any more. */
  boolean isOver() {
    return isOver || best.gap(base) < 0;
  }

  void step() {
    Core active = second == null ? core : second;
    if (active.isTaking()) {
      active.takeGroup();
    } else if (core.states.size() == 0) {
      isOver = true;
    } else if (second != null) {
      expand(second);
    } else if (core.work >= nextPairing) {
      nextPairing = GROWTH * core.work;
      pairWithItems(ADD);
      pairWithItems(REMOVE);
      second = core.states.size() > FEW_STATES ? new Core(base, sides, best, budget) : null;
      offered = 0;
    } else {
      int least =
          !isFlat && core.states.size() > candidates()
              ? Math.max(core.heaviest(ADD), core.heaviest(REMOVE)) / HEAVIER
              : 0;
      side = core.nearest(1 - side, least) < 0 ? side : 1 - side;
      int candidate = core.nearest(side, least);
      if (candidate >= 0) {
        core.take(side, candidate);
      }
      isOver = candidate < 0;
    }
  }

  private void expand(Core other) {
    int all = candidates();
    if (offered < all
        && (double) other.work < SECOND_SHARE * (double) core.work
        && other.states.size() <= Math.min(core.states.size(), MOST_SECOND_STATES)) {
      int place = (int) (offered++ * STRIDE % all);
      int ownSide = place < sides[ADD].count ? ADD : REMOVE;
      int candidate = ownSide == ADD ? place : place - sides[ADD].count;
      if (!core.isSettled(ownSide, candidate) && !other.isSettled(ownSide, candidate)) {
        other.take(ownSide, candidate);
      }
      return;
    }
    pairWith(other.states);
    isOver = offered == all;
    otherWork += other.work;
    other.states.release();
    second = null;
  }

  private void pairWithItems(int ownSide) {
    Candidates own = sides[ownSide];
    StateList states = core.states;
    int state = states.size() - 1;
    for (int i = 0; i < own.count; i++) {
      int candidate = own.sign > 0 ? i : own.count - 1 - i;
      int item = own.items[candidate];
      while (state >= 0
          && states.weight(state) + (long) own.sign * base.knapsack.weights[item] > base.room) {
        state--;
      }
      if (state < 0) {
        break;
      }
      long gain = states.profit(state) + own.sign * base.knapsack.profits[item];
      if (best.beats(base, gain) && !core.isSettled(ownSide, candidate)) {
        best.accept(base, gain, states.changes(state, new Change(item, own.sign, null)));
      }
    }
    otherWork += own.count + states.size();
  }

  private void pairWith(StateList others) {
    StateList states = core.states;
    int state = states.size() - 1;
    for (int other = 0; other < others.size(); other++) {
      while (state >= 0 && states.weight(state) + others.weight(other) > base.room) {
        state--;
      }
      if (state < 0) {
        break;
      }
      long gain = states.profit(state) + others.profit(other);
      if (best.beats(base, gain)) {
        best.accept(base, gain, states.changes(state, others.changes(other, null)));
      }
    }
    otherWork += others.size() + states.size();
  }
}
