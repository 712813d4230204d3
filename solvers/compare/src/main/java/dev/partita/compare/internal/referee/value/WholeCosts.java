package dev.partita.compare.internal.referee.value;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Sense;
import java.math.BigInteger;
import java.util.Arrays;

/** A problem's sizes and costs as whole numbers, with no rounding. */
public final class WholeCosts {

  private static final int MANTISSA_BITS = 52;

  private WholeCosts() {}

  public static int[] usableSizes(IntegerPartitionProblem problem) {
    boolean covers = problem.conditions().sense() == Sense.AT_LEAST;
    return Arrays.stream(problem.sizes())
        .filter(size -> covers || size <= problem.total())
        .toArray();
  }

  /** Costs as whole numbers, all multiplied by the least power of two that makes them so. */
  public static BigInteger[][] of(double[][] rows) {
    int lowestBit =
        Arrays.stream(rows)
            .flatMapToDouble(Arrays::stream)
            .filter(cost -> cost != 0)
            .mapToInt(cost -> exponent(cost) + Long.numberOfTrailingZeros(mantissa(cost)))
            .min()
            .orElse(0);
    BigInteger[][] whole = new BigInteger[rows.length][rows[0].length];
    for (int s = 0; s < rows.length; s++) {
      double[] row = rows[s];
      Arrays.setAll(
          whole[s],
          i -> BigInteger.valueOf(mantissa(row[i])).shiftLeft(exponent(row[i]) - lowestBit));
    }
    return whole;
  }

  private static int exponent(double value) {
    return Math.getExponent(value) - MANTISSA_BITS;
  }

  private static long mantissa(double value) {
    return (long) Math.scalb(value, -exponent(value));
  }
}
