package dev.partita.compare.internal.referee.value;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * A problem's columns, with whole costs. A size has one column, or one for each of its items,
 * cheapest first.
 */
public final class WholeColumns {
  /** The size of each column, ascending. */
  public final int[] sizes;

  public final long[] least;
  public final long[] most;

  /** The cost of one part, by scenario and then by column. */
  public final BigInteger[][] costs;

  /** The first column of each usable size, and then the number of columns. */
  private final int[] first;

  private final int[] usable;

  public WholeColumns(IntegerPartitionProblem problem, Valuation valuation) {
    usable = WholeCosts.usableSizes(problem);
    first = new int[usable.length + 1];
    for (int i = 0; i < usable.length; i++) {
      first[i + 1] = first[i] + Math.max(1, valuation.itemsOf(usable[i]).size());
    }
    sizes = new int[first[usable.length]];
    least = new long[sizes.length];
    most = new long[sizes.length];
    double[][] rows = new double[valuation.costs.size()][sizes.length];
    for (int i = 0; i < usable.length; i++) {
      List<Item> items = valuation.itemsOf(usable[i]);
      Conditions.CountRange range =
          problem.conditions().counts().getOrDefault(usable[i], Conditions.CountRange.ANY);
      for (int column = first[i]; column < first[i + 1]; column++) {
        Item item = items.isEmpty() ? null : items.get(column - first[i]);
        sizes[column] = usable[i];
        least[column] = item == null ? range.min() : item.minCount();
        most[column] = item == null ? range.max() : item.maxCount();
        for (int s = 0; s < rows.length; s++) {
          rows[s][column] =
              item == null ? valuation.costs.get(s).applyAsDouble(usable[i]) : item.cost();
        }
      }
    }
    costs = WholeCosts.of(rows);
  }

  public boolean repeatsASize() {
    return sizes.length > usable.length;
  }

  /** The least cost of so many parts of a usable size, given a cost for each column. */
  public BigInteger cost(BigInteger[] row, int size, long count) {
    int index = Arrays.binarySearch(usable, size);
    int from = first[index];
    if (first[index + 1] == from + 1) {
      return row[from].multiply(BigInteger.valueOf(count));
    }
    long[] counts =
        Valuation.cheapestFirst(
            count,
            Arrays.copyOfRange(least, from, first[index + 1]),
            Arrays.copyOfRange(most, from, first[index + 1]));
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < counts.length; i++) {
      sum = sum.add(row[from + i].multiply(BigInteger.valueOf(counts[i])));
    }
    return sum;
  }
}
