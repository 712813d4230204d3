package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a problem once some parts are fixed, as least counts and ranking fix them. All
 * but {@link #fixed} describes the parts still to choose. The arrays are never changed. Values that
 * are to be maximised are negated here, so an instance is always minimised.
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
    return sense.admits(0, total);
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

  /** The total, sense, sizes and costs as a problem of their own. */
  public IntegerPartitionProblem plainProblem() {
    // The sizes are asked for in order, and a search for each would be most of a quick solve.
    int[] next = {0};
    IntegerPartitionProblem plain =
        IntegerPartitionProblem.of(
            total, sizes, size -> sizes[next[0]] == size ? costs[next[0]++] : cost(size));
    return isExact() ? plain : plain.withConditions(Conditions.none().withSense(sense));
  }

  public Limits limits() {
    return limits;
  }

  /** The same instance under other limits. */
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
    double[] terms = PartCosts.of(parts, sizes, costs);
    for (int i = 0; i < terms.length; i++) {
      terms[i] *= (double) parts.parts().get(i).count();
    }
    return tolerance.plus(terms);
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
        limits.after(parts, sizes, opened),
        fixed.plus(parts),
        tolerance(parts));
  }

  /** With at most so many further parts of one size. */
  public Instance withStock(int size, long most) {
    int index = Arrays.binarySearch(sizes, size);
    return index < 0
        ? this
        : with(
            limits.withStock(
                sizes.length,
                i -> i == index ? Math.min(most, limits.stockAt(i)) : limits.stockAt(i)));
  }

  /** The same instance for another total. */
  public Instance withTotal(long other) {
    return new Instance(other, sense, sizes, costs, limits, fixed, tolerance);
  }

  /** The same sizes and limits, for exactly the total. */
  public Instance exactly() {
    return new Instance(total, Sense.EXACTLY, sizes, costs, limits, fixed, tolerance);
  }

  /**
   * For exactly a sum, with up to so many free parts of size 1, which takes none of the distinct
   * sizes. The instance must have no size 1 of its own, and no limit on parts.
   */
  public Instance withSlack(long sum, long most) {
    int[] moreSizes = new int[sizes.length + 1];
    double[] moreCosts = new double[sizes.length + 1];
    moreSizes[0] = 1;
    System.arraycopy(sizes, 0, moreSizes, 1, sizes.length);
    System.arraycopy(costs, 0, moreCosts, 1, sizes.length);
    return new Instance(
        sum,
        Sense.EXACTLY,
        moreSizes,
        moreCosts,
        limits.hasStock() || most != Conditions.UNLIMITED
            ? limits.withStock(moreSizes.length, i -> i == 0 ? most : limits.stockAt(i - 1))
            : limits,
        limits.limitsSizes() ? fixed.plus(Partition.of(1)) : fixed,
        tolerance);
  }

  /**
   * Only the sizes at the chosen indexes that can be used at all, and only limits that can bind.
   */
  public Instance keep(IntPredicate chosen) {
    long maxParts = limits.maxParts();
    long maxNewSizes = limits.maxNewSizes();
    int[] keptSizes = new int[sizes.length];
    double[] keptCosts = new double[sizes.length];
    long[] keptStock = new long[limits.hasStock() ? sizes.length : 0];
    boolean capped = false;
    int count = 0;
    long unopened = 0;
    boolean covers = sense == Sense.AT_LEAST;
    int largest = largestUsable(sense, total);
    for (int i = 0; i < sizes.length && sizes[i] <= largest && maxParts > 0; i++) {
      int size = sizes[i];
      if (!chosen.test(i)) {
        continue;
      }
      long cap = limits.stockAt(i);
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
        unopened += opens ? 1 : 0;
      }
    }
    boolean all = count == sizes.length;
    boolean partsBind = count > 0 && (covers || maxParts < total / keptSizes[0]);
    Limits binding =
        new Limits(
            !capped ? null : all ? keptStock : Arrays.copyOf(keptStock, count),
            partsBind ? maxParts : Conditions.UNLIMITED,
            maxNewSizes < unopened ? maxNewSizes : Conditions.UNLIMITED);
    int[] ownSizes = all ? sizes : Arrays.copyOf(keptSizes, count);
    double[] ownCosts = all ? costs : Arrays.copyOf(keptCosts, count);
    Instance kept = new Instance(total, sense, ownSizes, ownCosts, binding, fixed, tolerance);
    kept.usable = kept;
    return kept;
  }

  /** Only the sizes at these indexes and one more, in time that does not grow with the others. */
  public Instance only(int[] indexes, int further) {
    int[] chosen = Arrays.copyOf(indexes, indexes.length + 1);
    chosen[indexes.length] = further;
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
      known = keep(index -> true);
      usable = known;
    }
    return known;
  }

  public long stock(int size) {
    int index = limits.hasStock() ? Arrays.binarySearch(sizes, size) : -1;
    return index < 0 ? Conditions.UNLIMITED : limits.stockAt(index);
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
   * A sum that some optimum does not pass, given which sizes can gain. A cover needs a part of any
   * other size only while it is short of the total.
   */
  public long reach(IntPredicate gains) {
    if (sense != Sense.AT_LEAST) {
      return total;
    }
    long gained = 0;
    long partsLeft = limits.maxParts();
    long needed = total;
    for (int i = sizes.length - 1; i >= 0; i--) {
      if (gains.test(sizes[i])) {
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
    return Math.max(needed, gained);
  }

  /** The same for this instance's own costs. */
  public long reach() {
    return reach(size -> cost(size) < 0);
  }

  /** Whether parts are within the limits. It does not check the total. */
  public boolean admits(Partition parts) {
    return parts.partCount() <= limits.maxParts()
        && parts.parts().stream().allMatch(part -> part.count() <= stock(part.size()))
        && parts.parts().stream().filter(part -> isNew(part.size())).count()
            <= limits.maxNewSizes();
  }

  /** Compares exactly, with a charge for each part. */
  public boolean isCheaper(Partition one, Partition other, double charge) {
    ExactSum excess = new ExactSum().add(one.partCount() - other.partCount(), charge);
    one.parts().forEach(part -> excess.add(part.count(), cost(part.size())));
    other.parts().forEach(part -> excess.add(-part.count(), cost(part.size())));
    return excess.rounded() < 0;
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
