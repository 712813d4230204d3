package dev.partita.solvers.internal.branch;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.search.Outcome;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on the sizes of the parts, taken largest first. Every partition has its {@code
 * j}-th part either below a size or not, so the two children of a {@link Node} share all its
 * partitions, and each has a narrower run for that part. Branching on one size's count would only
 * bring in the next size, of thousands that are alike. This rules out a whole run at once, and
 * sorts nothing.
 *
 * <p>The search goes depth first into the better child, and then takes up the open node with the
 * least bound. Once those fill their memory, it finishes each subtree before it takes another. A
 * node is dropped only on an exact comparison, so the answer is the exact optimum. The worst case
 * is exponential.
 */
final class Tree {
  /** Open nodes may hold this many groups in all, which take about 30 MB. */
  private static final int MAX_GROUPS = 1 << 20;

  private static final int NANOS_PER_WORK = 6;

  /**
   * More open groups than this outgrow the cache and are copied by the collector, which slows all
   * work.
   */
  private static final int CACHED_GROUPS = 1 << 13;

  private static final int NANOS_PER_SLOWED_WORK = 15;

  /** About 25 microseconds. */
  private static final int WORK_PER_STEP = 1 << 12;

  private static final Comparator<Node> MOST_PROMISING =
      (one, other) ->
          one.bound == other.bound
              ? other.depth - one.depth
              : Double.compare(one.bound, other.bound);

  private final Points points;

  /** A power of two that divides every cost, so a better partition is better by this at least. */
  private final double step;

  final Partition sure;
  private final PriorityQueue<Node> open = new PriorityQueue<>(MOST_PROMISING);
  private final Deque<Node> next = new ArrayDeque<>();
  private int openGroups;

  /** The most by which any node's bound is off. */
  private double roundOff;

  private @Nullable Node best;

  /**
   * For a usable, unconstrained instance whose sizes have no common divisor that an exact total
   * lacks.
   */
  Tree(Instance instance) {
    points = new Points(instance);
    step = Tolerance.of(points.costs).step();
    sure = surelyUsed(instance.total());
    Node root = worthOpening(Node.root(points, instance.total() - sure.total()));
    if (root != null) {
      next.push(root);
    }
  }

  /**
   * Some optimum has fewer other parts than the best size per unit is large. Among that many, some
   * add up to a multiple of it, and can be traded for it (Gilmore and Gomory, 1966).
   */
  private Partition surelyUsed(long total) {
    int last = points.sizes.length - 1;
    int best = points.sizes[points.hull(0, last)[1]];
    long count = Math.max(0, total - (best - 1L) * points.sizes[last]) / best;
    return Partition.ofCounts(new int[] {best}, new long[] {count});
  }

  boolean isDone() {
    return next.isEmpty() && open.isEmpty();
  }

  /** Goes a little further, and returns the counted work. */
  long advance() {
    points.work = 0;
    while (points.work < WORK_PER_STEP && !isDone()) {
      points.work++;
      if (next.isEmpty()) {
        openGroups -= open.element().length();
        next.push(open.remove());
      }
      Node node = worthOpening(next.pop());
      if (node != null) {
        branch(node);
      }
    }
    return (openGroups > CACHED_GROUPS ? NANOS_PER_SLOWED_WORK : NANOS_PER_WORK) * points.work;
  }

  private void branch(Node node) {
    int cut = node.cut();
    Node above = worthOpening(node.above(cut));
    Node below = worthOpening(node.below(cut));
    boolean upward = below == null || (above != null && above.bound <= below.bound);
    Node better = upward ? above : below;
    Node worse = upward ? below : above;
    if (worse != null && openGroups < MAX_GROUPS) {
      openGroups += worse.length();
      open.add(worse);
    } else if (worse != null) {
      next.push(worse);
    }
    if (better != null) {
      next.push(better);
    }
  }

  /** Null for a node that cannot beat the best, and for a whole one, which becomes the best. */
  private @Nullable Node worthOpening(@Nullable Node node) {
    if (node == null || (best != null && !node.undercuts(best, step))) {
      return null;
    }
    roundOff = Math.max(roundOff, node.roundOff());
    if (node.isWhole()) {
      best = node;
      return null;
    }
    return node;
  }

  /**
   * A lower bound on the cost beyond the sure parts. Between steps, every better partition is in a
   * node that waits.
   */
  double bound() {
    return Stream.concat(next.stream(), Stream.of(open.peek(), best).filter(Objects::nonNull))
        .mapToDouble(node -> node.bound - roundOff)
        .min()
        .orElse(Outcome.NO_BOUND);
  }

  /** The best partition so far. */
  @Nullable Partition answer() {
    return best == null ? null : best.partition().plus(sure);
  }
}
