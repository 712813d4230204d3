package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.numeric.Divisors;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a problem once some parts are fixed, as least counts and ranking fix them. All
 * but {@link #fixed} describes the parts still to choose. The arrays are never changed. Values that
 * are to be maximised are negated here, so an instance is always minimised.
 *
 * <p>The sizes, costs and stock are {@link ItemColumns}, so a size may be there more than once. In
 * a {@link #usable()} instance the columns of one size rise in cost, and all but the last have
 * stock. An instance without stock therefore has each size once.
 */
public final class Instance {

  private final long total;
  private final Sense sense;
  private final int[] sizes;
  private final double[] costs;
  private final Limits limits;
  private final Partition fixed;
  private final Tolerance tolerance;

  /** The result of {@link #usable()}, once it is known. It may be this instance itself. */
  private @Nullable Instance usable;

  /** The result of {@link #mostParts()}, once it has been worked out; or 0. */
  private long mostParts;

  Instance(
      long total,
      Sense sense,
      int[] sizes,
      double[] costs,
      Limits limits,
      Partition fixed,
      Tolerance tolerance) {
    this.total = total;
    this.sense = sense;
    this.sizes = sizes;
    this.costs = costs;
    this.limits = limits;
    this.fixed = fixed;
    this.tolerance = tolerance;
  }

  static int largestUsable(Sense sense, long total) {
    return sense == Sense.AT_LEAST ? Integer.MAX_VALUE : (int) Math.min(total, Integer.MAX_VALUE);
  }

  public long total() {
    return total;
  }

  public Sense sense() {
    return sense;
  }

  public boolean isExact() {
    return sense == Sense.EXACTLY;
  }

  /** Whether the fixed parts alone are an answer. */
  public boolean isMet() {
    return sense.admits(0, total) && limits.minParts() == 0;
  }

  /**
   * Whether a usable instance needs no search, because it has no size, or no part is needed and
   * none gains.
   */
  public boolean isSettled() {
    return sizes.length == 0 || (isMet() && !hasGains());
  }

  public int[] sizes() {
    return sizes;
  }

  public double[] costs() {
    return costs;
  }

  public ItemColumns columns() {
    return new ItemColumns(sizes, costs, limits.stock);
  }

  /** Whether a column has the size of the one before it. */
  public boolean repeats(int index) {
    return index > 0 && sizes[index] == sizes[index - 1];
  }

  public Limits limits() {
    return limits;
  }

  /**
   * The right-hand side of an LP's row for the number of parts. If only the least number is
   * limited, it is a number that some optimum does not pass.
   */
  public long mostParts() {
    if (limits.hasMaxParts() || limits.minParts() == 0) {
      return limits.maxParts();
    }
    if (mostParts == 0) {
      mostParts =
          Math.max(limits.minParts(), Math.min(reach() / sizes[0], Conditions.UNLIMITED - 2) + 1);
    }
    return mostParts;
  }

  /** How many of those parts may stay unused. */
  public long mostUnusedParts() {
    return limits.minParts() == 0 ? Conditions.UNLIMITED : mostParts() - limits.minParts();
  }

  /** The relaxation with no limits, in which every part of a size costs what its cheapest does. */
  public Instance unconstrained() {
    return with(Limits.NONE).keep(index -> true);
  }

  /**
   * Whether parts that are optimal for that relaxation are within the limits, and cost no more
   * here.
   */
  public boolean matchesUnconstrained(Partition parts) {
    return admits(parts)
        && parts.parts().stream()
            .allMatch(
                part -> part.count() <= limits.stockAt(ItemColumns.first(sizes, part.size())));
  }

  /** The same instance under other limits on parts or on distinct sizes. */
  public Instance with(Limits other) {
    return new Instance(total, sense, sizes, costs, other, fixed, tolerance);
  }

  public Partition fixed() {
    return fixed;
  }

  /** The error allowed, with the cost of the fixed parts counted in. */
  public Tolerance tolerance() {
    return tolerance;
  }

  /** The tolerance once these parts are added to the fixed ones. */
  public Tolerance tolerance(Partition parts) {
    ItemColumns.Sum sum = columns().sum(parts);
    return tolerance.plusSum(sum.cost, sum.magnitude);
  }

  /** Fixes further parts, which the limits must allow. */
  public Instance require(Partition parts) {
    long opened = 0;
    for (Partition.Part part : parts.parts()) {
      opened += isNew(part.size()) ? 1 : 0;
    }
    return new Instance(
        Math.max(0, total - parts.total()),
        sense,
        sizes,
        costs,
        limits.after(parts, columns(), opened),
        fixed.plus(parts),
        tolerance(parts));
  }

  /** With at most so many further parts of one size. */
  public Instance withStock(int size, long most) {
    long[] left = {most};
    return withStock(
        i -> {
          if (sizes[i] != size) {
            return limits.stockAt(i);
          }
          long own = Math.min(left[0], limits.stockAt(i));
          left[0] -= own;
          return own;
        });
  }

  /** With other stock for the column at each index. */
  public Instance withStock(IntToLongFunction stockAt) {
    return with(limits.withStock(sizes.length, stockAt));
  }

  /** With other costs, in the same order within each size. The fixed parts then cost nothing. */
  public Instance withCosts(double[] other) {
    return new Instance(total, sense, sizes, other, limits, fixed, Tolerance.of(other));
  }

  /** The same instance for another total. */
  public Instance withTotal(long other) {
    return new Instance(other, sense, sizes, costs, limits, fixed, tolerance);
  }

  /** The same sizes and limits, under another sense. */
  public Instance withSense(Sense other) {
    return new Instance(total, other, sizes, costs, limits, fixed, tolerance);
  }

  /**
   * For exactly a sum, with up to so many free parts of size 1, which takes none of the distinct
   * sizes. The instance must have no limit on parts. Any parts of size 1 that it has must gain, and
   * are used first. Under a limit on distinct sizes it must have none.
   */
  public Instance withSlack(long sum, long most) {
    int[] moreSizes = new int[sizes.length + 1];
    double[] moreCosts = new double[sizes.length + 1];
    int at = ItemColumns.first(sizes, 2);
    System.arraycopy(sizes, 0, moreSizes, 0, at);
    System.arraycopy(costs, 0, moreCosts, 0, at);
    moreSizes[at] = 1;
    System.arraycopy(sizes, at, moreSizes, at + 1, sizes.length - at);
    System.arraycopy(costs, at, moreCosts, at + 1, sizes.length - at);
    return new Instance(
        sum,
        Sense.EXACTLY,
        moreSizes,
        moreCosts,
        limits.hasStock() || most != Conditions.UNLIMITED
            ? limits.withStock(
                moreSizes.length, i -> i == at ? most : limits.stockAt(i < at ? i : i - 1))
            : limits,
        limits.limitsSizes() ? fixed.plus(Partition.of(1)) : fixed,
        tolerance);
  }

  /**
   * Only the columns at the chosen indexes that can be used at all, and only limits that can bind.
   */
  public Instance keep(IntPredicate chosen) {
    long maxParts = limits.maxParts();
    long maxNewSizes = limits.maxNewSizes();
    int[] keptSizes = new int[sizes.length];
    double[] keptCosts = new double[sizes.length];
    long[] keptStock = new long[limits.hasStock() ? sizes.length : 0];

    boolean capped = false;
    boolean feasible = maxParts > 0 && maxParts >= limits.minParts();
    int count = 0;
    long unopened = 0;
    boolean covers = sense == Sense.AT_LEAST;
    int largest = largestUsable(sense, total);
    for (int i = 0; i < sizes.length && sizes[i] <= largest && feasible; i++) {
      int size = sizes[i];
      boolean follows = count > 0 && keptSizes[count - 1] == size;
      // No part gets past a column that has no limit.
      if (!chosen.test(i)
          || (follows && (keptStock.length == 0 || keptStock[count - 1] == Conditions.UNLIMITED))) {
        continue;
      }
      long cap = limits.stockAt(i);
      if (follows && keptCosts[count - 1] == costs[i]) {
        // Costs that were scaled down can become equal.
        count--;
        cap = cap + keptStock[count] < 0 ? Conditions.UNLIMITED : cap + keptStock[count];
      }
      boolean opens = maxNewSizes != Conditions.UNLIMITED && isNew(size);
      if (cap > 0 && !(opens && maxNewSizes == 0)) {
        if (keptStock.length > 0) {
          // The product spares a division wherever it cannot overflow.
          boolean binds =
              cap < maxParts
                  && (covers
                      || (cap < Integer.MAX_VALUE
                          ? (cap + 1) * size <= total
                          : cap < total / size));
          keptStock[count] = binds ? cap : Conditions.UNLIMITED;
          capped |= binds;
        }
        keptSizes[count] = size;
        keptCosts[count++] = costs[i];
        unopened += opens && !follows ? 1 : 0;
      }
    }

    boolean all = count == sizes.length;
    boolean partsBind = count > 0 && (covers || maxParts < total / keptSizes[0]);
    Limits binding =
        new Limits(
            !capped ? null : all ? keptStock : Arrays.copyOf(keptStock, count),
            limits.minParts(),
            partsBind ? maxParts : Conditions.UNLIMITED,
            maxNewSizes < unopened ? maxNewSizes : Conditions.UNLIMITED);
    int[] ownSizes = all ? sizes : Arrays.copyOf(keptSizes, count);
    double[] ownCosts = all ? costs : Arrays.copyOf(keptCosts, count);
    Instance kept = new Instance(total, sense, ownSizes, ownCosts, binding, fixed, tolerance);
    kept.usable = kept;
    return kept;
  }

  /**
   * Only the columns at these indexes, and those of one more size, in time that does not grow with
   * the others.
   */
  public Instance only(int[] indexes, int size) {
    int first = ItemColumns.first(sizes, size);
    int[] chosen =
        Arrays.copyOf(indexes, indexes.length + ItemColumns.first(sizes, size + 1L) - first);
    for (int i = indexes.length; i < chosen.length; i++) {
      chosen[i] = first++;
    }
    Arrays.sort(chosen);
    int[] keptSizes = new int[chosen.length];
    double[] keptCosts = new double[chosen.length];

    for (int i = 0; i < chosen.length; i++) {
      keptSizes[i] = sizes[chosen[i]];
      keptCosts[i] = costs[chosen[i]];
    }
    return new Instance(
        total,
        sense,
        keptSizes,
        keptCosts,
        limits.withStock(chosen.length, i -> limits.stockAt(chosen[i])),
        fixed,
        tolerance);
  }

  /** Without sizes that cannot be used and limits that cannot bind. */
  public Instance usable() {
    if (limits.isUnconstrained()
        && (sizes.length == 0 || largest() <= largestUsable(sense, total))) {
      return this;
    }
    // Threads that race here each make an equal one.
    Instance known = usable;
    if (known == null) {
      known = hasOnlyStockThatBinds() ? this : keep(index -> true);
      usable = known;
    }
    return known;
  }

  /** The usual knapsack is usable as it is, and this finds that out without a copy. */
  private boolean hasOnlyStockThatBinds() {
    long[] stock = limits.stock;
    if (stock == null || stock.length == 0 || limits.limitsParts() || limits.limitsSizes()) {
      return false;
    }
    for (int i = 0; i < stock.length; i++) {
      if (stock[i] <= 0
          || stock[i] >= Integer.MAX_VALUE
          || (stock[i] + 1) * sizes[i] > total
          || (repeats(i) && costs[i - 1] == costs[i])) {
        return false;
      }
    }
    return true;
  }

  /** The most further parts of a size, over all its columns. */
  public long stock(int size) {
    int index = limits.hasStock() ? ItemColumns.first(sizes, size) : sizes.length;
    if (index == sizes.length || sizes[index] != size) {
      return Conditions.UNLIMITED;
    }
    long sum = 0;
    for (; index < sizes.length && sizes[index] == size && sum >= 0; index++) {
      sum += limits.stockAt(index);
    }
    return sum < 0 ? Conditions.UNLIMITED : sum;
  }

  /** A count that some optimum does not pass in the column at an index of a usable instance. */
  public long mostUseful(int index) {
    long stock = Math.min(limits.stockAt(index), limits.maxParts());
    if (sense != Sense.AT_LEAST) {
      // Stock that is left in a usable instance is within the total.
      return stock == limits.maxParts() ? Math.min(stock, total / sizes[index]) : stock;
    }
    return costs[index] < 0 || (stock == 1 && total > 0)
        ? stock
        : Math.min(stock, Math.max(limits.minParts(), -Math.floorDiv(-total, sizes[index])));
  }

  /** Whether using this size takes one of the {@code maxNewSizes}. */
  public boolean isNew(int size) {
    return fixed.count(size) == 0;
  }

  public int largest() {
    return sizes[sizes.length - 1];
  }

  /** The cost of a size's first column. */
  public double cost(int size) {
    return costs[ItemColumns.first(sizes, size)];
  }

  /** Whether some size has a negative cost. */
  public boolean hasGains() {
    for (double cost : costs) {
      if (cost < 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * A sum that some optimum does not pass, given the indexes of the columns that can gain. A cover
   * needs any other part only while it is short of the total, or of the least number of parts.
   */
  public long reach(IntPredicate gains) {
    if (sense != Sense.AT_LEAST) {
      return total;
    }
    long gained = 0;
    long partsLeft = limits.maxParts();
    long needed = total;
    for (int i = sizes.length - 1; i >= 0; i--) {
      if (gains.test(i)) {
        long count = Math.min(partsLeft, limits.stockAt(i));
        if (count > (Long.MAX_VALUE - gained) / sizes[i]) {
          return Long.MAX_VALUE;
        }
        gained += count * sizes[i];
        partsLeft = Limits.less(partsLeft, count);
      } else {
        needed = Math.max(needed, total + sizes[i] - 1);
      }
    }
    return Math.max(
        Math.max(needed, gained), sizes.length == 0 ? 0 : limits.minParts() * largest());
  }

  /** The same for this instance's own costs. */
  public long reach() {
    return reach(index -> costs[index] < 0);
  }

  /** Whether parts are within the limits. It does not check the total. */
  public boolean admits(Partition parts) {
    return parts.partCount() >= limits.minParts() && leavesRoomFor(parts);
  }

  /** The same for parts to which more may be added. */
  public boolean leavesRoomFor(Partition parts) {
    return parts.partCount() <= limits.maxParts()
        && parts.parts().stream().allMatch(part -> part.count() <= stock(part.size()))
        && parts.parts().stream().filter(part -> isNew(part.size())).count()
            <= limits.maxNewSizes();
  }

  /** Compares exactly. */
  public boolean isCheaper(Partition one, Partition other) {
    ExactSum excess = new ExactSum();
    columns().spread(one, (index, count) -> excess.add(count, costs[index]));
    columns().spread(other, (index, count) -> excess.add(-count, costs[index]));
    return excess.rounded() < 0;
  }

  /** The cost of some parts, rounded down. */
  public double costAtLeast(Partition parts) {
    ExactSum sum = new ExactSum();
    columns().spread(parts, (index, count) -> sum.add(count, costs[index]));
    return Math.nextDown(sum.rounded());
  }

  /** A lower bound on the cost of any parts, given some that are optimal to the tolerance. */
  public double boundFrom(Partition optimum) {
    Tolerance whole = tolerance(optimum);
    double allowed =
        whole.isExact() ? 0 : PartitionSolver.TOLERANCE * (Math.abs(whole.cost()) + whole.error());
    return Math.nextDown(costAtLeast(optimum) - allowed);
  }

  /** The sum of the absolute costs. */
  public double magnitude(Partition parts) {
    return columns().sum(parts).magnitude;
  }

  /** A sum of absolute costs that some optimum of a usable instance does not pass. */
  public double mostMagnitude() {
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sum += (double) mostUseful(i) * Math.abs(costs[i]);
    }
    return sum;
  }

  /** The greatest common divisor of the sizes, or 0 if there are none. */
  public int divisor() {
    return divisor(sizes, any -> true);
  }

  /** The same for the sizes at some indexes. */
  public static int divisor(int[] sizes, IntPredicate chosen) {
    int divisor = 0;
    for (int i = 0; i < sizes.length && divisor != 1; i++) {
      divisor = chosen.test(i) ? (int) Divisors.greatest(sizes[i], divisor) : divisor;
    }
    return divisor;
  }
}
