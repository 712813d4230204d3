package dev.partita.solvers.internal.presolve;

import org.jspecify.annotations.Nullable;

/**
 * A depth-first branch-and-bound over the changes to a break solution, for whole costs (Pisinger's
 * expanding core, 1995). It ends an easy knapsack sooner than dynamic programming can be set up. An
 * answer's <em>excess</em> is its cost less the LP's bound.
 *
 * <p>A node adds a part while there is room, and removes one while the total is passed. The changes
 * of any optimum can be made in that order, since one more change away from the total only raises
 * the excess. Each side is ordered by its <em>rate</em>, the reduced cost for each unit, so the
 * distance from the total times the next rate bounds what the rest must cost. The nodes can grow
 * exponentially, and are therefore limited.
 */
final class ChangeTree {
  /** Past so many nodes, the knapsack is left to dynamic programming. */
  private static final int MOST_NODES = 3_000;

  /** A bound on the recursion, which an easy knapsack does not come near. */
  private static final int MOST_CHANGES = 32;

  /** The first pass seeks an answer within this share of the gap, and each later one doubles it. */
  private static final double FIRST_SHARE = 1.0 / 8;

  /** Whole costs are equal or at least 1 apart, so this margin tells a gain from round-off. */
  private static final double HALF = 0.5;

  /** The round-off of an excess must be below this, for that margin to be safe. */
  static final double MOST_ROUND_OFF = HALF / 8;

  /** Adds a part of an item, or removes one if the size is negative. Lists are by rising rate. */
  private static final class Change {
    final int place;
    final int size;
    final double rate;
    long copies;
    @Nullable Change next;

    Change(int place, int size, double rate, long copies) {
      this.place = place;
      this.size = size;
      this.rate = rate;
      this.copies = copies;
    }
  }

  private final double price;
  private final boolean isCover;
  private final long[] counts;

  /** The heads of the two lists, which are no changes themselves. */
  private final Change additions = new Change(0, 0, 0, 0);

  private final Change removals = new Change(0, 0, 0, 0);
  private int nodes;

  /** The greatest excess that is worth seeking. */
  private double limit;

  /** The counts of the best answer, if one has narrowed the gap; and that answer's excess. */
  long @Nullable [] best;

  double excess;

  /** For so many items, and the price of a unit of slack. */
  ChangeTree(int items, double price, boolean isCover) {
    counts = new long[items];
    this.price = price;
    this.isCover = isCover;
  }

  /** Gives the item at a place, with its count in the break solution. */
  void put(int place, int size, double reducedCost, long count, long stock) {
    counts[place] = count;
    if (count < stock) {
      insert(new Change(place, size, reducedCost / size, stock - count), additions);
    }
    if (count > 0) {
      insert(new Change(place, -size, reducedCost / size, count), removals);
    }
  }

  private static void insert(Change change, Change head) {
    Change before = head;
    while (before.next != null && before.next.rate < change.rate) {
      before = before.next;
    }
    change.next = before.next;
    before.next = change;
  }

  /** Seeks an answer whose excess is below a gap, and returns whether the search was complete. */
  boolean search(long room, double gap) {
    for (double share = FIRST_SHARE; share <= 1 && best == null; share *= 2) {
      limit = share * (gap - HALF);
      branch(additions.next, removals.next, room, 0, 0);
    }
    return nodes < MOST_NODES;
  }

  private void branch(
      @Nullable Change addition, @Nullable Change removal, long room, double spent, int depth) {
    double distance = Math.abs((double) room);
    if ((isCover ? room <= 0 : room >= 0) && spent + price * distance <= limit) {
      best = counts.clone();
      excess = spent + price * distance;
      limit = excess - HALF;
    }
    nodes = depth < MOST_CHANGES ? nodes : MOST_NODES;
    boolean adds = room > 0;
    for (Change change = adds ? addition : removal;
        change != null && spent + distance * change.rate <= limit && nodes++ < MOST_NODES;
        change = change.next) {
      double after = spent + Math.abs(change.size) * change.rate;
      if (after <= limit) {
        counts[change.place] += adds ? 1 : -1;
        Change next = --change.copies > 0 ? change : change.next;
        branch(adds ? next : addition, adds ? removal : next, room - change.size, after, depth + 1);
        change.copies++;
        counts[change.place] -= adds ? 1 : -1;
      }
    }
  }
}
