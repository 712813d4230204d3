package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest multiset of items whose sum is at most the total and has the total's residue.
 * No item costs less than zero.
 *
 * <p>A <em>state</em> is a sum {@code s}, with the recurrence {@code M(0) = 0} and {@code M(s) =
 * min over items i of M(s - size(i)) + cost(i)}. States are <em>settled</em> cheapest first, as in
 * Dijkstra's algorithm, so a settled state's cost is final and dear states are never reached. Three
 * rules cut the work.
 *
 * <ol>
 *   <li><b>Dominance.</b> A state is dropped when a settled state has the same residue and no
 *       greater sum: that one is no dearer, and leaves more room. An item is first a state on its
 *       own, and joins the <em>active list</em> only when that state is settled. So an item that
 *       others replace is never used, and the list is in order of cost.
 *   <li><b>Step-off</b> (Gilmore and Gomory, 1966). A state is extended only by items that are no
 *       later in the list than the item that was added to it last. This loses nothing. Let {@code
 *       i} be the earliest item that occurs in any cheapest multiset for {@code s}. Adding {@code
 *       i} to the multiset stored for {@code s - size(i)} gives a cheapest one for {@code s}, so
 *       the stored one has no item before {@code i}. The rule therefore allows that extension.
 *   <li><b>Meeting in the middle.</b> The search stops when the next state costs half as much as
 *       the best answer. Add the items of a better answer one by one, and stop at the first sum
 *       that is not settled. It has been reached from a settled state, and costs at least that
 *       half. The remaining items cost less than half, so their sum is settled. Pairing each state
 *       reached with the settled ones that complete it therefore finds every better answer.
 * </ol>
 *
 * <p>A first pass ignores the total, and keeps one state for each residue. This is Gomory's (1969)
 * group relaxation, so an answer that fits the total is optimal. Otherwise its cost is a lower
 * bound, and a second pass keeps one state for each sum.
 *
 * <p>With {@code S} states and {@code a} active items, a pass takes O(S a) additions and at most as
 * many heap operations. {@code S} is at most the modulus in the first pass, and at most the total
 * in the second.
 */
final class ResidueSearch {
  /** With fewer base parts than this in the total, the first pass seldom fits. */
  private static final int FEW_BASE_PARTS = 16;

  /**
   * A plain sum of two high halves is within 2^-52 of the true sum, so times this it is below it.
   */
  private static final double SHRINK = 1 - 0x1p-50;

  /** About half a millisecond of the hot loop. */
  private static final int WORK_PER_CHECK = 1 << 16;

  private static final long NANOS_PER_WORK = 8;

  /** The empty multiset. State 0 stands for none. */
  private static final int ROOT = 1;

  /** What tells states apart in a pass. */
  private enum Key {
    RESIDUE,
    SUM
  }

  private final int modulus;
  private final long total;
  private final int goal;
  private final boolean bySum;
  private final States states = new States();
  private final Index byKey;
  private final Index settledByResidue;
  private final Items active = new Items();
  private final DoubleDouble cost = new DoubleDouble();
  private final DoubleDouble pair = new DoubleDouble();

  /** The cheapest pair so far that counts in this pass. */
  private final DoubleDouble bound = new DoubleDouble();

  /** The cheapest pair so far that fits the total: a settled state, and a parent plus one item. */
  private final DoubleDouble fitting = new DoubleDouble();

  private int fittingState;
  private int fittingParent;
  private int fittingSize;

  private ResidueSearch(int modulus, long total, Key key, DoubleDouble ceiling) {
    this.modulus = modulus;
    this.total = total;
    bySum = key == Key.SUM;
    goal = (int) (total % modulus);
    byKey = new Index(bySum ? total : modulus);
    settledByResidue = new Index(modulus);
    bound.set(ceiling);
    fitting.set(ceiling);
  }

  /** The best multiset that costs less than the ceiling, or null. */
  static @Nullable Partition solve(
      Items items, int modulus, long total, double ceiling, SolveContext context) {
    DoubleDouble known = new DoubleDouble();
    DoubleDouble floor = new DoubleDouble();
    known.high = ceiling;
    Partition best = null;
    if (total / modulus >= FEW_BASE_PARTS) {
      ResidueSearch relaxed = new ResidueSearch(modulus, total, Key.RESIDUE, known);
      best = relaxed.search(items, floor, context);
      if (!relaxed.bound.isBelow(relaxed.fitting.high, relaxed.fitting.low)) {
        return best;
      }
      known = relaxed.fitting;
      floor = relaxed.bound;
    }
    Partition better =
        new ResidueSearch(modulus, total, Key.SUM, known).search(items, floor, context);
    return better == null ? best : better;
  }

  private @Nullable Partition search(Items items, DoubleDouble floor, SolveContext context) {
    byKey.put(0, states.add());
    settledByResidue.put(0, ROOT);
    for (int i = 0; i < items.count; i++) {
      offer(ROOT, items, i);
    }
    long work = 0;
    while (states.hasQueued()
        && isInFirstHalf(states.peek())
        && floor.isBelow(bound.high, bound.low)) {
      int state = states.poll();
      if (settle(state)) {
        work += extend(state);
      }
      if (++work > WORK_PER_CHECK) {
        work = 0;
        context.deadline().checkAfter(NANOS_PER_WORK * WORK_PER_CHECK);
      }
    }
    for (int state = ROOT + 1; state <= states.count; state++) {
      meet(state);
    }
    context.meter().model(states.count, items.count);
    return fittingState == 0
        ? null
        : states
            .parts(fittingState)
            .plus(states.parts(fittingParent))
            .plus(Partition.of(fittingSize));
  }

  private boolean isInFirstHalf(int state) {
    double twice = 2 * states.high[state];
    return twice < bound.high || (twice == bound.high && 2 * states.low[state] < bound.low);
  }

  private boolean isDominated(int residue, long sum) {
    int lightest = settledByResidue.get(residue);
    return lightest != 0 && states.sum[lightest] <= sum;
  }

  private boolean settle(int state) {
    int residue = states.residue[state];
    if (isDominated(residue, states.sum[state])) {
      return false;
    }
    states.cheaper[state] = settledByResidue.get(residue);
    settledByResidue.put(residue, state);
    if (states.parent[state] == ROOT) {
      states.last[state] = active.count;
      active.add((int) states.sum[state], residue, states.high[state], states.low[state]);
    }
    meet(state);
    // An unsettled complement gives a good bound long before it is settled itself.
    int complement = byKey.get(bySum ? total - states.sum[state] : complement(residue));
    if (complement > ROOT) {
      meet(complement);
    }
    return true;
  }

  /** The hot loop. Returns how many items it tried. */
  private int extend(int state) {
    double high = states.high[state];
    long sum = states.sum[state];
    int residue = states.residue[state] - modulus;
    long room = bySum ? total - sum : Long.MAX_VALUE;
    int last = states.last[state];
    int[] sizes = active.sizes;
    double[] costs = active.high;
    for (int item = 0; item <= last; item++) {
      double atLeast = (high + costs[item]) * SHRINK;
      if (atLeast > bound.high) {
        return item;
      }
      if (sizes[item] <= room) {
        int known = byKey.get(bySum ? sum + sizes[item] : wrap(residue + active.residues[item]));
        if (known == 0 || atLeast <= states.high[known]) {
          offer(state, active, item);
        }
      }
    }
    return last;
  }

  private int wrap(int residue) {
    return residue + ((residue >> 31) & modulus);
  }

  private int complement(int residue) {
    return wrap(goal - residue);
  }

  private void offer(int parent, Items items, int item) {
    long sum = states.sum[parent] + items.sizes[item];
    int residue = wrap(states.residue[parent] - modulus + items.residues[item]);
    cost.setSum(states.high[parent], states.low[parent], items.high[item], items.low[item]);
    if (!cost.isBelow(bound.high, bound.low) || isDominated(residue, sum)) {
      return;
    }
    long key = bySum ? sum : residue;
    int state = byKey.get(key);
    if (state == 0) {
      state = states.add();
      byKey.put(key, state);
    } else if (!improves(state, sum)) {
      return;
    }
    states.set(state, cost, sum, residue);
    states.parent[state] = parent;
    states.last[state] = item;
    meet(state);
    if (isInFirstHalf(state)) {
      states.queue(state);
    }
  }

  /** On a tie, several items replace a single one, which keeps it off the active list. */
  private boolean improves(int state, long sum) {
    if (cost.high != states.high[state] || cost.low != states.low[state]) {
      return cost.isBelow(states.high[state], states.low[state]);
    }
    return sum < states.sum[state] || (sum == states.sum[state] && states.parent[state] == ROOT);
  }

  /** Pairs a state with the cheapest settled one that completes it. */
  private void meet(int state) {
    int other = settledByResidue.get(complement(states.residue[state]));
    long room = total - states.sum[state];
    if (other == 0 || (bySum && states.sum[other] > room)) {
      return;
    }
    while (states.cheaper[other] != 0 && states.sum[states.cheaper[other]] <= room) {
      other = states.cheaper[other];
    }
    pair.setSum(states.high[state], states.low[state], states.high[other], states.low[other]);
    if (pair.isBelow(bound.high, bound.low)) {
      bound.set(pair);
    }
    if (states.sum[other] <= room && pair.isBelow(fitting.high, fitting.low)) {
      fitting.set(pair);
      fittingState = other;
      fittingParent = states.parent[state];
      fittingSize = (int) (states.sum[state] - states.sum[fittingParent]);
    }
  }
}
