package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Plot;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A limit on distinct sizes, by branching on which are used. A branch either requires one part of a
 * size or forbids it. Once no new size is left the limit is gone, and {@link Core} solves the rest;
 * for two sizes that is Euclid's algorithm.
 *
 * <p>A branch ends when its LP is no cheaper than the best partition, and a size is dropped when
 * its price alone makes it so. Sizes that the LP uses come first, since forbidding them raises the
 * bound. At worst every set of that many sizes is solved.
 */
final class FewSizes {
  private final Instance root;
  private final SolveContext context;

  private @Nullable Partition best;

  private boolean settled = true;

  private FewSizes(Instance root, SolveContext context) {
    this.root = root;
    this.context = context;
  }

  static Outcome solve(Instance instance, SolveContext context) {
    FewSizes search = new FewSizes(instance, context);
    search.branch(instance, Partition.of());
    return new Outcome(search.settled, search.best);
  }

  /** {@code required} is what the branch has fixed beyond the root. */
  private void branch(Instance given, Partition required) {
    for (Instance node = given.usable(); settled; node = node.usable()) {
      context.deadline().check();
      if (node.total() == 0) {
        offer(required);
      }
      if (node.total() == 0
          || !Infeasibility.canReach(node)
          || node.total() % node.divisor() != 0) {
        return;
      }
      Relaxation relaxation = Relaxation.of(node, 0);
      if (relaxation == null) {
        settled = false;
        return;
      }
      double ceiling = ceiling(relaxation, required);
      if (ceiling <= 0) {
        return;
      }
      if (!node.limits().limitsSizes()) {
        Outcome rest = Core.solve(relaxation, ceiling, Long.MAX_VALUE, context);
        settled = rest.settled();
        if (rest.partition() != null) {
          offer(required.plus(rest.partition()));
        }
        return;
      }
      node = branchOnNewSizes(relaxation, required, ceiling);
    }
  }

  /** Returns what is left once the sizes that it has required in turn are forbidden. */
  private Instance branchOnNewSizes(Relaxation relaxation, Partition required, double ceiling) {
    Instance node = relaxation.instance;
    int[] sizes = node.sizes();
    double[] distances = relaxation.distances;
    List<Integer> candidates =
        IntStream.range(0, sizes.length)
            .filter(i -> distances[i] < ceiling && node.isNew(sizes[i]))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> distances[i] / sizes[i])
                    .thenComparing(i -> i != relaxation.basis.high()))
            .toList();
    boolean[] forbidden = new boolean[sizes.length];
    int[] opened = IntStream.range(0, sizes.length).filter(i -> !node.isNew(sizes[i])).toArray();
    double now = ceiling;
    for (int index : candidates) {
      if (distances[index] < now && settled) {
        double limit = now;
        Partition part = Partition.of(sizes[index]);
        Partition before = best;
        Instance kept =
            node.limits().maxNewSizes() == 1
                ? node.only(opened, index)
                : node.keep(i -> !forbidden[i] && (distances[i] < limit || !node.isNew(sizes[i])));
        branch(kept.require(part), required.plus(part));
        now = Objects.equals(before, best) ? now : ceiling(relaxation, required);
      }
      forbidden[index] = true;
      // Without a size that the LP uses, its bound rises. But the last size is tried faster than
      // that is found.
      if (node.limits().maxNewSizes() > 1
          && (relaxation.isUsedUp(index)
              || index == relaxation.basis.low()
              || index == relaxation.basis.high())) {
        break;
      }
    }
    double limit = now;
    return node.keep(i -> !forbidden[i] && (distances[i] < limit || !node.isNew(sizes[i])));
  }

  /**
   * The price under which a branch's partitions beat the best. The line's heights add up alike for
   * both, so it is the sum of the distances of the best's parts, less those of the start's.
   */
  private double ceiling(Relaxation relaxation, Partition required) {
    if (best == null) {
      return Double.POSITIVE_INFINITY;
    }
    ExactSum sum = new ExactSum();
    Basis basis = relaxation.basis;
    double doubt = 0;
    for (Partition.Part part : best.plus(required).parts()) {
      long count = best.count(part.size()) - required.count(part.size());
      double distance =
          relaxation.plot.above(part.size(), root.cost(part.size()), basis.low(), basis.high());
      sum.add(count, distance);
      doubt += Math.abs((double) count * distance);
    }
    if (basis.low() != Plot.ORIGIN) {
      long unused =
          relaxation.instance.limits().maxParts() + required.partCount() - best.partCount();
      sum.add(unused, relaxation.originDistance());
      doubt += Math.abs((double) unused * relaxation.originDistance());
    }
    for (int i = 0; i < relaxation.distances.length; i++) {
      if (relaxation.isUsedUp(i)) {
        sum.add(relaxation.instance.limits().stockAt(i), -relaxation.distances[i]);
        doubt -= (double) relaxation.instance.limits().stockAt(i) * relaxation.distances[i];
      }
    }
    double price = sum.rounded() + doubt * 0x1p-40;
    return price <= 0 ? 0 : price - Incumbent.margin(relaxation, price);
  }

  private void offer(Partition partition) {
    if (best == null || root.isCheaper(partition, best, 0)) {
      best = partition;
    }
  }
}
