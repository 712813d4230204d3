package dev.partita.solvers.internal.dp.core;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Convex and concave costs on a run of sizes without gaps, and without limits. Bounds rule out
 * little there, but the optimum has a known shape. Both take time linear in the largest size.
 */
public final class ConvexOrConcave {
  private final long total;
  private final int[] sizes;
  private final double[] costs;
  private final ExactSum sum = new ExactSum();
  private @Nullable Shape best;

  /** So many parts of the size at each of a few indexes. */
  private static final class Shape {
    final int[] indexes;
    final long[] counts;

    Shape(int[] indexes, long[] counts) {
      this.indexes = indexes;
      this.counts = counts;
    }
  }

  private ConvexOrConcave(Instance instance) {
    total = instance.total();
    sizes = instance.sizes();
    costs = instance.costs();
  }

  public static boolean applies(Subproblem problem) {
    Instance instance = problem.instance;
    return instance.limits().isUnconstrained()
        && instance.largest() - instance.sizes()[0] == instance.sizes().length - 1
        && problem.hasLp();
  }

  public static Search solve(Subproblem problem) {
    Instance instance = problem.instance;
    LpRelaxation relaxation = problem.incumbent().relaxation;
    int last = instance.sizes().length - 1;
    boolean convex = true;
    boolean concave = true;
    for (int i = 1; i < last && (convex || concave); i++) {
      double side = relaxation.plot.side(i, i - 1, i + 1);
      convex &= side <= 0;
      concave &= side >= 0;
    }
    ConvexOrConcave curves = new ConvexOrConcave(instance);
    if (convex) {
      curves.equalParts(relaxation.modulus);
    } else if (concave) {
      curves.extremeParts(relaxation.basis.high() == 0 ? 0 : last, relaxation.reducedCosts);
    } else {
      return Search.ended(Outcome.GAVE_UP);
    }
    return Search.ended(Outcome.proven(curves.partition()));
  }

  /**
   * Moving a unit from a larger part to a smaller never costs more, so parts differ by 1 at most.
   * The cost is then convex in their number, and least next to the total over the best size.
   */
  private void equalParts(int bestSize) {
    for (long parts = Math.max(1, total / bestSize); parts <= total / bestSize + 1; parts++) {
      long larger = total % parts;
      long index = total / parts - sizes[0];
      if (index >= 0 && index + Long.signum(larger) < sizes.length) {
        offer(
            new Shape(
                new int[] {(int) index, (int) index + Long.signum(larger)},
                new long[] {parts - larger, larger}));
      }
    }
  }

  /**
   * Moving a unit from a smaller part to a larger never costs more, so all parts but one are at the
   * ends. One end is the best size, and that many parts of the other can be traded for it.
   */
  private void extremeParts(int bestSize, double[] reducedCosts) {
    int other = sizes.length - 1 - bestSize;
    int modulus = sizes[bestSize];
    double least = Double.POSITIVE_INFINITY;
    for (long count = 0; count < modulus && count * sizes[other] <= total; count++) {
      long left = total - count * sizes[other];
      long largest = Math.min(left, sizes[sizes.length - 1]);
      for (long middle = left % modulus; middle <= largest; middle += modulus) {
        int index = (int) Math.max(0, middle - sizes[0]);
        double reducedCost =
            (double) count * reducedCosts[other] + (middle == 0 ? 0 : reducedCosts[index]);
        // The rounded reduced cost only spares the exact comparison for what is clearly dearer.
        if ((middle == 0 || middle >= sizes[0]) && reducedCost <= least * (1 + 0x1p-40)) {
          least = Math.min(least, reducedCost);
          offer(
              new Shape(
                  new int[] {bestSize, other, index},
                  new long[] {(left - middle) / modulus, count, Long.signum(middle)}));
        }
      }
    }
  }

  private void offer(Shape shape) {
    if (best != null) {
      sum.clear();
      add(shape, 1);
      add(best, -1);
    }
    if (best == null || sum.rounded() < 0) {
      best = shape;
    }
  }

  private void add(Shape shape, int sign) {
    for (int i = 0; i < shape.indexes.length; i++) {
      sum.add(sign * shape.counts[i], costs[shape.indexes[i]]);
    }
  }

  private @Nullable Partition partition() {
    if (best == null) {
      return null;
    }
    Partition partition = Partition.of();
    for (int i = 0; i < best.indexes.length; i++) {
      partition =
          partition.plus(
              Partition.ofCounts(new int[] {sizes[best.indexes[i]]}, new long[] {best.counts[i]}));
    }
    return partition;
  }
}
