package dev.partita.solvers.internal.window;

import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.math.BigInteger;

/**
 * A gap that every partition has, from Gomory's (1969) mixed-integer cut on the tight row.
 *
 * <p>The moves' weights must add up to one residue modulo the determinant. Gomory's function is 1
 * at that residue, and falls in straight lines to 0 on either side. It is subadditive, so its
 * values for the moves add up to at least 1. It is scaled as far as the moves' costs allow, and
 * what a move costs beyond it is the move's <em>excess</em>. A partition's gap is then at least the
 * scale plus its moves' excesses. Where costs are nearly straight, thousands of moves are cheap,
 * but only a few have a small excess.
 *
 * <p>The rounding in one cheap move's cost would lower the scale by far more than the tolerance. So
 * each added part is charged a little, in proportion to its size. Such parts add up to the total at
 * most, which bounds the charges. This takes one pass over the columns.
 */
final class GomoryBound {
  /** The gap that every partition has at least, before its excesses. It is 0 if there is no cut. */
  final double floor;

  /** A gap up to this meets the bound, to within the charges. */
  final double ceiling;

  private final Vertex vertex;
  private final long goal;

  private final double chargePerUnit;
  private final double scale;

  GomoryBound(Vertex vertex) {
    this.vertex = vertex;
    goal = vertex.tight.value.mod(BigInteger.valueOf(vertex.determinant)).longValue();
    Instance instance = vertex.columns.instance;
    double charges =
        instance.sense() == Sense.AT_LEAST
            ? 0
            : vertex.tolerance().allowed() * Tolerance.MINOR_SHARE / 2;
    chargePerUnit = charges / ((double) instance.total() + 1) * (1 - Windows.ROUNDING);
    double greatest = goal == 0 ? 0 : greatestScale();
    boolean cuts = greatest > 2 * charges + Double.MIN_NORMAL && Double.isFinite(greatest);
    scale = cuts ? greatest : 0;
    ceiling = scale + charges;
    floor = cuts ? (greatest - charges) * (1 - Windows.ROUNDING) : 0;
  }

  private double greatestScale() {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < vertex.columns.count() && least > 0; j++) {
      double value = vertex.isBasic(j) ? 0 : function(j);
      if (value > 0 && charged(j, vertex.leastCost(j)) < least * value) {
        least = Math.min(least, charged(j, vertex.cost(j)) / value);
      }
    }
    return least;
  }

  private long residue(int column) {
    return Math.floorMod(vertex.tight.weight(column), vertex.determinant);
  }

  /** Gomory's function of a move's weight, rounded up. */
  private double function(int column) {
    long modulus = vertex.determinant;
    long residue = residue(column);
    return (1 + Windows.ROUNDING)
        * (residue <= goal
            ? (double) residue / (double) goal
            : (double) (modulus - residue) / (double) (modulus - goal));
  }

  /** A move's cost with its charge, rounded down. */
  private double charged(int column, double cost) {
    boolean addsPart = vertex.columns.isSize(column) && vertex.direction(column) > 0;
    return (1 - Windows.ROUNDING)
        * (cost + (addsPart ? chargePerUnit * (double) vertex.columns.amount(column) : 0));
  }

  /**
   * The excess of a move that has this cost, rounded down. A move that meets the bound alone gets
   * none. It so comes before its neighbours, whose order is decided by rounding.
   */
  double excess(int column, double cost) {
    if (goal > 0 && cost <= ceiling && residue(column) == goal) {
      return 0;
    }
    return scale == 0 ? cost : Math.max(0, charged(column, cost) - scale * function(column));
  }
}
