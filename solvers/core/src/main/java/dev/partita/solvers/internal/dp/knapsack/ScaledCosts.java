package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.search.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The costs as whole numbers of one unit. The unit is a power of two, and is coarse enough that no
 * sum overflows a long. If that takes digits from a cost, an answer stands only where the tolerance
 * covers all that was lost.
 */
final class ScaledCosts {
  /** All the stock together costs less than two to this power, in units. */
  private static final int BITS = 60;

  /** The inverse of a finer unit would overflow. */
  private static final double FINEST_UNIT = 0x1p-1000;

  final double unit;

  /** The most by which rounding changes the difference between two partitions, in units. */
  final double error;

  private final Subproblem problem;
  private final double[] given;
  private final double scale;

  private ScaledCosts(Subproblem problem, double unit, boolean isExact) {
    this.problem = problem;
    this.unit = unit;
    given = problem.instance.costs();
    scale = 1 / unit;

    double lost = 0;
    for (int i = 0; !isExact && i < given.length; i++) {
      double scaled = given[i] * scale;
      // The least term is for a cost that underflows when it is scaled.
      lost +=
          (double) problem.instance.mostUseful(i)
              * (Math.abs(scaled - Math.rint(scaled)) + Double.MIN_NORMAL);
    }
    error = lost * (1 + 0x1p-20);
  }

  /** The cost of the column at an index. */
  long at(int index) {
    return (long) Math.rint(given[index] * scale);
  }

  /**
   * Null if the costs are too small to scale, or would lose more than any answer can bear.
   *
   * @param magnitude at least what all the useful parts cost in absolute value
   */
  static @Nullable ScaledCosts of(Subproblem problem, double magnitude) {
    double step = problem.instance.tolerance().step();

    double unit = Math.max(step, Math.scalb(1.0, Math.getExponent(magnitude) + 1 - BITS));
    if (unit < FINEST_UNIT) {
      return null;
    }
    ScaledCosts costs = new ScaledCosts(problem, unit, unit == step);
    Tolerance own = problem.instance.tolerance();
    Tolerance widest =
        new Tolerance(step, own.kind(), Math.abs(own.cost()) + own.error() + magnitude, 0);
    return costs.error * unit > widest.allowed() ? null : costs;
  }

  /**
   * How many units an answer may miss by, if the optimum is known to cost between two numbers of
   * units.
   */
  long margin(double least, double most) {
    double half = (most - least) * unit / 2;
    return (long)
        Math.min(
            0x1p58,
            problem.instance.tolerance().plus(least * unit + half, half).allowed() / unit / 2);
  }

  /** The outcome for a partition that no other beats by more than a margin, in the whole costs. */
  Outcome outcome(Partition found, long margin) {
    double doubt = ((double) margin + error) * unit;
    return doubt == 0 || doubt <= problem.instance.tolerance(found).allowed()
        ? Outcome.proven(found)
        : Outcome.givenUp(found, Outcome.NO_BOUND);
  }

  /** A lower bound in units as one on the cost. */
  double bound(double units) {
    return Math.nextDown(Math.nextDown(units - error) * unit);
  }
}
