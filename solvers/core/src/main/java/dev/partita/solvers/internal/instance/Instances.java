package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import dev.partita.problem.Solution;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Turns a problem into an {@link Instance}: sorts and merges its items, negates values, scales huge
 * costs down, and fixes the least counts.
 */
public final class Instances {
  /**
   * A cost below 2^881, times a size and a count of 2^31 and 2^63, is far below the 2^1024 of a
   * double.
   */
  private static final int LARGEST_EXPONENT = 880;

  private static final double TOO_LARGE_A_COST = 0x1p881;

  final IntegerPartitionProblem problem;

  /** The items, with the conditions' limits on sizes as their own. */
  private final ItemList items;

  /** The same as columns, with the problem's own costs. */
  final ItemColumns columns;

  public Instances(IntegerPartitionProblem given) {
    problem = IntegerPartitionProblem.copyOf(given);
    if (problem.hasChoices()) {
      throw new IllegalArgumentException(
          "an instance has no groups, minimum orders or set-up costs");
    }
    items = problem.items().narrowedBy(problem.conditions());
    columns = ItemColumns.of(items, problem.conditions().maximize());
  }

  /** A problem's {@link #root()}. */
  public static Instance of(IntegerPartitionProblem problem) {
    return new Instances(problem).root();
  }

  /** Throws an infeasible {@link UnsolvedException} where there is a simple reason. */
  public Instance root() {
    return reachable(unchecked());
  }

  /** The same with another cost for each size, which is to be minimised. */
  public Instance root(IntToDoubleFunction cost) {
    return reachable(withCosts(Arrays.stream(columns.sizes()).mapToDouble(cost).toArray()));
  }

  /** The root, checked no further than its least counts, so smaller totals may be feasible. */
  public Instance unchecked() {
    double[] costs = columns.costs();
    if (problem.conditions().maximize()) {
      costs = costs.clone();
      for (int i = 0; i < costs.length; i++) {
        costs[i] = 0 - costs[i];
      }
    }
    return withCosts(costs);
  }

  /** What the items of size 0 add to the cost of every partition. */
  public BigDecimal constant() {
    for (int i = 0; !items.isTable() && i < items.size(); i++) {
      if (items.sizeAt(i) == 0) {
        return new Solution(Partition.of(), 0).withItemsOf(problem).exactCost();
      }
    }
    return BigDecimal.ZERO;
  }

  private static Instance reachable(Instance instance) {
    Infeasibility.checkReach(instance);
    return instance;
  }

  private Instance withCosts(double[] given) {
    Conditions conditions = problem.conditions();
    int[] sizes = columns.sizes();
    int usable =
        ItemColumns.first(sizes, Instance.largestUsable(conditions.sense(), problem.total()) + 1L);
    Tolerance tolerance = Tolerance.of(given, usable);
    double[] costs = given;
    int excess = excessExponent(given);
    if (excess > 0) {
      tolerance = tolerance.scaled(-excess);
      costs = Arrays.stream(given).map(cost -> scaledDown(cost, excess)).toArray();
    }
    Instance instance =
        new Instance(
            problem.total(),
            conditions.sense(),
            sizes,
            costs,
            new Limits(
                columns.stock(),
                conditions.minParts(),
                conditions.maxParts(),
                conditions.maxDistinctSizes()),
            Partition.of(),
            tolerance);
    return items.hasLeastCounts()
        ? instance.require(Infeasibility.leastParts(problem, items))
        : instance;
  }

  /** A cost that would underflow keeps its sign, since that decides whether a part is wanted. */
  private static double scaledDown(double cost, int bits) {
    double scaled = Math.scalb(cost, -bits);
    return scaled == 0 ? Math.signum(cost) * Double.MIN_VALUE : scaled;
  }

  /** Whether the instances have the problem's costs scaled down, away from overflow. */
  public boolean isScaled() {
    return excessExponent(columns.costs()) > 0;
  }

  private static int excessExponent(double[] costs) {
    int exponent = LARGEST_EXPONENT;
    for (double cost : costs) {
      if (Math.abs(cost) >= TOO_LARGE_A_COST) {
        exponent = Math.max(exponent, Math.getExponent(cost));
      }
    }
    return exponent - LARGEST_EXPONENT;
  }
}
