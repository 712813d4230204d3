package dev.partita.compare.internal.referee.bounded;

import dev.partita.problem.Partition;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The textbook recursion in machine words, for a problem without limits that has an answer in hand.
 * It works on the {@link ExactRelaxation}'s reduced costs, of which none is negative. So it can
 * drop each size, and each sum, that costs more than that answer allows, and what is left fits in
 * two {@code long}s. It takes the total times the sizes that are left.
 */
final class FilteredRecursion {
  /** Two to five seconds. */
  private static final double MAX_STEPS = 3e9;

  /** The tables take 80 MB. */
  private static final int MAX_TOTAL = 4_000_000;

  private static final int WORD = 61;

  private final long[] high;
  private final long[] low;
  private final int[] last;

  /** The bits of a reduced cost that go in the low word. */
  private final int lowBits;

  private FilteredRecursion(int total, BigInteger allowance) {
    lowBits = Math.max(0, allowance.bitLength() - WORD);
    high = new long[total + 1];
    low = new long[total + 1];
    last = new int[total + 1];
    Arrays.fill(high, 1, total + 1, allowance.shiftRight(lowBits).longValue() + 1);
  }

  /** Makes the list the best, unless that is past the limits. */
  static boolean settles(CountBounds limits, SurrogateObjective surrogate, BestKnown list) {
    BigInteger allowance =
        list.worthListing().map(surrogate::allowance).orElse(BigInteger.ONE.negate());
    if (limits.total > MAX_TOTAL || allowance.signum() < 0 || allowance.bitLength() > 2 * WORD) {
      return false;
    }
    ExactRelaxation relaxation = surrogate.relaxation;
    int[] usable =
        IntStream.range(1, limits.sizes.length)
            .filter(i -> relaxation.reducedCost(i).compareTo(allowance) <= 0)
            .toArray();
    if (Arrays.stream(usable).mapToDouble(i -> (double) (limits.total - limits.sizes[i])).sum()
        > MAX_STEPS) {
      return false;
    }
    int total = (int) limits.total;
    FilteredRecursion table = new FilteredRecursion(total, allowance);
    for (int index : usable) {
      table.add(limits.sizes[index], relaxation.reducedCost(index));
    }
    if (table.last[total] > 0) {
      list.offer(
          Partition.of(
              IntStream.iterate(total, sum -> sum > 0, sum -> sum - table.last[sum])
                  .map(sum -> table.last[sum])
                  .toArray()));
    }
    return true;
  }

  private void add(int size, BigInteger reducedCost) {
    long mask = (1L << lowBits) - 1;
    long costHigh = reducedCost.shiftRight(lowBits).longValue();
    long costLow = reducedCost.longValue() & mask;
    // A size that the earlier ones match improves no sum.
    if (high[size] < costHigh || (high[size] == costHigh && low[size] <= costLow)) {
      return;
    }
    for (int sum = size; sum < high.length; sum++) {
      long upper = high[sum - size] + costHigh;
      if (upper <= high[sum]) {
        long lower = low[sum - size] + costLow;
        upper += lower >> lowBits;
        if (upper < high[sum] || (upper == high[sum] && (lower & mask) < low[sum])) {
          high[sum] = upper;
          low[sum] = lower & mask;
          last[sum] = size;
        }
      }
    }
  }
}
