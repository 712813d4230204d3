package dev.partita.io.internal.read.schema;

/** Ids and batch names are kept only as 64-bit hashes, so that millions fit in a small heap. */
public final class TextHash {
  /** Odd multipliers with well-mixed bits; the first is 2^64 over the golden ratio. */
  private static final long FIRST = 0x9E3779B97F4A7C15L;

  private static final long SECOND = 0xD6E8FEB86659FD93L;

  private TextHash() {}

  /** Among 10 million ids, two collide in 1 file of 180,000. */
  public static long of(long seed, String text) {
    long hash = mix(seed, text.length());
    for (int i = 0; i < text.length(); i++) {
      hash = (Long.rotateLeft(hash, 23) ^ text.charAt(i)) * FIRST;
    }
    return mix(hash, 0);
  }

  public static long mix(long hash, long value) {
    long mixed = (hash + value + 1) * FIRST;
    mixed = (mixed ^ mixed >>> 32) * SECOND;
    return mixed ^ mixed >>> 29;
  }
}
