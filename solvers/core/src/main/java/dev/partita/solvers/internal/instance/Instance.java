package dev.partita.solvers.internal.instance;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.UnsolvedException;
import dev.partita.problem.internal.Tabulated;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a problem once some parts are fixed, as least counts and ranking fix them. All
 * but {@link #fixed} describes the parts still to choose. The arrays are never changed. Values that
 * are to be maximised are negated here, so an instance is always minimised.
 */
public final class Instance {
  /**
   * Limits on the parts still to choose; a number that is not limited is {@link
   * Conditions#UNLIMITED}.
   */
  private static final class Limits {
    static final Limits NONE = new Limits(null, Conditions.UNLIMITED, Conditions.UNLIMITED, false);

    /** The most further parts of each size; null if none is limited. */
    final long @Nullable [] caps;

    final long maxParts;
    final long maxNewSizes;

    /** Whether every size can be used and every limit can bind. */
    final boolean tidy;

    Limits(long @Nullable [] caps, long maxParts, long maxNewSizes, boolean tidy) {
      this.caps = caps;
      this.maxParts = maxParts;
      this.maxNewSizes = maxNewSizes;
      this.tidy = tidy;
    }
  }

  /**
   * A cost below 2^881, times a size and a count of 2^31 and 2^63, is far below the 2^1024 of a
   * double.
   */
  private static final int LARGEST_EXPONENT = 880;

  private final long total;
  private final Sense sense;
  private final int[] sizes;
  private final double[] costs;
  private final Limits limits;
  private final Partition fixed;
  private final Tolerance tolerance;
  private @Nullable Instance usable;

  private Instance(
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

  /** Throws an infeasible {@link UnsolvedException} where there is a simple reason. */
  public static Instance of(IntegerPartitionProblem given) {
    return reachable(unchecked(given));
  }

  /** The same, but it looks no further than the least counts, so smaller totals may be feasible. */
  public static Instance unchecked(IntegerPartitionProblem given) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    double[] costs = ((Tabulated) problem).costArray();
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
        of(problem, Arrays.stream(((Tabulated) problem).sizeArray()).mapToDouble(cost).toArray()));
  }

  private static Instance reachable(Instance instance) {
    Infeasibility.checkReach(instance);
    return instance;
  }

  private static Instance of(IntegerPartitionProblem problem, double[] given) {
    Tabulated table = (Tabulated) problem;
    Conditions conditions = problem.conditions();
    int[] sizes = table.sizeArray();
    int usable = Arrays.binarySearch(sizes, largestUsable(conditions.sense(), problem.total()));
    Tolerance tolerance = Tolerance.of(given, usable < 0 ? -usable - 1 : usable + 1);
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
                table.capArray(), conditions.maxParts(), conditions.maxDistinctSizes(), false),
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

  static int largestUsable(Sense sense, long total) {
    return sense == Sense.AT_LEAST ? Integer.MAX_VALUE : (int) Math.min(total, Integer.MAX_VALUE);
  }

  /** Whether a problem's instances have its costs scaled down, away from overflow. */
  public static boolean isScaled(IntegerPartitionProblem problem) {
    return excessExponent(((Tabulated) IntegerPartitionProblem.copyOf(problem)).costArray()) > 0;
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

  public Partition fixed() {
    return fixed;
  }

  /** The error allowed, with the cost of the fixed parts counted in. */
  public Tolerance tolerance() {
    return tolerance;
  }

  /** The tolerance once these parts are added to the fixed ones. */
  public Tolerance tolerance(Partition parts) {
    double sum = 0;
    double magnitude = 0;
    double[] each = PartCosts.of(parts, sizes, costs);
    for (int i = 0; i < each.length; i++) {
      double term = (double) parts.parts().get(i).count() * each[i];
      sum += term;
      magnitude += Math.abs(term);
    }
    return tolerance.plusSum(sum, magnitude);
  }

  /** Fixes further parts, which the limits must allow. */
  public Instance require(Partition parts) {
    long[] left = limits.caps == null ? null : limits.caps.clone();
    long opened = 0;
    for (Partition.Part part : parts.parts()) {
      if (left != null) {
        int index = Arrays.binarySearch(sizes, part.size());
        left[index] = less(left[index], part.count());
      }
      opened += isNew(part.size()) ? 1 : 0;
    }
    return new Instance(
        Math.max(0, total - parts.total()),
        sense,
        sizes,
        costs,
        new Limits(left, less(maxParts(), parts.partCount()), less(maxNewSizes(), opened), false),
        fixed.plus(parts),
        tolerance(parts));
  }

  private static long less(long limit, long used) {
    return limit == Conditions.UNLIMITED ? limit : limit - used;
  }

  public Instance withCap(int size, long cap) {
    int index = Arrays.binarySearch(sizes, size);
    if (index < 0) {
      return this;
    }
    long[] lower = new long[sizes.length];
    Arrays.setAll(lower, this::capAt);
    lower[index] = Math.min(lower[index], cap);
    return with(new Limits(lower, maxParts(), maxNewSizes(), false));
  }

  public Instance withMaxParts(long limit) {
    return with(new Limits(limits.caps, Math.min(limit, maxParts()), maxNewSizes(), false));
  }

  /** Without the limit on distinct sizes. */
  public Instance withAnySizes() {
    return with(new Limits(limits.caps, maxParts(), Conditions.UNLIMITED, limits.tidy));
  }

  /** Without the limit on parts. */
  public Instance withAnyParts() {
    return with(new Limits(limits.caps, Conditions.UNLIMITED, maxNewSizes(), limits.tidy));
  }

  /** Without the limits. */
  public Instance relaxed() {
    return with(Limits.NONE);
  }

  private Instance with(Limits other) {
    return new Instance(total, sense, sizes, costs, other, fixed, tolerance);
  }

  /** The same sizes and limits, for exactly the total. */
  public Instance exactly() {
    Limits loose = new Limits(limits.caps, maxParts(), maxNewSizes(), false);
    return new Instance(total, Sense.EXACTLY, sizes, costs, loose, fixed, tolerance);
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
    long[] caps = hasCaps() || most != Conditions.UNLIMITED ? new long[moreSizes.length] : null;
    for (int i = 0; caps != null && i < caps.length; i++) {
      caps[i] = i == 0 ? most : capAt(i - 1);
    }
    return new Instance(
        sum,
        Sense.EXACTLY,
        moreSizes,
        moreCosts,
        new Limits(caps, Conditions.UNLIMITED, maxNewSizes(), false),
        maxNewSizes() == Conditions.UNLIMITED ? fixed : fixed.plus(Partition.of(1)),
        tolerance);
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
    long[] keptCaps = new long[hasCaps() ? sizes.length : 0];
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
      long cap = capAt(i);
      boolean opens = maxNewSizes != Conditions.UNLIMITED && isNew(size);
      if (cap > 0 && !(opens && maxNewSizes == 0)) {
        if (keptCaps.length > 0) {
          // The product spares a division wherever it cannot overflow.
          boolean binds =
              cap < maxParts
                  && (covers
                      || (cap < Integer.MAX_VALUE
                          ? (cap + 1) * size <= total
                          : cap < total / size));
          keptCaps[count] = binds ? cap : Conditions.UNLIMITED;
          capped |= binds;
        }
        keptSizes[count] = size;
        keptCosts[count++] = costs[i];
        unopened += opens ? 1 : 0;
      }
    }
    boolean all = count == sizes.length;
    return new Instance(
        total,
        sense,
        all ? sizes : Arrays.copyOf(keptSizes, count),
        all ? costs : Arrays.copyOf(keptCosts, count),
        new Limits(
            !capped ? null : all ? keptCaps : Arrays.copyOf(keptCaps, count),
            count == 0 || (!covers && maxParts >= total / keptSizes[0])
                ? Conditions.UNLIMITED
                : maxParts,
            maxNewSizes >= unopened ? Conditions.UNLIMITED : maxNewSizes,
            true),
        fixed,
        tolerance);
  }

  /** Only the sizes at these indexes and one more, in time that does not grow with the others. */
  public Instance only(int[] indexes, int further) {
    int[] chosen = Arrays.copyOf(indexes, indexes.length + 1);
    chosen[indexes.length] = further;
    Arrays.sort(chosen);
    int[] keptSizes = new int[chosen.length];
    double[] keptCosts = new double[chosen.length];
    long[] keptCaps = new long[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      keptSizes[i] = sizes[chosen[i]];
      keptCosts[i] = costs[chosen[i]];
      keptCaps[i] = capAt(chosen[i]);
    }
    return new Instance(
        total,
        sense,
        keptSizes,
        keptCosts,
        new Limits(keptCaps, maxParts(), maxNewSizes(), false),
        fixed,
        tolerance);
  }

  /** Without sizes that cannot be used and limits that cannot bind. */
  public Instance usable() {
    if (limits.tidy
        || (isFree() && (sizes.length == 0 || largest() <= largestUsable(sense, total)))) {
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

  public boolean hasCaps() {
    return limits.caps != null;
  }

  /** The most further parts of the size at an index. */
  public long capAt(int index) {
    return limits.caps == null ? Conditions.UNLIMITED : limits.caps[index];
  }

  public long cap(int size) {
    int index = hasCaps() ? Arrays.binarySearch(sizes, size) : -1;
    return index < 0 ? Conditions.UNLIMITED : capAt(index);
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
    return !hasCaps()
        && maxParts() == Conditions.UNLIMITED
        && maxNewSizes() == Conditions.UNLIMITED;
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
    long partsLeft = maxParts();
    long needed = total;
    for (int i = sizes.length - 1; i >= 0; i--) {
      if (gains.test(sizes[i])) {
        long count = Math.min(partsLeft, capAt(i));
        if (count > (Long.MAX_VALUE - gained) / sizes[i]) {
          return Long.MAX_VALUE;
        }
        gained += count * sizes[i];
        partsLeft = less(partsLeft, count);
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
    return parts.partCount() <= maxParts()
        && parts.parts().stream().allMatch(part -> part.count() <= cap(part.size()))
        && parts.parts().stream().filter(part -> isNew(part.size())).count() <= maxNewSizes();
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
