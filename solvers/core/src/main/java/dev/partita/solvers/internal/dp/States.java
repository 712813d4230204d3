package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The search's states, numbered from 1, and a queue of them by cost and then by sum. */
final class States {
  /** The 48 bytes of the arrays below, and as much again for the copies and the indexes. */
  private static final double BYTES_PER_STATE = 96;

  private static final int INITIAL = 64;

  double[] high = new double[INITIAL];
  double[] low = new double[INITIAL];
  long[] sum = new long[INITIAL];
  int[] residue = new int[INITIAL];
  int[] parent = new int[INITIAL];

  /** The place in the active list of the item added last. */
  int[] last = new int[INITIAL];

  /** The state of the same residue that was settled before this one. */
  int[] cheaper = new int[INITIAL];

  int count;

  private int[] heap = new int[INITIAL];
  private int[] place = new int[INITIAL];
  private int queued;

  int add() {
    if (++count == high.length) {
      int length = 2 * count;
      MemoryGuard.reserve(BYTES_PER_STATE * length, "the search");
      high = Arrays.copyOf(high, length);
      low = Arrays.copyOf(low, length);
      sum = Arrays.copyOf(sum, length);
      residue = Arrays.copyOf(residue, length);
      parent = Arrays.copyOf(parent, length);
      last = Arrays.copyOf(last, length);
      cheaper = Arrays.copyOf(cheaper, length);
      heap = Arrays.copyOf(heap, length);
      place = Arrays.copyOf(place, length);
    }
    return count;
  }

  void set(int state, DoubleDouble cost, long newSum, int newResidue) {
    high[state] = cost.high;
    low[state] = cost.low;
    sum[state] = newSum;
    residue[state] = newResidue;
  }

  /** The items on the way to a state. */
  Partition parts(int state) {
    Map<Integer, Long> counts = new HashMap<>();
    for (int at = state; parent[at] != 0; at = parent[at]) {
      counts.merge((int) (sum[at] - sum[parent[at]]), 1L, Long::sum);
    }
    return Partition.ofCounts(counts);
  }

  boolean hasQueued() {
    return queued > 0;
  }

  int peek() {
    return heap[1];
  }

  /** Adds a state to the queue, or moves it up after it has improved. */
  void queue(int state) {
    int at = place[state] == 0 ? ++queued : place[state];
    for (; at > 1 && isBefore(state, heap[at / 2]); at /= 2) {
      put(heap[at / 2], at);
    }
    put(state, at);
  }

  int poll() {
    int first = heap[1];
    int moved = heap[queued--];
    int at = 1;
    for (int child = 2; child <= queued; child = 2 * at) {
      child += child < queued && isBefore(heap[child + 1], heap[child]) ? 1 : 0;
      if (!isBefore(heap[child], moved)) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(moved, at);
    return first;
  }

  private void put(int state, int at) {
    heap[at] = state;
    place[state] = at;
  }

  private boolean isBefore(int a, int b) {
    if (high[a] != high[b]) {
      return high[a] < high[b];
    }
    return low[a] != low[b] ? low[a] < low[b] : sum[a] < sum[b];
  }
}
