package dev.partita.solvers.internal.choice;

import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Choices;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Splits {@link Choices} into cases that are narrow enough to solve, by branch and bound on which
 * items are used.
 *
 * <p>It guesses how far the optimum is above the {@link GroupBound}, and keeps only the counts that
 * an answer within that gap can have. A node is split on a column that its LP uses, for as long as
 * that column's use is open, and each part is narrowed by its own bound. If the best answer of all
 * the cases is within the gap, it is the optimum. Otherwise the gap is widened, up to the best
 * answer so far. So the last round's gap is at most a fixed factor wider than the optimum needs,
 * whatever the total is.
 */
final class UseTree {
  private static final int GROWTH = 4;

  /** The first gap, as a share of the bound. It is above the bound's rounding. */
  private static final double FIRST_GAP = 0x1p-36;

  /**
   * A waiting node has two counts for each column. This is four times that, which leaves most of
   * the memory to the cases.
   */
  private static final double BYTES_PER_COLUMN = 64;

  private static final long NANOS_PER_NODE = 2_000;
  private static final long NANOS_PER_COLUMN = 40;

  private final GroupBound root;
  private final BestCounts best;
  private final SolveContext context;
  private final Deque<Choices> open = new ArrayDeque<>();

  /** The rounds that have ended had every answer that costs less. */
  private double searched;

  /** The same for the round that is under way. */
  private double below;

  UseTree(Choices choices, BestCounts best, SolveContext context) {
    root = GroupBound.of(choices);
    this.best = best;
    this.context = context;
    searched = root.bound;
    below = root.bound;
  }

  /**
   * Starts the next round if this one has ended. False if the best answer is proven, or that there
   * is none.
   */
  boolean hasNode() {
    while (open.isEmpty()) {
      searched = below;
      if (searched == Double.POSITIVE_INFINITY || searched > best.cutoff()) {
        return false;
      }
      context.deadline().check();
      double gap = Math.max(GROWTH * (searched - root.bound), FIRST_GAP * Math.abs(root.bound));
      GroupBound.Narrowed narrowed = root.within(Math.min(root.bound + gap, best.cutoff()));
      below = narrowed.below();
      Optional.ofNullable(narrowed.choices()).ifPresent(open::push);
    }
    return true;
  }

  /**
   * Narrows the next node, and returns it as a case to solve; or null if it is ruled out or has
   * been split. Unless it passes the test, a case has one open column in each group that is
   * required or that the LP uses, and no open choice of size 0.
   */
  @Nullable Choices next(Predicate<Choices> needsNoSplit) {
    Choices whole = open.pop();
    context.statistics().count(NANOS_PER_NODE + NANOS_PER_COLUMN * whole.sizes.length);
    GroupBound bound = GroupBound.of(whole);
    Choices node = bound.within(cutoff()).choices();
    if (node == null || needsNoSplit.test(node)) {
      return node;
    }
    GroupLp lp = bound.lp;
    for (int place = lp.breakGroup() < 0 ? 0 : -1; place < node.groups(); place++) {
      int group = place < 0 ? lp.breakGroup() : place;
      int wanted = place < 0 ? lp.breakColumn() : lp.column[group];
      int column = undecided(node, group, wanted);
      if (column >= 0 && (wanted >= 0 || node.required[group] || node.sizes[column] == 0)) {
        split(node, group, column);
        return null;
      }
    }
    return node;
  }

  /**
   * An open column of a group: the wanted one, or else one of size 0, or else any. It is -1 if the
   * group's cost is convex in its amount, so that nothing is left to decide. Under a limit on
   * distinct sizes, no use is free.
   */
  static int undecided(Choices node, int group, int wanted) {
    int column = -1;
    int count = 0;
    for (int i = node.first[group]; i < node.first[group + 1]; i++) {
      if (node.most[i] > 0) {
        count++;
        column = column < 0 || i == wanted || (column != wanted && node.sizes[i] == 0) ? i : column;
      }
    }
    boolean isConvex =
        count == 1
            && (node.required[group]
                || (node.setups[column] == 0
                    && node.least[column] == 1
                    && node.sizes[column] > 0
                    && !node.limits.limitsSizes()));
    return isConvex ? -1 : column;
  }

  /** Puts the node back as two: one that uses a column of a group, and one that does not. */
  void split(Choices node, int group, int column) {
    MemoryGuard.reserve(BYTES_PER_COLUMN * open.size() * node.sizes.length, "the tree of cases");
    open.push(node.without(column));
    open.push(node.using(group, column, node.least[column], node.most[column]));
  }

  /** The greatest cost that this round must look for. */
  double cutoff() {
    return Math.min(below, best.cutoff());
  }

  /** No answer costs less than this, but for the best so far. */
  double bound() {
    return searched;
  }
}
