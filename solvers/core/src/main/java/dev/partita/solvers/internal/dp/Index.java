package dev.partita.solvers.internal.dp;

/** A map from keys to states, where 0 means none: an array for a small range, else a hash table. */
final class Index {
  /** An array of 8 MB takes about a millisecond to clear, which a short search would not repay. */
  private static final int MAX_DIRECT = 1 << 21;

  /** 2^64 over the golden ratio, which spreads keys in arithmetic progression evenly. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final boolean direct;
  private long[] keys;
  private int[] values;
  private int count;

  Index(long largestKey) {
    direct = largestKey <= MAX_DIRECT;
    keys = new long[direct ? 0 : 1024];
    values = new int[direct ? (int) largestKey + 1 : keys.length];
  }

  int get(long key) {
    return values[direct ? (int) key : slot(key)];
  }

  void put(long key, int state) {
    if (direct) {
      values[(int) key] = state;
      return;
    }
    int slot = slot(key);
    count += values[slot] == 0 ? 1 : 0;
    keys[slot] = key;
    values[slot] = state;
    if (count > keys.length / 2) {
      grow();
    }
  }

  private int slot(long key) {
    int mask = keys.length - 1;
    int slot = (int) ((key * GOLDEN_RATIO) >>> 33) & mask;
    while (values[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = new int[keys.length];
    count = 0;
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldValues[i] != 0) {
        put(oldKeys[i], oldValues[i]);
      }
    }
  }
}
