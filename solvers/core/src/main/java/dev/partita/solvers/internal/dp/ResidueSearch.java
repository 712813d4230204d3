package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest multiset of items whose sum is at most the total and has its residue. The recursion
 * is evaluated cheapest state first, as in Dijkstra's algorithm, so only states cheaper than the
 * optimum are touched. Three rules cut the work further.
 *
 * <ul>
 *   <li><b>Dominance.</b> A state is dropped when a settled one of its residue has no greater sum.
 *       An item joins the active list only when it is settled as a state on its own, so dominated
 *       sizes are never used, and the list is in order of cost.
 *   <li><b>Step-off.</b> A state is extended only by items no later in the list than its last. Take
 *       the optimum for a state whose earliest item is earliest: whatever optimum is stored for the
 *       state without that item can have no earlier one, so the extension is made.
 *   <li><b>Meeting in the middle.</b> The search stops at half the best cost. The optimum's chain
 *       of states has a first unsettled one, which costs at least that half; so the remaining items
 *       cost less and are settled. Pairing every state with its complement finds the optimum.
 * </ul>
 *
 * <p>A first pass keeps one state for each residue, ignoring the total. If its answer does not fit,
 * a second pass keeps one for each sum.
 */
final class ResidueSearch {
  /** With fewer base parts than this in the total, the first pass seldom fits. */
  private static final int FEW_BASE_PARTS = 16;

  /** A sum of high halves times this is surely below the true sum. */
  private static final double SHRINK = 1 - 0x1p-50;

  private static final int ROOT = 1;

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

  private ResidueSearch(int modulus, long total, boolean bySum, DoubleDouble ceiling) {
    this.modulus = modulus;
    this.total = total;
    this.bySum = bySum;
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
      ResidueSearch relaxed = new ResidueSearch(modulus, total, false, known);
      best = relaxed.search(items, floor, context);
      if (!relaxed.bound.isBelow(relaxed.fitting.high, relaxed.fitting.low)) {
        return best;
      }
      known = relaxed.fitting;
      floor = relaxed.bound;
    }
    Partition better = new ResidueSearch(modulus, total, true, known).search(items, floor, context);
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
      if (++work > 1 << 16) {
        work = 0;
        context.deadline().check();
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
    states.set(state, cost, sum, residue, parent, item);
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
