package dev.partita.compare.internal.family;

import dev.partita.compare.internal.referee.bounded.ResidueBound;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A few large sizes, and a total that they can barely make, or just cannot. */
public final class Coins {
  private static final long NEVER = 1L << 62;

  private Coins() {}

  public static IntegerPartitionProblem frobenius(int scale, SplittableRandom random) {
    int count = Math.min(scale, random.nextInt(3, 7));
    return nearFrobenius(() -> Tables.distinct(count, scale, 2 * scale, random), h -> 1, random);
  }

  /** Each size is a small multiple of the scale plus a small remainder. */
  public static IntegerPartitionProblem aardalLenstra(int scale, SplittableRandom random) {
    return nearFrobenius(
        () ->
            IntStream.concat(
                    IntStream.of(scale),
                    IntStream.range(0, random.nextInt(4, 8))
                        .map(i -> random.nextInt(1, 9) * scale + random.nextInt(1, 10)))
                .distinct()
                .sorted()
                .toArray(),
        h -> random.nextInt(-12_000, 12_001),
        random);
  }

  /** One total in three is the Frobenius number itself, and the others are up to 20 above it. */
  private static IntegerPartitionProblem nearFrobenius(
      Supplier<int[]> draw, IntToDoubleFunction cost, SplittableRandom random) {
    while (true) {
      int[] sizes = draw.get();
      ResidueBound sums = new ResidueBound(sizes[0], NEVER);
      Arrays.stream(sizes).forEach(size -> sums.add(size, size));
      long last = IntStream.range(0, sizes[0]).mapToLong(sums::least).max().orElseThrow();
      // Sizes with a common divisor have no Frobenius number, and are drawn again.
      if (last < NEVER) {
        long above = random.nextInt(3) == 0 ? 0 : random.nextInt(1, 21);
        return IntegerPartitionProblem.of(last - sizes[0] + above, sizes, cost);
      }
    }
  }
}
