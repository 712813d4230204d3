package dev.partita.solvers.internal.ortools;

import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.FixedPoint;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The program's LP relaxation, solved exactly, and the boxes that it puts round the integer
 * optimum. Their widths depend on the sizes and the costs, and seldom on the total.
 *
 * <p><b>Reduced costs.</b> Any partition's value is the LP's bound, plus each nonbasic variable's
 * reduced cost times its distance from its own bound. No term is negative, so a cutoff on the value
 * limits each distance, and through the tableau each basic variable.
 *
 * <p><b>Proximity.</b> With one cost, some optimum has every count within {@code 2 * largest + 1}
 * of the LP's. Count unused parts as parts of size 0, and write the difference between the two
 * solutions as swaps of one part for another. They can be ordered so that the running sum stays
 * within the largest size of zero. Among more than {@code 2 * largest} swaps that sum repeats, and
 * undoing the swaps in between gives an optimum nearer to the LP's. This is Eisenbrand and
 * Weismantel's (2019) argument, with swaps for their single parts so that it holds under a limit on
 * parts. Undoing a swap adds only sizes that the LP uses, so it also keeps a limit on distinct
 * sizes once those are counted. A unit of slack is a swap of its own.
 */
final class ExactLpBound {
  /** Deepening starts with room for about this many of the cheapest moves from the LP's optimum. */
  private static final int FIRST_MOVES = 4;

  private final IntegerProgram program;
  private final Box box;
  private final int sizes;
  private final ExactSimplex simplex;
  private final ExactSimplex.End end;

  /** Each count at the LP's optimum, rounded down. */
  private final long[] centre;

  /**
   * The variables are the counts; the first scenario's slack, by which the objective exceeds its
   * cost; the total's slack, which must be zero; the unused parts; and the other scenarios' slacks.
   */
  ExactLpBound(IntegerProgram program, Box box, Deadline deadline) {
    this.program = program;
    this.box = box;
    Instance instance = program.instance();
    sizes = program.sizes().length;
    BigInteger total = BigInteger.valueOf(program.total());
    BigInteger parts = BigInteger.valueOf(instance.limits().maxParts());
    LinearFunction first = program.costs().get(0);
    BigInteger lowest =
        Collections.min(program.costs().stream().map(LinearFunction::constant).toList());
    BigInteger widest = program.value(box.high()).subtract(lowest).add(FixedPoint.STEP);
    ExactSimplex.Range slack = new ExactSimplex.Range(BigInteger.ZERO, widest);

    List<BigInteger[]> rows = new ArrayList<>();
    List<ExactSimplex.Range> ranges = new ArrayList<>();
    for (int i = 0; i < sizes; i++) {
      ranges.add(
          new ExactSimplex.Range(
              BigInteger.valueOf(box.low()[i]), BigInteger.valueOf(box.high()[i])));
    }
    rows.add(row(i -> first.coefficients()[i], BigInteger.ONE, first.constant()));
    ranges.add(slack);
    rows.add(row(i -> BigInteger.valueOf(-program.sizes()[i]), BigInteger.ZERO, total));
    ranges.add(new ExactSimplex.Range(BigInteger.ZERO, BigInteger.ZERO));
    rows.add(row(i -> BigInteger.valueOf(program.isPart(i) ? -1 : 0), BigInteger.ZERO, parts));
    ranges.add(
        new ExactSimplex.Range(
            BigInteger.ZERO, parts.subtract(BigInteger.valueOf(instance.limits().minParts()))));
    for (LinearFunction cost : program.costs().subList(1, program.costs().size())) {
      rows.add(
          row(
              i -> first.coefficients()[i].subtract(cost.coefficients()[i]),
              BigInteger.ONE,
              first.constant().subtract(cost.constant())));
      ranges.add(slack);
    }
    simplex =
        new ExactSimplex(
            rows.toArray(BigInteger[][]::new), ranges.toArray(ExactSimplex.Range[]::new));
    end = simplex.solve(deadline);

    centre = box.low().clone();
    for (int column = 0; column <= sizes; column++) {
      int variable = simplex.nonbasic[column];
      if (variable < sizes && simplex.atHigh[column]) {
        centre[variable] = box.high()[variable];
      }
    }
    for (int row : countRows()) {
      centre[simplex.basic[row]] = clamp(floor(simplex.value(row)), simplex.basic[row]);
    }
  }

  private BigInteger[] row(
      IntFunction<BigInteger> count, BigInteger firstSlack, BigInteger constant) {
    return IntStream.range(0, sizes + 2)
        .mapToObj(i -> i < sizes ? count.apply(i) : i == sizes ? firstSlack : constant)
        .toArray(BigInteger[]::new);
  }

  /** The rows whose basic variable is a count. */
  private int[] countRows() {
    return IntStream.range(1, simplex.basic.length)
        .filter(row -> simplex.basic[row] < sizes)
        .toArray();
  }

  private BigInteger floor(BigInteger numerator) {
    return numerator.subtract(numerator.mod(simplex.denominator)).divide(simplex.denominator);
  }

  private long clamp(BigInteger count, int index) {
    return count
        .max(BigInteger.valueOf(box.low()[index]))
        .min(BigInteger.valueOf(box.high()[index]))
        .longValueExact();
  }

  boolean isFeasible() {
    return end != ExactSimplex.End.INFEASIBLE;
  }

  /** No partition in the box has a lower value. */
  BigInteger bound() {
    return floor(simplex.value(0));
  }

  /** A size's count at the LP's optimum, rounded down. */
  long count(int index) {
    return centre[index];
  }

  /** A first guess at how far the integer optimum is above the bound. */
  BigInteger firstGap() {
    return IntStream.rangeClosed(0, sizes)
        .filter(column -> simplex.range(column).width().signum() > 0)
        .mapToObj(column -> floor(simplex.rate(0, column)))
        .sorted()
        .limit(FIRST_MOVES)
        .reduce(FixedPoint.STEP, BigInteger::max);
  }

  private boolean isNearAnOptimum() {
    return end == ExactSimplex.End.OPTIMAL
        && program.costs().size() == 1
        && IntStream.concat(
                IntStream.range(0, sizes).filter(i -> centre[i] > 0),
                Arrays.stream(countRows()).map(row -> simplex.basic[row]))
            .noneMatch(i -> program.isUndecided(box, i));
  }

  /**
   * Bounds on the counts of partitions whose value is at most a cutoff, which is not below the
   * bound. If there are such partitions, the box holds a best one.
   *
   * @param reach the most that a nonbasic count may move; any but {@code Long.MAX_VALUE} gives a
   *     smaller box to try first, which may miss the optimum
   */
  Box within(BigInteger cutoff, long reach) {
    // One more than the theorem's, since the centre is rounded down.
    long near = isNearAnOptimum() ? 2L * program.instance().largest() + 2 : Long.MAX_VALUE;
    BigInteger room =
        cutoff.multiply(simplex.denominator).subtract(simplex.value(0)).max(BigInteger.ZERO);
    long[] low = box.low().clone();
    long[] high = box.high().clone();
    BigInteger[] moves = new BigInteger[sizes + 1];
    for (int column = 0; column <= sizes; column++) {
      BigInteger cost = simplex.rate(0, column);
      BigInteger width = simplex.range(column).width();
      moves[column] =
          cost.signum() > 0
              ? width.min(room.divide(cost).add(isCount(column) ? BigInteger.ZERO : BigInteger.ONE))
              : width;
      if (isCount(column)) {
        int index = simplex.nonbasic[column];
        long move = Math.min(moves[column].longValueExact(), Math.min(near, reach));
        moves[column] = BigInteger.valueOf(move);
        low[index] = simplex.atHigh[column] ? high[index] - move : low[index];
        high[index] = low[index] + move;
      }
    }
    for (int row : countRows()) {
      int index = simplex.basic[row];
      BigInteger value = simplex.value(row);
      low[index] =
          clamp(
              floor(value.subtract(travel(row, -1, moves, room)))
                  .max(BigInteger.valueOf(centre[index] - near)),
              index);
      high[index] =
          clamp(
              floor(value.add(travel(row, 1, moves, room)))
                  .min(BigInteger.valueOf(centre[index]).add(BigInteger.valueOf(near))),
              index);
    }
    // A scenario that does not bind the LP can still rule out a size that is very dear in it.
    for (LinearFunction cost : program.costs()) {
      BigInteger left = cutoff.subtract(cost.at(low));
      for (int i = 0; i < sizes; i++) {
        if (cost.coefficients()[i].signum() > 0) {
          high[i] =
              low[i]
                  + left.max(BigInteger.ZERO)
                      .divide(cost.coefficients()[i])
                      .min(BigInteger.valueOf(high[i] - low[i]))
                      .longValueExact();
        }
      }
    }
    return new Box(low, high);
  }

  private boolean isCount(int column) {
    return simplex.nonbasic[column] < sizes;
  }

  /**
   * How far a row can move in one direction, times the denominator. Free columns go all the way.
   * The others do so too, or spend all the room at the best rate among them, whichever gains less.
   */
  private BigInteger travel(int row, int direction, BigInteger[] moves, BigInteger room) {
    BigInteger free = BigInteger.ZERO;
    BigInteger allTheWay = BigInteger.ZERO;
    BigInteger atBestRate = BigInteger.ZERO;
    for (int column = 0; column <= sizes; column++) {
      if (simplex.rate(row, column).signum() == direction && moves[column].signum() > 0) {
        BigInteger gain = simplex.rate(row, column).abs();
        BigInteger cost = simplex.rate(0, column);
        if (cost.signum() == 0) {
          free = free.add(gain.multiply(moves[column]));
        } else {
          allTheWay = allTheWay.add(gain.multiply(moves[column]));
          atBestRate = atBestRate.max(gain.multiply(room).divide(cost).add(BigInteger.ONE));
        }
      }
    }
    return free.add(allTheWay.min(atBestRate));
  }

  /**
   * The objective in reduced costs, over the variables of {@link CpSat}. It is never above a
   * partition's value. With one cost it is that value, less at most one unit for each part.
   */
  LinearFunction reducedCosts(Box inner, long leastUnused) {
    BigInteger[] coefficients = new BigInteger[sizes + 1];
    Arrays.fill(coefficients, BigInteger.ZERO);
    BigInteger constant = simplex.rows[0][sizes + 1];
    for (int column = 0; column <= sizes; column++) {
      int variable = simplex.nonbasic[column];
      BigInteger cost = simplex.rows[0][column];
      if (isCount(column) || variable == sizes + 2) {
        coefficients[Math.min(variable, sizes)] = floor(cost);
        long origin = isCount(column) ? inner.low()[variable] : leastUnused;
        constant = constant.add(cost.multiply(BigInteger.valueOf(origin)));
      } else if (simplex.atHigh[column]) {
        constant = constant.add(cost.multiply(simplex.range(column).high()));
      }
    }
    return new LinearFunction(coefficients, floor(constant));
  }
}
