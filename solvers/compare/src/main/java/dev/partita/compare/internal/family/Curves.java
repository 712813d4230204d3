package dev.partita.compare.internal.family;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Assay;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Costs that follow a curve. {@link StrictMath} keeps them the same on every machine. */
public final class Curves {
  private static final double MAX_TOTAL = 1e17;

  private Curves() {}

  /** The charge puts the best size in the lower half of the range. */
  public static IntegerPartitionProblem convex(int count, SplittableRandom random) {
    int first = 1 + random.nextInt(count / 2);
    double power = random.nextDouble(1.2, 3);
    double charge = (power - 1) * StrictMath.pow(first + count * random.nextDouble(0.5), power);
    return IntegerPartitionProblem.of(
        total(first + count, random),
        IntStream.range(first, first + count).toArray(),
        h -> charge + StrictMath.pow(h, power));
  }

  public static IntegerPartitionProblem concave(int count, SplittableRandom random) {
    int first = 1 + random.nextInt(count / 2);
    double power = random.nextDouble(0.2, 0.9);
    return IntegerPartitionProblem.of(
        total(first + count, random),
        IntStream.range(first, first + count).toArray(),
        h -> StrictMath.pow(h, power));
  }

  private static long total(long largest, SplittableRandom random) {
    return random.nextLong(5 * largest, 20 * largest);
  }

  /** A prevalence from 0.5% to 10%, with specimens independent or clustered. */
  public static IntegerPartitionProblem pooling(int total, SplittableRandom random) {
    double prevalence = 0.005 * StrictMath.pow(20, random.nextDouble());
    double a = random.nextDouble(1, 5);
    SymmetricDistribution distribution =
        random.nextBoolean()
            ? SymmetricDistribution.iid(total, prevalence)
            : SymmetricDistribution.betaBinomial(total, a, a * (1 - prevalence) / prevalence);
    return IntegerPartitionProblem.of(
        total, h -> Assay.PERFECT.dorfmanTests(h, distribution.positive(h)));
  }

  /**
   * A charge for each lot, a price for each unit that rises with the lot, and up to 3% of noise.
   */
  public static IntegerPartitionProblem priceList(int count, SplittableRandom random) {
    int largest = 10 * count;
    double total = Math.min(MAX_TOTAL, StrictMath.pow(count, 4)) * random.nextDouble(5, 10);
    return IntegerPartitionProblem.of(
        (long) total + random.nextInt(largest),
        Tables.distinct(count, 2, largest, random),
        h ->
            Math.floor(
                (2.0 * largest + h * (50 + 20.0 * h / largest)) * random.nextDouble(1, 1.03)));
  }
}
