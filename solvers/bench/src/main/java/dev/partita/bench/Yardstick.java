package dev.partita.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.zip.Deflater;

/**
 * Times a fixed piece of work between solves, to tell how fast the machine is just then. Even CPU
 * time varies by half where a core is shared or changes its clock rate, and the yardstick varies
 * with it. The work is to compress 4 KB. That is native code, so the JVM's compiler has no effect
 * on it.
 */
final class Yardstick {
  /** The work takes about a twentieth of this time, and is done once for each that passes. */
  private static final long PERIOD_NANOS = 3_000_000;

  private static final int MOST_AT_ONCE = 30;
  private static final int BYTES = 1 << 12;

  private final Deflater deflater = new Deflater();
  private final Random random = new Random(1);

  /** Each turn takes another part of it, or the processor would learn the branches by heart. */
  private final byte[] input = new byte[1 << 18];

  private final byte[] output = new byte[2 * BYTES];
  private LongStream.Builder nanos = LongStream.builder();
  private long last;

  /** How often the work was done, and its mean time in seconds, which is NaN if it never was. */
  record Reading(int count, double seconds) {}

  Yardstick() {
    for (int i = 0; i < input.length; i++) {
      input[i] = (byte) random.nextInt(16);
    }
  }

  /** Does the work as often as it is due. */
  void keepUp() {
    long due = Math.min(MOST_AT_ONCE, (System.nanoTime() - last) / PERIOD_NANOS);
    for (int i = 0; i < due; i++) {
      long start = System.nanoTime();
      deflater.reset();
      deflater.setInput(input, random.nextInt(input.length - BYTES), BYTES);
      deflater.finish();
      deflater.deflate(output);
      last = System.nanoTime();
      nanos.add(last - start);
    }
  }

  /**
   * The reading since the last call. A turn that took thrice the median was interrupted, and is
   * left out.
   */
  Reading take() {
    long[] sorted = nanos.build().sorted().toArray();
    nanos = LongStream.builder();
    last = System.nanoTime();
    return new Reading(
        sorted.length,
        Arrays.stream(sorted)
                .filter(each -> each < 3 * sorted[sorted.length / 2])
                .average()
                .orElse(Double.NaN)
            / 1e9);
  }
}
