package dev.partita.solvers.internal.dp.reduction;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.Basis;
import dev.partita.solvers.internal.dp.relaxation.Incumbent;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.ItemColumns;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A limit on distinct sizes, by branching on which are used. A branch either requires one part of a
 * size or forbids it. Once no new size is left the limit is gone, and the later algorithms solve
 * the rest; for two sizes that is Euclid's algorithm.
 *
 * <p>A branch ends when its LP is no cheaper than the best partition, and a size is dropped when
 * its reduced cost alone makes it so. Sizes that the LP uses come first, since forbidding them
 * raises the bound. With stock, the {@link DistinctSizeBound} does the same. At worst every set of
 * that many sizes is solved.
 */
public final class SizeBranching {
  private final Subproblem problem;
  private final Instance root;
  private final SolveContext context;

  private @Nullable Partition best;

  private boolean settled = true;

  private SizeBranching(Subproblem problem) {
    this.problem = problem;
    root = problem.instance;
    context = problem.context;
  }

  public static boolean applies(Subproblem problem) {
    return problem.instance.isExact() && problem.instance.limits().limitsSizes();
  }

  public static Search solve(Subproblem problem) {
    SizeBranching search = new SizeBranching(problem);
    Supplier<Outcome> soFar = () -> Outcome.givenUp(search.best, Outcome.NO_BOUND);
    return Search.of(
        () -> {
          search.branch(problem.instance, Partition.of());
          return search.settled ? Outcome.proven(search.best) : soFar.get();
        },
        soFar);
  }

  /** {@code required} is what the branch has fixed beyond the root. */
  private void branch(Instance given, Partition required) {
    for (Instance node = given.usable(); settled; node = node.usable()) {
      context.deadline().check();
      if (node.isMet()) {
        offer(required);
      }
      if (node.total() == 0
          || !Infeasibility.canReach(node)
          || node.total() % node.divisor() != 0) {
        return;
      }
      LpRelaxation relaxation = LpRelaxation.of(node, 0);
      if (relaxation == null) {
        settled = false;
        return;
      }
      double cutoff = cutoff(relaxation, required);
      if (cutoff <= 0) {
        return;
      }
      if (!node.limits().limitsSizes()) {
        Outcome rest = problem.solveFrom(relaxation, cutoff).finish(context);
        settled = !rest.gaveUp();
        if (rest.partition() != null) {
          offer(required.plus(rest.partition()));
        }
        return;
      }
      node = branchOnNewSizes(relaxation, required, cutoff);
    }
  }

  /** Returns what is left once the sizes that it has required in turn are forbidden. */
  private Instance branchOnNewSizes(LpRelaxation relaxation, Partition required, double cutoff) {
    Instance node = relaxation.instance;
    int[] sizes = node.sizes();
    double[] reducedCosts = relaxation.reducedCosts;
    int high = relaxation.basis.high();
    DistinctSizeBound bound = DistinctSizeBound.of(node, node.costs()[high] / sizes[high]);
    if (best == null && bound.binds() && node.limits().maxNewSizes() > 1) {
      branch(node.keep(bound::isChosen), required);
    }
    double wanted = wanted(required);
    boolean[] forbidden = new boolean[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      forbidden[i] =
          node.repeats(i)
              ? forbidden[i - 1]
              : bound.value() >= wanted || (node.isNew(sizes[i]) && bound.valueWith(i) >= wanted);
    }
    List<Integer> candidates =
        IntStream.range(0, sizes.length)
            .filter(
                i ->
                    !forbidden[i]
                        && reducedCosts[i] < cutoff
                        && !node.repeats(i)
                        && node.isNew(sizes[i]))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> bound.binds() ? bound.gain(i) : 0)
                    .thenComparingDouble(i -> reducedCosts[i] / sizes[i])
                    .thenComparing(i -> i != high))
            .toList();
    int[] opened = IntStream.range(0, sizes.length).filter(i -> !node.isNew(sizes[i])).toArray();
    double now = cutoff;
    for (int index : candidates) {
      if (reducedCosts[index] < now && bound.valueWith(index) < wanted && settled) {
        double limit = now;
        Partition part = Partition.of(sizes[index]);
        Partition before = best;
        Instance kept =
            node.limits().maxNewSizes() == 1
                ? node.only(opened, sizes[index])
                : node.keep(
                    i -> !forbidden[i] && (reducedCosts[i] < limit || !node.isNew(sizes[i])));
        branch(kept.require(part), required.plus(part));
        if (!Objects.equals(before, best)) {
          now = cutoff(relaxation, required);
          wanted = wanted(required);
        }
      }
      Arrays.fill(forbidden, index, ItemColumns.first(sizes, sizes[index] + 1L), true);
      // Without a size that the LP uses, its bound rises. But the last size is tried faster than
      // that is found.
      if (node.limits().maxNewSizes() > 1
          && (bound.binds()
              || relaxation.isUsedUp(index)
              || index == relaxation.basis.low()
              || index == relaxation.basis.high())) {
        break;
      }
    }
    double limit = now;
    return node.keep(i -> !forbidden[i] && (reducedCosts[i] < limit || !node.isNew(sizes[i])));
  }

  /**
   * The reduced cost under which a branch's partitions beat the best. The LP's dual values add up
   * alike for both, so it is the sum of the reduced costs of the best's parts, less those of the
   * rounded LP solution's.
   */
  private double cutoff(LpRelaxation relaxation, Partition required) {
    if (best == null) {
      return Double.POSITIVE_INFINITY;
    }
    ExactSum sum = new ExactSum();
    Basis basis = relaxation.basis;
    double doubt = 0;
    Map<Integer, Long> counts = new TreeMap<>();
    root.columns().spread(best, counts::put);
    root.columns().spread(required, (index, count) -> counts.merge(index, -count, Long::sum));
    for (Map.Entry<Integer, Long> count : counts.entrySet()) {
      int index = count.getKey();
      double reducedCost =
          relaxation.plot.above(
              root.sizes()[index], root.costs()[index], basis.low(), basis.high());
      sum.add(count.getValue(), reducedCost);
      doubt += Math.abs(count.getValue() * reducedCost);
    }
    if (basis.low() != Plot.ORIGIN) {
      long unused = relaxation.partsForSizes() + required.partCount() - best.partCount();
      sum.add(unused, relaxation.unusedPartCost());
      doubt += Math.abs((double) unused * relaxation.unusedPartCost());
    }
    for (int i = 0; i < relaxation.reducedCosts.length; i++) {
      if (relaxation.isUsedUp(i)) {
        sum.add(relaxation.instance.limits().stockAt(i), -relaxation.reducedCosts[i]);
        doubt -= (double) relaxation.instance.limits().stockAt(i) * relaxation.reducedCosts[i];
      }
    }
    double reducedCost = sum.rounded() + doubt * 0x1p-40;
    return reducedCost <= 0 ? 0 : reducedCost - Incumbent.margin(relaxation, reducedCost);
  }

  /**
   * The cost under which a branch's further parts beat the best, since costs differ by whole steps.
   * It is rounded up.
   */
  private double wanted(Partition required) {
    if (best == null) {
      return Double.POSITIVE_INFINITY;
    }
    ExactSum sum = new ExactSum();
    root.columns().spread(best, (index, count) -> sum.add(count, root.costs()[index]));
    root.columns().spread(required, (index, count) -> sum.add(-count, root.costs()[index]));
    return Math.nextUp(sum.add(-1, root.tolerance().step() / 2).rounded());
  }

  /** Where no size can have two parts, the limit is one on parts. */
  public static boolean isLimitOnParts(Subproblem problem) {
    Instance instance = problem.instance;
    return instance.limits().limitsSizes()
        && IntStream.range(0, instance.sizes().length)
            .allMatch(
                i ->
                    instance.mostUseful(i) <= 1
                        && !instance.repeats(i)
                        && instance.isNew(instance.sizes()[i]));
  }

  public static Search asLimitOnParts(Subproblem problem) {
    Limits limits = problem.instance.limits();
    return problem.handOver(
        problem.instance.with(limits.withMaxParts(limits.maxNewSizes()).withAnySizes()));
  }

  private void offer(Partition partition) {
    if (best == null || root.isCheaper(partition, best, 0)) {
      best = partition;
      context.tracker().poll();
    }
  }
}
