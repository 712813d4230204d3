package dev.partita.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link CostRange}s by Newton's method for ratios (Dinkelbach, 1967).
 *
 * <p>Another answer with {@code k} more of an item, and a cost that is {@code g} higher, draws
 * level when that item's cost falls by {@code g / k}. The range ends at the least such ratio. The
 * first alternative is the best with any more parts. The cost is then moved to its ratio, and
 * whatever beats the answer there has a smaller one. When nothing does, that ratio is the least.
 * Fewer parts give the other end alike. The steps are logarithmic in the counts (Radzik, 1992), and
 * usually two.
 *
 * <p>A ratio is seldom a double, so where it can be done exactly, all costs are multiplied by
 * {@code k} in its place. Whole costs then stay whole, and every solve is exact.
 */
final class Ranging {
  private static final BigDecimal TOLERANCE = BigDecimal.valueOf(PartitionSolver.TOLERANCE);

  /** How far one item's cost can move: a gap in cost over a difference in counts. */
  private record Ratio(BigDecimal gap, long parts) {
    boolean isBelow(Ratio other) {
      return gap.multiply(BigDecimal.valueOf(other.parts))
              .compareTo(other.gap.multiply(BigDecimal.valueOf(parts)))
          < 0;
    }
  }

  /** Values are negated here, so that the least cost is best. Equal items are made one. */
  private final IntegerPartitionProblem problem;

  private final ItemList items;
  private final boolean negated;
  private final long[] counts;
  private final BigDecimal least;
  private final PartitionSolver solver;
  private final SolveOptions options;

  Ranging(
      IntegerPartitionProblem given,
      int[] firstEqual,
      Partition optimum,
      PartitionSolver solver,
      SolveOptions options) {
    this.solver = solver;
    this.options = options;
    negated = given.conditions().maximize();
    items = merged(given.items(), firstEqual, negated ? -1 : 1);
    problem =
        IntegerPartitionProblem.of(given.total(), items)
            .withConditions(
                given.conditions().withTop(1).withFewestParts(false).withMaximize(false));
    counts = new long[items.size()];
    for (Item.Use use : Item.usedBy(given, optimum)) {
      counts[firstEqual[use.index()]] += use.count();
    }
    least = cost(items, counts);
    long[] best = solve(items);
    ItemList absolute = items.withCosts(i -> Math.abs(items.costAt(i)));
    if (best == null
        || !problem.conditions().sense().admits(optimum.total(), given.total())
        || !problem.conditions().admits(optimum)
        || !IntStream.range(0, counts.length).allMatch(i -> items.rangeAt(i).contains(counts[i]))
        || least
                .subtract(cost(items, best))
                .compareTo(TOLERANCE.multiply(cost(absolute, counts).max(cost(absolute, best))))
            > 0) {
      throw new IllegalArgumentException(optimum + " is not optimal, so it has no ranges");
    }
  }

  /** The first of some equal items gets the counts of them all, and the others are forbidden. */
  private static ItemList merged(ItemList given, int[] first, double sign) {
    Conditions.CountRange[] ranges = new Conditions.CountRange[given.size()];
    Arrays.fill(ranges, new Conditions.CountRange(0, 0));
    for (int i = 0; i < ranges.length; i++) {
      ranges[first[i]] = ranges[first[i]].plus(given.rangeAt(i));
    }
    return given
        .withCounts(i -> ranges[i])
        .withCosts(i -> first[i] == i ? 0 + sign * given.costAt(i) : Double.POSITIVE_INFINITY);
  }

  private static BigDecimal cost(ItemList priced, long[] answer) {
    return Basket.of(priced, answer, false).exactCost();
  }

  CostRange range(int index) {
    double low = end(index, 1);
    double high = end(index, -1);
    int size = items.sizeAt(index);
    return negated
        ? new CostRange(index, size, 0 - high, 0 - low)
        : new CostRange(index, size, low, high);
  }

  /** The cost at which another answer with more of an item (way 1), or fewer (-1), draws level. */
  private double end(int index, int way) {
    long count = counts[index];
    Conditions.CountRange range = items.rangeAt(index);
    long most = most(index);
    long room = way > 0 ? most - count : count - range.min();
    if (room == 0) {
      return -way * Double.POSITIVE_INFINITY;
    }
    Conditions.CountRange other =
        way > 0
            ? new Conditions.CountRange(count + 1, range.max())
            : new Conditions.CountRange(range.min(), count - 1);
    long[] alternative = solve(items.withCounts(i -> i == index ? other : items.rangeAt(i)));
    if (alternative == null) {
      return -way * Double.POSITIVE_INFINITY;
    }
    Ratio first = ratio(alternative, index, way);
    Ratio ratio = first;
    // Below a cost of zero, a cover would take an unlimited item without end.
    Ratio toZero = new Ratio(new BigDecimal(items.costAt(index)), 1);
    if (way > 0 && most == Conditions.UNLIMITED && toZero.isBelow(ratio)) {
      ratio = toZero;
    }
    // A smaller ratio needs more parts than the first alternative, which has the least gap, and
    // fewer than any later one.
    while (ratio.gap.signum() > 0 && first.parts < room) {
      long[] next = solve(moved(index, way, ratio));
      if (next == null
          || way * (next[index] - count) <= 0
          || !ratio(next, index, way).isBelow(ratio)) {
        break;
      }
      ratio = ratio(next, index, way);
      room = ratio.parts - 1;
    }
    return rounded(multiple(index, way, ratio), ratio.parts);
  }

  /** A count of an item that no answer passes. */
  private long most(int index) {
    Conditions conditions = problem.conditions();
    int size = items.sizeAt(index);
    if (size == 0) {
      return items.maxCountAt(index);
    }
    long ofSize = conditions.counts().getOrDefault(size, Conditions.CountRange.ANY).max();
    return Math.min(
        Math.min(items.maxCountAt(index), Math.min(ofSize, conditions.maxParts())),
        conditions.sense() == Sense.AT_LEAST ? Conditions.UNLIMITED : problem.total() / size);
  }

  /**
   * The answer is optimal only to a tolerance, so an alternative that is a trifle cheaper counts as
   * level.
   */
  private Ratio ratio(long[] alternative, int index, int way) {
    return new Ratio(
        cost(items, alternative).subtract(least).max(BigDecimal.ZERO),
        way * (alternative[index] - counts[index]));
  }

  /** An item's cost once it has moved by a ratio, times the ratio's parts. */
  private BigDecimal multiple(int index, int way, Ratio ratio) {
    return new BigDecimal(items.costAt(index))
        .multiply(BigDecimal.valueOf(ratio.parts))
        .subtract(way > 0 ? ratio.gap : ratio.gap.negate());
  }

  private static double rounded(BigDecimal multiple, long parts) {
    return (parts == 1
            ? multiple
            : multiple.divide(BigDecimal.valueOf(parts), MathContext.DECIMAL128))
        .doubleValue();
  }

  private ItemList moved(int index, int way, Ratio ratio) {
    BigDecimal multiple = multiple(index, way, ratio);
    double scaled = multiple.doubleValue();
    double factor = (double) ratio.parts;
    boolean exact =
        ratio.parts == (long) factor
            && Double.isFinite(scaled)
            && new BigDecimal(scaled).compareTo(multiple) == 0
            && IntStream.range(0, items.size())
                .mapToDouble(items::costAt)
                .filter(Double::isFinite)
                .allMatch(cost -> Math.fma(factor, cost, -factor * cost) == 0);
    double own = exact ? scaled : rounded(multiple, ratio.parts);
    if (Double.isInfinite(own)) {
      throw new ArithmeticException(
          "the range of size "
              + items.sizeAt(index)
              + " overflows a double; divide all costs by a constant");
    }
    return items.withCosts(i -> i == index ? own : (exact ? factor : 1) * items.costAt(i));
  }

  /** The best counts with other items; null if there is no answer. */
  private long @Nullable [] solve(ItemList other) {
    IntegerPartitionProblem one = problem.withItems(other);
    SolveResult result = solver.refusal(one).orElseGet(() -> solver.solve(one, options));
    return result instanceof SolveResult.Infeasible
        ? null
        : result.answering(one, options).orElseThrow().counts();
  }
}
