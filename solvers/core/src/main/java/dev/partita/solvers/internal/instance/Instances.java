package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import dev.partita.problem.internal.Tabulated;
import dev.partita.problem.internal.table.ItemColumns;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Turns a problem into an {@link Instance}: negates values, scales huge costs down, and fixes the
 * least counts.
 */
public final class Instances {
  /**
   * A cost below 2^881, times a size and a count of 2^31 and 2^63, is far below the 2^1024 of a
   * double.
   */
  private static final int LARGEST_EXPONENT = 880;

  private Instances() {}

  /** Throws an infeasible {@link UnsolvedException} where there is a simple reason. */
  public static Instance of(IntegerPartitionProblem given) {
    return reachable(unchecked(given));
  }

  /** The same, but it looks no further than the least counts, so smaller totals may be feasible. */
  public static Instance unchecked(IntegerPartitionProblem given) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    double[] costs = ItemColumns.of(problem).costs();
    if (problem.conditions().maximize()) {
      costs = costs.clone();
      for (int i = 0; i < costs.length; i++) {
        costs[i] = 0 - costs[i];
      }
    }
    return of(problem, costs);
  }

  /** The same with other costs, which are to be minimised. */
  public static Instance of(IntegerPartitionProblem given, IntToDoubleFunction cost) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    return reachable(
        of(problem, Arrays.stream(ItemColumns.of(problem).sizes()).mapToDouble(cost).toArray()));
  }

  private static Instance reachable(Instance instance) {
    Infeasibility.checkReach(instance);
    return instance;
  }

  private static Instance of(IntegerPartitionProblem problem, double[] given) {
    Tabulated table = (Tabulated) problem;
    Conditions conditions = problem.conditions();
    int[] sizes = ItemColumns.of(problem).sizes();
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
                ItemColumns.of(problem).stock(),
                conditions.minParts(),
                conditions.maxParts(),
                conditions.maxDistinctSizes()),
            Partition.of(),
            tolerance);
    if (table.hasLeastCounts()) {
      Infeasibility.checkLeastCounts(problem);
      Map<Integer, Long> least = new HashMap<>();
      conditions.counts().forEach((size, range) -> least.put(size, range.min()));
      instance = instance.require(Partition.ofCounts(least));
    }
    return instance;
  }

  /** A cost that would underflow keeps its sign, since that decides whether a part is wanted. */
  private static double scaledDown(double cost, int bits) {
    double scaled = Math.scalb(cost, -bits);
    return scaled == 0 ? Math.signum(cost) * Double.MIN_VALUE : scaled;
  }

  /** Whether a problem's instances have its costs scaled down, away from overflow. */
  public static boolean isScaled(IntegerPartitionProblem problem) {
    return excessExponent(ItemColumns.of(problem).costs()) > 0;
  }

  private static int excessExponent(double[] costs) {
    int exponent = LARGEST_EXPONENT;
    for (double cost : costs) {
      if (Math.getExponent(cost) > exponent) {
        exponent = Math.getExponent(cost);
      }
    }
    return exponent - LARGEST_EXPONENT;
  }
}
