package dev.partita.solvers.internal.presolve;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.WeightedSelection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fixes most counts of a plain knapsack or cover before its items are sorted or merged (Dembo and
 * Hammer, 1980). It takes two passes over the items.
 *
 * <p>The <em>break solution</em> is the LP's optimum without its fraction of the break item. At the
 * break item's price for each unit, any answer costs the LP's bound, plus the reduced cost of each
 * part by which it differs from the break solution, plus that of its slack. None of those is
 * negative. One or two changes make a feasible answer, and its excess over the bound is the
 * <em>gap</em>. An optimum costs no more, so it has no change whose reduced cost is above the gap.
 * The items that can still change are <em>open</em>, and make a smaller problem. If they are few, a
 * {@link ChangeTree} is tried first.
 *
 * <p>In a subset-sum every item ties with the break item, so none is fixed. A few of them are then
 * a <em>core</em> (Balas and Zemel, 1980), whose optimum usually meets the bound.
 */
public final class ItemFixing {
  /** Fewer items are solved in less time than a second problem takes to make. */
  private static final int FEWEST_ITEMS = 40;

  /** With more open items than this, a {@link ChangeTree} seldom ends. */
  private static final int MOST_FOR_A_TREE = 64;

  private static final int CORE_ITEMS = 32;

  /** With fewer open items than this, a core would save less than it costs. */
  private static final int FEWEST_FOR_A_CORE = 100;

  /** Without stock, it gives up once so many items are open, and they are most of those seen. */
  private static final int FEWEST_TO_GIVE_UP = 200;

  /** Loads of up to the total, on all the items, must add up to less than a long holds. */
  private static final double MOST_LOAD = 0x1p62;

  private static final double LEAST_PRICE = 0x1p-500;

  /**
   * Each efficiency is rounded once, and each reduced cost twice. The parts of an answer within the
   * gap are off by far less than this share of the price of the total.
   */
  private static final double ROUNDING = 0x1p-48;

  /** A smaller problem, whose items are those at some indexes, less the parts that are fixed. */
  public record Rest(IntegerPartitionProblem problem, int[] indexes, long[] fixed) {}

  private final IntegerPartitionProblem problem;
  private final UnsortedItems all;
  private final ItemList items;

  /** The break solution. Its cost is a plain sum, which is exact if the costs are whole and few. */
  private final long[] counts;

  private double cost;
  private final int breakItem;
  private final long breakCount;
  private final long room;
  private final double price;
  private final double roundOff;

  /** The best answer: the counts that it has at some indexes, and its excess over the bound. */
  private int[] changed = new int[0];

  private long[] changedCounts = new long[0];
  private double gap;

  /** Whether the tree has shown that the best answer is optimal. */
  private boolean isProven;

  private int[] open = new int[Long.SIZE];
  private int openCount;

  private ItemFixing(
      IntegerPartitionProblem problem,
      UnsortedItems all,
      int breakItem,
      long breakCount,
      long room) {
    this.problem = problem;
    this.all = all;
    this.breakItem = breakItem;
    this.breakCount = breakCount;
    this.room = room;
    items = all.items;
    counts = new long[items.size()];
    price = all.cost(breakItem) / items.sizeAt(breakItem);
    roundOff = ROUNDING * (Math.abs(price) * (double) all.total + Math.abs(all.cost(breakItem)));
  }

  /**
   * Null for a problem of another kind, whose total does not bind, or in which little can be fixed.
   */
  public static @Nullable ItemFixing of(IntegerPartitionProblem problem) {
    if (!applies(problem)) {
      return null;
    }
    UnsortedItems all = new UnsortedItems(problem);
    long breakKey = all.breakKey();
    // Items that tie with the break item are taken in their order, while they fit.
    long room = all.room;
    for (int i = all.firstTie; i < all.items.size() && breakKey > 0; i++) {
      if (all.key(i) == breakKey) {
        long stock = all.stock(i);
        int size = all.items.sizeAt(i);
        long count =
            stock <= Integer.MAX_VALUE && stock * size <= room
                ? stock
                : Math.min(stock, room / size);
        room -= count * size;
        if (count < stock) {
          ItemFixing fixing = new ItemFixing(problem, all, i, count, room);
          return Math.abs(all.cost(i)) > LEAST_PRICE && fixing.findOpenItems() ? fixing : null;
        }
      }
    }
    return null;
  }

  private static boolean applies(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    ItemList items = problem.items();
    return items.size() >= FEWEST_ITEMS
        && conditions.sense() != Sense.EXACTLY
        && conditions.top() == 1
        && !conditions.fewestParts()
        && conditions.minParts() == 0
        && conditions.maxParts() == Conditions.UNLIMITED
        && conditions.maxDistinctSizes() == Conditions.UNLIMITED
        && conditions.counts().isEmpty()
        && problem.scenarios().isEmpty()
        && !problem.hasChoices()
        && !items.hasLeastCounts()
        && (double) problem.total() * items.size() < MOST_LOAD;
  }

  /**
   * Makes the break solution, and lists the items within the gap. Each of those is tried as one
   * more part, and as the part that makes room for the break item, so the gap narrows on the way.
   * False if it is not worth going on.
   */
  private boolean findOpenItems() {
    gap = -price * (double) room;
    if (all.isCover && room > 0) {
      improve(all.cost(breakItem), breakItem, -1);
    }
    long breakKey = all.key(breakItem);
    double sum = 0;
    boolean isUnbounded = items.maxCountAt(breakItem) == Conditions.UNLIMITED;
    for (int i = 0; i < counts.length; i++) {
      double own = all.cost(i);
      double reducedCost = own - price * items.sizeAt(i);
      long count = all.stock(i);
      if (Math.abs(reducedCost) > gap + roundOff + ROUNDING * Math.abs(own)) {
        count &= WeightedSelection.maskIfAbove(WeightedSelection.key(-reducedCost), 0);
        counts[i] = count;
      } else {
        // Only the efficiency says on which side of the break item a near tie is.
        count &= WeightedSelection.maskIfAbove(all.key(i), i < breakItem ? breakKey - 1 : breakKey);
        count = i == breakItem ? breakCount : count;
        counts[i] = count;
        if (!isSolved()) {
          tryChanges(i);
        }
        if (isUnbounded && openCount > Math.max(FEWEST_TO_GIVE_UP, i / 2)) {
          return false;
        }
      }
      sum += (double) count * own;
    }
    cost = sum;
    close(gap + roundOff);
    boolean hasExactTies = all.hasWholeCosts && roundOff < ChangeTree.MOST_ROUND_OFF;
    if (hasExactTies && openCount <= MOST_FOR_A_TREE && !isSolved()) {
      searchBriefly();
    }
    return true;
  }

  private void searchBriefly() {
    ChangeTree tree = new ChangeTree(openCount, Math.abs(price), all.isCover);
    for (int place = 0; place < openCount; place++) {
      int i = open[place];
      tree.put(place, items.sizeAt(i), reducedCost(i), counts[i], all.stock(i));
    }
    isProven = tree.search(room, gap);
    if (tree.best != null) {
      changed = Arrays.copyOf(open, openCount);
      changedCounts = tree.best;
      gap = tree.excess + 2 * roundOff;
      close(gap + roundOff);
    }
  }

  private void tryChanges(int index) {
    open = openCount < open.length ? open : Arrays.copyOf(open, 4 * openCount);
    open[openCount++] = index;
    int size = items.sizeAt(index);
    if (isWithinGap(room - size, index) && counts[index] < all.stock(index)) {
      improve(all.cost(index), index, -1);
    }
    if (isWithinGap(room + size - items.sizeAt(breakItem), index)
        && counts[index] > 0
        && index != breakItem) {
      improve(all.cost(breakItem) - all.cost(index), breakItem, index);
    }
  }

  /** Whether a change of an item that leaves so much room is feasible, and narrows the gap. */
  private boolean isWithinGap(long left, int index) {
    return Math.abs(price * (double) left) + reducedCost(index) < gap
        && (all.isCover ? left <= 0 : left >= 0);
  }

  /** Takes the answer with one more of an item, and one fewer of another unless that is -1. */
  private void improve(double change, int added, int removed) {
    long more = (added == breakItem ? breakCount : counts[added]) + 1;
    changed = removed < 0 ? new int[] {added} : new int[] {added, removed};
    changedCounts = removed < 0 ? new long[] {more} : new long[] {more, counts[removed] - 1};
    gap = change - price * (double) room;
  }

  /** Drops the open items whose reduced costs are above a limit. */
  private void close(double limit) {
    int kept = 0;
    long greatest = WeightedSelection.key(limit);
    for (int place = 0; place < openCount; place++) {
      open[kept] = open[place];
      long key = WeightedSelection.key(reducedCost(open[place]));
      kept += 1 + (int) WeightedSelection.maskIfAbove(key, greatest);
    }
    openCount = kept;
  }

  private double reducedCost(int index) {
    return Math.abs(all.cost(index) - price * items.sizeAt(index));
  }

  /** With whole costs, an answer that is less than 1 above the bound is optimal. */
  public boolean isSolved() {
    return isProven || (gap + roundOff < 1 && all.hasWholeCosts);
  }

  /** The problem of a core, whose optimum need not be the whole one. Null unless many items tie. */
  public @Nullable Rest core() {
    if (openCount < FEWEST_FOR_A_CORE
        || isSolved()
        || items.maxCountAt(breakItem) == Conditions.UNLIMITED) {
      return null;
    }
    // The ties before the break item are in the break solution, and those after it are not.
    int centre = Arrays.binarySearch(open, 0, openCount, breakItem);
    int from = Math.max(0, Math.min(openCount - CORE_ITEMS, centre - CORE_ITEMS / 2));
    for (int place = from; place < from + CORE_ITEMS; place++) {
      if (reducedCost(open[place]) > roundOff) {
        return null;
      }
    }
    return restOf(Arrays.copyOfRange(open, from, from + CORE_ITEMS));
  }

  /** The problem of all the open items, whose optimum is the whole one. */
  public Rest rest() {
    return restOf(Arrays.copyOf(open, openCount));
  }

  private Rest restOf(int[] indexes) {
    int[] sizes = new int[indexes.length];
    double[] costs = new double[indexes.length];
    long[] stock = new long[indexes.length];
    long[] fixed = new long[indexes.length];
    long total = room;
    for (int place = 0; place < indexes.length; place++) {
      int i = indexes[place];
      long removable = counts[i];
      if (removable > 1 && (double) removable * reducedCost(i) > gap + roundOff) {
        removable = Math.min(removable, (long) ((gap + roundOff) / reducedCost(i)) + 1);
      }
      fixed[place] = counts[i] - removable;
      sizes[place] = items.sizeAt(i);
      costs[place] = all.cost(i);
      long most = items.maxCountAt(i);
      stock[place] = most == Conditions.UNLIMITED ? most : most - fixed[place];
      total += removable * sizes[place];
    }
    Conditions minimised = problem.conditions().withMaximize(false);
    return new Rest(
        IntegerPartitionProblem.of(total, sizes, costs, stock, minimised), indexes, fixed);
  }

  /** Takes an answer to a smaller problem, if it is better or is known to be optimal. */
  public void offer(Rest rest, Solution answer, boolean isOptimal) {
    long[] own = answer.counts();
    double excess = 0;
    long left = room;
    for (int place = 0; place < own.length; place++) {
      int i = rest.indexes[place];
      own[place] += rest.fixed[place];
      excess += (double) Math.abs(own[place] - counts[i]) * reducedCost(i);
      left -= (own[place] - counts[i]) * items.sizeAt(i);
    }
    // The terms are not negative, so their sum is right to far more digits than it is raised by.
    excess = (excess + Math.abs(price * (double) left)) * (1 + 0x1p-30) + roundOff;
    if (isOptimal || excess < gap) {
      changed = rest.indexes;
      changedCounts = own;
      gap = excess;
      close(gap + roundOff);
    }
  }

  /** The best answer so far. This may be called once, and last. */
  public Solution solution() {
    double sum = cost;
    double magnitude = Math.abs(cost);
    for (int place = 0; place < changed.length; place++) {
      double change =
          (double) (changedCounts[place] - counts[changed[place]]) * all.cost(changed[place]);
      counts[changed[place]] = changedCounts[place];
      sum += change;
      magnitude += Math.abs(change);
    }
    if (!all.hasWholeCosts || magnitude >= 0x1p53) {
      ExactSum exact = new ExactSum();
      for (int i = 0; i < counts.length; i++) {
        if (counts[i] > 0) {
          exact.add(counts[i], all.cost(i));
        }
      }
      sum = exact.rounded();
    }
    return Solution.of(problem, counts, inOwnSign(sum));
  }

  /** A bound on the whole problem, from one on the problem of all the open items. */
  public double bound(Rest rest, double ofRest) {
    double sum = cost + ofRest;
    double magnitude = Math.abs(cost) + Math.abs(ofRest);
    for (int place = 0; place < rest.indexes.length; place++) {
      int i = rest.indexes[place];
      double removed = (double) (counts[i] - rest.fixed[place]) * all.cost(i);
      sum -= removed;
      magnitude += Math.abs(removed);
    }
    boolean isExact = all.hasWholeCosts && magnitude < 0x1p52 && ofRest == Math.rint(ofRest);
    return inOwnSign(isExact ? sum : sum - 0x1p-51 * counts.length * magnitude);
  }

  private double inOwnSign(double minimised) {
    return problem.conditions().maximize() ? 0 - minimised : minimised;
  }
}
