package dev.partita.io.internal.read;

import java.util.Arrays;

/** Numbers 64-bit keys in order of first appearance, at 24 bytes a key or less. */
final class Runs {
  private long[] keys = new long[16];
  private int[] slots = new int[32];
  private int count;

  int count() {
    return count;
  }

  int number(long key) {
    if (count > 0 && keys[count - 1] == key) {
      return count - 1;
    }
    int slot = slot(key);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    keys[count++] = key;
    slots[slot] = count;
    if (count == keys.length) {
      // Small tables are made for every batch, so they grow in few steps.
      keys = Arrays.copyOf(keys, (count < 1_000 ? 8 : 2) * count);
      slots = new int[2 * keys.length];
      for (int i = 0; i < count; i++) {
        slots[slot(keys[i])] = i + 1;
      }
    }
    return count - 1;
  }

  private int slot(long key) {
    int slot = (int) (key >>> Integer.SIZE) & (slots.length - 1);
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Text is kept only as this hash. Among 10 million ids, two collide in 1 file of 180,000. */
  static long hash(long seed, String text) {
    long hash = mix(seed, text.length());
    for (int i = 0; i < text.length(); i++) {
      hash = (Long.rotateLeft(hash, 23) ^ text.charAt(i)) * 0x9E3779B97F4A7C15L;
    }
    return mix(hash, 0);
  }

  static long mix(long hash, long value) {
    long mixed = (hash + value + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
    return mixed ^ mixed >>> 29;
  }
}
