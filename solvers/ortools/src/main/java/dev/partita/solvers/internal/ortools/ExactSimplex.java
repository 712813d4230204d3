package dev.partita.solvers.internal.ortools;

import dev.partita.solvers.internal.context.Deadline;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The dual simplex method for bounded variables, in whole numbers.
 *
 * <p>Row {@code i} of the tableau says {@code denominator * basic[i] = sum of rows[i][j] *
 * nonbasic[j]}, plus the constant in its last column. Row 0 is the objective. Each nonbasic
 * variable rests on the bound that makes the objective least, so the objective is a lower bound
 * throughout, and is the optimum once every basic variable is within its own bounds.
 *
 * <p>Every entry is a minor of the first tableau, so each division is exact and the numbers stay
 * short (integer pivoting: Edmonds, 1967). A step flips as many variables to their other bound as
 * it can before it pivots, which fills a knapsack with stock in one step. A pivot takes rows times
 * columns multiplications.
 */
final class ExactSimplex {
  /** How the method ended. */
  enum End {
    OPTIMAL,
    INFEASIBLE,
    /** It may be cycling. The tableau still gives a lower bound. */
    STOPPED
  }

  /** A variable's bounds. */
  record Range(BigInteger low, BigInteger high) {
    BigInteger width() {
      return high.subtract(low);
    }
  }

  /** Far more steps for each row than the method takes unless it cycles. */
  private static final int STEPS_PER_ROW = 50;

  final BigInteger[][] rows;
  final int[] basic;
  final int[] nonbasic;
  final boolean[] atHigh;
  BigInteger denominator = BigInteger.ONE;
  private final Range[] ranges;

  /** The first variables are the columns, and each later one is basic in a row after row 0. */
  ExactSimplex(BigInteger[][] rows, Range[] ranges) {
    this.rows = rows;
    this.ranges = ranges;
    nonbasic = IntStream.range(0, rows[0].length - 1).toArray();
    basic =
        IntStream.range(0, rows.length)
            .map(row -> row == 0 ? -1 : nonbasic.length + row - 1)
            .toArray();
    atHigh = new boolean[nonbasic.length];
    for (int column = 0; column < nonbasic.length; column++) {
      atHigh[column] = rows[0][column].signum() < 0;
    }
  }

  Range range(int column) {
    return ranges[nonbasic[column]];
  }

  /** The value of a row's variable, times the denominator. */
  BigInteger value(int row) {
    BigInteger sum = rows[row][nonbasic.length];
    for (int column = 0; column < nonbasic.length; column++) {
      sum =
          sum.add(
              rows[row][column].multiply(atHigh[column] ? range(column).high : range(column).low));
    }
    return sum;
  }

  /** How a row changes as a column's variable leaves its bound by one, times the denominator. */
  BigInteger rate(int row, int column) {
    return atHigh[column] ? rows[row][column].negate() : rows[row][column];
  }

  End solve(Deadline deadline) {
    for (int step = 0; step < STEPS_PER_ROW * rows.length; step++) {
      deadline.check();
      int leaving = 0;
      BigInteger shortfall = BigInteger.ZERO;
      for (int row = 1; row < rows.length; row++) {
        BigInteger own = shortfall(row);
        if (own.abs().compareTo(shortfall.abs()) > 0) {
          leaving = row;
          shortfall = own;
        }
      }
      if (leaving == 0) {
        return End.OPTIMAL;
      }
      int entering = entering(leaving, shortfall);
      if (entering < 0) {
        return End.INFEASIBLE;
      }
      pivot(leaving, entering, deadline);
      atHigh[entering] = shortfall.signum() < 0;
    }
    return End.STOPPED;
  }

  /** What a row's variable must gain to be within its bounds; negative if it is above them. */
  private BigInteger shortfall(int row) {
    BigInteger value = value(row);
    Range range = ranges[basic[row]];
    return value
        .max(range.low.multiply(denominator))
        .min(range.high.multiply(denominator))
        .subtract(value);
  }

  /**
   * Makes up a shortfall from the cheapest columns first, and returns the one that completes it.
   */
  private int entering(int row, BigInteger shortfall) {
    PriorityQueue<Integer> cheapest =
        new PriorityQueue<>(
            (a, b) -> {
              int order =
                  rows[0][a]
                      .multiply(rows[row][b])
                      .abs()
                      .compareTo(rows[0][b].multiply(rows[row][a]).abs());
              return order != 0 ? order : rows[row][b].abs().compareTo(rows[row][a].abs());
            });
    for (int column = 0; column < nonbasic.length; column++) {
      if (rate(row, column).signum() == shortfall.signum() && range(column).width().signum() > 0) {
        cheapest.add(column);
      }
    }
    for (BigInteger left = shortfall.abs(); !cheapest.isEmpty(); ) {
      int column = cheapest.remove();
      left = left.subtract(rows[row][column].abs().multiply(range(column).width()));
      if (left.signum() <= 0) {
        return column;
      }
      atHigh[column] = !atHigh[column];
    }
    return -1;
  }

  private void pivot(int leaving, int entering, Deadline deadline) {
    BigInteger[] pivotRow = rows[leaving];
    BigInteger pivot = pivotRow[entering].abs();
    BigInteger sign = BigInteger.valueOf(pivotRow[entering].signum());
    Arrays.setAll(
        pivotRow,
        column -> (column == entering ? denominator : pivotRow[column].negate()).multiply(sign));
    for (int index = 0; index < rows.length; index++) {
      if (index != leaving) {
        deadline.check();
        BigInteger[] row = rows[index];
        BigInteger factor = row[entering];
        row[entering] = BigInteger.ZERO;
        Arrays.setAll(
            row,
            column ->
                row[column]
                    .multiply(pivot)
                    .add(factor.multiply(pivotRow[column]))
                    .divide(denominator));
      }
    }
    denominator = pivot;
    int variable = basic[leaving];
    basic[leaving] = nonbasic[entering];
    nonbasic[entering] = variable;
  }
}
