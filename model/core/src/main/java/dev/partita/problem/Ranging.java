package dev.partita.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link CostRange}s by Newton's method for ratios (Dinkelbach, 1967).
 *
 * <p>Another partition with {@code k} more parts of a size, and a cost that is {@code g} higher,
 * draws level when that size's cost falls by {@code g / k}. The range ends at the least such ratio.
 * The first alternative is the best with any more parts. The cost is then moved to its ratio, and
 * whatever beats the answer there has a smaller one. When nothing does, that ratio is the least.
 * Fewer parts give the other end alike. The steps are logarithmic in the counts (Radzik, 1992), and
 * usually two.
 *
 * <p>A ratio is seldom a double, so where it can be done exactly, all costs are multiplied by
 * {@code k} in its place. Whole costs then stay whole, and every solve is exact.
 */
final class Ranging {
  private static final BigDecimal TOLERANCE = BigDecimal.valueOf(PartitionSolver.TOLERANCE);

  /** How far one size's cost can move: a gap in cost over a difference in counts. */
  private record Ratio(BigDecimal gap, long parts) {
    boolean isBelow(Ratio other) {
      return gap.multiply(BigDecimal.valueOf(other.parts))
              .compareTo(other.gap.multiply(BigDecimal.valueOf(parts)))
          < 0;
    }
  }

  /** Values are negated here, so that the least cost is best. */
  private final IntegerPartitionProblem problem;

  private final boolean negated;
  private final int[] sizes;
  private final Conditions conditions;
  private final Partition optimum;
  private final BigDecimal least;
  private final PartitionSolver solver;
  private final SolveOptions options;

  Ranging(
      IntegerPartitionProblem given,
      Partition optimum,
      PartitionSolver solver,
      SolveOptions options) {
    this.optimum = optimum;
    this.solver = solver;
    this.options = options;
    negated = given.conditions().maximize();
    sizes = given.sizes();
    conditions = given.conditions().withTop(1).withFewestParts(false).withMaximize(false);
    problem =
        IntegerPartitionProblem.of(
                given.total(), sizes, size -> negated ? 0 - given.cost(size) : given.cost(size))
            .withConditions(conditions);
    least = optimum.exactCost(problem::cost);
    Partition best = solve(problem);
    if (best == null
        || !conditions.sense().admits(optimum.total(), given.total())
        || !conditions.admits(optimum)
        || least
                .subtract(best.exactCost(problem::cost))
                .compareTo(TOLERANCE.multiply(magnitude(optimum).max(magnitude(best))))
            > 0) {
      throw new IllegalArgumentException(optimum + " is not optimal, so it has no ranges");
    }
  }

  private BigDecimal magnitude(Partition partition) {
    return partition.exactCost(size -> Math.abs(problem.cost(size)));
  }

  CostRange range(int size) {
    double low = end(size, 1);
    double high = end(size, -1);
    return negated ? new CostRange(size, 0 - high, 0 - low) : new CostRange(size, low, high);
  }

  /**
   * The cost at which another partition with more parts of a size (way 1), or with fewer (-1),
   * draws level.
   */
  private double end(int size, int way) {
    long count = optimum.count(size);
    Conditions.CountRange range =
        conditions.counts().getOrDefault(size, new Conditions.CountRange(0, Conditions.UNLIMITED));
    boolean covers = conditions.sense() == Sense.AT_LEAST;
    long most =
        Math.min(
            Math.min(range.max(), conditions.maxParts()),
            covers ? Conditions.UNLIMITED : problem.total() / size);
    long room = way > 0 ? most - count : count - range.min();
    Partition alternative =
        room == 0
            ? null
            : solve(
                problem.withConditions(
                    way > 0
                        ? conditions.withCount(size, count + 1, range.max())
                        : conditions.withCount(size, range.min(), count - 1)));
    if (alternative == null) {
      return -way * Double.POSITIVE_INFINITY;
    }
    Ratio first = ratio(alternative, size, way);
    Ratio ratio = first;
    // Below a cost of zero, a cover would take an unlimited size without end.
    Ratio toZero = new Ratio(new BigDecimal(problem.cost(size)), 1);
    if (way > 0 && most == Conditions.UNLIMITED && toZero.isBelow(ratio)) {
      ratio = toZero;
    }
    // A smaller ratio needs more parts than the first alternative, which has the least gap, and
    // fewer
    // than any later one.
    while (ratio.gap.signum() > 0 && first.parts < room) {
      Partition next = solve(moved(size, way, ratio));
      if (next == null
          || way * (next.count(size) - count) <= 0
          || !ratio(next, size, way).isBelow(ratio)) {
        break;
      }
      ratio = ratio(next, size, way);
      room = ratio.parts - 1;
    }
    return rounded(multiple(size, way, ratio), ratio.parts);
  }

  /**
   * The answer is optimal only to a tolerance, so an alternative that is a trifle cheaper counts as
   * level.
   */
  private Ratio ratio(Partition alternative, int size, int way) {
    return new Ratio(
        alternative.exactCost(problem::cost).subtract(least).max(BigDecimal.ZERO),
        way * (alternative.count(size) - optimum.count(size)));
  }

  /** A size's cost once it has moved by a ratio, times the ratio's parts. */
  private BigDecimal multiple(int size, int way, Ratio ratio) {
    return new BigDecimal(problem.cost(size))
        .multiply(BigDecimal.valueOf(ratio.parts))
        .subtract(way > 0 ? ratio.gap : ratio.gap.negate());
  }

  private static double rounded(BigDecimal multiple, long parts) {
    return (parts == 1
            ? multiple
            : multiple.divide(BigDecimal.valueOf(parts), MathContext.DECIMAL128))
        .doubleValue();
  }

  private IntegerPartitionProblem moved(int size, int way, Ratio ratio) {
    BigDecimal multiple = multiple(size, way, ratio);
    double scaled = multiple.doubleValue();
    double factor = (double) ratio.parts;
    boolean exact =
        ratio.parts == (long) factor
            && Double.isFinite(scaled)
            && new BigDecimal(scaled).compareTo(multiple) == 0
            && Arrays.stream(sizes)
                .mapToDouble(problem::cost)
                .allMatch(cost -> Math.fma(factor, cost, -factor * cost) == 0);
    double own = exact ? scaled : rounded(multiple, ratio.parts);
    if (Double.isInfinite(own)) {
      throw new ArithmeticException(
          "the range of size " + size + " overflows a double; divide all costs by a constant");
    }
    IntToDoubleFunction costs =
        other -> other == size ? own : (exact ? factor : 1) * problem.cost(other);
    return IntegerPartitionProblem.of(problem.total(), sizes, costs).withConditions(conditions);
  }

  /** Null if there is no partition. */
  private @Nullable Partition solve(IntegerPartitionProblem one) {
    SolveResult result = solver.refusal(one).orElseGet(() -> solver.solve(one, options));
    return result instanceof SolveResult.Infeasible ? null : result.orElseThrow().partition();
  }
}
