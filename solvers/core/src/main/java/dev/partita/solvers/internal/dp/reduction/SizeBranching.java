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
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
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
public final class SizeBranching implements Search {
  private static final long NANOS_PER_NODE = 2_000;
  private static final long NANOS_PER_SIZE = 150;

  private final Subproblem problem;
  private final Instance root;
  private final SolveContext context;

  private @Nullable Partition best;

  /** The steps of the depth-first search that are still to take, the next one first. */
  private final Deque<Runnable> agenda = new ArrayDeque<>();

  /** The search of a branch that has no limit on distinct sizes left, while it runs. */
  private @Nullable Search leaf;

  private SizeBranching(Subproblem problem) {
    this.problem = problem;
    root = problem.instance;
    context = problem.context;
    agenda.push(() -> visit(root, Partition.of()));
  }

  public static boolean applies(Subproblem problem) {
    return problem.instance.isExact() && problem.instance.limits().limitsSizes();
  }

  public static Search solve(Subproblem problem) {
    return new SizeBranching(problem);
  }

  @Override
  public @Nullable Outcome advance() {
    for (long end = context.statistics().work() + STEP_NANOS; context.statistics().work() < end; ) {
      if (leaf != null) {
        Outcome outcome = leaf.advance();
        if (outcome == null) {
          return null;
        }
        offer(outcome.partition());
        leaf = null;
        if (outcome.gaveUp()) {
          return soFar();
        }
      } else if (agenda.isEmpty()) {
        return Outcome.proven(best);
      } else {
        agenda.pop().run();
      }
    }
    return null;
  }

  @Override
  public Outcome soFar() {
    return Outcome.givenUp(best, Outcome.NO_BOUND);
  }

  /** {@code required} is what the branch has fixed beyond the root. */
  private void visit(Instance given, Partition required) {
    Instance node = given.usable();
    context.statistics().count(NANOS_PER_NODE + NANOS_PER_SIZE * given.sizes().length);
    if (node.isMet()) {
      offer(required);
    }
    if (node.total() == 0 || !Infeasibility.canReach(node) || node.total() % node.divisor() != 0) {
      return;
    }
    LpRelaxation relaxation = LpRelaxation.of(node);
    if (relaxation == null) {
      leaf = Search.ended(Outcome.GAVE_UP);
      return;
    }
    double cutoff = cutoff(relaxation, required);
    if (cutoff <= 0) {
      return;
    }
    if (!node.limits().limitsSizes()) {
      leaf = problem.solve(relaxation, cutoff).map(outcome -> outcome.map(required::plus));
      return;
    }
    int high = relaxation.basis.high();
    DistinctSizeBound bound = DistinctSizeBound.of(node, node.costs()[high] / node.sizes()[high]);
    agenda.push(() -> new Branches(relaxation, bound, required).next());
    if (best == null && bound.binds() && node.limits().maxNewSizes() > 1) {
      agenda.push(() -> visit(node.keep(bound::isChosen), required));
    }
  }

  /** The branches of a node. Each requires a new size, which those after it forbid. */
  private final class Branches {
    private final LpRelaxation relaxation;
    private final DistinctSizeBound bound;
    private final Partition required;
    private final Instance node;
    private final int[] sizes;
    private final int[] opened;
    private final boolean[] forbidden;
    private Iterator<Integer> candidates;

    /** The two limits on a better partition, and the best one that they are for. */
    private double cutoff;

    private double wanted;
    private @Nullable Partition known = best;

    Branches(LpRelaxation relaxation, DistinctSizeBound bound, Partition required) {
      this.relaxation = relaxation;
      this.bound = bound;
      this.required = required;
      node = relaxation.instance;
      sizes = node.sizes();
      cutoff = cutoff(relaxation, required);
      wanted = wanted(required);
      opened = IntStream.range(0, sizes.length).filter(i -> !node.isNew(sizes[i])).toArray();
      forbidden = new boolean[sizes.length];
      for (int i = 0; i < sizes.length; i++) {
        forbidden[i] =
            node.repeats(i)
                ? forbidden[i - 1]
                : bound.value() >= wanted || (node.isNew(sizes[i]) && bound.valueWith(i) >= wanted);
      }
      candidates =
          IntStream.range(0, sizes.length)
              .filter(i -> isOpen(i) && !node.repeats(i) && node.isNew(sizes[i]))
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingDouble(i -> bound.binds() ? bound.gain(i) : 0)
                      .thenComparingDouble(i -> relaxation.reducedCosts[i] / sizes[i])
                      .thenComparing(i -> i != relaxation.basis.high()))
              .iterator();
    }

    private boolean isOpen(int index) {
      return !forbidden[index]
          && (relaxation.reducedCosts[index] < cutoff || !node.isNew(sizes[index]));
    }

    /** Visits the next branch, or at the end what is left once all their sizes are forbidden. */
    void next() {
      if (!Objects.equals(known, best)) {
        known = best;
        cutoff = cutoff(relaxation, required);
        wanted = wanted(required);
      }
      if (!candidates.hasNext()) {
        visit(node.keep(this::isOpen), required);
        return;
      }
      int index = candidates.next();
      boolean isLastSize = node.limits().maxNewSizes() == 1;
      agenda.push(this::next);
      if (isOpen(index) && bound.valueWith(index) < wanted) {
        Partition part = Partition.of(sizes[index]);
        Instance kept = isLastSize ? node.only(opened, sizes[index]) : node.keep(this::isOpen);
        visit(kept.require(part), required.plus(part));
      }
      Arrays.fill(forbidden, index, ItemColumns.first(sizes, sizes[index] + 1L), true);
      // Without a size that the LP uses, its bound rises. But the last size is tried faster than
      // that is found.
      if (!isLastSize
          && (bound.binds()
              || relaxation.isUsedUp(index)
              || index == relaxation.basis.low()
              || index == relaxation.basis.high())) {
        candidates = Collections.emptyIterator();
      }
    }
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
    double magnitude = 0;
    Map<Integer, Long> counts = new TreeMap<>();
    root.columns().spread(best, counts::put);
    root.columns().spread(required, (index, count) -> counts.merge(index, -count, Long::sum));
    for (Map.Entry<Integer, Long> count : counts.entrySet()) {
      int index = count.getKey();
      double reducedCost =
          relaxation.plot.above(
              root.sizes()[index], root.costs()[index], basis.low(), basis.high());
      sum.add(count.getValue(), reducedCost);
      magnitude += Math.abs(count.getValue() * reducedCost);
    }
    if (basis.low() != Plot.ORIGIN) {
      long unused = relaxation.partsForSizes() + required.partCount() - best.partCount();
      sum.add(unused, relaxation.unusedPartCost());
      magnitude += Math.abs((double) unused * relaxation.unusedPartCost());
    }
    for (int i = 0; i < relaxation.reducedCosts.length; i++) {
      if (relaxation.isUsedUp(i)) {
        sum.add(relaxation.instance.limits().stockAt(i), -relaxation.reducedCosts[i]);
        magnitude -= (double) relaxation.instance.limits().stockAt(i) * relaxation.reducedCosts[i];
      }
    }
    double reducedCost = sum.rounded() + magnitude * 0x1p-40;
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
    return problem.solve(
        problem.instance.with(limits.withMaxParts(limits.maxNewSizes()).withAnySizes()));
  }

  private void offer(@Nullable Partition partition) {
    if (partition != null && (best == null || root.isCheaper(partition, best))) {
      best = partition;
    }
  }
}
