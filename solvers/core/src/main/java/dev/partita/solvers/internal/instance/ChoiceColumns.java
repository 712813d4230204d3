package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Turns a problem's items into the columns of {@link Choices}, and the counts of those back into an
 * answer. It negates values, and scales huge costs down. In a ranking, equal anonymous items share
 * a column, so that no answer is found twice.
 */
public final class ChoiceColumns {
  /**
   * A cost below 2^801 leaves room for a price, which may be a count times a cost, to be multiplied
   * by a sum.
   */
  private static final int LARGEST_EXPONENT = 800;

  public final IntegerPartitionProblem problem;

  /** Every answer of the problem. */
  public final Choices all;

  final int[] sizes;
  final double[] costs;
  final double[] setups;
  final int[] first;
  final Tolerance tolerance;

  /** The items, with the conditions' limits on sizes as their own. */
  private final ItemList items;

  /**
   * Each item's column. That of a forbidden item is closed, and so is that of an item which shares
   * another's.
   */
  private final int[] columnOf;

  /** For each item, the first that it shares a column with; or empty if none do. */
  private final int[] firstEqual;

  private final int scaledBy;

  /** Throws an infeasible {@link UnsolvedException} where there is a simple reason. */
  public ChoiceColumns(IntegerPartitionProblem problem) {
    this.problem = problem;
    Conditions conditions = problem.conditions();
    items = problem.items().narrowedBy(conditions);
    if (items.hasLeastCounts()) {
      Infeasibility.leastParts(problem, items);
    }
    int length = items.size();
    int named = conditions.perGroup() == PerGroup.ANY ? 0 : items.groups().size();
    first = firstColumns(named);
    firstEqual = conditions.top() > 1 ? items.firstEqual() : new int[0];
    columnOf = new int[length];
    sizes = new int[length];
    costs = new double[length];
    setups = new double[length];
    long[] least = new long[length];
    long[] most = new long[length];
    boolean[] required = new boolean[first.length - 1];
    Arrays.fill(required, 0, named, conditions.perGroup() == PerGroup.EXACTLY_ONE);
    int[] next = Arrays.copyOf(first, named);
    double sign = conditions.maximize() ? -1 : 1;
    double largest = 0;
    for (int i = 0, alone = first[named]; i < length; i++) {
      int column = named > 0 && items.groupAt(i) >= 0 ? next[items.groupAt(i)]++ : alone++;
      columnOf[i] = column;
      sizes[column] = items.sizeAt(i);
      least[column] = Math.max(1, items.minOrderAt(i));
      if (items.costAt(i) != Double.POSITIVE_INFINITY) {
        costs[column] = sign * items.costAt(i) + 0.0;
        setups[column] = items.setupCostAt(i);
        most[column] = items.maxCountAt(i) < least[column] ? 0 : items.maxCountAt(i);
        largest =
            Math.abs(costs[column]) + setups[column] > largest
                ? Math.abs(costs[column]) + setups[column]
                : largest;
      }
    }
    if (items.hasLeastCounts() || firstEqual.length > 0) {
      requireLeastCounts(least, most, required);
    }
    scaledBy = Math.max(0, Math.getExponent(largest) - LARGEST_EXPONENT);
    scaleDown(costs);
    scaleDown(setups);
    tolerance = Tolerance.of(costs).and(Tolerance.of(setups));
    all =
        new Choices(
            this,
            least,
            most,
            required,
            new Conditions.CountRange(
                conditions.sense() == Sense.AT_MOST ? 0 : problem.total(),
                conditions.sense() == Sense.AT_LEAST ? Conditions.UNLIMITED : problem.total()),
            new Limits(
                null, conditions.minParts(), conditions.maxParts(), conditions.maxDistinctSizes()));
  }

  /** The named groups come first, and then a group for each other item. */
  private int[] firstColumns(int named) {
    int[] starts = new int[named + 1];
    for (int i = 0; named > 0 && i < items.size(); i++) {
      starts[items.groupAt(i) + 1]++;
    }
    starts[0] = 0;
    for (int group = 0; group < named; group++) {
      starts[group + 1] += starts[group];
    }
    int[] all = Arrays.copyOf(starts, starts.length + items.size() - starts[named]);
    for (int group = named + 1; group < all.length; group++) {
      all[group] = all[group - 1] + 1;
    }
    return all;
  }

  /**
   * An item with a least count closes the others of its group. Items that share a column add up
   * their counts.
   */
  private void requireLeastCounts(long[] least, long[] most, boolean[] required) {
    long[] wanted = new long[least.length];
    for (int i = 0; i < columnOf.length; i++) {
      int column = columnOf[shared(i)];
      wanted[column] = Choices.plus(wanted[column], items.minCountAt(i));
      if (column != columnOf[i]) {
        most[column] = Choices.plus(most[column], most[columnOf[i]]);
        most[columnOf[i]] = 0;
      }
    }
    for (int group = 0; group < required.length; group++) {
      for (int column = first[group]; column < first[group + 1]; column++) {
        if (wanted[column] > 0) {
          required[group] = true;
          least[column] = Math.max(least[column], wanted[column]);
          Arrays.fill(most, first[group], column, 0);
          Arrays.fill(most, column + 1, first[group + 1], 0);
        }
      }
    }
  }

  private int shared(int item) {
    return firstEqual.length == 0 ? item : firstEqual[item];
  }

  private void scaleDown(double[] values) {
    for (int i = 0; scaledBy > 0 && i < values.length; i++) {
      double scaled = Math.scalb(values[i], -scaledBy);
      if (Math.scalb(scaled, scaledBy) != values[i]) {
        throw new UnsolvedException(
            Status.IMPRECISE,
            "the costs span more than 500 orders of magnitude; forbid the costliest items instead");
      }
      values[i] = scaled;
    }
  }

  /** The column of the item at an index. */
  public int of(int item) {
    return columnOf[item];
  }

  /**
   * The answer that has so many of each column. Of items that share one, the first listed is used
   * first.
   */
  public Solution solution(long[] counts) {
    long[] own = new long[problem.items().size()];
    long[] left = firstEqual.length == 0 ? counts : counts.clone();
    for (int i = 0; i < firstEqual.length; i++) {
      left[columnOf[shared(i)]] -= items.minCountAt(i);
    }
    for (int i = 0; i < own.length; i++) {
      own[i] = left[columnOf[shared(i)]];
      if (firstEqual.length > 0) {
        own[i] = items.minCountAt(i) + Math.min(own[i], items.maxCountAt(i) - items.minCountAt(i));
        left[columnOf[shared(i)]] -= own[i] - items.minCountAt(i);
      }
    }
    return Solution.of(problem, own);
  }

  /** A lower bound on the cost of the columns, as a bound on a solution's cost. */
  public double boundOnCost(double least) {
    double bound = Math.scalb(least, scaledBy);
    return problem.conditions().maximize() ? 0 - bound : bound;
  }

  /** The cost of some counts, with no rounding. */
  public BigDecimal value(long[] counts) {
    return sum(counts, cost -> cost);
  }

  /**
   * By how much some counts may cost more than the optimum and still tie, as {@link
   * Objective#tieWidth} has it.
   */
  public BigDecimal tieWidth(long[] counts) {
    BigDecimal value = value(counts);
    return all.tolerance(value.doubleValue()).isExact()
        ? BigDecimal.ZERO
        : value.abs().multiply(Objective.TIE).add(sum(counts, Objective::rounding));
  }

  private BigDecimal sum(long[] counts, DoubleUnaryOperator function) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        sum =
            sum.add(
                    new BigDecimal(function.applyAsDouble(costs[i]))
                        .multiply(BigDecimal.valueOf(counts[i])))
                .add(new BigDecimal(function.applyAsDouble(setups[i])));
      }
    }
    return sum;
  }
}
