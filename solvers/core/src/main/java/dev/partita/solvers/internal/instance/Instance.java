package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * What is left of a problem once some parts are fixed, as least counts and ranking fix them. Every
 * field but {@code fixed} describes the parts still to choose. The arrays are never changed.
 *
 * @param tolerance the error allowed, with the cost of {@code fixed} counted in
 */
public record Instance(
    long total, int[] sizes, double[] costs, Limits limits, Partition fixed, Tolerance tolerance) {
  /**
   * Limits on the parts still to choose; a number that is not limited is {@link
   * Conditions#UNLIMITED}.
   *
   * @param caps the most further parts of a size, where that is limited
   * @param maxNewSizes the most sizes to use that the fixed parts do not
   */
  public record Limits(Map<Integer, Long> caps, long maxParts, long maxNewSizes) {
    static final Limits NONE = new Limits(Map.of(), Conditions.UNLIMITED, Conditions.UNLIMITED);
  }

  /**
   * A cost below 2^881, times a size and a count of 2^31 and 2^63, is far below the 2^1024 of a
   * double.
   */
  private static final int LARGEST_EXPONENT = 880;

  /** Throws an infeasible {@link UnsolvedException} where there is a simple reason. */
  public static Instance of(IntegerPartitionProblem problem, IntToDoubleFunction cost) {
    Conditions conditions = problem.conditions();
    int[] sizes = problem.sizes();
    Infeasibility.checkLeastCounts(problem);
    double[] costs = new double[sizes.length];
    int exponent = 0;
    for (int i = 0; i < sizes.length; i++) {
      costs[i] = cost.applyAsDouble(sizes[i]);
      exponent = Math.max(exponent, Math.getExponent(costs[i]));
    }
    int usable = Arrays.binarySearch(sizes, (int) Math.min(problem.total(), Integer.MAX_VALUE));
    Tolerance tolerance =
        Tolerance.of(Arrays.copyOf(costs, usable < 0 ? -usable - 1 : usable + 1))
            .scaled(Math.min(0, LARGEST_EXPONENT - exponent));
    for (int i = 0; exponent > LARGEST_EXPONENT && i < costs.length; i++) {
      costs[i] = Math.scalb(costs[i], LARGEST_EXPONENT - exponent);
    }
    Map<Integer, Long> least = new HashMap<>();
    Map<Integer, Long> caps = new HashMap<>();
    conditions
        .counts()
        .forEach(
            (size, range) -> {
              least.put(size, range.min());
              caps.put(size, range.max());
            });
    Instance instance =
        new Instance(
                problem.total(),
                sizes,
                costs,
                new Limits(caps, conditions.maxParts(), conditions.maxDistinctSizes()),
                Partition.of(),
                tolerance)
            .require(Partition.ofCounts(least));
    Infeasibility.checkReach(instance);
    return instance;
  }

  /** Fixes further parts, which the limits must allow. */
  public Instance require(Partition parts) {
    Map<Integer, Long> left = new HashMap<>(caps());
    long opened = 0;
    for (Partition.Part part : parts.parts()) {
      left.computeIfPresent(part.size(), (size, cap) -> less(cap, part.count()));
      opened += isNew(part.size()) ? 1 : 0;
    }
    return new Instance(
        total - parts.total(),
        sizes,
        costs,
        new Limits(left, less(maxParts(), parts.partCount()), less(maxNewSizes(), opened)),
        fixed.plus(parts),
        tolerance(parts));
  }

  private static long less(long limit, long used) {
    return limit == Conditions.UNLIMITED ? limit : limit - used;
  }

  public Instance withCap(int size, long cap) {
    Map<Integer, Long> lower = new HashMap<>(caps());
    lower.merge(size, cap, Math::min);
    return with(new Limits(lower, maxParts(), maxNewSizes()));
  }

  public Instance withMaxParts(long limit) {
    return with(new Limits(caps(), Math.min(limit, maxParts()), maxNewSizes()));
  }

  /** Without the limit on distinct sizes. */
  public Instance withAnySizes() {
    return with(new Limits(caps(), maxParts(), Conditions.UNLIMITED));
  }

  /** Without the limits. */
  public Instance relaxed() {
    return with(Limits.NONE);
  }

  private Instance with(Limits other) {
    return new Instance(total, sizes, costs, other, fixed, tolerance);
  }

  Map<Integer, Long> caps() {
    return limits.caps;
  }

  public long maxParts() {
    return limits.maxParts;
  }

  /** The most sizes to use that the fixed parts do not. */
  public long maxNewSizes() {
    return limits.maxNewSizes;
  }

  /**
   * Only the sizes at the chosen indexes that can be used at all, and only limits that can bind.
   */
  public Instance keep(IntPredicate chosen) {
    long maxParts = maxParts();
    long maxNewSizes = maxNewSizes();
    int[] keptSizes = new int[sizes.length];
    double[] keptCosts = new double[sizes.length];
    Map<Integer, Long> keptCaps = new HashMap<>();
    int count = 0;
    long unopened = 0;
    for (int i = 0; i < sizes.length && sizes[i] <= total && maxParts > 0; i++) {
      int size = sizes[i];
      if (!chosen.test(i)) {
        continue;
      }
      long cap = cap(size);
      boolean opens = maxNewSizes != Conditions.UNLIMITED && isNew(size);
      if (cap > 0 && !(opens && maxNewSizes == 0)) {
        keptSizes[count] = size;
        keptCosts[count++] = costs[i];
        unopened += opens ? 1 : 0;
        if (cap < maxParts && cap < total / size) {
          keptCaps.put(size, cap);
        }
      }
    }
    return new Instance(
        total,
        Arrays.copyOf(keptSizes, count),
        Arrays.copyOf(keptCosts, count),
        new Limits(
            keptCaps,
            count == 0 || maxParts >= total / keptSizes[0] ? Conditions.UNLIMITED : maxParts,
            maxNewSizes >= unopened ? Conditions.UNLIMITED : maxNewSizes),
        fixed,
        tolerance);
  }

  /** Without sizes that cannot be used and limits that cannot bind. */
  public Instance usable() {
    return isFree() && (sizes.length == 0 || largest() <= total) ? this : keep(index -> true);
  }

  public long cap(int size) {
    return caps().isEmpty()
        ? Conditions.UNLIMITED
        : caps().getOrDefault(size, Conditions.UNLIMITED);
  }

  /** Whether using this size takes one of the {@code maxNewSizes}. */
  public boolean isNew(int size) {
    return fixed.count(size) == 0;
  }

  public int largest() {
    return sizes[sizes.length - 1];
  }

  public double cost(int size) {
    return costs[Arrays.binarySearch(sizes, size)];
  }

  public boolean isFree() {
    return caps().isEmpty()
        && maxParts() == Conditions.UNLIMITED
        && maxNewSizes() == Conditions.UNLIMITED;
  }

  /** The tolerance once these parts are added to the fixed ones. */
  public Tolerance tolerance(Partition parts) {
    return tolerance.plus(
        parts.parts().stream().mapToDouble(part -> (double) part.count() * cost(part.size())));
  }

  public boolean admits(Partition parts) {
    return parts.partCount() <= maxParts()
        && parts.parts().stream().allMatch(part -> part.count() <= cap(part.size()))
        && parts.parts().stream().filter(part -> isNew(part.size())).count() <= maxNewSizes();
  }

  /** The sum of the absolute costs. */
  public double magnitude(Partition parts) {
    double sum = 0;
    for (Partition.Part part : parts.parts()) {
      sum += (double) part.count() * Math.abs(cost(part.size()));
    }
    return sum;
  }

  /** The greatest common divisor of the sizes, or 0 if there are none. */
  public int divisor() {
    int divisor = 0;
    for (int i = 0; i < sizes.length && divisor != 1; i++) {
      for (int rest = sizes[i]; rest != 0; ) {
        int next = divisor % rest;
        divisor = rest;
        rest = next;
      }
    }
    return divisor;
  }
}
