package dev.partita.solvers.internal.dp.core;

import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.dp.relaxation.Moves;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The states of a {@link CorePass}, numbered from 1, and the cheapest one for each key. */
final class CoreStates {
  /**
   * A state takes 57 bytes, and the arrays double. So these take about a third of the heap at most.
   */
  static final long MOST = Math.min(1 << 22, Runtime.getRuntime().maxMemory() / 500);

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  int count;
  double[] cost = new double[32];
  long[] residual = new long[32];
  long[] partsLeft = new long[32];
  int[] residue = new int[32];

  /** Whether a cheaper state has taken its key. */
  boolean[] isBeaten = new boolean[32];

  /** A state is its parent after so many times one move. */
  int[] parent = new int[32];

  int[] move = new int[32];
  int[] times = new int[32];

  private final boolean byResidue;
  private final boolean byPartsLeft;
  private int[] table = new int[64];

  CoreStates(boolean byResidue, boolean byPartsLeft) {
    this.byResidue = byResidue;
    this.byPartsLeft = byPartsLeft && !byResidue;
  }

  /** Where the state with this key is, or would go. */
  int find(long ownResidual, long ownPartsLeft, int ownResidue) {
    long key =
        byResidue
            ? ownResidue
            : byPartsLeft ? ownResidual * GOLDEN_RATIO + ownPartsLeft : ownResidual;
    int mask = table.length - 1;
    int slot = (int) ((key * GOLDEN_RATIO) >>> 33) & mask;
    for (int state = table[slot]; state != 0; state = table[slot]) {
      if (byResidue
          ? residue[state] == ownResidue
          : residual[state] == ownResidual && (!byPartsLeft || partsLeft[state] == ownPartsLeft)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** The state at a place that {@link #find} gave, or 0. */
  int at(int slot) {
    return table[slot];
  }

  /** A new state, in place of the one at that slot. The caller sets how it was reached. */
  int put(int slot, double ownCost, long ownResidual, long ownPartsLeft, int ownResidue) {
    int state = ++count;
    cost[state] = ownCost;
    residual[state] = ownResidual;
    partsLeft[state] = ownPartsLeft;
    residue[state] = ownResidue;
    table[slot] = state;
    if (count + 1 == cost.length) {
      grow();
    }
    return state;
  }

  private void grow() {
    int length = 2 * cost.length;
    cost = Arrays.copyOf(cost, length);
    residual = Arrays.copyOf(residual, length);
    partsLeft = Arrays.copyOf(partsLeft, length);
    residue = Arrays.copyOf(residue, length);
    isBeaten = Arrays.copyOf(isBeaten, length);
    parent = Arrays.copyOf(parent, length);
    move = Arrays.copyOf(move, length);
    times = Arrays.copyOf(times, length);
    table = new int[2 * length];
    for (int state = 1; state <= count; state++) {
      table[find(residual[state], partsLeft[state], residue[state])] = state;
    }
  }

  /** The moves that lead to a state. */
  LpRelaxation.@Nullable Change changes(int last, Moves moves) {
    LpRelaxation.Change changes = null;
    for (int state = last; parent[state] != 0; state = parent[state]) {
      changes =
          LpRelaxation.Change.of(
              moves.points[move[state]], moves.signs[move[state]], times[state], changes);
    }
    return changes;
  }
}
