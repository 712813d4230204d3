package dev.partita.solvers.internal.numeric;

/** Finds where a capacity runs out, in items that are taken by falling key, without a sort. */
public final class WeightedSelection {
  private WeightedSelection() {}

  /** Positive doubles are ordered as their bits are. Every other number has the key 0. */
  public static long key(double efficiency) {
    long bits = Double.doubleToRawLongBits(efficiency);
    return bits & ~(bits >> 63);
  }

  /**
   * All bits set if one key is above another, and otherwise none. A loop over unsorted items uses
   * this in place of a branch, which could not be predicted.
   */
  public static long maskIfAbove(long key, long other) {
    return (other - key) >> 63;
  }

  /**
   * The greatest key at which the loads of the items, from that key up, pass the capacity; or 0.
   * This is quickselect, in expected linear time. It overwrites both arrays.
   */
  public static long breakKey(long[] keys, long[] loads, long capacity) {
    int count = keys.length;
    long left = capacity;
    for (long seed = 1; count > 0; ) {
      seed *= 0x9E3779B97F4A7C15L;
      long one = keys[(int) (((seed >>> 43) * count) >>> 21)];
      long other = keys[(int) (((seed >>> 22 & 0x1FFFFF) * count) >>> 21)];
      long pivot = Math.max(Math.min(one, other), Math.min(Math.max(one, other), keys[count / 2]));
      long above = 0;
      long notBelow = 0;
      for (int i = 0; i < count; i++) {
        above += loads[i] & maskIfAbove(keys[i], pivot);
        notBelow += loads[i] & ~maskIfAbove(pivot, keys[i]);
      }
      if (above <= left && notBelow > left) {
        return pivot;
      }
      long side = above > left ? 1 : -1;
      left -= above > left ? 0 : notBelow;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        long key = keys[i];
        keys[kept] = key;
        loads[kept] = loads[i];
        kept -= (int) maskIfAbove(side * key, side * pivot);
      }
      count = kept;
    }
    return 0;
  }
}
