package dev.partita.solvers.internal.ortools;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.ItemColumns;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.numeric.CostShift;
import dev.partita.solvers.internal.numeric.FixedPoint;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * An instance as whole numbers: minimise the greatest of the costs over counts that make the total.
 *
 * <p>An inequality has one more count, its slack: free units of size 1 that are no parts. They make
 * up the greatest sum that an optimum needs.
 *
 * @param instance the limits
 * @param sizes the instance's, and then the slack's
 * @param total what all the counts add up to
 * @param costs each scenario's exact cost as a function of the counts, with no negative coefficient
 * @param units the fixed point in which those costs are whole
 * @param tolerance the error allowed in a partition of a given value
 */
record IntegerProgram(
    Instance instance,
    int[] sizes,
    long total,
    List<LinearFunction> costs,
    FixedPoint units,
    DoubleFunction<Tolerance> tolerance) {
  /** Generous estimates of CP-SAT's native memory for a model. */
  private static final double BYTES_PER_COEFFICIENT = 300;

  private static final double BYTES_PER_VARIABLE = 10_000;

  /** How many of the largest sizes are tried as replacements, which keeps the work linear. */
  private static final int MOST_REPLACEMENTS = 128;

  /** The least cost of the parts still to choose. */
  static IntegerProgram cheapest(Instance instance, Deadline deadline) {
    return of(
        instance,
        List.of(instance.costs()),
        new FixedPoint(Arrays.stream(instance.costs())),
        List.of(BigInteger.ZERO),
        cost -> instance.tolerance().plus(cost, Math.ulp(cost)),
        deadline);
  }

  /** The least worst value of the whole partition. */
  static IntegerProgram minimax(Instance instance, Objective objective, Deadline deadline) {
    int[] sizes = instance.sizes();
    Partition fixed = instance.fixed();
    List<Objective.Term> terms = objective.terms();
    FixedPoint units =
        new FixedPoint(
            terms.stream()
                .flatMapToDouble(
                    term ->
                        IntStream.concat(
                                Arrays.stream(sizes),
                                fixed.plus(term.baseline()).parts().stream()
                                    .mapToInt(Partition.Part::size))
                            .mapToDouble(term.costs())));
    return of(
        instance,
        terms.stream()
            .map(term -> Arrays.stream(sizes).mapToDouble(term.costs()).toArray())
            .toList(),
        units,
        terms.stream()
            .map(term -> cost(term.baseline(), term, units).subtract(cost(fixed, term, units)))
            .toList(),
        value -> objective.tolerance(new BigDecimal(value)),
        deadline);
  }

  /** Each term has a cost for each column, and an offset that is taken off its sum. */
  private static IntegerProgram of(
      Instance instance,
      List<double[]> terms,
      FixedPoint units,
      List<BigInteger> offsets,
      DoubleFunction<Tolerance> tolerance,
      Deadline deadline) {
    int[] sizes = instance.sizes();
    reserve(sizes.length, terms.size());
    int[] columns =
        instance.isExact()
            ? sizes
            : IntStream.concat(Arrays.stream(sizes), IntStream.of(1)).toArray();
    long total = instance.reach(index -> terms.stream().anyMatch(term -> term[index] < 0));
    List<LinearFunction> costs = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      double[] own = Arrays.copyOf(terms.get(i), columns.length);
      costs.add(shifted(columns, own, total, units, deadline).minus(offsets.get(i)));
    }
    return new IntegerProgram(instance, columns, total, costs, units, tolerance);
  }

  static void reserve(int variables, int objectives) {
    MemoryGuard.reserve(
        (BYTES_PER_VARIABLE + BYTES_PER_COEFFICIENT * objectives) * variables,
        "the integer program");
  }

  /** Without the limit on distinct sizes. */
  IntegerProgram withAnySizes() {
    return new IntegerProgram(
        instance.with(instance.limits().withAnySizes()), sizes, total, costs, units, tolerance);
  }

  /** Whether a count is of parts, and not the slack. */
  boolean isPart(int index) {
    return index < instance.sizes().length;
  }

  /** The parts among some counts. */
  long parts(long[] counts) {
    return Arrays.stream(counts, 0, instance.sizes().length).sum();
  }

  private static LinearFunction shifted(
      int[] sizes, double[] costs, long total, FixedPoint units, Deadline deadline) {
    CostShift shift = CostShift.of(sizes, costs);
    return new LinearFunction(
        shift.apply(units, costs, i -> sizes[i], deadline),
        shift.slope(units).multiply(BigInteger.valueOf(total)));
  }

  private static BigInteger cost(Partition partition, Objective.Term term, FixedPoint units) {
    return partition.parts().stream()
        .map(
            part ->
                units
                    .of(term.costs().applyAsDouble(part.size()))
                    .multiply(BigInteger.valueOf(part.count())))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  /**
   * The counts that the total and the limits allow. A minimax has no proximity theorem, so ties
   * would leave its counts as wide as the total. There, a size that another replaces at no more
   * cost in any scenario is held to less than their least common multiple.
   */
  Box box() {
    long[] high =
        IntStream.range(0, instance.sizes().length)
            .mapToLong(
                i ->
                    Math.min(
                        Math.min(instance.limits().stockAt(i), instance.limits().maxParts()),
                        total / sizes[i]))
            .toArray();
    for (int i = 0; costs.size() > 1 && i < high.length; i++) {
      for (int j = high.length - 1; j >= Math.max(0, high.length - MOST_REPLACEMENTS); j--) {
        int size = instance.sizes()[i];
        int replacement = instance.sizes()[j];
        if (j != i && high[i] >= replacement && replaces(j, i)) {
          high[i] =
              replacement
                      / BigInteger.valueOf(size).gcd(BigInteger.valueOf(replacement)).longValue()
                  - 1;
        }
      }
    }
    long[] all = Arrays.copyOf(high, sizes.length);
    Arrays.fill(
        all,
        high.length,
        all.length,
        instance.sense() == Sense.AT_MOST ? total : total - instance.total());
    return new Box(new long[all.length], all);
  }

  /**
   * Whether parts of one size can always stand in for the same amount of another. Ties go to the
   * larger size, so no chain of replacements comes back to its start.
   */
  private boolean replaces(int replacement, int index) {
    int order = -1;
    for (LinearFunction cost : costs) {
      BigInteger other =
          cost.coefficients()[replacement].multiply(BigInteger.valueOf(sizes[index]));
      BigInteger own = cost.coefficients()[index].multiply(BigInteger.valueOf(sizes[replacement]));
      order = Math.max(order, other.compareTo(own));
    }
    return instance.stock(sizes[replacement]) == Conditions.UNLIMITED
        && !isCounted(replacement)
        && (replacement > index
            ? order <= 0 && instance.limits().minParts() == 0
            : order < 0 && !instance.limits().hasMaxParts());
  }

  BigInteger value(long[] counts) {
    return costs.stream().map(cost -> cost.at(counts)).max(Comparator.naturalOrder()).orElseThrow();
  }

  /** The greatest value that would show a partition of this value not to be optimal. */
  BigInteger target(BigInteger value) {
    return value.subtract(
        FixedPoint.STEP.max(units.of(tolerance.apply(units.toDouble(value)).allowed())));
  }

  /**
   * Whether it is still open if this column's size takes one of a limited number of distinct sizes.
   */
  boolean isUndecided(Box box, int index) {
    return isCounted(index) && box.high()[index] > 0 && !isUsed(box, index);
  }

  /** Whether the box needs a part of this column's size. */
  private boolean isUsed(Box box, int index) {
    int[] own = instance.sizes();
    return IntStream.range(
            ItemColumns.first(own, own[index]), ItemColumns.first(own, own[index] + 1L))
        .anyMatch(i -> box.low()[i] > 0);
  }

  private boolean isCounted(int index) {
    return isPart(index)
        && instance.limits().limitsSizes()
        && instance.isNew(instance.sizes()[index]);
  }

  /** How many of the undecided sizes may be used; negative if the box already needs too many. */
  long sizesLeft(Box box) {
    return instance.limits().maxNewSizes()
        - IntStream.range(0, box.low().length)
            .filter(i -> isCounted(i) && !instance.repeats(i) && isUsed(box, i))
            .count();
  }

  Partition partition(long[] counts) {
    return instance.columns().partition(Arrays.copyOf(counts, instance.sizes().length));
  }
}
