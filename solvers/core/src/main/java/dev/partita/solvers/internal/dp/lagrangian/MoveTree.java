package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.SolveStatistics;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Fills a {@link Shortlist} by depth-first search over the moves, from the size with the dearest
 * moves down. Outside the core, a branch is cut by a {@link Completability}. Inside, the {@link
 * CoreLayers} tell exactly whether it leads to a partition. So the work is the core's states plus
 * the branches outside it, and not their product, as in Martello and Toth's (1984) method for
 * subset-sums. The core may grow while the search goes on.
 */
final class MoveTree implements Search {
  private static final long NANOS_PER_NODE = 40;

  /** Most passes are short, so the search and its core change over often. */
  private static final long TURN_NANOS = STEP_NANOS / 8;

  /** Most sums of a core lie within this share of their range from its middle. */
  private static final double CENTRAL = 0.1;

  /** Half of the restarts keep so many of the smallest sizes in the core, whose sums are dense. */
  private static final int SMALL_CORE = 24;

  private static final int MANY_FREE_SIZES = 10;

  /** The first restart is as long as its delay. */
  private static final Scheduler.Share RESTARTS = new Scheduler.Share(2_000_000, 1);

  private static final double RESTART_GROWTH = 1.25;
  private static final double LONGEST_RESTART_NANOS = 30_000_000;

  /** Stands for the choice to make no move, among the places of a size's moves. */
  private static final int NO_MOVE = -1;

  private static final int UNDECIDED = -2;

  /** Some moves, and which to try next with them. */
  private static final class Node {
    final @Nullable Node parent;
    final int column;
    final long count;
    final Delta delta;

    /** The first so many sizes are still open, and the last of those is being branched on. */
    int open;

    /** The choice that was tried first, and the place of the next move to try. */
    int first = UNDECIDED;

    int next;

    Node(@Nullable Node parent, int column, long count, Delta delta, int open) {
      this.parent = parent;
      this.column = column;
      this.count = count;
      this.delta = delta;
      this.open = open;
    }
  }

  private final Lagrangian relaxation;
  private final List<Lagrangian.Moves> sizes;
  private final double[] leastCosts;
  private final CoreLayers core;
  private final Completability inside;
  private final Shortlist best;

  /** Whether it takes all it can of each free size, or aims for the middle of the core. */
  private final boolean isGreedy;

  private final SolveStatistics statistics;
  private double gap;
  private @Nullable Node node;

  private MoveTree(
      Lagrangian relaxation,
      List<Lagrangian.Moves> sizes,
      boolean isGreedy,
      Shortlist best,
      SolveContext context) {
    this.isGreedy = isGreedy;
    this.relaxation = relaxation;
    this.sizes = sizes;
    this.best = best;
    statistics = context.statistics();
    leastCosts = sizes.stream().mapToDouble(Lagrangian.Moves::leastCost).toArray();
    core = new CoreLayers(relaxation, sizes, best, context);
    gap = relaxation.gap(best.cutoff());
    inside = new Completability(relaxation, sizes, best);
    statistics.count(inside.steps());
    node = new Node(null, -1, 0, Delta.NONE, sizes.size());
  }

  /**
   * The search for a pass. It gives up if there are too many moves, and otherwise its outcome says
   * only that it has ended.
   *
   * <p>Where many moves are free, partitions are plentiful, but a depth-first search can stay for
   * long in a branch that has none. So short searches in other orders then take turns with it
   * (Gomes, Selman and Kautz, 1998).
   */
  static Search of(Lagrangian relaxation, Shortlist best, SolveContext context) {
    if (relaxation.gap(best.cutoff()) < 0) {
      return Search.ended(Outcome.INFEASIBLE);
    }
    List<Lagrangian.Moves> sizes =
        CountRanges.moves(relaxation, relaxation.gap(best.cutoff()), context);
    if (sizes == null) {
      return Search.ended(Outcome.GAVE_UP);
    }
    Scheduler all = withCore(new MoveTree(relaxation, sizes, true, best, context));
    int free = (int) sizes.stream().filter(size -> size.leastCost() == 0).count();
    if (free >= MANY_FREE_SIZES) {
      Random random = new Random(0);
      DoubleFunction<Search> restart =
          nanos -> {
            List<Lagrangian.Moves> shuffled = new ArrayList<>(sizes);
            int smallest = random.nextBoolean() ? 0 : Math.min(SMALL_CORE, free / 2);
            Collections.shuffle(shuffled.subList(smallest, free), random);
            return withCore(
                    new MoveTree(relaxation, shuffled, random.nextInt(4) == 0, best, context))
                .within(nanos, context);
          };
      all.add(() -> again(restart), RESTARTS);
    }
    return all;
  }

  /** One search after another, each a little longer, until one ends. */
  private static Search again(DoubleFunction<Search> restart) {
    return new Search() {
      private double nanos = RESTARTS.delay();
      private Search current = restart.apply(nanos);

      @Override
      public @Nullable Outcome advance() {
        Outcome outcome = current.advance();
        if (outcome == null || !outcome.gaveUp()) {
          return outcome;
        }
        nanos = Math.min(LONGEST_RESTART_NANOS, RESTART_GROWTH * nanos);
        current = restart.apply(nanos);
        return null;
      }
    };
  }

  private static Scheduler withCore(MoveTree tree) {
    Search growth = tree::growCore;
    return new Scheduler((one, later) -> later, tree.statistics)
        .add(() -> tree, Scheduler.Share.FULL)
        .add(() -> growth, Scheduler.Share.FULL);
  }

  private @Nullable Outcome growCore() {
    for (long end = statistics.work() + TURN_NANOS; statistics.work() < end; ) {
      if (!core.grow(gap)) {
        return Outcome.GAVE_UP;
      }
    }
    return null;
  }

  @Override
  public @Nullable Outcome advance() {
    gap = relaxation.gap(best.cutoff());
    for (long end = statistics.work() + TURN_NANOS; statistics.work() < end; ) {
      if (node == null || gap < 0) {
        return Outcome.INFEASIBLE;
      }
      statistics.count(NANOS_PER_NODE);
      node = next(node);
    }
    return null;
  }

  /** The node to go on with: a child, this one with fewer open sizes, or its parent. */
  private @Nullable Node next(Node at) {
    double left = gap - relaxation.reducedCost(at.delta);
    if (at.first == UNDECIDED) {
      at.open = affordable(at.open, left);
      if (left < 0 || !canComplete(at, left)) {
        return at.parent;
      }
      if (at.open == 0) {
        keep(at);
        return at.parent;
      }
      at.first = likeliest(at, left);
      return child(at, at.first);
    }
    List<Lagrangian.Move> moves = sizes.get(at.open - 1).all();
    at.next += at.next == at.first ? 1 : 0;
    if (at.next < moves.size() && moves.get(at.next).reducedCost() <= left) {
      return child(at, at.next++);
    }
    if (at.first == NO_MOVE) {
      return at.parent;
    }
    at.open--;
    at.first = UNDECIDED;
    at.next = 0;
    return at;
  }

  private Node child(Node at, int choice) {
    if (choice == NO_MOVE) {
      return new Node(at, -1, 0, at.delta, at.open - 1);
    }
    Lagrangian.Moves moves = sizes.get(at.open - 1);
    Lagrangian.Move move = moves.all().get(choice);
    return new Node(at, moves.column(), move.count(), at.delta.plus(move.delta()), at.open - 1);
  }

  /**
   * Picks the move to try first among those that cost nothing, where the bound gives no guidance.
   * The other sizes can make many sums near the middle of their range and few near its ends, so
   * this picks the move that leaves them a sum near the middle. It prefers to make no move at all.
   */
  private int likeliest(Node at, double left) {
    List<Lagrangian.Move> moves = sizes.get(at.open - 1).all();
    if (isGreedy || moves.get(0).reducedCost() > 0 || at.open <= core.depth()) {
      return 0;
    }
    int likeliest = NO_MOVE;
    double least = inside.offCentre(at.open - 1, at.delta, left);
    for (int i = 0; least > CENTRAL && i < moves.size() && moves.get(i).reducedCost() == 0; i++) {
      statistics.count(NANOS_PER_NODE / 2);
      double own = inside.offCentre(at.open - 1, at.delta.plus(moves.get(i).delta()), left);
      likeliest = own < least ? i : likeliest;
      least = Math.min(least, own);
    }
    return likeliest;
  }

  /** How many of the open sizes have a move within what is left of the gap. */
  private int affordable(int open, double left) {
    if (open == 0 || leastCosts[open - 1] <= left) {
      return open;
    }
    int low = 0;
    for (int high = open; low < high; ) {
      int middle = (low + high) >>> 1;
      if (leastCosts[middle] <= left) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean canComplete(Node at, double left) {
    Delta delta = at.delta;
    if (!inside.isPossible(
        at.open, delta.weight(), delta.parts(), delta.sizes(), delta.cost(), left)) {
      return false;
    }
    if (at.open > core.depth()) {
      return true;
    }
    long cost = relaxation.cost + delta.cost() + core.least(at.open, delta, left);
    if (cost < best.cutoff()) {
      best.expect(cost);
      gap = relaxation.gap(best.cutoff());
    }
    return cost <= best.cutoff();
  }

  private void keep(Node leaf) {
    long[] counts = relaxation.counts.clone();
    for (Node at = leaf; at != null; at = at.parent) {
      if (at.column >= 0) {
        counts[at.column] = at.count;
      }
    }
    statistics.count(NANOS_PER_NODE * counts.length);
    best.add(
        relaxation.instance.columns().partition(counts).plus(relaxation.required),
        relaxation.cost + leaf.delta.cost());
    gap = relaxation.gap(best.cutoff());
  }
}
